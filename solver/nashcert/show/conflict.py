"""Limits that are proven not to hold together, for people and for programs."""

import json
from typing import NamedTuple

from nashcheck import Verdict

from ..model.amounts import part_values
from ..model.phrases import label
from .names import printable
from .occasion import UNKNOWN, Occasion
from .outcome import limits_of
from .rules import in_words
from .screen import Screen

RELAX = "For the nearest division, with each breach listed, add --relax."
_LISTED = 30
_IN_A_LINE = 6


class Demand(NamedTuple):
    """A limit in words."""

    position: int
    name: str
    text: str


def conflicting(verdict: Verdict, occasion: Occasion) -> list[Demand]:
    if not verdict.infeasible or verdict.instance is None:
        raise ValueError("only a proof of infeasibility has conflicting limits")
    limits, whole = limits_of(verdict), verdict.instance
    money = occasion.money(part_values(whole.values, whole.divisible), whole.scale)
    return [
        Demand(at, label(limits[at], at), in_words(limits[at], whole.agents, whole.goods, money, occasion.nouns))
        for at in verdict.conflict
    ]


def in_one_line(found: list[Demand]) -> str:
    parts = [f'"{name}" ({text})' for _, name, text in found[:_IN_A_LINE]]
    parts += [f"and {len(found) - _IN_A_LINE:,} more"] * (len(found) > _IN_A_LINE)
    lead = "these cannot hold together" if len(found) > 1 else "this one cannot hold"
    return f"no division obeys the rules; {lead}: {'; '.join(parts)}."


def as_text(verdict: Verdict, screen: Screen, occasion: Occasion = UNKNOWN) -> str:
    found = conflicting(verdict, occasion)
    these = "this rule" if len(found) == 1 else f"these {len(found):,} rules together"
    lines = screen.wrap(f"With the {printable(occasion.nouns.goods)} that there are, no division obeys {these}:")
    for _, name, demand in found[:_LISTED]:
        lines += screen.wrap(printable(f"{name}: {demand}"), "  - ", "    ")
    if len(found) > _LISTED:
        lines.append(f"  ... and {len(found) - _LISTED:,} more")
    advice = f"Change {'it' if len(found) == 1 else 'at least one of them'}, and solve again. {RELAX}"
    return "\n".join([*lines, "", *screen.wrap(f"That is proven, and checked in exact arithmetic. {advice}"), ""])


def as_json(verdict: Verdict, message: str, occasion: Occasion = UNKNOWN) -> str:
    found = conflicting(verdict, occasion)
    fields = {
        "infeasible": True,
        "message": message,
        "limits": [name for _, name, _ in found],
        "rules": [{"name": name, "demand": demand} for _, name, demand in found],
        "fingerprint": verdict.fingerprint,
        "questions": [question.as_json() for question in occasion.questions],
        "notes": [*occasion.reading.notes, *occasion.reading.warnings] if occasion.reading else [],
    }
    return json.dumps(fields) + "\n"
