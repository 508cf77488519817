\Problem name: OFFSET
Minimize
 COST: 3 BUY + 40
Subject To
 NEED: 2 BUY >= 10
Bounds
End
