\ A coupled objective and equations, so that the Newton system is the augmented one.
Minimize
 cost: - x - 2 y + z + [ 2 x ^ 2 + 2 x * y + 2 y ^ 2 + 2 y * z + 2 z ^ 2 ] / 2
Subject To
 total: x + y + z = 3
 tie: x - 2 z = 1
End
