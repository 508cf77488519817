NAME          RANGES
ROWS
 N  COST
 G  EPOS
 G  ENEG
 G  LPOS
 G  GPOS
 G  LNEG
 G  GNEG
COLUMNS
    A         COST      -1
    A         EPOS      1
    B         COST      10
    B         ENEG      1
    C         COST      100
    C         LPOS      1
    D         COST      -1000
    D         GPOS      1
    E         COST      0.1
    E         LNEG      1
    F         COST      -0.01
    F         GNEG      1
RHS
    RHS       EPOS      5
    RHS       ENEG      4
    RHS       LPOS      5
    RHS       GPOS      1
    RHS       LNEG      3
    RHS       GNEG      2
RANGES
    RNG       EPOS      2
    RNG       ENEG      3
    RNG       LPOS      4
    RNG       GPOS      2
    RNG       LNEG      5
    RNG       GNEG      4
ENDATA
