"""The long layout: a row for each participant, good and answer."""

from collections.abc import Sequence

from nashcert.errors import InputError
from nashcert.inputs.apply import respondents
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.gathered import Gathered, Spot
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import About
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import RULES_BY_GOOD, RULES_BY_PERSON, Role

_RULES = tuple(role for role in (*RULES_BY_GOOD, *RULES_BY_PERSON) if role is not Role.CONFLICTS)
_LOOKED_AT = 5000  # rows that show whom a column is about


def pairs(frame: Frame, table: Table) -> tuple[list[str], list[str]]:
    """The participant and the good of each row that is kept."""
    rows, naming, goods = frame.kept, frame.in_order(Role.PARTICIPANT, Role.NAMES), frame.having(Role.GOOD)
    if not naming or not goods:
        raise InputError(
            f"{frame.grid.row_name(frame.top)}: a long table needs agent, good and value; "
            "name their columns with --role HEADING=participant, good and value"
        )
    people = _spaced_alike(respondents.labels(frame, rows, naming))
    for k in range(1, len(people)) if table.filled_down else ():
        people[k] = people[k] or people[k - 1]
    return people, _spaced_alike(frame.texts(goods, rows))


def arrange(frame: Frame, table: Table, options: ReadOptions, log: Log) -> Matrix:
    """A pair that is not listed is blank, and one that is listed without a column of answers is a yes."""
    grid, (people, goods), found = frame.grid, pairs(frame, table), Gathered(frame)
    naming, good_column = frame.having(Role.PARTICIPANT, Role.NAMES)[0], frame.having(Role.GOOD)[0]
    value = next(iter(frame.having(Role.VALUE, Role.RANK)), None)
    marks = {c: frame.columns[c].name for c in frame.having(Role.CONFLICTS)}
    stated, when, ranked = frame.having(*_RULES), None, options.says_ranks or bool(frame.having(Role.RANK))
    if value is not None and table.numbers != "words":
        frame.check_lengths(frame.kept, max([value, *stated]) + 1)
    for r, person, good in zip(frame.kept, people, goods):
        if not person or not good:
            raise InputError(f"{grid.address(r, good_column if person else naming)}: the name is empty; fill it in")
        found.people.setdefault(person, (r, naming))
        if good in table.without:
            continue
        found.goods.setdefault(good, (r, good_column))
        entry = "yes" if value is None else grid.entry(r, value)
        if marks and any(_forbids(grid.entry(r, c), mark) for c, mark in marks.items()):
            entry = "conflict"
        cell = ((r, good_column if value is None else value), entry)
        (first, _), earlier = found.cells.setdefault((person, good), cell)
        if first != r:
            when = when or respondents.times(frame, frame.kept, options.dates)
            both = (
                f"{grid.row_name(r)}: agent {quote(person)} and good {quote(good)} are also in {grid.row_name(first)}"
            )
            way = respondents.way(options, person)
            if "conflict" in (words.key(entry), words.key(earlier)):
                found.cells[person, good] = cell[0], "conflict"
            elif way not in ("later", "earlier", "best"):
                raise InputError(f"{both}; keep one row, with a value such as 9|4|1 for several copies")
            else:
                tied = when[r] == when[first] or way == "best"
                if _is_better(entry, earlier, ranked=ranked) if tied else (when[r] > when[first]) == (way == "later"):
                    found.cells[person, good] = cell
                log.notes.append(f"{both}; the {'better' if tied else way} answer stands")
        for c in stated:
            found.state(r, c, person, good)
    for side in (found.people, found.goods):
        _check_spelling(frame, side, log)
    return found.matrix(_about(frame, people, found.people), _about(frame, goods, found.goods))


def _forbids(entry: Entry, mark: str | None) -> bool:
    """A column of conflicts may name the only mark that counts."""
    return words.key(entry) == words.key(mark) if mark else words.is_ticked(entry)


def _is_better(entry: Entry, other: Entry, *, ranked: bool) -> bool:
    def merit(answer: Entry) -> float:
        word, number = words.key(answer), roughly(answer)
        if rank := words.rank(word) or (ranked and number):
            return 1 / rank
        return number or words.level(word) or 0

    return merit(entry) > merit(other)


def _spaced_alike(labels: list[str]) -> list[str]:
    """Of names that differ only in their spaces, keep the first spelling."""
    first: dict[str, str] = {}
    spelling = {label: first.setdefault(" ".join(label.split()), label) for label in dict.fromkeys(labels)}
    return labels if len(first) == len(spelling) else list(map(spelling.__getitem__, labels))


def _check_spelling(frame: Frame, spots: dict[str, Spot], log: Log) -> None:
    spellings: dict[str, str] = {}
    for name, spot in spots.items():
        if (other := spellings.setdefault(respondents.loosely(name), name)) != name:
            log.notes.append(
                f"{frame.grid.address(*spot)}: {quote(name)} and {quote(other)} are read as two names; "
                "if they are one, spell them alike"
            )


def _about(frame: Frame, owners: Sequence[str], spots: dict[str, Spot]) -> About:
    """The columns that are the same in all the rows of each owner."""
    rows = list(zip(frame.kept[:_LOOKED_AT], owners))
    columns = [
        c
        for c in frame.having(Role.NAMES, Role.PARTICIPANT, Role.GOOD, Role.ID, Role.GROUPS, Role.IGNORE)
        if len({(owner, text(frame.grid.entry(r, c))) for r, owner in rows}) == len({owner for _, owner in rows})
    ]
    roles = {frame.columns[c].role for _, c in list(spots.values())[:1]}
    foreign = (Role.NAMES, Role.PARTICIPANT, Role.ID) if Role.GOOD in roles else (Role.GOOD,)
    own = [c for c in columns if frame.columns[c].role not in foreign]
    return respondents.about(frame, [r for r, _ in spots.values()], own)
