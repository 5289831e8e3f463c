"""A supervisor's capacity over several goods, from the columns Supervisor and Supervisor capacity or the like."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid
from nashcert.inputs.instance import rules
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, quote, suggestion
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles.gathered import loosely
from nashcert.model.limits import Limit


def limited(
    draft: Draft, grid: Grid, rows: list[int], names: int, most: int | None, options: ReadOptions, log: Log
) -> Draft:
    """The draft with a limit for each supervisor in the column `names` who has a number in the column `most`."""
    if most is None:
        return draft
    if options.ignore_constraints:
        log.notes.append("the supervisors' capacities are ignored: the result may break them")
        return draft
    if not draft.staff:
        raise InputError("nothing says whose each good is; add a table of the goods with a column Supervisor")
    stated: dict[str, tuple[str, int]] = {}
    for r in rows:
        if (name := grid.label(r, names)) and (count := grid.label(r, most)):
            with at(grid.address(r, most)):
                if stated.setdefault(loosely(name), (name, rules.count(count)))[1] != rules.count(count):
                    raise InputError(f"{quote(name)} has another capacity in an earlier row; make them agree")
    position = {good: j for j, good in enumerate(draft.goods)}
    goods_of: dict[str, set[int]] = {}
    for good, name in draft.staff:
        if good in position:
            goods_of.setdefault(loosely(name), set()).add(position[good])
    if free := [name for good, name in draft.staff if loosely(name) not in stated and good in position]:
        hint = suggestion(free[0], [name for name, _ in stated.values()], "supervisor")
        log.warnings.append(f"no capacity is given for {quote(free[0])}, who may take any number; {hint}")
    limits = [
        Limit("total", goods=tuple(sorted(goods_of[key])), at_most=count, name=f"capacity of {name[:200]}")
        for key, (name, count) in stated.items()
        if key in goods_of
    ]
    return attrs.evolve(draft, limits=(*draft.limits, *limits))
