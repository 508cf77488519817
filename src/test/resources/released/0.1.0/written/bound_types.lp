\Problem name: BOUNDS
Minimize
 COST: 1 A - 10 B - 100 C + 1000 D + 0.1 E - 0.01 F
Subject To
 RA: 1 A >= -3
 RB: 1 B <= 4
 RC: 1 C <= 5
 RD: 1 D >= -2
Bounds
 A free
 B free
 D free
 E = -7
 F = 6
End
