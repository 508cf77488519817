\ Two products and five limits, so that a report can draw the solve. The optimum is 4220, at (34, 40).
Maximize
 profit: 30 chairs + 80 tables
Subject To
 timber: chairs + 6 tables <= 274
 hours: chairs + 2 tables <= 114
 paint: 3 chairs + 2 tables <= 246
 seats: chairs - tables <= 62
 orders: chairs + 2 tables >= 24
End
