NAME          OFFSET
ROWS
 N  COST
 G  NEED
COLUMNS
    BUY       COST      3
    BUY       NEED      2
RHS
    RHS       COST      -40
    RHS       NEED      10
ENDATA
