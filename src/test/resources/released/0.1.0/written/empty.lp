Minimize

Subject To
Bounds
End
