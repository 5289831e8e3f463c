"""A table with a limit in each row: rule, participants, goods, at least, at most, per, sizes."""

import re
from decimal import Decimal

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.instance import cash, rules
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, quote, suggestion
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.roles import rule_columns
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit, Per

EVERYTHING = "everything"
_ALL = ("", "all", "any", "each", "*", "everyone", "everybody", "anyone", "all goods", "all participants", EVERYTHING)
_PER: dict[str, Per] = {"": "agent", "agent": "agent", "good": "good", "either": "good"}
_PER_WORD: dict[str, Per] = {"pair": "pair", "total": "total", "together": "total", "all": "total"}


def read(grid: Grid, top: int, instance: Instance) -> list[Limit]:
    columns: dict[str, int] = {}
    for c, heading in enumerate(grid.rows[top]):
        if text(heading) and columns.setdefault(role := rule_columns.role(heading) or "", c) != c and role != "remarks":
            raise InputError(f"{grid.address(top, c)}: {quote(text(heading))} repeats another column; keep one of them")
        if "" in columns:
            hint = suggestion(text(heading), list(rule_columns.COLUMNS), "column")
            raise InputError(f"{grid.address(top, c)}: a table of limits has no column {quote(text(heading))}; {hint}")
    agents, goods = Names("participant", instance.agents), Names("good", instance.goods)
    limits = []
    for r in range(top + 1, len(grid.rows)):
        filled = [c for c, entry in enumerate(grid.rows[r]) if text(entry)]
        if not filled or text(grid.rows[r][0]).startswith("# "):
            continue
        cells = {role: grid.label(r, c) for role, c in columns.items()}
        name = cells.get("rule", "").removeprefix("'")
        with at(grid.row_name(r) + (f" ({quote(name)})" if name else "")):
            if stray := [c for c in filled if not text(grid.entry(top, c))]:
                raise InputError(
                    f"{quote(grid.label(r, stray[0]))} has no heading; separate several names by ; in one cell"
                )
            bounds = [_number(grid, r, columns.get(role)) for role in ("at least", "at most", "exactly")]
            limits.append(_limit(cells, name, bounds, agents, goods, instance))
    return limits


def _number(grid: Grid, r: int, c: int | None) -> exact.Number | None:
    if c is None or text(entry := grid.entry(r, c)) in ("", "-"):
        return None
    if text(entry).startswith("-"):
        raise InputError(f"the bound {quote(text(entry))} is negative; write 0 or more")
    if isinstance(entry, str) and re.fullmatch(r"\D{0,3}[1-9]\d?\d?(,\d{3})+", entry) and grid.delimiter != ";":
        entry = entry.replace(",", "")  # no bound has three decimals
    return exact.number(read_numbers([entry], lambda _: f"column {c + 1}", None, grid.delimiter, Log())[entry])


def _listed(cell: str, known: Names) -> tuple[int, ...] | None:
    if cell not in known.positions and cell.casefold() in _ALL:
        return None
    return known.listed_in(cell if cell in known.positions else cell.removeprefix("'")) or None


def _per(cell: str) -> Per:
    own = [word for word in headings.words(cell) if word not in ("each", "per", "in", "every", "for")]
    found = _PER_WORD.get(" ".join(own)) or _PER.get(" ".join(map(headings.class_of, own)))
    if found is None:
        raise InputError(
            f"per: {quote(cell)} is not one of participant, good, pair and total; choose what is counted separately"
        )
    return found


def _limit(
    cells: dict[str, str], name: str, bounds: list[exact.Number | None], agents: Names, goods: Names, instance: Instance
) -> Limit:
    least, most, exactly = bounds
    if exactly is not None and (least, most) != (None, None):
        raise InputError("it has both 'exactly' and another bound; keep one of them")
    bounds = [least, most] if exactly is None else [exactly, exactly]
    if bounds == [None, None]:
        raise InputError("it has no bound; fill in 'at least', 'at most' or both")
    if bounds[1] is not None and (bounds[0] or 0) > bounds[1]:
        raise InputError(f"at least {bounds[0]} is above at most {bounds[1]}; correct one of them")
    who, what = _listed(cells.get("participants", ""), agents), _listed(cells.get("goods", ""), goods)
    if what is None and instance.divisible and cells.get("goods", "").casefold() != EVERYTHING:
        what = tuple(j for j in range(len(instance.goods)) if j not in instance.divisible) or None
    sizes = None
    if cells.get("sizes"):
        with at("sizes"):
            parts = re.split(r";" if ";" in cells["sizes"] else r"[,\s]+", cells["sizes"])
            sizes, whole = rules.in_whole_units(
                [exact.number(part.strip().replace(",", ".")) for part in parts], bounds
            )
            sizes, bounds = [rules.count(size, 1) for size in sizes], list(whole)
    elif unit := amount_unit(instance, what):
        bounds = [None if bound is None else _parts(bound, unit, instance.scale) for bound in bounds]
    least, most = (None if bound is None else rules.count(bound) for bound in bounds)
    limit = Limit(
        _per(cells.get("per", "")),
        who,
        what,
        (sizes and tuple(sizes)) or None,
        least,
        most,
        names.name(name) if name else None,
    )
    return rules.checked(limit, len(instance.goods))


def amount_unit(instance: Instance, goods: tuple[int, ...] | None) -> int | None:
    """The worth of one part, if a limit on these goods is written as an amount of money."""
    only = (0,) if goods is None and len(instance.goods) == 1 else goods or ()
    return cash.unit(instance, only[0]) if len(only) == 1 and only[0] in instance.divisible else None


def _parts(amount: exact.Number, unit: int, scale: int) -> int:
    top, bottom = amount.as_integer_ratio()
    if top * scale % (bottom * unit):
        raise InputError(
            f"{amount} is no whole number of parts, which are worth {Decimal(unit) / scale} each; round it"
        )
    return top * scale // (bottom * unit)
