"""The role of each column of a side table: as the user said, as its heading says, or else as a question assumes."""

import re

from nashcert.errors import InputError
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.questions import MOST_OPTIONS, Option, Question
from nashcert.inputs.rules.columns import OF_GOODS, OF_PEOPLE
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.side import meanings
from nashcert.inputs.rules.side.keys import Key, holds_groups
from nashcert.inputs.rules.side.layout import Table, matches
from nashcert.inputs.rules.side.meanings import LINKS, in_words
from nashcert.model.nouns import Nouns

_SECRET = re.compile(r"(?i)pass ?w(?:or)?[dt]|kennwort|mot de passe|contrase|\bpin\b")
_MOST_ASKED = 3  # columns of unknown numbers; more than that are marks or the like, and share one question
_DIGITS = 10  # longer numbers are no counts
_MOST_NAMED = 30
_OFFERED = {
    "good": ("seats", "min-copies", "copies", "sessions", "size", "about"),
    "participant": ("max-load", "min-load", "weight", "earlier", "pays", "about"),
    "staff": ("staff-limit", "about"),
}
_FITTING = {
    "good": (*OF_GOODS, "seat-range", "runs", "amount"),
    "participant": (*OF_PEOPLE, "amount"),
    "staff": ("staff", "staff-limit"),
}
_ALWAYS = (*meanings.NAMING, *LINKS, "other", "relation", "forbids", "allows", "about", "ignore")
_BETWEEN_ALIKE = ("together", "apart", "wish-together", "wish-apart")
_ACROSS = ("conflicts", "assigned", "left-to")


def of(table: Table, key: Key, stated: dict[int, str], people: Directory, goods: Directory, job: Job) -> dict[int, str]:
    for c, role in stated.items():
        if role not in (*_ALWAYS, *_FITTING[key.kind]):
            raise InputError(f"{quote(table.label(c))} cannot be {role}, since each row is about a {key.kind}")
    roles, unclear = dict.fromkeys(key.columns, key.kind) | stated, []
    for c in (c for c in table.columns if c not in key.columns):
        found = _plain(table, c, key, people, goods) if c not in stated or table.is_numeric(c) else "about"
        if found and c not in stated and not _taken(found, roles):
            roles[c] = found
        elif (not found or c not in stated) and table.is_numeric(c):
            unclear.append(c)
    for c in table.columns:
        if c not in roles and not table.is_numeric(c):
            roles[c] = "other" if _names_others(table, c, key, people, goods) else "about"
    _pair_up(table, key, roles, people, goods, job)
    likely = _likely(table, key, [c for c in unclear if c in stated or c not in roles], roles)
    unknown = [c for c in table.columns if c not in roles]
    if len(unknown) > _MOST_ASKED:
        roles |= dict.fromkeys(unknown, "about")
        _ask_of_many(table, unknown, _OFFERED[key.kind][0], roles, job)
    for c in (c for c in unknown if c not in roles):
        roles[c] = _ask_of_numbers(table, c, key, likely.get(c, "about"), roles, job)
    return dict(sorted(roles.items()))


def _taken(role: str, roles: dict[int, str]) -> bool:
    rivals = ("seats", "copies", "seat-range") if role in ("seats", "copies") else (role,)
    return role in (*OF_GOODS, *OF_PEOPLE) and any(each in rivals for each in roles.values())


def _plain(table: Table, c: int, key: Key, people: Directory, goods: Directory) -> str | None:
    """The role of a column that leaves no doubt."""
    heading, filled = table.heading(c), set(filter(None, table.texts(c)))
    if _SECRET.search(heading) or not filled:
        return "ignore"
    if key.kind == "good" and loosely(heading) in map(loosely, goods.about.get("Period", ())):
        return "runs"
    link = meanings.relation(heading)
    own, across = (goods, people) if key.kind == "good" else (people, goods)
    if link == "conflicts" and _listed(table, c, own) and not _listed(table, c, across):
        return "apart"
    unknown_names = not table.is_numeric(c) and not all(words.level(words.key(cell)) is not None for cell in filled)
    if link and (unknown_names or any(_listed(table, c, known) for known in (people, goods))):
        return link
    counts = not {"seats", "capacity", "size", "agent", "max"}.isdisjoint(headings.classes(heading))
    if key.kind == "good" and counts and _holds_ranges(filled) and meanings.role(heading, "good") in (None, "seats"):
        return "seat-range"
    is_numbered = headings.meaning(heading) in (("agent", "agent id") if key.kind == "good" else ("good", "good id"))
    if is_numbered and table.is_numeric(c) and not heading.endswith("s") and all(map(across.find, filled)):
        return "other"  # Paper above 13 is one of them, and Papers above 3 a count
    role = meanings.role(heading, key.kind)
    if role and (role != "amount" or not all(map(table.is_numeric, set(table.columns) - set(key.columns)))):
        worded = role in ("staff", "cancel", "divisible", "pays") or filled <= {"unlimited", "any"}
        return role if worded or table.is_numeric(c) or headings.meaning(heading) else "about"
    if filled <= {"-1", "0", "1"} and "-1" in filled:
        return "relation"
    if heading.casefold() in ("rule", "relation") or (not heading and all(map(meanings.relation, filled - {"0"}))):
        return None if table.is_numeric(c) else "relation"
    if headings.meaning(heading) != "remark" and not table.is_numeric(c):
        return "relation" if len(filled) <= len(LINKS) and all(map(_is_relation, filled)) else None
    if meanings.stem(heading) and meanings.stem(heading) == meanings.stem(table.heading(key.columns[0])):
        return "other"  # Pupil 1, Pupil 2
    numbering = heading and c < key.columns[0] and meanings.describes(heading, numeric=False)
    return "about" if numbering or meanings.is_no_count(heading) else None


