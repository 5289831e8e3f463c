"""An instance as a table that a person can check and edit, and that is read back as the same instance."""

import csv
import io
from collections.abc import Sequence

from nashcert.errors import InputError
from nashcert.inputs.cells import delimited
from nashcert.inputs.cells.formulas import guarded_inside
from nashcert.inputs.guess.profiles import EXACT
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.numbers import exact
from nashcert.inputs.recipe.record import Recipe
from nashcert.inputs.rules import limit_table
from nashcert.inputs.rules.directory import EVERYTHING
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.settle import settle
from nashcert.inputs.tables import Tables
from nashcert.model.instance import Cell, Instance
from nashcert.model.limits import Limit

_LIMIT_HEADINGS = ["rule", "participants", "goods", "at least", "at most", "per", "sizes", "or none", "soft"]


def write(instance: Instance) -> bytes:
    """CSV in UTF-8, with the mark by which a spreadsheet knows that. Any limits stand below the values."""
    extras = _columns(instance)
    rows = [[EXACT], ["participant", *map(_name, instance.goods), *extras]]
    for i, (agent, row) in enumerate(zip(instance.agents, instance.values)):
        rows.append(
            [_name(agent), *(_cell(cell, instance.scale) for cell in row), *(own[i] for own in extras.values())]
        )
    if set(instance.copies) != {1}:
        rows.append(["copies", *map(str, instance.copies), *[""] * len(extras)])
    if instance.divisible:
        rows.append(
            ["divisible", *("yes" * (j in instance.divisible) for j in range(len(instance.goods))), *[""] * len(extras)]
        )
    if instance.limits:
        has_more = any(limit.or_none or limit.soft for limit in instance.limits)
        table = [_LIMIT_HEADINGS, *(_limit(limit, instance) for limit in instance.limits)]
        rows += [[], *(row if has_more else row[:-2] for row in table)]
    csv.writer(stream := io.StringIO(), lineterminator="\n").writerows(map(_guarded, rows))
    _check(stream.getvalue(), instance)
    return stream.getvalue().encode("utf-8-sig")


def _guarded(row: list[str]) -> list[str]:
    """Against a formula that starts within a name. Most rows are numbers, and are passed over at a glance."""
    return list(map(guarded_inside, row)) if any(mark in "".join(row) for mark in ";\t\r\n") else row


def _columns(instance: Instance) -> dict[str, list[str]]:
    """Those beside the values, with an entry for each participant."""
    found, scale = {}, instance.scale
    if any(instance.caps):
        found["cap"] = [_number(cap, scale) if cap else "" for cap in instance.caps]
    if instance.weights:
        found["entitlement"] = list(map(str, instance.weights))
    if instance.base:
        found["earlier"] = [_number(base, scale) for base in instance.base]
    if instance.payments:
        part = limit_table.amount_unit(instance, (instance.payments.good,)) or scale
        found["pays"] = [_number(most * part, scale) for most in instance.payments.at_most]
    return found


def _check(text: str, instance: Instance) -> None:
    try:
        draft, annexes = Tables({"": delimited.split(text, None)}, Recipe(file=""), Log()).read()
        same = "\r" not in text and settle(draft, annexes, Rules(), Log())[0] == instance
    except (InputError, csv.Error):
        same = False
    if not same:
        raise InputError(
            "--table: a table cannot hold this instance exactly, as when a name starts or ends with a space, or "
            "payments are in a good that is not valued alike; use the JSON instance"
        )


def _name(name: str) -> str:
    """An apostrophe keeps a name from being taken for a formula, a number or a heading such as Total."""
    usual = name[0].isalpha() and words.kind(name) in ("text", "email") and not headings.meaning(name)
    return name if usual else f"'{name}"


def _number(value: int, scale: int) -> str:
    if scale == 1:
        return str(value)
    text = f"{exact.shifted(value, 1 - len(str(scale))):f}".rstrip("0").rstrip(".") if value else "0"
    return text + "0" * (len(text.partition(".")[2]) == 3)  # 1.234 might be a thousand and more


def _cell(cell: Cell, scale: int) -> str:
    if isinstance(cell, int):
        return _number(cell, scale)
    return "|".join(_number(value, scale) for value in (cell if len(cell) > 1 else (*cell, 0)))


def _limit(limit: Limit, instance: Instance) -> list[str]:
    def listed(positions: Sequence[int], names: Sequence[str]) -> str:
        text = "; ".join(names[k] for k in positions)
        return text if text[0].isalpha() else f"'{text}"

    everything = EVERYTHING
    if everything in instance.goods:
        everything = listed(range(len(instance.goods)), instance.goods)
    unit = None if limit.sizes else limit_table.amount_unit(instance, limit.goods)
    return [
        _name(limit.name) if limit.name and not limit.name[0].isalpha() else limit.name or "",
        listed(limit.agents, instance.agents) if limit.agents else "",
        listed(limit.goods, instance.goods) if limit.goods else everything * bool(instance.divisible),
        *(
            "" if x is None else _number(x * unit, instance.scale) if unit else str(x)
            for x in (limit.at_least, limit.at_most)
        ),
        "participant" if limit.per == "agent" else limit.per,
        "; ".join(map(str, limit.sizes or ())),
        "yes" * limit.or_none,
        str(limit.soft or ""),
    ]
