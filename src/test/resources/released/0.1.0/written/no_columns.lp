\Problem name: NOCOLS
Minimize
 COST:
Subject To
 ROOM: 0 <= 3
 FLOOR: 0 >= -1
Bounds
End
