"""Every budget of the search, and what each kind of work costs.

Work is counted, not timed, so that a run is reproducible. A unit takes about a microsecond.
"""

import attrs


@attrs.frozen(slots=False)
class Parameters:
    # What a default run aims for under rules.
    aim: float = 1.009_5
    """Any run goes on to this ratio,"""
    aim_work: float = 40e6
    close: float = 1.000_000_8
    """a small one to this,"""
    close_work: float = 4e6
    exact_work: float = 1.5e6
    """and from there to the optimum."""
    assured_work: float = 400_000
    """Is done under any time limit, so that a small instance gets an answer."""

    # Inner trees.
    pricing_nodes: int = 3_000
    """The most nodes of one agent's search in a round of column generation."""

    # Costs.
    inner_node: float = 400


PARAMETERS = Parameters()
