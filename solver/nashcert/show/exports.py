"""A division for other programs: as one JSON object, and as CSV."""

import csv
import io
import json
import re
from collections.abc import Sequence

from ..model.amounts import exact
from .draw import ties
from .names import printable
from .occasion import UNKNOWN, Occasion
from .outcome import Outcome, worth
from .rules import rules

_COLUMNS = ("agent", "good", "count", "value", "amount", "weight", "rule", "binds")

# Where the semicolon is the list separator, a spreadsheet starts a cell after one, even within quotes.
_FORMULA = re.compile(r"""(?:^|(?<=;))(?=[\s"]*[-=+@－＝＋＠])""")


def as_json(outcome: Outcome, notes: Sequence[str], occasion: Occasion = UNKNOWN) -> str:
    """One line of ASCII. Utilities and amounts are spelled here, since `json` would take them through floats."""
    verdict = outcome.verdict
    shares = ({outcome.goods[j]: count for j, count in bundle.items()} for bundle in outcome.bundles)
    fields = {
        "allocation": json.dumps(dict(zip(outcome.agents, shares))),
        "utilities": _object({agent: exact(u, outcome.scale) for agent, u in verdict.utilities.items()}),
    }
    for name in ("served", "ratio", "optimal", "prices", "ef1", "ef1_factor", "fingerprint"):
        fields[name] = json.dumps(getattr(verdict, name))
    fields["notes"] = json.dumps(notes)
    if verdict.seed is not None:
        fields["seed"] = json.dumps(verdict.seed)
        fields["lost_a_tie"] = json.dumps([outcome.agents[i] for i in ties(outcome, occasion).losers])
    if outcome.ruled:
        fields |= _under_rules(outcome, occasion)
    return _object(fields) + "\n"


def _under_rules(outcome: Outcome, occasion: Occasion) -> dict[str, str]:
    amounts = {
        outcome.goods[j]: _object({outcome.agents[i]: _amount(outcome, j, n) for i, n in outcome.holders[j].items()})
        for j in sorted(outcome.part_values)
    }
    listed = [
        {"name": rule.name, "demand": rule.demand, "binds": rule.binds, "standing": rule.standing}
        for rule in rules(outcome, occasion)
    ]
    return {
        "served_weight": json.dumps(outcome.verdict.served_weight),
        "weights": json.dumps({agent: outcome.weight(i) for i, agent in enumerate(outcome.agents)}),
        "amounts": _object(amounts),
        "left_over": json.dumps({outcome.goods[j]: count for j, count in outcome.left_over().items()}),
        "rules": json.dumps(listed),
    }


def _object(spelled: dict[str, str]) -> str:
    return "{" + ", ".join(f"{json.dumps(name)}: {text}" for name, text in spelled.items()) + "}"


def _amount(outcome: Outcome, j: int, count: int) -> str:
    return exact(count * outcome.part_values[j], outcome.scale) if j in outcome.part_values else ""


def as_csv(outcome: Outcome, occasion: Occasion = UNKNOWN) -> bytes:
    """A row for each agent and good held. The byte-order mark tells Excel that the text is UTF-8."""
    text, columns = io.StringIO(), _COLUMNS if outcome.ruled else _COLUMNS[:4]
    writer = csv.writer(text)

    def write(*cells: object) -> None:
        writer.writerow([*cells, *[""] * len(columns)][: len(columns)])

    write(*columns)
    goods = [_inert(good) for good in outcome.goods]
    for i, (agent, row, bundle) in enumerate(zip(map(_inert, outcome.agents), outcome.values, outcome.bundles)):
        for j, count in bundle.items():
            value = exact(worth(row[j], count), outcome.scale)
            write(agent, goods[j], count, value, _amount(outcome, j, count), outcome.weight(i))
        if not bundle:
            write(agent, "", 0, 0, "", outcome.weight(i))
    for j, count in outcome.left_over().items():
        write("", goods[j], count, 0, _amount(outcome, j, count))
    for rule in rules(outcome, occasion):
        write("", "", 0, 0, "", "", _inert(f"{rule.name}: {rule.demand}"), "yes" if rule.binds else "no")
    return text.getvalue().encode("utf-8-sig")


def _inert(name: str) -> str:
    """An apostrophe keeps a spreadsheet from taking a name for a formula.

    >>> _inert("=1+1"), _inert("Anne-Marie")
    ("'=1+1", 'Anne-Marie')
    """
    return _FORMULA.sub("'", printable(name))
