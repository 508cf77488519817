\Problem name: built
Maximize
 1 x + 0 größe + [ - 2 x ^ 2 - 2 x * größe - 2 größe ^ 2 ] / 2 + 0.5
Subject To
 band: 1 <= 1 x + 0.1 größe <= 2.5
 tie: 1e-7 x - 1 größe = 1000000000
 empty: 0 x <= 1
Bounds
 -0.3333333333333333 <= x <= 4
 größe free
End
