\Problem name: größen
Minimize
 coût: 3 blé + 8 blè + 5 voilà
Subject To
 需要: 1 blé + 1 blè + 1 voilà >= 15
 容量: 1 blé <= 4
Bounds
 0 <= voilà <= 6
End
