NAME          RANGES
 XU A         EPOS
 XL B         ENEG
 XL C         LPOS
 XU D         GPOS
 XL E         LNEG
 XU F         GNEG
ENDATA
