\Problem name: MARKERS
Minimize
 COST: - 7 CRATE - 20 PALLET - 1 LOOSE
Subject To
 WEIGHT: 2 CRATE + 3 PALLET + 1 LOOSE <= 12
Bounds
 0 <= CRATE <= 9
 0 <= PALLET <= 1
End
