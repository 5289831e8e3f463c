"""The paper's method: its rounding reduction, Algorithm 1 (`algorithm1`) and the auxiliary problem's bound."""
