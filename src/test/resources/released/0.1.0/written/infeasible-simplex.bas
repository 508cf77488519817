NAME
 XU chairs    hours
ENDATA
