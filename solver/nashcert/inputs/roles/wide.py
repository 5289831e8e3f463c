"""The wide layout: a row for each agent and a column for each good, or the other way round."""

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import extras, people, side
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.gathered import loosely
from nashcert.inputs.roles.overrides import advice
from nashcert.inputs.roles.table import BY_AGENT, BY_GOOD, Axis, Table


def read(sheet: Sheet) -> Table:
    """Separate the names from the values."""
    grid, columns = sheet.grid, [each for each in sheet.columns if each.role != "ignore"]
    if sheet.headed and sheet.options.header_row is None:
        _check_header(sheet)
    if not sheet.rows:
        raise InputError(f"{grid.row_name(sheet.top)}: no row follows the header; add a row of values for each agent")
    turned = side.holds_goods(sheet, columns)
    down, across = ("good", "agent") if turned else ("agent", "good")
    down_role, across_role = ("good", "participant") if turned else ("participant", "good")
    plain = side.is_plain(sheet, columns)
    named = side.name_columns(sheet, columns, down, plain=plain)
    others = [each for each in columns if each not in named]
    key = None if turned else people.identity(others, sheet)
    legend = extras.legend(sheet, others)
    spelled_out, single = extras.companions(sheet, others)
    if sheet.headed:
        extras.described(sheet, others, across_role, named[0].c if named else 0)
        extras.questions(sheet, others, across_role)
    values = [each for each in others if each.role != "ignore"]
    _check_columns(sheet, values, across_role, turned)
    if named and values[0].c < named[0].c and not values[0].role and not values[0].meaning:
        sheet.log.notes.append(
            f"{values[0].place}: {quote(values[0].heading)} stands before the names in column {named[0].c + 1} "
            f"and is read as values; if it is not, pass {values[0].advice('ignore')}"
        )

    if named:
        stand_ins = [each for each in others if each.role == "ignore" and (each is key or each.c < named[0].c)]
        labels = people.names(sheet, named, [each for each in stand_ins if each.kind != "time"][::-1], sheet.rows)
    else:
        labels = list(names.numbered(down, len(sheet.rows)))
    if turned and len(set(labels)) < len(labels):
        lots = [each for each in others if each.role == "ignore" and each.is_distinct and each.c < values[0].c]
        labels = people.told_apart(labels, lots[0].labels(sheet.rows), sheet) if lots else labels
    plain_names = turned or (plain and len(set(map(loosely, labels) if sheet.clock else labels)) == len(labels))
    standing = dict(zip(sheet.rows, labels)) if plain_names else people.respondents(sheet, labels, key)
    sources = [spelled_out.get(each, each).c for each in values]
    rows = [r for r, label in standing.items() if label or any(text(grid.entry(r, c)) for c in sources)]
    if not any(each.is_text for each in values[:20]):
        check_lengths(sheet, rows, values[-1].c + 1)
    names.check_size(*((len(values), len(rows)) if turned else (len(rows), len(values))), slack=True)

    among = ("ignore", down_role, *(BY_AGENT if turned else BY_GOOD))
    set_by_user = {i: role for i, r in enumerate(rows) if (role := sheet.overrides.role(standing[r], among=among))}
    first = (named or values)[0].c
    left = Axis([standing[r] for r in rows], lambda i: grid.address(rows[i], first), set_by_user)
    sheet.log.left_out += [left.labels[i] for i, role in set_by_user.items() if role == "ignore"]
    labels, asked = _goods(sheet, values, shorten=not plain or len(rows) < len(sheet.rows))
    top = Axis(
        labels if sheet.headed else list(names.numbered(across, len(values))),
        lambda j: values[j].place,
        {j: each.role for j, each in enumerate(values) if each.role},
    )
    said = [*asked, *sheet.context, *legend, *(each.heading for each in named if each.meaning is None)]
    cells = (
        [_pick(grid.rows[r], sources) for r in rows]
        if not spelled_out
        else [[grid.entry(r, c) for c in sources] for r in rows]
    )
    if values[0].is_text and all(set(each.filled) <= {label} for each, label in zip(values, labels)):
        cells = [["yes" if text(entry) in labels else entry for entry in row] for row in cells]  # a ticked box
    table = Table(left, top, cells, lambda i, j: grid.address(rows[i], sources[j]), words.direction(" ; ".join(said)))
    return (
        table.transposed() if turned else table._replace(single=single, apart=_apart(sheet, rows, left.labels, others))
    )


