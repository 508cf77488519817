NAME
OBJSENSE
    MAX
ROWS
 N  profit
 L  timber
 L  hours
 L  paint
 L  seats
 G  orders
COLUMNS
    chairs    profit    30
    chairs    timber    1
    chairs    hours     1
    chairs    paint     3
    chairs    seats     1
    chairs    orders    1
    tables    profit    80
    tables    timber    6
    tables    hours     2
    tables    paint     2
    tables    seats     -1
    tables    orders    2
RHS
    RHS       timber    274
    RHS       hours     114
    RHS       paint     246
    RHS       seats     62
    RHS       orders    24
ENDATA
