"""The names in a side table: those that the answers have too, those that it adds, and those in doubt."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.ruled import Origin
from nashcert.inputs.rules.side import Said
from nashcert.inputs.rules.side_layout import Key, Table

_ALIKE = 0.85  # difflib's ratio, from which two spellings may be one name
_MOST_COMPARED = 200  # new names: more than that are no slips of the pen


def same_names(rules: Rules) -> dict[str, str]:
    same = {}
    for k, entry in enumerate(rules.same_name):
        spelling, _, name = entry.partition("=")
        with Origin.flag("same_name", k).blamed():
            if not spelling.strip() or not name.strip():
                raise InputError(f"{quote(entry)} is no NAME=NAME; give the side table's spelling first")
        same[spelling.strip()] = name.strip()
    return same


def of_rows(table: Table, key: Key, known: Directory) -> list[str]:
    """Each row's name, spelled as in the answers if they have it. A column such as Class tells namesakes apart."""
    texts = table.texts(*key.columns)
    times, names = Counter(map(loosely, texts)), []
    for r, name in zip(table.rows, texts):
        found = known.find(name)
        if name and not found:
            cells = [cell for c in table.columns if c not in key.columns and (cell := text(table.grid.entry(r, c)))]
            worded = [cell for cell in cells if not cell.isdecimal()]
            spellings = [f"{name} ({cell})" for cell in cells] if times[loosely(name)] > 1 else []
            found = next(filter(None, map(known.find, spellings + [cell for cell in worded if "@" in cell])), None)
        names.append(found or name)
    return names


def respelled(names: list[str], table: Table, said: Said, known: Directory, log: Log) -> dict[str, str]:
    """The new names that look like one which the answers have and this table lacks. Each raises a question."""
    new, listed = unknown(names, known), set(names)
    unlisted = {loosely(name): name for name in known.members if name not in listed}
    same: dict[str, str] = {}
    if said.way("add-names", "skip-names") or len(new) > _MOST_COMPARED:
        return same
    for name in new:
        near = [unlisted[each] for each in get_close_matches(loosely(name), unlisted, cutoff=_ALIKE)]
        if near := [each for each in near if re.findall(r"\d+", each) == re.findall(r"\d+", name)]:
            same[name] = unlisted.pop(loosely(near[0]))
            options = [
                Option("Yes", flag_with("--same-name", f"{name}={near[0]}")),
                Option("No", flag_with("--same-name", f"{name}={name}")),
            ]
            if name in known.same:
                del same[name]
            else:
                asked = f"Is {quote(name)} in {quote(table.side.name)} the {quote(near[0])} of the answers?"
                log.ask(Question(asked, options, on_rules=True))
    return same


def unknown(names: Sequence[str], known: Directory) -> list[str]:
    return [name for name in dict.fromkeys(names) if name and name not in known.members]


def adds(new: Sequence[str], table: Table, said: Said, kind: str, log: Log, *, sure: bool) -> bool:
    """Whether these names join the answers'. Unless that is `sure`, a question assumes that they do not."""
    if way := said.way("add-names", "skip-names"):
        return way == "add-names"
    if new and not sure:
        options = [
            Option("Pass over what it says of them", table.way_flags("skip-names")),
            Option(f"Add them as {kind}s", table.way_flags("add-names")),
        ]
        asked = f"{quote(table.side.name)} names {listing(new)}, which the answers do not. What is to be done?"
        log.ask(Question(asked, options, on_rules=True))
    return sure
