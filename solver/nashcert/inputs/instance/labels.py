"""Scales whose points are numbers with labels, as forms write them: "1 - Not at all", "2", "5 - Love it", or "9/10"."""

from collections.abc import Collection

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance.ranks import Cells
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.options import ReadOptions


def stripped(cells: Cells, entries: Collection[Entry], options: ReadOptions, log: Log) -> Cells | None:
    """The cells with the numbers alone, and the direction that the labels give. None if the cells are no such scale."""
    texts: dict[Entry, str] = {
        entry: words.key(entry) for entry in entries if isinstance(entry, str) and not entry[-1:].isdecimal()
    }
    texts |= {entry: words.key(entry) for entry in entries if isinstance(entry, str) and "/" in entry}
    points: dict[Entry, tuple[str, str]] = {
        entry: point for entry, word in texts.items() if (point := words.labelled(word))
    }
    bare = any(text(entry).isdecimal() for entry in entries)
    known = all(words.level(texts[entry]) is not None or words.rank(texts[entry]) for entry in points)
    out_of = {label.replace(" ", "") for _, label in points.values() if label[0] == "/"}
    if not points or options.category_values or (known and not bare) or len(out_of) > 1 or (out_of and len(points) < 3):
        return None
    direction = "scores" if out_of else _direction(sorted((int(x), label) for x, label in points.values()))
    first = next(iter(points))
    unsure = not (direction or cells.direction or options.scores or options.says_ranks)
    log.tell(
        f"{cells.place(first)}: {quote(text(first))} is read as the number {points[first][0]}"
        + ", and the larger as the better; pass --ranks if 1 is the best, or --scores to confirm" * unsure,
        doubtful=unsure,
    )
    spelling = {number: entry for entry, (number, _) in points.items() if number not in entries}
    return cells._replace(
        rows=[[points[entry][0] if entry in points else entry for entry in row] for row in cells.rows],
        place=lambda entry: cells.place(spelling.get(entry, entry) if isinstance(entry, str) else entry),
        direction=direction or cells.direction or "scores",
    )


def _direction(points: list[tuple[int, str]]) -> str | None:
    levels = [level for _, label in points if (level := words.level(label)) is not None]
    if len(set(levels)) > 1:
        return "scores" if levels[0] < levels[-1] else "ranks"
    said = words.direction(" ; ".join(f"{number} = {label}" for number, label in points))
    return said if said != "speaks of ranks" else None
