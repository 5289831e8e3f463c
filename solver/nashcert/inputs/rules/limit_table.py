"""General limits: a table with one in each row, and the entries of `Rules.rule`, which are such rows too."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import at, quote, suggestion
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import cash, limits
from nashcert.inputs.rules.directory import EVERYTHING, Directory
from nashcert.inputs.rules.record import Rule
from nashcert.inputs.rules.ruled import Origin
from nashcert.model.instance import MAX_NAME, Instance
from nashcert.model.limits import Limit, Per

_COLUMNS = {
    "rule": "rules?|limits?|name|constraints?|label",
    "participants": "participants?|agents?|who|people|persons?|students?|pupils?|heirs?|reviewers?",
    "goods": "goods?|what|items?|courses?|papers?|projects?|shifts?|workshops?",
    "at least": "at ?least|min|minimum|least",
    "at most": "at ?most|max|maximum|most",
    "exactly": "exactly",
    "per": "per|counted|counted per|for each",
    "sizes": "sizes?|credits",
    "or none": "or none|or cancell?ed",
    "soft": "soft|wish",
    "remarks": "remarks?|comments?|notes?|reason|why",
}
_BOUNDS = ("at least", "at most", "exactly")
_PER: dict[str, Per] = {"": "agent", "agent": "agent", "good": "good", "either": "good"}
_PER_WORD: dict[str, Per] = {"pair": "pair", "total": "total", "together": "total", "all": "total"}
_TITLE_ROWS = 5


def _role(heading: Entry) -> str | None:
    spelled = " ".join(headings.words(text(heading)))
    return next((name for name, pattern in _COLUMNS.items() if re.fullmatch(pattern, spelled)), None)


def is_header(row: list[Entry]) -> bool:
    filled = [entry for entry in row[: len(_COLUMNS) + 3] if text(entry)]
    if not 2 <= len(filled) <= len(_COLUMNS) + 1 or any(text(entry)[0].isdigit() for entry in filled):
        return False
    roles = set(map(_role, filled))
    ruled = any(headings.words(text(entry))[:1] == ["rule"] for entry in filled)
    return not roles.isdisjoint(_BOUNDS) and ("per" in roles or {"participants", "goods"} <= roles or ruled)


def header(grid: Grid) -> int | None:
    """The row that heads a table of limits."""
    return next((r for r, row in enumerate(grid.rows[: _TITLE_ROWS + 1]) if is_header(row)), None)


def rows(grid: Grid, top: int, table: Origin) -> Iterator[tuple[Rule, Origin]]:
    columns: dict[str, int] = {}
    for c, heading in enumerate(map(text, grid.rows[top])):
        with table.at(grid.address(top, c)).blamed():
            if heading and (role := _role(heading)) is None:
                hint = suggestion(heading, list(_COLUMNS), "column")
                raise InputError(f"a table of limits has no column {quote(heading)}; {hint}")
            if heading and role and columns.setdefault(role, c) != c and role != "remarks":
                raise InputError(f"{quote(heading)} repeats another column; keep one of them")
    for r in range(top + 1, len(grid.rows)):
        filled = [c for c, entry in enumerate(grid.rows[r]) if text(entry)]
        if filled and not text(grid.rows[r][0]).startswith("# "):
            name = grid.label(r, columns["rule"]).removeprefix("'") if "rule" in columns else ""
            origin = table.at(grid.row_name(r) + (f" ({quote(name)})" if name else ""))
            with origin.blamed():
                if stray := [grid.label(r, c) for c in filled if not text(grid.entry(top, c))]:
                    raise InputError(f"{quote(stray[0])} has no heading; separate several names by ; in one cell")
                rule = _rule(grid, r, columns, name)
            yield rule, origin


def _rule(grid: Grid, r: int, columns: dict[str, int], name: str) -> Rule:
    cells = {role: grid.label(r, c) for role, c in columns.items()}
    entries = (grid.entry(r, columns[role]) if role in columns else "" for role in _BOUNDS)
    least, most, exactly = (limits.typed(entry, grid.delimiter) for entry in entries)
    if exactly is not None and (least, most) != (None, None):
        raise InputError("it has both 'exactly' and another bound; keep one of them")
    least, most = (least, most) if exactly is None else (exactly, exactly)
    soft = cells.get("soft", "")
    with at("soft"):
        return Rule(
            name=name or None,
            participants=cells.get("participants"),
            goods=cells.get("goods"),
            at_least=None if least is None else str(least),
            at_most=None if most is None else str(most),
            per=cells.get("per"),
            sizes=cells.get("sizes"),
            or_none=words.is_ticked(cells.get("or none", "")),
            soft=(limits.count(soft) if re.search(r"\d", soft) else int(words.is_ticked(soft))) or None,
        )


def read(rule: Rule, people: Directory, goods: Directory, instance: Instance) -> list[Limit]:
    """One limit, or one for each group that `each` makes."""
    bounds = [limits.typed(rule.at_least or ""), limits.typed(rule.at_most or "")]
    if bounds == [None, None]:
        raise InputError("it has no bound; fill in 'at least', 'at most' or both")
    if bounds[1] is not None and (bounds[0] or 0) > bounds[1]:
        raise InputError(f"at least {bounds[0]} is above at most {bounds[1]}; correct one of them")
    if rule.or_none and bounds[0] is None:
        raise InputError("'or none' needs a minimum, below which the count must be 0; fill in 'at least'")
    with at("soft"):
        soft = None if rule.soft is None else limits.count(rule.soft, 1)
    per, found = _per(rule.per or ""), []
    for who, what in product(people.groups(rule.participants or ""), goods.groups(rule.goods or "")):
        counted = what.members
        if counted is None and instance.divisible and (rule.goods or "").casefold() != EVERYTHING:
            counted = tuple(j for j in range(len(instance.goods)) if j not in instance.divisible) or None
        if counted == () and bounds[0] and per != "good" and not rule.or_none:
            raise InputError("it demands goods of which none is on offer; leave it out")
        if counted != ():
            counted, sizes, (least, most) = _in_units(rule.sizes, counted, bounds, goods, instance)
            name = ", ".join(filter(None, (rule.name, who.label, what.label)))
            name = names.name(name) if name == rule.name else name[:MAX_NAME]
            limit = Limit(per, who.members, counted, sizes, least, most, name or None, rule.or_none, soft)
            found.append(limits.checked(limit, len(instance.goods)))
    return found


def _per(cell: str) -> Per:
    own = [word for word in headings.words(cell) if word not in ("each", "per", "in", "every", "for")]
    found = _PER_WORD.get(" ".join(own)) or _PER.get(" ".join(map(headings.class_of, own)))
    if found is None:
        raise InputError(
            f"per: {quote(cell)} is not one of participant, good, pair and total; choose what is counted separately"
        )
    return found


def _in_units(
    cell: str | None,
    counted: tuple[int, ...] | None,
    bounds: list[exact.Number | None],
    goods: Directory,
    instance: Instance,
) -> tuple[tuple[int, ...] | None, tuple[int, ...] | None, list[int | None]]:
    """The goods that count, their sizes and the bounds, as whole numbers. The sizes may name a column of the goods."""
    if not cell:
        if unit := amount_unit(instance, counted):
            bounds = [None if bound is None else parts(bound, unit, instance.scale) for bound in bounds]
        return counted, None, [None if bound is None else limits.count(bound) for bound in bounds]
    with at("sizes"):
        if re.search(r"[^\W\d_]", cell):
            texts = goods.column(cell)
            sized = {j: size for j in counted or range(len(texts)) if (size := limits.typed(texts[j]))}
            if not sized:
                raise InputError(f"none of these goods has a number under {quote(cell)}; fill them in")
            counted, numbers = tuple(sized), list(sized.values())
        else:
            pieces = re.split(r";" if ";" in cell else r"[,\s]+", cell)
            numbers = [exact.number(piece.strip().replace(",", ".")) for piece in pieces]
        sizes, whole = limits.in_whole_units(numbers, bounds)
        return counted, tuple(limits.count(size, 1) for size in sizes), whole


def amount_unit(instance: Instance, goods: tuple[int, ...] | None) -> int | None:
    """The worth of one part, if a limit on these goods is written as an amount of money."""
    only = (0,) if goods is None and len(instance.goods) == 1 else goods or ()
    return cash.unit(instance, only[0]) if len(only) == 1 and only[0] in instance.divisible else None


def parts(amount: exact.Number, unit: int, scale: int) -> int:
    top, bottom = amount.as_integer_ratio()
    if top * scale % (bottom * unit):
        raise InputError(
            f"{amount} is no whole number of parts, which are worth {Decimal(unit) / scale} each; round it"
        )
    return top * scale // (bottom * unit)
