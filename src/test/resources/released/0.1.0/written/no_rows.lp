\Problem name: NOROWS
Minimize
 COST: 2 A - 3 B + 0 C
Subject To
Bounds
 1.5 <= A <= 4
 -2 <= B <= 6
 C free
End
