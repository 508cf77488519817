* renamed the objective 'TOT COST' to 'TOT_COST'
* renamed column 'SHIP A 1' to 'SHIP_A_1'
* renamed column 'SHIP A 2' to 'SHIP_A_2'
* renamed column 'SHIP B 1' to 'SHIP_B_1'
* renamed column 'SHIP B 2' to 'SHIP_B_2'
* renamed row 'DEM 1' to 'DEM_1'
* renamed row 'DEM 2' to 'DEM_2'
* renamed row 'CAP A' to 'CAP_A'
NAME          SHIP PLAN
ROWS
 N  TOT_COST
 G  DEM_1
 G  DEM_2
 L  CAP_A
COLUMNS
    SHIP_A_1  TOT_COST  3
    SHIP_A_1  DEM_1     1
    SHIP_A_1  CAP_A     1
    SHIP_A_2  TOT_COST  2
    SHIP_A_2  DEM_2     1
    SHIP_A_2  CAP_A     1
    SHIP_B_1  TOT_COST  7
    SHIP_B_1  DEM_1     1
    SHIP_B_2  TOT_COST  9
    SHIP_B_2  DEM_2     1
RHS
    RHS       DEM_1     20
    RHS       DEM_2     30
    RHS       CAP_A     35
BOUNDS
 UP BND       SHIP_A_2  25
ENDATA
