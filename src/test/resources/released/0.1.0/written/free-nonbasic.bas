NAME
 XU chairs    timber
 XU tables    hours
ENDATA
