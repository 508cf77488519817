NAME          MARKERS
ROWS
 N  COST
 L  WEIGHT
COLUMNS
    CRATE     COST      -7
    CRATE     WEIGHT    2
    PALLET    COST      -20
    PALLET    WEIGHT    3
    LOOSE     COST      -1
    LOOSE     WEIGHT    1
RHS
    RHS       WEIGHT    12
BOUNDS
 UP BND       CRATE     9
 UP BND       PALLET    1
ENDATA
