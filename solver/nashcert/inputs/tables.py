"""A file of tables, read by a recipe: the one that is given, or else the one that its cells suggest."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

import attrs

from nashcert.errors import InputError
from nashcert.inputs.apply import drafting, frame
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells import formulas
from nashcert.inputs.cells.grid import Grid
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import TABLE_FIELDS, ReadOptions
from nashcert.inputs.recipe.record import Recipe, Table
from nashcert.inputs.recipe.roles import Role
from nashcert.inputs.rules.side import Side
from nashcert.inputs.sheet import Sheet

if TYPE_CHECKING:
    from nashcert.inputs.guess.choose import Choice

_CURRENCY_HEADINGS = 50


class Tables:
    """`recipe` and `sheet` tell how far the reading got, also after a failure."""

    def __init__(self, grids: Mapping[str, Grid], recipe: Recipe, log: Log) -> None:
        self.grids, self.recipe, self.log = grids, recipe, log
        self.sheet: Sheet | None = None

    def read(self) -> tuple[Draft, list[Side]]:
        matrix, second = self._fitted(self.recipe.table) if self.recipe.table else self._guessed()
        table, options = self.recipe.table, self.recipe.options
        assert table
        sides = [Side("second table", second)] if second else []
        sides += [Side(name, self._grid(name)) for name in table.side_sheets]
        self.log.notes += [f"sheet {quote(name)} is read as well" for name in table.side_sheets]
        return drafting.draft(matrix, table, options, self.log), sides

    def _grid(self, name: str | None) -> Grid:
        if name is None and len(self.grids) == 1:
            return next(iter(self.grids.values()))
        if name is None or name not in self.grids:
            raise InputError(f"the recipe does not fit this file, whose sheets are {listing(list(self.grids), 10)}")
        return self.grids[name]

    def _fitted(self, table: Table) -> tuple[Matrix, Grid | None]:
        whole = self._grid(self.recipe.options.sheet)
        grid, second = frame.cut(_unguarded(whole) if table.exact else whole, table)
        return self._arranged(whole, frame.fit(grid, table), table, self.recipe.options), second

    def _guessed(self) -> tuple[Matrix, Grid | None]:
        from nashcert.inputs.guess import choose, profiles, repeats, sheets

        name, beside = sheets.main(self.grids, self.recipe.options.sheet, self.log)
        whole = _unguarded(self.grids[name]) if profiles.is_exact(self.grids[name]) else self.grids[name]
        side, heading = sheets.second_table(whole) or (None, None)
        grid, second = frame.cut(whole, Table(second_table=side, second_heading=heading))
        choice = choose.choose(
            grid, self.recipe.options.but(sheet=name if self.grids.keys() - {name} else None), self.log
        )
        table = attrs.evolve(choice.table, second_table=side, second_heading=heading, side_sheets=beside)
        self.sheet = _sheet(whole, choice.frame, table)
        options = repeats.settled(choice.frame, table, choice.options, self.log)
        matrix = self._arranged(whole, choice.frame, table, options)
        self._guess_cells(matrix, choice._replace(table=table, options=options))
        return matrix, second

    def _guess_cells(self, matrix: Matrix, choice: "Choice") -> None:
        from nashcert.inputs.guess import goods, meanings

        table, options = meanings.of_table(matrix, choice, self.log)
        if not table.exact:
            table = attrs.evolve(table, cash=goods.cash(matrix, options))
            options = goods.brackets(matrix, options, self.log)
            nouns = options.nouns or goods.nouns(
                matrix, choice.frame, [*choice.context, *map(os.path.basename, options.limits)], turned=table.turned
            )
            options = options.but(nouns=nouns)
            goods.check_people(matrix, self.log)
        if table.numbers == "ranks" and "=" not in (options.category_values or "="):
            options = options.but(rank_values=options.rank_values or options.category_values)
        spent = {field: getattr(ReadOptions(), field) for field in TABLE_FIELDS}
        self.recipe = attrs.evolve(self.recipe, table=table, options=options.but(**spent))

    def _arranged(self, whole: Grid, found: Frame, table: Table, options: ReadOptions) -> Matrix:
        self.sheet = _sheet(whole, found, table)
        unread = found.having(Role.IGNORE, Role.ID, Role.TIME, Role.APPRAISAL)
        rows = [r for r, use in found.rows.items() if use.role in (Role.IGNORE, Role.APPRAISAL)]
        self.log.left_out += [*map(found.heading, unread), *map(found.row_label, rows), *table.without]
        self.log.left_out += ["a column of passwords"] * bool(found.having(Role.SECRET))
        titles = [str(x) for row in whole.rows[: found.top] for x in row[:1]]
        units = map(headings.currency, [*titles, *found.headings.values()][:_CURRENCY_HEADINGS])
        self.log.currency = next(filter(None, units), None)
        return drafting.arrange(found, table, options, self.log)


def _unguarded(grid: Grid) -> Grid:
    rows = [[formulas.unguarded(x) if isinstance(x, str) and "'" in x else x for x in row] for row in grid.rows]
    return attrs.evolve(grid, rows=rows)


def _sheet(grid: Grid, found: Frame, table: Table) -> Sheet:
    ordinary = Role.GOOD if table.turned else Role.PARTICIPANT
    rows = dict.fromkeys(found.body, ordinary) | dict.fromkeys(found.header, Role.HEADER)
    rows |= {r: use.role for r, use in found.rows.items()}
    return Sheet(grid, table.layout, table.turned, {c: use.role for c, use in found.columns.items()}, rows)
