"""A limit in words, for the summary, the report and messages."""

from collections.abc import Sequence

from .limits import Limit

_NAMED = 4  # of a longer list, only the first few are named


def label(limit: Limit, position: int) -> str:
    """The limit's name, or else its number from 1."""
    return limit.name or f"limit {position + 1}"


def listed(names: Sequence[str], last: str = "and") -> str:
    """
    >>> listed(["a"]), listed(["a", "b", "c"]), listed("abcdefg")
    ('a', 'a, b and c', 'a, b, c and 4 others')
    """
    if len(names) > _NAMED:
        names = [*names[: _NAMED - 1], f"{len(names) - _NAMED + 1:,} others"]
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else names[0]


def describe(limit: Limit, agents: Sequence[str], goods: Sequence[str]) -> str:
    """What the limit demands, with these names.

    >>> describe(Limit("agent", at_least=1, at_most=3), ["Ann", "Ben"], ["x", "y"])
    'each participant gets 1 to 3 in all'
    >>> describe(Limit("pair", (0,), (1,), at_most=0), ["Ann", "Ben"], ["x", "y"])
    'Ann gets none of y'
    >>> describe(Limit("good", at_least=2), ["Ann", "Ben"], ["x", "y"])
    'the participants together get at least 2 of each good'
    """
    who = None if limit.agents is None else [agents[i] for i in limit.agents]
    what = None if limit.goods is None else [goods[j] for j in limit.goods]
    if who and len(who) == 1:
        subject = f"{who[0]} gets"
    elif limit.per in ("agent", "pair"):
        subject = f"each of {listed(who)} gets" if who else "each participant gets"
    else:
        subject = f"{listed(who) if who else 'the participants'} together get"
    if what and (len(what) == 1 or limit.at_most == 0):
        scope = f"of {listed(what)}"
    elif limit.per in ("good", "pair"):
        scope = f"of each of {listed(what)}" if what else "of each good"
    else:
        scope = f"in all of {listed(what)}" if what else "in all"
    return f"{subject} {_amount(limit)} {scope}" + (", counted by size" if limit.sizes else "")


def _amount(limit: Limit) -> str:
    least, most = limit.at_least or 0, limit.at_most
    if most is None:
        return f"at least {least:,}"
    if least == most:
        return f"exactly {most:,}" if most else "none"
    return f"{least:,} to {most:,}" if least else f"at most {most:,}"
