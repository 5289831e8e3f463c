"""The one way from a table with roles to a draft."""

import attrs

from nashcert.inputs import names
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance import values
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.instance.ranks import Cells
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import hints
from nashcert.inputs.roles.table import Table
from nashcert.inputs.rules import columns as margins

_COPIES_ADVICE = "add a row named copies (a column, in a long or transposed table), or pass --copies N"


def draft(table: Table, delimiter: str | None, options: ReadOptions, log: Log) -> Draft:
    _close_goods_without_seats(table, log)
    _fill_in_cash(table, log)
    rows, columns = table.agents.ordinary(), table.goods.ordinary()
    names.check_size(len(rows), len(columns))
    agents = names.distinct((table.agents.labels[i] for i in rows), "agent", lambda k: table.agents.place(rows[k]))
    goods = names.distinct((table.goods.labels[j] for j in columns), "good", lambda k: table.goods.place(columns[k]))
    cells = [table.cells[i] for i in rows]
    if columns[-1] - columns[0] >= len(columns):
        cells = [list(map(row.__getitem__, columns)) for row in cells]
    elif len(columns) < len(table.goods.labels):
        cells = [row[columns[0] : columns[-1] + 1] for row in cells]
    stated = margins.in_force([margins.Column(*each) for each in table.margins()], options.rules, log)

    def address(i: int, j: int) -> str:
        return table.address(rows[i], columns[j])

    def place(entry: Entry) -> str:
        for i, row in enumerate(cells):
            if entry in row:
                j = row.index(entry)
                return f"{address(i, j)} (agent {quote(agents[i])}, good {quote(goods[j])})"
        return margins.place(stated, entry)

    found = values.read(Cells(cells, place, table.direction, delimiter), margins.numerals(stated), options, log)
    if idle := [agent for agent, row in zip(agents, cells) if not any(map(text, row))]:
        log.notes.append(f"no value is filled in for {listing(idle)}: read as valuing nothing")
    cash = [k for k, j in enumerate(columns) if j not in table.goods.roles and _is_money(goods[k], cells, k)]
    result = Draft(agents, goods, found.rows, address=address, copies_advice=_COPIES_ADVICE, answers=found.answers)
    result = attrs.evolve(
        result,
        one_each=bool(found.answers or found.conflicts or table.direction == "bids" or table.single),
        single=table.single,
        cash=() if found.answers else tuple(cash),
        listed=table.listed,
        unlabelled=not (found.answers or table.direction or found.signed),
    )
    if table.turned or table.listed:
        log.doubt = None
    return margins.applied(result, stated, found.others, found.conflicts, log)


def _is_money(good: str, cells: list[list[Entry]], k: int) -> bool:
    """A longer name counts only if all value the good alike, since "Play money" may be a thing."""
    if headings.meaning(good) == "cash":
        return True
    alike = len(cells) > 1 and cells[0][k] == cells[-1][k] != "" and all(row[k] == cells[0][k] for row in cells)
    return alike and hints.names_money(good)


def _fill_in_cash(table: Table, log: Log) -> None:
    """Where only the appraisal states a sum of money, it is worth that much to everybody."""
    prices = [i for i, role in table.agents.roles.items() if headings.meaning(table.agents.labels[i]) == "price"]
    rows = table.agents.ordinary()
    for j in table.goods.ordinary() if len(prices) == 1 else ():
        label, amount = table.goods.labels[j], table.cells[prices[0]][j]
        if text(amount) and hints.names_money(label) and not any(text(table.cells[i][j]) for i in rows):
            for i in rows:
                table.cells[i][j] = amount
            log.warnings.append(
                f"{table.goods.place(j)}: nobody gives {quote(label)} a value, so each gets its appraisal; "
                "if the other values are points and not money, fill it in"
            )


def _close_goods_without_seats(table: Table, log: Log) -> None:
    for i, role in table.agents.roles.items():
        if role == "seats" or (role == "copies" and headings.meaning(table.agents.labels[i]) != "copies"):
            closed = [j for j in table.goods.ordinary() if text(table.cells[i][j]) == "0"]
            table.goods.roles.update(dict.fromkeys(closed, "ignore"))
            if labels := [table.goods.labels[j] for j in closed]:
                log.left_out += labels
                log.notes.append(f"left out, since none is on offer: {listing(labels)}")
