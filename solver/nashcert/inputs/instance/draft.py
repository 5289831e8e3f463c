"""What every reader produces, and its way to the canonical instance: checked, spelled one way, and scaled."""

import numbers
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import counted, placed, quote
from nashcert.inputs.names import check_size
from nashcert.inputs.numbers import exact, scaled
from nashcert.inputs.numbers.scaled import Scaled
from nashcert.inputs.reading import Answers
from nashcert.model.instance import MAX_DIGITS, Instance, Payments, canonical_cell
from nashcert.model.limits import Limit

if TYPE_CHECKING:
    from nashcert.inputs.rules.facts import Facts


@attrs.frozen
class Draft:
    """Checked names, copies and caps, around rows of the right length whose cells are yet to be checked."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    rows: Iterable[Sequence[Any]]
    """Read only once, so that a reader can make each row when its turn comes."""
    copies: tuple[int, ...] | None = None
    caps: tuple[exact.Number | None, ...] | None = None
    places: int = 0
    """Values and caps are the user's times 10 ** places."""
    one_each: bool = False
    """Whether every copy after an agent's first is worth 0."""
    address: Callable[[int, int], str] | None = None
    """Where the file holds an agent's value for a good."""
    copies_advice: str = 'set "copies" in the instance, or pass --copies N (copies= in Python)'
    weights: tuple[int, ...] | None = None
    divisible: tuple[int, ...] = ()
    limits: tuple[Limit, ...] = ()
    loads: tuple[Limit, ...] = ()
    """Limits that count all goods but the divisible ones, which are not known yet."""
    dormant: tuple[Limit, ...] = ()
    """Limits that only a worthless copy could break, so that they are needed only beside a minimum."""
    answers: Answers | None = None
    facts: tuple["Facts", ...] = ()
    """What the rows and columns beside the answers state."""
    cash: tuple[int, ...] = ()
    """The goods that are named like money."""
    single: bool = False
    """Whether each agent gets one good unless a load is stated, as with ranks."""
    listed: bool = False
    """Whether the goods are only those that somebody mentioned."""

    base: tuple[exact.Number, ...] | None = None
    """What each agent's total starts from, in the units of the rows."""
    payments: Payments | None = None
    about_people: Mapping[str, tuple[str, ...]] = attrs.field(factory=dict)
    """A heading such as Class or Email -> a text for each agent."""
    about_goods: Mapping[str, tuple[str, ...]] = attrs.field(factory=dict)
    dislikes: Sequence[Mapping[int, exact.Number]] = ()
    """For each agent, a good's position -> how far below 0 they scored it. The rows hold 0 there."""
    slots: tuple[tuple[str, str], ...] = ()
    """Each good's activity and period, where there are several periods."""

    def place(self, i: int, j: int) -> str:
        names = f"agent {quote(self.agents[i])}, good {quote(self.goods[j])}"
        return f"{self.address(i, j)} ({names})" if self.address else names


def finish(draft: Draft) -> Instance:
    """Make the canonical instance, with the least power of ten as its scale."""
    check_size(len(draft.agents), len(draft.goods))
    copies = draft.copies or (1,) * len(draft.goods)
    rows = [_row(draft, i, cells, copies) for i, cells in enumerate(draft.rows)]
    entries = sum(len(cell) for row in rows if row.nested for cell in row.cells if type(cell) is tuple)
    check_size(len(draft.agents), len(draft.goods), entries)

    def cap_place(i: int) -> str:
        return f"cap of agent {quote(draft.agents[i])}"

    caps = _converted([cap or 0 for cap in draft.caps or [0] * len(draft.agents)], cap_place)

    def base_place(i: int) -> str:
        return f"base of agent {quote(draft.agents[i])}"

    base = _converted(draft.base or [0], base_place)
    places = max(row.places for row in (caps, base, *rows))
    if not places and draft.places:
        places = -min(row.spare_places(draft.places) for row in (caps, base, *rows))
    if places + draft.places >= MAX_DIGITS:
        raise LimitError(f"scale: with it, the values have more than {MAX_DIGITS - 1} decimal places; round them")
    caps = _rescaled(caps, places, cap_place)
    for i, row in enumerate(rows):
        rows[i] = _rescaled(row, places, partial(draft.place, i))
    values = tuple(row.cells for row in rows)
    scale = 10 ** (places + draft.places)
    instance = Instance(draft.agents, draft.goods, copies, tuple(cap or None for cap in caps.cells), values, scale)
    starts = _rescaled(base, places, base_place).cells
    return fitting(instance.with_rules(draft.weights, draft.divisible, draft.limits, starts, draft.payments))


