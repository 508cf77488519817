NAME
 XU x1        a
 XU x2        c
ENDATA
