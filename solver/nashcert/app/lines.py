"""A row or a column of the sheet, whose role a click changes."""

import attrs

from ..inputs.cells.grid import letters
from ..inputs.recipe.roles import Role
from ..inputs.sheet import Sheet
from ..show.names import shortened
from .folder import Answer, Click

_HEADER_ROWS = 100  # the headings are sought among so many
_SHOWN = 30  # characters of a line's text


@attrs.frozen
class Line:
    sheet: Sheet
    axis: str
    index: int

    @property
    def role(self) -> Role:
        return self.sheet.row_role(self.index) if self.axis == "row" else self.sheet.column_role(self.index)

    @property
    def offers(self) -> dict[Role, tuple[str, ...]]:
        return self.sheet.row_flags(self.index) if self.axis == "row" else self.sheet.column_flags(self.index)

    @property
    def text(self) -> str:
        """A column's heading, or the names in a row."""
        sheet, at = self.sheet, self.index
        if self.axis == "row":
            naming = (Role.PARTICIPANT, Role.GOOD) if sheet.layout == "long" else (Role.NAMES,)
            texts = [text for c, text in enumerate(sheet.cells(at)) if sheet.column_role(c) in naming]
        else:
            above = (r for r in range(min(sheet.height, _HEADER_ROWS)) if sheet.row_role(r) is Role.HEADER)
            texts = [text for r in above for text in sheet.cells(r)[at : at + 1]]
        return " ".join(texts).strip()

    @property
    def name(self) -> str:
        place = f"Row {self.sheet.number(self.index)}" if self.axis == "row" else f"Column {letters(self.index)}"
        return f"{place} ({shortened(self.text, _SHOWN)})" if self.text else place

    def given(self, role: Role, label: str, file: str) -> Answer:
        flags = list(self.offers[role])
        by_position = "--role" in flags
        return Answer(self.name, label, flags, Click(file, self.axis, self.text, role) if by_position else None)


def lines(sheet: Sheet, axis: str) -> list[Line]:
    return [Line(sheet, axis, at) for at in range(sheet.height if axis == "row" else sheet.width)]


def carried_over(answer: Answer, sheet: Sheet, file: str) -> Answer | None:
    """The same click in another file, where the line may have moved. None unless just one line has its text."""
    assert answer.click
    role = Role(answer.click.role)
    found = [line for line in lines(sheet, answer.click.axis) if line.text == answer.click.text]
    return found[0].given(role, answer.label, file) if len(found) == 1 and role in found[0].offers else None