def fitting(instance: Instance) -> Instance:
    """Stop at a cap, or a good to pay in, that does not fit the rest."""
    payments = instance.payments
    for i, (agent, cap, row) in enumerate(zip(instance.agents, instance.caps, instance.values)):
        if payments and type(row[payments.good]) is tuple:
            raise InputError(
                f"payments: agent {quote(agent)} has a list of values for {quote(instance.goods[payments.good])}; "
                "give one value for every part"
            )
        beside = cap and (
            (instance.base and instance.base[i] and "a base")
            or (payments and payments.at_most[i] and "payments")
            or (any(type(cell) is int and cell < 0 for cell in row) and "a negative value")
        )
        if beside:
            raise InputError(
                f"agent {quote(agent)} has a cap beside {beside}, but a cap only clips what is gained; "
                "leave out one of them"
            )
    return instance


def _converted(cells: Sequence[Any], place: Callable[[int], str]) -> Scaled:
    """Convert a row at once if it is plain and valid. Otherwise go cell by cell, which finds the fault if any."""
    row = scaled.from_cells(cells)
    if row and (not row.nested or all(exact.decreases(cell) for cell in row.cells if type(cell) is tuple)):
        return row
    values: list[exact.Value] = []
    sizes = list(map(_size_if_negative, cells))
    try:
        for cell, size in zip(cells, sizes):
            values.append(exact.cell(cell if size is None else size))
    except (InputError, LimitError) as error:
        raise placed(place(len(values)), error) from None
    row = scaled.from_cells(values)
    assert row is not None
    return attrs.evolve(row, cells=tuple(x if size is None else -x for x, size in zip(row.cells, sizes)))


def _size_if_negative(cell: Any) -> Any:
    if isinstance(cell, str):
        return cell[1:] if re.fullmatch(r"-[0-9.]+", cell) else None
    if isinstance(cell, Decimal):
        return cell.copy_abs() if cell.is_signed() else None
    return -cell if isinstance(cell, numbers.Real) and cell < 0 else None


def _row(draft: Draft, i: int, given: Sequence[Any], copies: tuple[int, ...]) -> Scaled:
    row = _converted(given, partial(draft.place, i))
    if not row.nested and not draft.one_each:
        return row
    cells = list(row.cells)
    for j, (cell, count) in enumerate(zip(cells, copies)):
        one_each = draft.one_each and j not in draft.divisible
        if type(cell) is not tuple:
            if one_each and cell > 0 and count > 1:
                cells[j] = (cell,)
        elif len(cell) > count and cell[count] and not one_each:
            raise InputError(
                f"{draft.place(i, j)}: {len(cell) - cell.count(0)} values are listed but the good has "
                f"{counted(count, 'copy', 'copies')}; {draft.copies_advice}"
            )
        else:
            cells[j] = canonical_cell(cell[:1] if one_each else cell, count)
    row = Scaled(tuple(cells), row.places, nested=tuple in map(type, cells))
    # The values that were cut off may have been the only ones to need the last places.
    return row.with_places(row.places - row.spare_places(row.places)) if draft.one_each and row.places else row


def _rescaled(row: Scaled, places: int, place: Callable[[int], str]) -> Scaled:
    row = row.with_places(places)
    if places > 0 and max(map(abs, row.numbers())) >= exact.BOUND:
        firsts = [cell[0] if type(cell) is tuple else abs(cell) for cell in row.cells]
        raise LimitError(
            f"{place(firsts.index(max(firsts)))}: with the {places} decimal places that the finest number needs, "
            f"this one has more than {MAX_DIGITS} digits; round the values"
        )
    return row
