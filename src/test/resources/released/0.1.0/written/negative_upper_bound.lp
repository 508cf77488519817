\Problem name: NEGUP
Minimize
 COST: 2 SHORT + 1 HOLD
Subject To
 FLOOR: 1 SHORT - 1 HOLD >= -9
Bounds
 -inf <= SHORT <= -2
End
