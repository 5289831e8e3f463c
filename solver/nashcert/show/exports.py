"""A division for other programs: as one JSON object, and as CSV."""

import csv
import io
import json
import re
from collections.abc import Sequence

from .figures import exact
from .names import printable
from .outcome import Outcome, worth

# Where the semicolon is the list separator, a spreadsheet starts a cell after one, even within quotes.
_FORMULA = re.compile(r"""(?:^|(?<=;))(?=[\s"]*[-=+@－＝＋＠])""")


def as_json(outcome: Outcome, notes: Sequence[str]) -> str:
    """One line of ASCII. The utilities are spelled here, since `json` would take them through floats."""
    verdict = outcome.verdict
    shares = ({outcome.goods[j]: count for j, count in bundle.items()} for bundle in outcome.bundles)
    utilities = (f"{json.dumps(agent)}: {exact(u, outcome.scale)}" for agent, u in verdict.utilities.items())
    fields = {"allocation": json.dumps(dict(zip(outcome.agents, shares))), "utilities": f"{{{', '.join(utilities)}}}"}
    for name in ("served", "ratio", "optimal", "prices", "ef1", "ef1_factor", "fingerprint"):
        fields[name] = json.dumps(getattr(verdict, name))
    fields["notes"] = json.dumps(notes)
    return "{" + ", ".join(f'"{name}": {text}' for name, text in fields.items()) + "}\n"


def as_csv(outcome: Outcome) -> bytes:
    """A row for each agent and good held. The byte-order mark tells Excel that the text is UTF-8."""
    text = io.StringIO()
    write = csv.writer(text).writerow
    write(["agent", "good", "count", "value"])
    goods = [_inert(good) for good in outcome.goods]
    for agent, row, bundle in zip(map(_inert, outcome.agents), outcome.values, outcome.bundles):
        for j, count in bundle.items():
            write([agent, goods[j], count, exact(worth(row[j], count), outcome.scale)])
        if not bundle:
            write([agent, "", 0, 0])
    for j, count in outcome.left_over().items():
        write(["", goods[j], count, 0])
    return text.getvalue().encode("utf-8-sig")


def _inert(name: str) -> str:
    """An apostrophe keeps a spreadsheet from taking a name for a formula.

    >>> _inert("=1+1"), _inert("Anne-Marie")
    ("'=1+1", 'Anne-Marie')
    """
    return _FORMULA.sub("'", printable(name))
