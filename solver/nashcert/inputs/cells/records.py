"""JSON that is a table in all but name: a list of records, rows below a header, or lists of choices by person."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from nashcert.inputs import names
from nashcert.inputs.cells.grid import Entry, Grid, Unreadable
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.numbers.typed import looks_numeric


def grids(document: Any) -> dict[str, Grid]:
    if isinstance(document, dict) and len(document) == 2 and all(isinstance(x, dict) and x for x in document.values()):
        lists, seats = sorted(document, key=lambda key: headings.meaning(key) in ("capacity", "places", "seats"))
        if all(map(_is_choice_list, document[lists].values())) and any(document[lists].values()):
            document = {
                lists: [{"name": name, "choices": chosen} for name, chosen in document[lists].items()],
                seats: [{"good": good, seats: count} for good, count in document[seats].items()],
            }
    several = isinstance(document, dict) and 1 < len(document) < 6 and all(map(_are_records, document.values()))
    found = {key: _grid(value) for key, value in document.items()} if several else {"": _grid(document)}
    return {key: grid for key, grid in found.items() if grid}


def _grid(document: Any) -> Grid | None:
    """The document's cells, or None if it holds nothing but values."""
    if isinstance(document, dict) and len(document) == 1 and _are_records(only := next(iter(document.values()))):
        document = only
    elif (
        isinstance(document, dict)
        and document
        and all(map(_is_choice_list, document.values()))
        and any(document.values())
    ):
        document = [{"name": name, "choices": chosen} for name, chosen in document.items()]
    elif isinstance(document, dict) and set(document) == {"columns", "index", "data"} and _is_split(document):
        labelled = ([name, *row] for name, row in zip(document["index"], document["data"]))
        cells = [list(map(entry, row)) for row in (["", *document["columns"]], *labelled)]
        return Grid(cells, range(1, len(cells) + 1))
    if isinstance(document, dict) and (pairs := _among_settings(document)):
        document = pairs
    if _are_records(document):
        records = [dict(_fields(each)) for record in document for each in _flattened(record)]
        keys = list(dict.fromkeys(key for record in records for key in record))
        names.check_size(1, 1, len(records) * len(keys) // 5)
        rows: list[list[Entry]] = [list(keys), *([record.get(key, "") for key in keys] for record in records)]
        return Grid(rows, range(1, len(rows) + 1), ",", records=True)
    if isinstance(document, list) and document and all(isinstance(row, list) for row in document):
        headed = any(isinstance(cell, str) and words.kind(cell) == "text" for cell in document[0][:9])
        return Grid([list(map(entry, row)) for row in document], range(1, len(document) + 1)) if headed else None
    return None


def _among_settings(document: dict[str, Any]) -> list[dict[str, Any]]:
    """A record for each pair, where matrices of participants by goods stand among single settings."""
    settings = {key: value for key, value in document.items() if not isinstance(value, list | dict)}
    matrices = {key: x for key, x in document.items() if isinstance(x, list) and x and all(type(y) is list for y in x)}
    shapes = {(len(matrix), len(row)) for matrix in matrices.values() for row in matrix}
    if not settings or len(shapes) != 1 or len(settings) + len(matrices) < len(document):
        return []
    n, m = shapes.pop()
    names.check_size(n, m)
    return [
        {"agent": agent, "good": good} | {key: matrix[i][j] for key, matrix in matrices.items()} | settings
        for i, agent in enumerate(names.numbered("agent", n))
        for j, good in enumerate(names.numbered("good", m))
    ]


def _is_split(document: dict[str, Any]) -> bool:
    """Whether this is what pandas writes with orient="split"."""
    if not all(isinstance(part, list) for part in document.values()):
        return False
    return len(document["index"]) == len(document["data"]) and all(isinstance(row, list) for row in document["data"])


def _flattened(record: dict[str, Any]) -> list[dict[str, Any]]:
    """A record for each entry of its list of records, as in a long table."""
    key = next((key for key, value in record.items() if _are_records(value)), None)
    own = {other: value for other, value in record.items() if other != key}
    return (
        [own | {f"good {x}" if x in own else x: y for x, y in inner.items()} for inner in record[key]]
        if key
        else [record]
    )


def _is_choice_list(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) and words.kind(each) == "text" for each in value)


def _are_records(document: Any) -> bool:
    """Whether the objects in a list say whose they are. Otherwise each is an agent's values by good."""
    if not (isinstance(document, list) and document and all(isinstance(record, dict) for record in document)):
        return False
    first = list(document[0].items())[:50]
    meanings = [headings.meaning(key) for key, _ in first]
    if any(isinstance(value, str) and not looks_numeric(value) and words.kind(value) != "word" for _, value in first):
        return True
    agent = {"agent", "agent id"} & set(meanings) and {"good", "good id"} & set(meanings) and len(first) > 2
    return bool(agent) or meanings[:1] in (["id"], ["agent id"], ["name"])


def _fields(record: dict[str, Any]) -> Iterator[tuple[str, Entry]]:
    """A record's cells. An object or a list of choices in it takes a column for each of its entries."""
    for key, value in record.items():
        if isinstance(value, dict):
            yield from (
                (f"{key} [{inner}]" if words.direction(key) else inner, entry(each)) for inner, each in value.items()
            )
        elif isinstance(value, list) and headings.meaning(key) == "conflict":
            yield key, "; ".join(map(str, value))
        elif isinstance(value, list) and (_is_choice_list(value) or headings.meaning(key) in ("choice", "rank")):
            yield from ((f"choice {k}", entry(each)) for k, each in enumerate(value, 1))
        else:
            yield key, entry(value)


def entry(value: object) -> Entry:
    """A JSON value as a cell. As in a spreadsheet, a stored number has no doubtful decimal mark."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, list) and all(type(each) in (int, float, Decimal) for each in value):
        return "|".join(f"{each}e0" if "e" not in str(each).lower() else str(each) for each in value) + "|" * bool(
            value
        )
    if isinstance(value, float | Decimal) and (number := Decimal(str(value))).is_finite():
        return str(int(number)) if number.adjusted() < 100 and number == number.to_integral_value() else number
    return str(value) if isinstance(value, int) else Unreadable("expected a number, a word or a name; correct it")
