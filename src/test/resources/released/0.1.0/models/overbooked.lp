\ Infeasible: the orders need more hours than the workshop has. Try fairway explain.
Maximize
 profit: 30 chairs + 70 tables + 45 shelves
Subject To
 hours: 2 chairs + 5 tables + 3 shelves <= 400
 timber: 4 chairs + 12 tables + 6 shelves <= 2000
 dining_sets: chairs - 4 tables >= 0
 showroom: chairs + tables + shelves <= 300
Bounds
 tables >= 35
End
