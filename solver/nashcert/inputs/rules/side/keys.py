"""Which column of a side table holds the names that the answers have too, and whose names they are."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote, suggestion
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.side import Said, meanings
from nashcert.inputs.rules.side.layout import SAMPLE, Table, matches

_KINDS = {"agent": "participant", "agent id": "participant", "good": "good", "good id": "good", "staff": "staff"}


class Key(NamedTuple):
    """What the rows are about, and the columns that name it: one, or a given name and a surname."""

    kind: str
    columns: tuple[int, ...]


def holds_groups(texts: Sequence[str], known: Directory) -> bool:
    """Whether most cells list several names."""
    groups = (known.pieces(cell) for cell in texts[:SAMPLE])
    return 2 * sum(len(group) > 1 and any(map(known.find, group)) for group in groups) > len(texts[:SAMPLE])


def stated_roles(table: Table, said: Said) -> dict[int, str]:
    labels = {loosely(label): c for c in table.columns for label in (table.heading(c), f"#{c + 1}")}
    for label in said.roles:
        if loosely(label) not in labels:
            hint = suggestion(label, list(map(table.label, table.columns)), "column")
            raise InputError(f"it has no column {quote(label)}, which --side-role names; {hint}")
    return {labels[loosely(x)]: role for x, role in (said.optional | said.roles).items() if loosely(x) in labels}


def find(table: Table, stated: dict[int, str], people: Directory, goods: Directory, log: Log) -> Key:
    for kind in meanings.NAMING:
        if columns := tuple(c for c, role in sorted(stated.items()) if role == kind):
            return Key(kind, columns)
    free = [c for c in table.columns if c not in stated and not _states_a_rule(table, c)] or table.columns[:1]
    spans = [(c,) for c in free] + [pair for pair in pairwise(free) if not any(map(table.is_numeric, pair))]
    scores = {
        Key(known.kind, span): _score(table, span, known)
        for known in (goods, people)
        for span in spans
        if matches(table.texts(*span), known)
    }
    staff = [c for c in table.columns if stated.get(c, meanings.role(table.heading(c), "good")) == "staff"]
    if staff and not any(each.kind == "good" or each.columns != (staff[0],) for each in scores):
        return Key("staff", (staff[0],))
    for known in () if scores else (people, goods):
        if grouped := [c for c in table.columns if holds_groups(table.texts(c), known)]:
            return Key(known.kind, (grouped[0],))
    if not scores:
        options = [Option(f"More {kind}s", table.role_flags(free[0], kind)) for kind in meanings.NAMING]
        asked = f"What are {listing(table.texts(free[0]), 3)} in {quote(table.side.name)}?"
        log.ask(
            Question(
                asked, [*options, Option("Leave out the table", table.way_flags("skip"))], on_rules=True, blocking=True
            )
        )
        raise InputError(
            f"it names none of the participants ({listing(people.labels, 2)}) and none of the goods "
            f"({listing(goods.labels, 2)}); a table of limits is headed rule, participants, goods, at least, at most"
        )
    best = max(scores, key=scores.__getitem__)
    rival = Key("participant" if best.kind == "good" else "good", best.columns)
    if rival in scores and scores[rival][:2] == scores[best][:2] and 2 * scores[rival][2] > scores[best][2]:
        options = [Option(f"{x.kind.title()}s", table.role_flags(x.columns[0], x.kind)) for x in (best, rival)]
        some = listing(table.texts(*best.columns), 3)
        log.ask(Question(f"Are {some} in {quote(table.side.name)} participants or goods?", options, on_rules=True))
    return best


def _states_a_rule(table: Table, c: int) -> bool:
    heading = table.heading(c)
    if table.is_numeric(c):
        return meanings.states_a_rule(heading, numeric=True)
    return meanings.relation(heading) is not None and c != table.columns[0]


def _score(table: Table, span: tuple[int, ...], known: Directory) -> tuple[bool, bool, float, int]:
    """First whether the heading allows it. Words beat numbers, which may match by chance, and then the part known."""
    part = matches(table.texts(*span), known) / len(table.rows[:SAMPLE])
    allowed = _KINDS.get(headings.meaning(table.heading(span[0])) or "", known.kind) == known.kind
    return allowed, 2 * part >= 1 and not table.is_numeric(span[0]), part, -span[0]
