Maximize
 profit: 30 chairs + 80 tables
Subject To
 timber: 1 chairs + 6 tables <= 274
 hours: 1 chairs + 2 tables <= 114
 paint: 3 chairs + 2 tables <= 246
 seats: 1 chairs - 1 tables <= 62
 orders: 1 chairs + 2 tables >= 24
Bounds
End
