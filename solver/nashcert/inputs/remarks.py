"""The columns of a table that only describe its rows: remarks, timestamps, and a second name or an ID."""

import attrs

from nashcert.inputs import keywords
from nashcert.inputs.grid import text
from nashcert.inputs.messages import quote
from nashcert.inputs.numerals import looks_numeric
from nashcert.inputs.outline import Outline


def removed(outline: Outline, notes: list[str]) -> Outline:
    """Leave out each column that is headed like Remarks and holds no number."""
    meanings = list(map(keywords.meaning, outline.headings()))
    remarks = [
        k
        for k, meaning in enumerate(meanings)
        if meaning in ("remark", "time") and not any(map(looks_numeric, outline.column(k)))
    ]
    # Where no heading stands for names, a leading column such as Description or Email holds them.
    lead = int(meanings[0] == "time" and meanings[1:2] == ["remark"])
    if lead in remarks and not {"agent", "good", "name"} & set(meanings):
        remarks.remove(lead)
    return _without(outline, remarks, "it holds no values", notes)


def names_first(outline: Outline, kind: str, notes: list[str]) -> Outline:
    """Move a wide table's column of names to the front, and leave out any further one, such as an ID."""
    headings = outline.headings()
    meanings = list(map(keywords.meaning, headings))
    headed = [k for k, meaning in enumerate(meanings) if meaning in (kind, "name")]
    # Further to the right, a column of numbers that is headed "player" or "lot" may well hold values.
    labels = [k for k in headed if not k or meanings[k] == "name" or _holds_text(outline, k)]
    if not labels:
        return outline
    if labels[0] and (not headings[0] or _holds_text(outline, 0)):
        labels.insert(0, 0)
    chosen = next((k for k in labels if _holds_text(outline, k)), labels[0])
    first, others = outline.columns[chosen], [k for k in labels if k != chosen]
    rest = _without(outline, others, f"the names are in column {first + 1}", notes).columns
    if rest[0] != first:
        notes.append(
            f"{outline.grid.address(outline.top, rest[0])}: {quote(outline.grid.label(outline.top, rest[0]))} stands "
            f"before the names in column {first + 1} and is read as values; if it is not, remove it"
        )
    return attrs.evolve(outline, columns=[first, *(c for c in rest if c != first)])


def _holds_text(outline: Outline, k: int) -> bool:
    """Whether a column holds more texts than numbers."""
    entries = list(filter(text, outline.column(k)))
    return 2 * sum(map(looks_numeric, entries)) < len(entries)


def _without(outline: Outline, positions: list[int], reason: str, notes: list[str]) -> Outline:
    columns = [outline.columns[k] for k in positions]
    for c in columns:
        notes.append(
            f"{outline.grid.address(outline.top, c)}: the column {quote(outline.grid.label(outline.top, c))} is left "
            f"out, since {reason}; to keep it, rename it"
        )
    return attrs.evolve(outline, columns=sorted(set(outline.columns).difference(columns)))
