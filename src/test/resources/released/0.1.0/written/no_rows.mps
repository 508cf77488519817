NAME          NOROWS
ROWS
 N  COST
COLUMNS
    A         COST      2
    B         COST      -3
    C         COST      0
RHS
BOUNDS
 UP BND       A         4
 LO BND       A         1.5
 UP BND       B         6
 LO BND       B         -2
 FR BND       C
ENDATA
