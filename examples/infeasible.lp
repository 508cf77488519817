\ A workshop that has promised too much: the orders need 110 hours of carpentry, and there are 100.
\ The paint has no part in the contradiction.
Maximize
 profit: 70 tables + 30 chairs
Subject To
 carpentry: 4 tables + 1.5 chairs <= 100
 paint: 2 tables + chairs <= 90
 table_orders: tables >= 20
 chair_orders: chairs >= 20
End
