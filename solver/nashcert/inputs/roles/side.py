"""The side of a wide table: whether its rows are agents or goods, and which columns name them."""

import re

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import hints, orientation, people
from nashcert.inputs.roles.columns import Column, Sheet

_OF_AGENTS = ("agent", "agent id", "given", "surname")
_SLOTS = ("date", "day", "time", "week", "weekend", "datum", "tag", "termin", "jour", "fecha")
_PLACES = ("room", "location", "category", "type")
_OF_GOODS = ("copies", "quantity", "seats", "price", "fewest agents")


def holds_goods(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether the rows are goods, by the heading above their names or by a column that only goods can have."""
    options, log = sheet.options, sheet.log
    if options.transpose or options.agent_column or not sheet.headed or not columns:
        return options.transpose
    texts = [each for each in columns[:8] if each.is_text and each.kind not in ("time", "email")]
    first = next(iter(texts), columns[0])
    if len(texts) > 1 and _heads_goods(texts[1]) and (first.meaning == "id" or first.heading.casefold() in _PLACES):
        first = texts[1]
    elif any(each.heading and not each.meaning for each in columns[1 : columns.index(first)]):
        sole = not columns[0].meaning and columns[0].heading and first.meaning == "good"
        first = first if sole else columns[0]  # a Description after the values names nothing
    if first.role in ("good", "participant") and first.is_text:
        return first.role == "good"
    if _are_slots(columns[0]):
        first = columns[0]
    if (sheet.clock and sheet.clock.c < first.c) or any(each.meaning in _OF_AGENTS for each in (columns[0], *texts)):
        return False
    values = [each for each in columns[:200] if each.c > first.c and not each.meaning]
    kept = [each for each in columns if each.meaning in _OF_GOODS and each.role != "good" and not each.is_text]
    hinted = [each for each in columns if each.meaning in ("places", "stock", "capacity") and not each.role]
    corner = first if _heads_goods(first) else columns[0]
    said = _heads_goods(corner)
    priced = not said and bool(kept) and all(each.meaning == "price" for each in kept)
    if priced and not any(orientation.is_named(each.heading) for each in values):
        if any(map(orientation.is_named, first.filled)):
            kept = []  # people who value a good called Price
    else:
        priced = False
    if not said and first.is_text and not kept:
        people_like = [each for each in values if each.kind in ("number", "word", "rank") and not each.role]
        things = "they are named like things" if orientation.lists_things(first, people_like) else None
        if reason := things or (not first.meaning and orientation.reason(first, people_like)):
            log.warnings.append(
                f"{first.place}: the rows are read as goods, since {reason}; pass --agent-column yes if they are "
                "participants, or --transpose to confirm"
            )
            return True
    unsure = said and "either" in headings.classes(corner.heading) and not (kept or hinted)
    if unsure and not all(each.heading.istitle() and not any(map(str.isdigit, each.heading)) for each in values):
        log.warnings.append(
            f"{corner.place}: the rows under {quote(corner.heading)} are read as participants; pass --transpose if "
            "they are the goods, or --agent-column yes to confirm"
        )
        return False
    if said or (kept and len(values) > 1):
        witness, unsure = corner if said else kept[0], unsure or priced
        log.tell(
            f"{witness.place}: by the heading {quote(witness.heading)}, the rows are read as goods; pass "
            f"--agent-column yes if they are participants{', or --transpose to confirm' * unsure}",
            doubtful=unsure,
        )
        return True
    if all(each.heading.istitle() and len(each.heading.split()) < 3 for each in values):
        phrases = 4 * sum(map(hints.is_phrase, first.filled)) >= len(first.filled) > 0
        log.unheaded = (bool(first.heading) or phrases) and not first.meaning
        log.doubt = (
            f"if {listing([each.heading for each in values], 3)} are people and the rows goods, pass --transpose"
        )
    return False


def _are_slots(column: Column) -> bool:
    """Whether the first column holds dates or times to be shared out, and not those at which a form was sent."""
    if column.heading.casefold() not in _SLOTS or not column.is_text or not column.is_distinct:
        return False
    if not all(re.search(r"(?i)\d|^(?:mon|tue|wed|thu|fri|sat|sun)", entry) for entry in column.filled):
        return False
    return not any(each.kind in ("text", "email") or each.meaning for each in column.sheet.columns[1:60])


def _heads_goods(column: Column) -> bool:
    if _are_slots(column):
        return True
    if column.meaning:
        return column.meaning in ("good", "good id", "description")
    return column.is_text and hints.names_goods(column.heading)


def is_plain(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether this is a table of numbers with only basic columns beside them. Its names are kept as they stand."""
    asked = [each for each in columns if each.heading.endswith("?") and each.kind == "number"]
    if sheet.clock and asked and any(each.heading.endswith("]") for each in columns):
        return False
    texts = [each for each in columns if not each.inner and each.is_text]
    unusual = [each for each in texts if not headings.is_basic(each.heading)] if len(texts) > 1 else []
    first = next((each for each in columns if each.meaning not in ("time", "remark")), None)
    return all(each is first and each.kind != "time" for each in unusual)


def name_columns(sheet: Sheet, columns: list[Column], kind: str, *, plain: bool) -> list[Column]:
    """The columns that hold the rows' names, if any do."""
    own = "good" if kind == "good" else "participant"
    if forced := [each for each in columns if each.role == "names" or (each.role == own and each.is_text)]:
        return forced
    free = [each for each in columns if not each.role and not each.inner]
    if sheet.options.agent_column == "no" or not free:
        return []
    if sheet.headed:
        if kind == "good" and _are_slots(free[0]):
            return free[:1]
        if plain and (kind == "agent" or sheet.options.transpose) and (first := _first_label(free, kind)):
            return [first]
        if kind == "good" and free[0].kind == "text" and free[0].is_distinct and free[0].meaning in (None, "stock"):
            answers = next((each.c for each in free if each.kind == "number"), free[-1].c)
            free = [each for each in free if each.meaning != "description" or each.c <= answers]
        if named := people.naming(free, kind):
            return named
        lead = free[: next((k for k, each in enumerate(free) if each.kind == "text"), 0) + 1]
        if len(lead) > 1 and lead[-1].is_full and lead[-1].meaning is None and all(map(_is_label, lead[:-1])):
            for each in lead[:-1]:
                if each.kind == "number" and not each.meaning:
                    sheet.leave_out(each, "as numbers that stand before the names")
            return lead[-1:]
        emails = [each for each in free if each.kind == "email"]
        ids = [each for each in free if each.meaning in ("id", f"{kind} id", "name") and each.filled]
        if (emails or ids) and (
            not free[0].is_text
            or free[0].kind in ("time", "email")
            or (free[0].meaning == "attribute" and not free[0].is_distinct)
        ):
            return (emails or ids[::-1])[:1]
        if len(free) > 1 and free[0].meaning in ("attribute", "remark") and free[1].kind == "text":
            return free[1:2]
    return free[:1] if _holds_names(sheet, free[0], len(columns)) else []


def _is_label(column: Column) -> bool:
    return column.kind in ("time", "email", "blank") or (column.is_distinct and all(map(str.isdigit, column.filled)))


def _first_label(columns: list[Column], kind: str) -> Column | None:
    """Of the columns headed like names, the first with text, unless it fails to tell the rows apart."""
    columns = [
        each for each in columns if each.meaning not in ("time", "remark", "email", "description") or not each.is_text
    ]
    naming = ("name", "given", "surname", "id")
    labels = [
        each
        for each in columns
        if each.meaning in naming or (each.meaning in (kind, f"{kind} id") and (each is columns[0] or each.is_text))
    ]
    if not labels or not all(headings.is_basic(each.heading) for each in labels):
        return None
    yields = columns[0].meaning == "attribute" and any(each.is_text for each in labels)  # Class, then Name
    if not columns[0].heading or (columns[0].is_text and not yields):
        labels.insert(0, columns[0])
    first = next((each for each in labels if each.is_text), labels[0])
    names = first.labels(first.sheet.body)
    return first if all(names) and len(set(names)) == len(names) else None


def _holds_names(sheet: Sheet, first: Column, width: int) -> bool:
    """Whether the first column holds names and not values."""
    if sheet.options.agent_column or first.meaning in headings.NAMING or (sheet.headed and not first.heading):
        return True
    grid, entries = sheet.grid, first.entries(sheet.rows)
    numeric = [r for r, entry in zip(sheet.rows, entries) if looks_numeric(entry)]
    texts = list(map(text, entries))
    if first.kind in ("word", "rank") and not first.is_distinct:
        return False
    if (not numeric and any(texts)) or len(sheet.body) < len(sheet.rows):
        return True
    if len(numeric) == sum(map(bool, texts)):
        if width == 1:
            return False
        if len(set(texts)) < len(texts) or not all(label.isdigit() for label in texts):
            sheet.log.notes.append(
                f"{grid.address(sheet.rows[0], first.c)}: the first column is read as values, since it is no list of "
                "names or distinct numbers; if that is wrong, pass --agent-column yes or --layout long"
            )
            return False
        if any(each.kind in ("word", "rank") for each in sheet.columns[1:3]) or _are_identifiers(sheet, texts):
            return True
    raise InputError(
        f"{grid.address(numeric[0], first.c)}: {quote(text(grid.entry(numeric[0], first.c)))} in the first column may "
        "be a name or a value; pass --agent-column yes if the column holds names, or --agent-column no"
    )


def _are_identifiers(sheet: Sheet, numbers: list[str]) -> bool:
    """Whether the numbers are long and of one length, beside small values."""
    small = all(len(entry) < 4 for each in sheet.columns[1:20] for entry in each.filled)
    uneven = 2 * sum(number.endswith("0") for number in numbers) < len(numbers)
    return small and uneven and len(numbers) > 2 and len(set(map(len, numbers))) == 1 and len(numbers[0]) > 5
