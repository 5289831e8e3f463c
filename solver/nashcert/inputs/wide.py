"""The wide layout: a row for each agent and a column for each good, or the other way round."""

from nashcert.errors import InputError
from nashcert.inputs import keywords, names, remarks
from nashcert.inputs.grid import Entry, text
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numerals import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.outline import Outline
from nashcert.inputs.table import Axis, Table

_NAME_HEADINGS = ("agent", "good", "name")


def read(outline: Outline, options: ReadOptions, notes: list[str]) -> Table:
    """Separate the names from the values."""
    if options.header_row != 0 and options.agent_column != "no":
        outline = remarks.names_first(outline, "good" if options.transpose else "agent", notes)
    grid, top = outline.grid, outline.top
    down, across = ("good", "agent") if options.transpose else ("agent", "good")
    headed = options.header_row != 0
    if options.header_row is None:
        _check_header(outline)
    rows = outline.below if headed else [top, *outline.below]
    if not rows:
        raise InputError(f"{grid.row_name(top)}: no row follows the header; add a row of values for each {down}")
    check_lengths(outline, rows)
    first = outline.columns[0]
    named = _has_names(outline, rows, options, notes)
    columns = outline.columns[named:]
    if not columns:
        raise InputError(
            f"{grid.row_name(top)}: the table has no column of values; separate the cells by commas, semicolons or tabs"
        )
    side = Axis(
        [grid.label(r, first) for r in rows] if named else list(names.numbered(down, len(rows))),
        lambda i: grid.address(rows[i], first),
    )
    head = Axis(
        outline.headings()[named:] if headed else list(names.numbered(across, len(columns))),
        lambda j: grid.address(top, columns[j]),
    )
    if "" in head.labels:
        c = columns[head.labels.index("")]
        r = next(r for r in rows if text(grid.entry(r, c)))
        raise InputError(
            f"{grid.address(r, c)}: {quote(text(grid.entry(r, c)))} has no heading in {grid.row_name(top)}; "
            "name the column or remove the cell"
            + (", and put quotes around a cell that holds a comma" if grid.delimiter == "," else "")
        )
    names.check_size(*((len(columns), len(rows)) if options.transpose else (len(rows), len(columns))), slack=True)
    table = Table(
        side, head, [_pick(grid.rows[r], columns) for r in rows], lambda i, j: grid.address(rows[i], columns[j])
    )
    return table.transposed() if options.transpose else table


def check_lengths(outline: Outline, rows: list[int]) -> None:
    """Stop at a row that ends before the top row does: its cells may have slipped to the left."""
    grid = outline.grid
    width = 1 + max((c for c in outline.columns if text(grid.entry(outline.top, c))), default=0)
    for r in rows:
        if len(grid.rows[r]) < width:
            raise InputError(
                f"{grid.row_name(r)}: the row has {counted(len(grid.rows[r]), 'cell')} but "
                f"{grid.row_name(outline.top)} has {width}; add the missing cells, blank ones included"
            )


def _pick(row: list[Entry], columns: list[int]) -> list[Entry]:
    if columns[-1] - columns[0] + 1 == len(columns) and columns[-1] < len(row):
        return row[columns[0] : columns[-1] + 1]
    return [row[c] if c < len(row) else "" for c in columns]


def _check_header(outline: Outline) -> None:
    """Stop if the top row may as well hold values as names."""
    corner, *rest = outline.headings()
    if keywords.meaning(corner) in _NAME_HEADINGS:
        return
    if not corner and all(rest) and len(set(rest)) == len(rest):
        return
    if all(map(looks_numeric, filter(None, rest or [corner]))):
        line = outline.grid.lines[outline.top]
        raise InputError(
            f"{outline.grid.row_name(outline.top)}: the first row holds numbers where headings are expected; "
            f"pass --header-row 0 if the table has no header, or --header-row {line} if these are names"
        )


def _has_names(outline: Outline, rows: list[int], options: ReadOptions, notes: list[str]) -> bool:
    """Whether the first column holds names and not values."""
    if options.agent_column:
        return options.agent_column == "yes"
    grid, first = outline.grid, outline.columns[0]
    headed = options.header_row != 0
    corner = grid.label(outline.top, first) if headed else ""
    meaning = keywords.meaning(corner)
    if meaning == "good" and not options.transpose:
        raise InputError(
            f"{grid.address(outline.top, first)}: the heading {quote(corner)} suggests that the rows are goods; "
            "pass --transpose if they are, or --agent-column yes if they are agents"
        )
    if meaning in _NAME_HEADINGS or (headed and not corner):
        return True
    entries = [grid.entry(r, first) for r in rows]
    numeric = [r for r, entry in zip(rows, entries) if looks_numeric(entry)]
    texts = [text(entry) for entry in entries]
    if (not numeric and any(texts)) or any(keywords.meaning(label) in ("copies", "cap") for label in texts):
        return True
    if len(numeric) == sum(map(bool, texts)):
        if len(outline.columns) == 1:
            return False
        if len(set(texts)) < len(texts) or not all(label.isdigit() for label in texts):
            notes.append(
                f"{grid.address(rows[0], first)}: the first column is read as values, since it is no list of "
                "names or distinct numbers; if that is wrong, pass --agent-column yes or --layout long"
            )
            return False
    raise InputError(
        f"{grid.address(numeric[0], first)}: {quote(text(grid.entry(numeric[0], first)))} in the first column may be "
        "a name or a value; pass --agent-column yes if the column holds names, or --agent-column no"
    )
