"""The names in a side table: those that the answers have too, those that it adds, and those in doubt."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher, get_close_matches
from heapq import nlargest
from itertools import product

from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import MOST_OPTIONS, Option, Question
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.side import Said
from nashcert.inputs.rules.side.keys import Key
from nashcert.inputs.rules.side.layout import Table

_ALIKE = 0.85  # difflib's ratio, from which two spellings may be one name
_MOST_COMPARED = 200  # new names: more than that are no slips of the pen


def of_rows(table: Table, key: Key, known: Directory) -> list[str]:
    """Each row's name, spelled as in the answers if they have it. An e-mail address in the row may show that too."""
    texts = table.texts(*sorted(key.columns, key=lambda c: headings.meaning(table.heading(c)) == "surname"))
    exact, times, names = set(texts), Counter(map(loosely, texts)), []
    for r, name in zip(table.rows, texts):
        found = known.find(name)
        if found and found in exact and loosely(found) != loosely(known.same.get(name, name)):
            found = None  # Ann Lee and Lee Ann are both in the list
        if name and not found:
            cells = [cell for c in table.columns if c not in key.columns and (cell := text(table.grid.entry(r, c)))]
            apart = [f"{name} ({cell})" for cell in cells] if times[loosely(name)] > 1 else []
            found = next(filter(None, map(known.find, apart + [cell for cell in cells if "@" in cell])), None)
        names.append(found or name)
    return names


def with_namesakes(
    names: list[str], table: Table, said: Said, describing: list[int], known: Directory, log: Log
) -> list[str]:
    """Rows of one name that differ in a column such as Class are different people, who get that beside their names.

    The row that agrees best with the answers' own columns is the one who answered.
    """
    rows_of: dict[str, list[int]] = {}
    for k, name in enumerate(names):
        rows_of.setdefault(name, []).append(k)
    names, columns, doubled = list(names), [table.texts(c) for c in sorted(describing, key=table.is_numeric)], []
    for name, own in rows_of.items() if said.way("namesakes", "no-namesakes") != "no-namesakes" else ():
        differing = [texts for texts in columns if len({texts[k] for k in own} - {""}) == len(own) > 1]
        if name and differing:
            theirs = {texts[i] for texts in known.about.values() for i in known.members.get(name, ())}
            answered = max(own, key=lambda k: sum(texts[k] in theirs for texts in columns))
            for k in own:
                names[k] = name if k == answered and name in known.members else f"{name} ({differing[0][k]})"
            doubled.append(name)
    if doubled and not said.way("namesakes"):
        options = [Option("Yes", table.way_flags("namesakes")), Option("No", table.way_flags("no-namesakes"))]
        asked = f"{quote(table.side.name)} has several rows for {listing(doubled)}. Are those different people?"
        log.ask(Question(asked, options, on_rules=True))
    return names


def respelled(names: list[str], table: Table, known: Directory, log: Log) -> dict[str, str]:
    """The new names that look like one which the answers have and this table lacks. Each raises a question."""
    new, listed = unknown(names, known), set(names)
    unlisted = {loosely(name): name for name in known.members if name not in listed}
    same: dict[str, str] = {}
    if len(new) > _MOST_COMPARED:
        return same
    for name in (name for name in new if name not in known.same):
        near = [unlisted[each] for each in get_close_matches(loosely(name), unlisted, cutoff=_ALIKE)]
        if near := [each for each in near if re.findall(r"\d+", each) == re.findall(r"\d+", name)]:
            same[name] = unlisted.pop(loosely(near[0]))
            options = [Option("Yes", _same(name, near[0])), Option("No", _same(name, name))]
            asked = f"Is {quote(name)} in {quote(table.side.name)} the {quote(near[0])} of the answers?"
            log.ask(Question(asked, options, on_rules=True))
    return same


def _same(spelling: str, name: str) -> tuple[str, ...]:
    return flag_with("--same-name", f"{spelling}={name}")


def unknown(names: Sequence[str], known: Directory) -> list[str]:
    return [name for name in dict.fromkeys(names) if name and name not in known.members]


def adds_people(new: Sequence[str], unlisted: Sequence[str], table: Table, said: Said, log: Log) -> bool:
    """New names take part. If the table also lacks some who answered, those may be the same under other names."""
    if way := said.way("add-names", "skip-names"):
        return way == "add-names"
    if new and unlisted:
        pairs = product(new[:_MOST_COMPARED], unlisted[: _MOST_COMPARED // 10])
        likely = nlargest(MOST_OPTIONS - 2, pairs, key=lambda x: SequenceMatcher(None, x[0], x[1]).ratio())
        options = [
            Option("Yes: all take part", table.way_flags("add-names")),
            Option("Only those who answered take part", table.way_flags("skip-names")),
            *(Option(f"{quote(name)} is {quote(other)}", _same(name, other)) for name, other in likely),
        ]
        asked = (
            f"{quote(table.side.name)} has {listing(new, 3)}, who gave no answer, and lacks {listing(unlisted, 3)}, "
            "who did. Are they different people?"
        )
        log.ask(Question(asked, options, on_rules=True))
    return True


def adds_goods(new: Sequence[str], table: Table, said: Said, log: Log, *, sure: bool) -> bool:
    """Unless it is `sure` that new names are goods too, a question assumes that they are not."""
    if way := said.way("add-names", "skip-names"):
        return way == "add-names"
    if new and not sure:
        options = [Option("No", table.way_flags("skip-names")), Option("Yes", table.way_flags("add-names"))]
        asked = f"{quote(table.side.name)} names {listing(new)}, which the answers do not. Are they on offer too?"
        log.ask(Question(asked, options, on_rules=True))
    return sure
