"""The long layout: a row for each agent, good and value, with optional columns for copies and caps."""

import unicodedata

from nashcert.errors import InputError
from nashcert.inputs import keywords, names, wide
from nashcert.inputs.grid import Entry, text
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numerals import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.outline import Outline
from nashcert.inputs.table import Axis, Table

_ROLES = ("agent", "good", "value")
_EXTRAS = ("copies", "cap")


def _meanings(outline: Outline) -> list[str | None]:
    return [keywords.meaning(heading) for heading in outline.headings()]


def _main_columns(outline: Outline) -> list[int]:
    """The columns other than copies, cap and, beside three more, an unnamed one of row numbers."""
    main = [k for k, meaning in enumerate(_meanings(outline)) if meaning not in _EXTRAS]
    return main[1:] if len(main) == 4 and not outline.headings()[main[0]] else main


def recognise(outline: Outline) -> bool:
    """Whether the headings say that the table is long, or its second column holds names and so cannot be values."""
    meanings = _meanings(outline)
    if "good" in meanings and "value" in meanings and ("agent" in meanings or "name" in meanings):
        return True
    main = _main_columns(outline)
    if len(main) != 3 or not outline.below:
        return False
    goods = [entry for entry in outline.column(main[1]) if text(entry)]
    if meanings[main[1]] in ("agent", "name") and (meanings[main[0]] == "name" or not outline.headings()[main[0]]):
        return False  # row numbers, names, and the values of a single good
    repeats = len(set(outline.column(main[0]))) < len(outline.below)
    if meanings[main[2]] == "value" and (meanings[main[1]] == "good" or (repeats and meanings[main[0]] == "agent")):
        return True
    if not goods or not any(map(looks_numeric, outline.column(main[2]))):
        return False
    # A single row with a text among its values is more likely a slip in a wide table.
    said = len(goods) > 1 or meanings[main[1]] == "good" or meanings[main[2]] == "value"
    return said and not any(map(looks_numeric, goods))


def read(outline: Outline, options: ReadOptions, notes: list[str]) -> Table:
    """Arrange the rows as a table of agents by goods. A pair that is not listed is blank."""
    grid = outline.grid
    column = _columns(outline, options)
    headed = options.header_row != 0 and bool(
        options.header_row or not looks_numeric(grid.entry(outline.top, column["value"]))
    )
    rows = outline.below if headed else [outline.top, *outline.below]
    wide.check_lengths(outline, rows)
    agents: dict[str, tuple[int, int]] = {}  # name -> where it first stands
    goods: dict[str, tuple[int, int]] = {}
    cells: dict[tuple[str, str], tuple[int, int]] = {}
    for r in rows:
        agent, good = grid.label(r, column["agent"]), grid.label(r, column["good"])
        if options.totals != "keep" and not (agent and good) and keywords.meaning(agent or good) == "total":
            agent = good = agent or good
        agents.setdefault(agent, (r, column["agent"]))
        goods.setdefault(good, (r, column["good"]))
        if not agent or not good:
            raise InputError(f"{grid.address(r, column['good' if agent else 'agent'])}: the name is empty; fill it in")
        first, _ = cells.setdefault((agent, good), (r, column["value"]))
        if first != r and not (options.totals != "keep" and "total" in map(keywords.meaning, (agent, good))):
            raise InputError(
                f"{grid.row_name(r)}: agent {quote(agent)} and good {quote(good)} are also in {grid.row_name(first)}; "
                "keep one row, with a value such as 9|4|1 for several copies"
            )
        for extra, pair, side in (("copies", ("copies", good), agents), ("cap", (agent, "cap"), goods)):
            if extra in column and text(entry := grid.entry(r, column[extra])):
                side.setdefault(extra, (outline.top, column[extra]))
                earlier = cells.setdefault(pair, (r, column[extra]))
                if text(grid.entry(*earlier)) != text(entry):
                    raise InputError(
                        f"{grid.address(r, column[extra])}: {extra} {quote(text(entry))} differs from "
                        f"{grid.address(*earlier)}; make them agree"
                    )
    could_be_wide = len(agents) == len(rows) and all(map(looks_numeric, goods))
    if not headed or "good" not in _meanings(outline) or could_be_wide:
        swap = "" if {"agent", "good"} & set(_meanings(outline)) else "--transpose swaps them, and "
        notes.append(
            f"the table is read as a list, with agents in column {column['agent'] + 1} and goods in column "
            f"{column['good'] + 1}; {swap}--layout wide reads a column for each good"
        )
    names.check_size(len(agents), len(goods), slack=True)
    side_axis, head_axis = _axis(outline, agents, notes), _axis(outline, goods, notes)
    i_of, j_of = ({label: k for k, label in enumerate(axis.labels)} for axis in (side_axis, head_axis))
    table: list[list[Entry]] = [[""] * len(goods) for _ in agents]
    for (agent, good), position in cells.items():
        table[i_of[agent]][j_of[good]] = grid.entry(*position)
    return Table(
        side_axis, head_axis, table, lambda i, j: grid.address(*cells[side_axis.labels[i], head_axis.labels[j]])
    )


def _columns(outline: Outline, options: ReadOptions) -> dict[str, int]:
    """The column of each role: by its heading where that tells, else in the order agent, good, value."""
    meanings, main = _meanings(outline), _main_columns(outline)
    found = {role: meanings.index(role) for role in (*_ROLES, *_EXTRAS) if role in meanings}
    if "agent" not in found and "name" in meanings and "good" in found:
        found["agent"] = meanings.index("name")
    spare = [k for k in main if k not in found.values()]
    if len(main) != 3 or len(spare) != sum(role not in found for role in _ROLES):
        raise InputError(
            f"{outline.grid.row_name(outline.top)}: the columns are {listing(outline.headings(), 8)}; a long table "
            "has agent, good and value, and besides them only copies and cap; remove the others, "
            "or pass --layout wide"
        )
    by_order = "agent" not in found and "good" not in found
    if options.transpose and not by_order:
        raise InputError("--transpose does not apply to a list whose headings say which are the agents; leave it out")
    found |= dict(zip([role for role in _ROLES if role not in found], spare))
    if options.transpose:
        found["agent"], found["good"] = found["good"], found["agent"]
    return {role: outline.columns[k] for role, k in found.items()}


def _axis(outline: Outline, positions: dict[str, tuple[int, int]], notes: list[str]) -> Axis:
    labels = list(positions)
    spellings: dict[str, str] = {}
    for label in labels:
        loose = " ".join(unicodedata.normalize("NFKC", label).casefold().rstrip(".,;:").split())
        if (other := spellings.setdefault(loose, label)) != label:
            notes.append(
                f"{outline.grid.address(*positions[label])}: {quote(label)} and {quote(other)} are read as two names; "
                "if they are one, spell them alike"
            )
            break
    return Axis(labels, lambda k: outline.grid.address(*positions[labels[k]]))
