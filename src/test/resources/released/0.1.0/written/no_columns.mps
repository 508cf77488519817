NAME          NOCOLS
ROWS
 N  COST
 L  ROOM
 G  FLOOR
COLUMNS
RHS
    RHS       ROOM      3
    RHS       FLOOR     -1
ENDATA
