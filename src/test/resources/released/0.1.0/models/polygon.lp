\ Two variables, so that a path can be drawn. The optimum is -5.5, at (1.5, 0.5).
Minimize
 cost: -3 x1 - 2 x2
Subject To
 a: 4 x1 - 2 x2 <= 5
 b: 3 x1 + 4 x2 >= 1
 c: x1 + x2 <= 2
End
