"""A run under any rules, with the general proof."""

import math

import attrs

import nashcheck

from ..certificate.general import encode_conflict, encode_ruled
from ..infeasible import explain
from ..model.clock import Clock
from ..model.draw import Draw
from ..model.settings import Settings
from ..plan.conflict import Conflict
from ..plan.general import divide_by_rules
from ..result import Result, result_of
from .verdicts import confirm, ending

_DRAW_STOPPED = "The full draw was not completed in the time allowed."
_DRAW_UNPROVEN = "The full draw was not completed, since {}."
_PARTIAL_DRAW = "The seed is proven to settle only the ties between participants who are alike."


def under_rules(order: Draw, settings: Settings, clock: Clock) -> Result:
    found = divide_by_rules(order.drawn, settings, clock)
    clock.report("checking the certificate")
    if isinstance(found, Conflict):
        confirm(nashcheck.check(certificate := encode_conflict(order, found)), order.stated, status=5)
        raise explain(order, found, certificate)
    verdict = nashcheck.check(certificate := encode_ruled(order, found, settings.seed))
    if found.drawn and (verdict.status == 3 or verdict.rule == "optimal"):
        # The two trees are too long together, or the product is so long that its proof holds for one allocation only.
        verdict = nashcheck.check(certificate := encode_ruled(order, attrs.evolve(found, drawn=None), settings.seed))
    confirm(verdict, order.stated)
    if math.log(verdict.ratio or 1) > max(found.gap, 0) + 1e-5:
        raise RuntimeError("the solver and the checker disagree on the bound")
    notes = ending(verdict, settings, clock)
    if settings.full_draw and not verdict.draw:
        notes += (f"{_DRAW_STOPPED if clock.cut_short else _DRAW_UNPROVEN.format(clock.why)} {_PARTIAL_DRAW}",)
    return result_of(verdict, certificate, notes, settings.epsilon, None)
