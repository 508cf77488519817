NAME          größen
ROWS
 N  coût
 G  需要
 L  容量
COLUMNS
    blé      coût     3
    blé      需要    1
    blé      容量    1
    blè      coût     8
    blè      需要    1
    voilà    coût     5
    voilà    需要    1
RHS
    RHS       需要    15
    RHS       容量    4
BOUNDS
 UP BND       voilà    6
ENDATA
