"""The spending-restricted Fisher market, and the two upper bounds on Nash welfare that its equilibrium gives."""

from nashcert.fisher.bounds import Bound, Bounds, compute
from nashcert.fisher.output import as_json, as_text

__all__ = ["Bound", "Bounds", "as_json", "as_text", "compute"]
