NAME          NEGUP
ROWS
 N  COST
 G  FLOOR
COLUMNS
    SHORT     COST      2
    SHORT     FLOOR     1
    HOLD      COST      1
    HOLD      FLOOR     -1
RHS
    RHS       FLOOR     -9
BOUNDS
 MI BND       SHORT
 UP BND       SHORT     -2
ENDATA
