"""A file's cells with the role of each row and column, for showing the reading by sight."""

from collections.abc import Mapping

import attrs

from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.recipe.roles import RULES_BY_GOOD, RULES_BY_PERSON, Role

_HIDDEN = "•••"
_ABOUT_ROWS = (Role.NAMES, Role.ID, Role.TIME)
_LEFT_OUT = (Role.IGNORE, Role.SECRET)


@attrs.frozen
class Sheet:
    """Rows and columns are counted from 0."""

    grid: Grid
    layout: str
    turned: bool
    columns: Mapping[int, Role]
    rows: Mapping[int, Role]
    """Those that are absent from either play no part."""

    @property
    def height(self) -> int:
        return len(self.grid.rows)

    @property
    def width(self) -> int:
        return max(map(len, self.grid.rows))

    def number(self, r: int) -> int:
        """The number by which the user knows a row."""
        return self.grid.lines[r]

    def cells(self, r: int) -> list[str]:
        """A row's texts, with any secret hidden."""
        row = self.row_role(r)
        return [
            _HIDDEN if Role.SECRET in (row, self.column_role(c)) and row is not Role.HEADER and cell else cell
            for c, cell in enumerate(map(text, self.grid.rows[r]))
        ]

    def column_role(self, c: int) -> Role:
        return self.columns.get(c, Role.IGNORE)

    def row_role(self, r: int) -> Role:
        return self.rows.get(r, Role.IGNORE)

    def column_flags(self, c: int) -> dict[Role, tuple[str, ...]]:
        """The roles that a column can be given, each with the flags that do so."""
        if self.layout == "long":
            roles = (Role.PARTICIPANT, Role.GOOD, Role.VALUE, Role.RANK, Role.ID, Role.TIME)
            return _flags(f"column {c + 1}", (*roles, *RULES_BY_PERSON, *RULES_BY_GOOD, *_LEFT_OUT))
        return _flags(f"column {c + 1}", (*self._roles(of_people=self.turned), *_ABOUT_ROWS, *_LEFT_OUT))

    def row_flags(self, r: int) -> dict[Role, tuple[str, ...]]:
        """The same for a row. The header itself can only become an ordinary row."""
        roles = (Role.PARTICIPANT,) if self.layout == "long" else self._roles(of_people=not self.turned)
        if self.row_role(r) is Role.HEADER:
            return {Role.HEADER: ("--header-row", str(self.number(r))), roles[0]: ("--header-row", "0")}
        header = {Role.HEADER: ("--header-row", str(self.number(r)))} if any(self.cells(r)) else {}
        return _flags(f"row {self.number(r)}", (*roles, Role.IGNORE)) | header

    def _roles(self, *, of_people: bool) -> tuple[Role, ...]:
        if self.layout == "choices":
            return (Role.PARTICIPANT,) if of_people else (Role.CHOICE, Role.WANTED, Role.PERIOD, *RULES_BY_PERSON)
        return (Role.PARTICIPANT, *RULES_BY_GOOD, Role.APPRAISAL) if of_people else (Role.GOOD, *RULES_BY_PERSON)


def _flags(line: str, roles: tuple[Role, ...]) -> dict[Role, tuple[str, ...]]:
    return {role: ("--role", f"{line}={role}") for role in roles}