def _apart(sheet: Sheet, rows: list[int], labels: list[str], columns: list[Column]) -> dict[int, str]:
    """Why the first or the last row may be no participant's, where the layout shows it in any language."""
    found: dict[int, str] = {}
    personal = [each for each in columns[:20] if each.role == "ignore" and each.meaning != "remark"]
    for i, neighbour in ((0, 1), (len(rows) - 1, len(rows) - 2)) if 3 < len(rows) < 5000 and not sheet.clock else ():
        rest = rows[:i] + rows[i + 1 :]
        kinds = {words.kind(label) for label in labels[:i] + labels[i + 1 :]}
        if kinds in ({"email"}, {"number"}) and words.kind(labels[i]) == "text":
            found[i] = "it is not written like the other names"
        elif abs(rows[i] - rows[neighbour]) > 1 and rest[-1] - rest[0] < len(rest):
            found[i] = "it stands apart"
        for each in personal:
            if not text(sheet.grid.entry(rows[i], each.c)) and all(map(text, each.entries(rest))):
                found[i] = f"it alone has nothing under {quote(each.heading)}"
    return found


def check_lengths(sheet: Sheet, rows: list[int], width: int) -> None:
    """Stop at a row that ends too early: its cells may have slipped to the left."""
    grid = sheet.grid
    width = min(width, len(grid.rows[sheet.top]))
    for r in rows:
        if len(grid.rows[r]) < width and any(map(text, grid.rows[sheet.top][len(grid.rows[r]) : width])):
            raise InputError(
                f"{grid.row_name(r)}: the row has {counted(len(grid.rows[r]), 'cell')} but "
                f"{grid.row_name(sheet.top)} has {width}; add the missing cells, blank ones included"
            )


def _pick(row: list[Entry], columns: list[int]) -> list[Entry]:
    if columns[-1] - columns[0] + 1 == len(columns) and columns[-1] < len(row):
        return row[columns[0] : columns[-1] + 1]
    return [row[c] if c < len(row) else "" for c in columns]


def _goods(sheet: Sheet, values: list[Column], *, shorten: bool) -> tuple[list[str], list[str]]:
    """The headings, without the question that they share, and the questions."""
    labels = [each.heading for each in values]
    split = [extras.question(label, form=bool(sheet.clock)) for label in labels]
    asked = list(dict.fromkeys(parts[0] for parts in split if parts))
    shared = len(asked) == 1 and all(parts or each.role or each.meaning for parts, each in zip(split, values))
    shorten = shorten or (
        words.direction(" ".join(asked[:1])) in ("ranks", "speaks of ranks") and not sheet.options.scores
    )
    if shorten and shared and sum(map(bool, split)) > 1:
        labels = [parts[1] if parts else label for parts, label in zip(split, labels)]
    if len(asked) > 1 and sheet.clock:
        sheet.log.warnings.append(
            f"the answers to {len(asked)} questions, such as {quote(asked[0])} and {quote(asked[1])}, are read as one "
            f"table; to leave one out, pass {advice(asked[1] + '...', 'ignore')}"
        )
    if not asked and len(labels) > 1 and all("rank" in headings.classes(label) for label in labels[:2] + labels[-1:]):
        asked = ["rank"]
    return labels, asked[:5]


def _check_columns(sheet: Sheet, values: list[Column], role: str, turned: bool) -> None:
    grid = sheet.grid
    if not values:
        raise InputError(
            f"{grid.row_name(sheet.top)}: the table has no column of values; "
            "separate the cells by commas, semicolons or tabs"
        )
    for each in values:
        if each.role not in (None, role, *(BY_GOOD if turned else BY_AGENT)):
            raise InputError(
                f"--role: {quote(each.heading)} stands among the {role}s and cannot be {each.role}; choose another "
                f"role{', or pass --transpose if the rows are goods' * (not turned)}"
            )
        if sheet.headed and not each.heading:
            r = next((r for r in sheet.rows if text(grid.entry(r, each.c))), sheet.top)
            raise InputError(
                f"{grid.address(r, each.c)}: {quote(text(grid.entry(r, each.c)))} has no heading in "
                f"{grid.row_name(sheet.top)}; name the column or remove the cell"
                + (", and put quotes around a cell that holds a comma" if grid.delimiter == "," else "")
            )


def _check_header(sheet: Sheet) -> None:
    """Stop if the top row may as well hold values as names."""
    corner, *rest = (each.heading for each in sheet.columns)
    if sheet.columns[0].meaning in headings.NAMING or headings.classes(corner)[-1:] == ["agent"]:
        return
    if not corner and all(rest) and len(set(rest)) == len(rest):
        return
    filled = list(filter(None, rest or [corner]))
    numbers = all(map(looks_numeric, filled))
    if numbers or (
        all(len(label) > 1 and words.kind(label) in ("word", "rank") for label in filled) and sheet.columns[-1].is_text
    ):
        raise InputError(
            f"{sheet.grid.row_name(sheet.top)}: the first row holds {'numbers' if numbers else 'answers'} where "
            "headings are expected; pass --header-row 0 if the table has no header, --header-row "
            f"{sheet.grid.lines[sheet.top]} if these are names, or --layout choices if each row lists choices in order"
        )
