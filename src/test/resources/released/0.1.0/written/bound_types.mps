NAME          BOUNDS
ROWS
 N  COST
 G  RA
 L  RB
 L  RC
 G  RD
COLUMNS
    A         COST      1
    A         RA        1
    B         COST      -10
    B         RB        1
    C         COST      -100
    C         RC        1
    D         COST      1000
    D         RD        1
    E         COST      0.1
    F         COST      -0.01
RHS
    RHS       RA        -3
    RHS       RB        4
    RHS       RC        5
    RHS       RD        -2
BOUNDS
 FR BND       A
 FR BND       B
 FR BND       D
 FX BND       E         -7
 FX BND       F         6
ENDATA
