NAME          RAY
 XU A         R1
ENDATA
