\Problem name: QUADOBJ
Minimize
 COST: - 1 U - 3 V + [ 4 U ^ 2 + 2 U * V + 2 V ^ 2 ] / 2
Subject To
 SUM: 1 U + 1 V >= 4
Bounds
End