def _holds_ranges(cells: set[str]) -> bool:
    found = [re.fullmatch(meanings.RANGE, cell) for cell in cells]
    return all(found) and any(each and each[1] for each in found)


def _is_relation(said: str) -> bool:
    return meanings.relation(said) in (*_BETWEEN_ALIKE, "conflicts")


def _listed(table: Table, c: int, known: Directory) -> int:
    """How many of the known names a column holds, alone or in lists."""
    return matches([piece for cell in table.texts(c) for piece in known.pieces(cell)], known)


def _names_others(table: Table, c: int, key: Key, people: Directory, goods: Directory) -> bool:
    """Whether most cells name somebody or something else than their row is about."""
    cells = [(cell, name) for cell, name in zip(table.texts(c), table.texts(*key.columns)) if cell]
    if headings.meaning(table.heading(c)) in ("email", "id", "description", "given", "surname", "attribute"):
        return False
    return any(
        2 * sum(known.starts(cell) not in (None, known.find(name)) for cell, name in cells) > len(cells)
        for known in (people, goods)
    )


def _pair_up(table: Table, key: Key, roles: dict[int, str], people: Directory, goods: Directory, job: Job) -> None:
    """Give the other names in a row their relation, where no column does, and a relation its other names."""
    others = [c for c, role in roles.items() if role == "other"]
    own = people if key.kind == "participant" else goods
    if "relation" in roles.values() and not others and not holds_groups(table.texts(*key.columns), own):
        others = [
            c
            for c in table.columns
            if roles.get(c, "about") == "about" and _listed(table, c, people) + _listed(table, c, goods)
        ]
        roles |= dict.fromkeys(others[:1], "other")
        roles |= {c: "about" for c, role in roles.items() if role == "relation" and not others}
    if "relation" in roles.values():
        return
    for c in others:
        offered = _BETWEEN_ALIKE if _listed(table, c, own) else _ACROSS
        hint = meanings.relation(table.heading(key.columns[0])) or meanings.relation(table.side.name)
        roles[c] = hint if hint and hint in offered else "about"
        if roles[c] == "about":
            name, cell = next(((x, y) for x, y in zip(table.texts(*key.columns), table.texts(c)) if y), ("", ""))
            asked = f"What does {quote(table.side.name)} say of {quote(name)} and {quote(cell)}?"
            _ask(asked, table, c, ("about", *offered), job)


def _likely(table: Table, key: Key, unclear: list[int], roles: dict[int, str]) -> dict[int, str]:
    """Numbers under an unknown heading are the places if nothing else is, or the minimum before larger ones."""
    most, least = _OFFERED[key.kind][:2]
    whole = all(cell.isdecimal() and len(cell) < _DIGITS for c in unclear for cell in table.texts(c) if cell)
    known = {c: role for c, role in roles.items() if c not in unclear}
    if not whole or _taken(most, known) or (key.kind == "participant" and table.top is not None):
        return {}
    if len(unclear) == 2 and all(int(x) <= int(y) for x, y in zip(*map(table.texts, unclear)) if x and y):
        return dict(zip(unclear, (least, most)))
    return dict.fromkeys(unclear, most) if len(unclear) == 1 else {}


def _ask_of_numbers(table: Table, c: int, key: Key, likely: str, roles: dict[int, str], job: Job) -> str:
    offered = [role for role in _OFFERED[key.kind] if not _taken(role, roles)]
    assumed = likely if likely in offered else "about"
    counted = headings.meaning(table.heading(c)) == "count" or table.top is None
    openreview = all(name.startswith("~") for name in table.texts(*key.columns))
    if not (assumed != "about" and len(table.columns) == 2 and ((key.kind == "good" and counted) or openreview)):
        name, cell = next((x, y) for x, y in zip(table.texts(*key.columns), table.texts(c)) if y)
        asked = (
            f"In {quote(table.side.name)}, what is {quote(table.label(c))}, such as {quote(cell)} for {quote(name)}?"
        )
        _ask(asked, table, c, tuple(dict.fromkeys([assumed, *offered])), job)
    return assumed


def _ask_of_many(table: Table, unknown: list[int], role: str, roles: dict[int, str], job: Job) -> None:
    def flags(chosen: int | None) -> list[str]:
        return [word for c in unknown for word in table.role_flags(c, role if c == chosen else "about")]

    options = [Option("None of them", flags(None))]
    if not _taken(role, roles):
        said = in_words(role, job.nouns)
        options += [Option(f"{quote(table.label(c))} is {said}", flags(c)) for c in unknown[:MOST_OPTIONS]]
    else:
        options.append(Option("Leave out the whole table", table.way_flags("skip")))
    asked = f"In {quote(table.side.name)}, does any of {listing(list(map(table.label, unknown)))} state a rule?"
    job.log.ask(Question(asked, options, on_rules=True))


def _ask(asked: str, table: Table, c: int, roles: tuple[str, ...], job: Job) -> None:
    options = [Option(in_words(role, job.nouns).capitalize(), table.role_flags(c, role)) for role in roles]
    job.log.ask(Question(asked, options, on_rules=True))


def sentence(table: Table, roles: dict[int, str], nouns: Nouns) -> str:
    """The reading of every column, so that none is dropped unsaid."""
    labels: dict[str, list[str]] = {}
    for c, role in roles.items():
        labels.setdefault(role, []).append(table.label(c))
    return "; ".join(f"{listing(own, _MOST_NAMED)} = {in_words(role, nouns)}" for role, own in labels.items())
