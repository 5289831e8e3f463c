"""Who gets what, as a table for the terminal."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from ..model.amounts import exact
from .details import capital
from .figures import DOWN, rounded
from .names import width
from .screen import Screen
from .terms import Terms

ALL_ROWS = 30
"""Up to this many agents are all listed. Of more, `FIRST_ROWS` are."""
FIRST_ROWS = 10
LISTED_GOODS = 300
"""The goods that are named, shared equally between the rows."""


def lines(terms: Terms, screen: Screen) -> list[str]:
    outcome, everyone = terms.outcome, len(terms.outcome.agents) <= ALL_ROWS
    listed = range(len(outcome.agents) if everyone else FIRST_ROWS)
    most = LISTED_GOODS // len(listed) if everyone else 4
    names = ["Who", *(screen.name(outcome.agents[i], 28) for i in listed)]
    starts = [f"  {name}{' ' * (max(map(width, names)) - width(name))}  " for name in names]
    for column in _figures(terms, listed):
        starts = [f"{start}{cell:>{max(map(len, column))}}  " for start, cell in zip(starts, column)]
    found = [starts[0] + "Gets" + " (their answer)" * (terms.kind != "amounts" and not terms.ranked)]
    for i, start, bundle in zip(listed, starts[1:], outcome.bundles):
        found += screen.flow(start, list(islice(_goods(terms, screen, i), most)) or ["nothing"], len(bundle))
    if not everyone:
        found.append(f"  ... and {len(outcome.agents) - FIRST_ROWS:,} more")
    if not everyone or any(len(bundle) > most for bundle in outcome.bundles):
        found.append("  (--csv FILE or --json gives the whole allocation)")
    return found


def spread(terms: Terms) -> str:
    ranked = sorted(map(terms.result, range(len(terms.outcome.agents))))
    low, middle, high = (_amount(ranked[at], terms.outcome.scale) for at in (0, (len(ranked) - 1) // 2, -1))
    return f"{capital(terms.figure)}: lowest {low}, median {middle}, highest {high}"


def _figures(terms: Terms, listed: range) -> Iterator[list[str]]:
    """Each column, with its heading."""
    outcome = terms.outcome
    if outcome.weights:
        yield ["Weight", *(f"{outcome.weights[i]:,}" for i in listed)]
    if outcome.burdens and not terms.answers:
        yield ["Allowance", *(_amount(outcome.start(i), outcome.scale) for i in listed)]
    if terms.has_earlier:
        yield ["Earlier", *(_amount(terms.earlier(i), outcome.scale) for i in listed)]
    if terms.kind != "answers":
        marks = (" (cap)" * (outcome.utilities[i] == outcome.caps[i]) for i in listed)
        yield [
            capital(terms.figure),
            *(_amount(terms.result(i), outcome.scale) + mark for i, mark in zip(listed, marks)),
        ]


def _goods(terms: Terms, screen: Screen, i: int) -> Iterator[str]:
    outcome = terms.outcome
    for j, count in outcome.bundles[i].items():
        if count < 0:
            yield screen.name(terms.holding(j, count), 60)
            continue
        quantity = terms.quantity(j, count) if j in outcome.divisible else f"x{count:,}" * (count > 1)
        answer = terms.answer(i, j)
        answer = f'"{answer}"' if answer and outcome.goods[j].isdigit() else answer  # or it would be one more number
        value = outcome.first[i][j]
        cost = (f"taken as {terms.amount(-value)}" if outcome.burdens else f"worth {terms.amount(value)}") * (value < 0)
        remarks = ", ".join(screen.name(each, 40) for each in (quantity, answer or cost) if each)
        yield screen.name(outcome.goods[j], 40) + (f" ({remarks})" if remarks else "")


def _amount(value: int, scale: int) -> str:
    """Exact, unless too long for a column; then rounded down and marked."""
    text = exact(value, scale, ",")
    return text if len(text) <= 20 else "~" + rounded(Decimal(exact(value, scale)), 9, DOWN)
