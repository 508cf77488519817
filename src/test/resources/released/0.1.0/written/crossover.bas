NAME          BOUNDS
 XL A         RA
 XU B         RB
 XU C         RC
 XL D         RD
 UL F         _dummy_
ENDATA
