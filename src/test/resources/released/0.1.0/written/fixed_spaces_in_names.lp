\ renamed the objective 'TOT COST' to 'TOT_COST'
\ renamed column 'SHIP A 1' to 'SHIP_A_1'
\ renamed column 'SHIP A 2' to 'SHIP_A_2'
\ renamed column 'SHIP B 1' to 'SHIP_B_1'
\ renamed column 'SHIP B 2' to 'SHIP_B_2'
\ renamed row 'DEM 1' to 'DEM_1'
\ renamed row 'DEM 2' to 'DEM_2'
\ renamed row 'CAP A' to 'CAP_A'
\Problem name: SHIP PLAN
Minimize
 TOT_COST: 3 SHIP_A_1 + 2 SHIP_A_2 + 7 SHIP_B_1 + 9 SHIP_B_2
Subject To
 DEM_1: 1 SHIP_A_1 + 1 SHIP_B_1 >= 20
 DEM_2: 1 SHIP_A_2 + 1 SHIP_B_2 >= 30
 CAP_A: 1 SHIP_A_1 + 1 SHIP_A_2 <= 35
Bounds
 0 <= SHIP_A_2 <= 25
End
