"""Limits that are proven not to hold together, for people and for programs."""

import json
from collections.abc import Sequence

from nashcheck import Verdict

from ..model.phrases import describe, label
from .names import printable
from .outcome import limits_of
from .screen import Screen

_LISTED = 30


def conflicting(verdict: Verdict) -> list[tuple[str, str]]:
    """Each limit's name, and what it demands."""
    if not verdict.infeasible or verdict.instance is None:
        raise ValueError("only a proof of infeasibility has conflicting limits")
    limits, agents, goods = limits_of(verdict), verdict.instance.agents, verdict.instance.goods
    return [(label(limits[at], at), describe(limits[at], agents, goods)) for at in verdict.conflict]


def as_text(verdict: Verdict, screen: Screen) -> str:
    found = conflicting(verdict)
    these = "this rule" if len(found) == 1 else f"these {len(found):,} rules together"
    lines = screen.wrap(f"With the goods that there are, no division obeys {these}:")
    for name, demand in found[:_LISTED]:
        lines += screen.wrap(printable(f"{name}: {demand}"), "  - ", "    ")
    if len(found) > _LISTED:
        lines.append(f"  ... and {len(found) - _LISTED:,} more")
    advice = f"Relax {'it' if len(found) == 1 else 'one of them'}, or add copies, and solve again."
    return "\n".join([*lines, "", *screen.wrap(f"That is proven, and checked in exact arithmetic. {advice}"), ""])


def as_json(verdict: Verdict, message: str, notes: Sequence[str]) -> str:
    found = conflicting(verdict)
    fields = {
        "infeasible": True,
        "message": message,
        "limits": [name for name, _ in found],
        "rules": [{"name": name, "demand": demand} for name, demand in found],
        "fingerprint": verdict.fingerprint,
        "notes": notes,
    }
    return json.dumps(fields) + "\n"
