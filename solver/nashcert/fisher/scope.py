"""The instances for which the market is defined: one copy a good, no caps, and a good for everyone."""

from typing import cast

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from nashcert.errors import InputError
from nashcert.fisher.equilibrium import Values
from nashcert.inputs.messages import counted, listing, quote
from nashcert.model.instance import Instance

_ADVICE = "`nashcert solve` proves a bound for such an instance"


def market_values(instance: Instance) -> Values:
    """The table of values, or an `InputError` that says why this instance has no such market."""
    for good, copies in zip(instance.goods, instance.copies):
        if copies != 1:
            raise InputError(f"good {quote(good)} has {copies:,} copies, and the market needs one of each; {_ADVICE}")
    for agent, cap in zip(instance.agents, instance.caps):
        if cap is not None:
            raise InputError(f"agent {quote(agent)} has a cap, and the market allows none; {_ADVICE}")
    values = cast(Values, instance.values)  # with one copy, a canonical cell is a number
    if crowd := [instance.agents[i] for i in _crowd(values)]:
        cause = (
            f"agent {listing(crowd)} values nothing"
            if len(crowd) == 1
            else f"the {len(crowd):,} agents {listing(crowd)} value only {counted(len(crowd) - 1, 'good')} between them"
        )
        raise InputError(f"{cause}, so not everyone can be served and the market has no equilibrium; {_ADVICE}")
    return values


def _crowd(values: Values) -> list[int]:
    """Agents who between them value one good fewer than their number. Empty if everyone can be served."""
    liked = np.array([[value > 0 for value in row] for row in values])
    owners = maximum_bipartite_matching(csr_array(liked), perm_type="row")
    crowd = sorted(set(range(len(values))) - set(owners.tolist()))[:1]
    seen = np.zeros(len(owners), bool)
    for i in crowd:
        crowd += owners[liked[i] & ~seen].tolist()
        seen |= liked[i]
    return sorted(crowd)
