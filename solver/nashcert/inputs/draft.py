"""What every reader produces, and its way to the canonical instance: checked, spelled one way, and scaled."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import chain
from math import gcd
from typing import Any

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs import exact
from nashcert.inputs.messages import counted, placed, quote
from nashcert.inputs.names import check_size
from nashcert.instance import MAX_DIGITS, Instance, canonical_cell

Row = tuple[Any, ...]


@attrs.frozen
class Draft:
    """Checked names, copies and caps, around rows of the right length whose cells are yet to be checked."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    rows: Sequence[list[Any] | Row]
    copies: tuple[int, ...] | None = None
    caps: tuple[exact.Number | None, ...] | None = None
    places: int = 0
    """Values and caps are the user's times 10 ** places."""
    address: Callable[[int, int], str] | None = None
    """Where the file holds an agent's value for a good."""
    copies_advice: str = 'set "copies" in the instance, or pass --copies N (copies= in Python)'

    def place(self, i: int, j: int) -> str:
        names = f"agent {quote(self.agents[i])}, good {quote(self.goods[j])}"
        return f"{self.address(i, j)} ({names})" if self.address else names


def finish(draft: Draft, *, one_each: bool = False) -> Instance:
    """Make the canonical instance. With `one_each`, every copy after an agent's first is worth 0."""
    check_size(len(draft.agents), len(draft.goods))
    copies = draft.copies or (1,) * len(draft.goods)
    caps: Row = draft.caps or (None,) * len(draft.agents)
    one_each_matters = one_each and max(copies) > 1
    rows: list[Row] = []
    mixed: list[Row] = [caps]  # the rows that may hold decimals or lists
    for i, cells in enumerate(draft.rows):
        if exact.plain_integers(cells) and not one_each_matters:
            rows.append(tuple(cells))
        else:
            rows.append(_checked_row(draft, i, copies, one_each))
            mixed.append(rows[-1])
    entries = [cell for row in mixed for cell in row if type(cell) is tuple]
    check_size(len(draft.agents), len(draft.goods), sum(map(len, entries)))

    bottoms = {x.as_integer_ratio()[1] for x in chain(*mixed, chain.from_iterable(entries)) if type(x) is Decimal}
    up, down = 1, 1
    while any(up % bottom for bottom in bottoms):
        up *= 10
    scale = up * 10**draft.places
    if up == 1 and scale > 1:
        common = gcd(scale, *(gcd(*_numbers(row)) for row in (caps, *rows)))
        while common % (down * 10) == 0:
            down *= 10
    if scale // down >= exact.BOUND:
        raise LimitError(f"scale: with it, the values have more than {MAX_DIGITS - 1} decimal places; round them")
    if up != down:
        caps = _scaled_row(caps, up, down, lambda i: f"cap of agent {quote(draft.agents[i])}")
        for i, row in enumerate(rows):
            rows[i] = _scaled_row(row, up, down, lambda j: draft.place(i, j))  # noqa: B023
    return Instance(draft.agents, draft.goods, copies, caps, tuple(rows), scale // down)


def _checked_row(draft: Draft, i: int, copies: tuple[int, ...], one_each: bool) -> Row:
    row: list[Any] = []
    try:
        for raw, count in zip(draft.rows[i], copies):
            value: Any = exact.cell(raw)
            if one_each:
                value = value[:1] if type(value) is tuple else (value,)
            if type(value) is tuple:
                if len(value) > count and value[count]:
                    raise InputError(
                        f"{len(value) - value.count(0)} values are listed but the good has "
                        f"{counted(count, 'copy', 'copies')}; {draft.copies_advice}"
                    )
                value = canonical_cell(value, count)
            row.append(value)
    except (InputError, LimitError) as error:
        raise placed(draft.place(i, len(row)), error) from None
    return tuple(row)


def _numbers(row: Row) -> Iterator[int]:
    return chain.from_iterable(cell if type(cell) is tuple else (cell or 0,) for cell in row)


def _scaled_row(row: Row, up: int, down: int, place: Callable[[int], str]) -> Row:
    def scaled(cell: Any) -> Any:
        if type(cell) is tuple:
            return tuple(map(scaled, cell))
        if not cell:
            return cell
        top, bottom = cell.as_integer_ratio()
        result = top * up // (bottom * down)
        if result >= exact.BOUND:
            raise LimitError(
                f"with the {len(str(up)) - 1} decimal places that another number needs, this one has more than "
                f"{MAX_DIGITS} digits; round the values"
            )
        return result

    cells: list[Any] = []
    try:
        for cell in row:
            cells.append(scaled(cell))
    except LimitError as error:
        raise placed(place(len(cells)), error) from None
    return tuple(cells)
