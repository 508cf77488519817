\Problem name: RANGES
Minimize
 COST: - 1 A + 10 B + 100 C - 1000 D + 0.1 E - 0.01 F
Subject To
 EPOS: 5 <= 1 A <= 7
 ENEG: 4 <= 1 B <= 7
 LPOS: 5 <= 1 C <= 9
 GPOS: 1 <= 1 D <= 3
 LNEG: 3 <= 1 E <= 8
 GNEG: 2 <= 1 F <= 6
Bounds
End
