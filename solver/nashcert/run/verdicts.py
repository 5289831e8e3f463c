"""What any run makes of the checker's verdict."""

import nashcheck

from ..errors import LimitError
from ..model.clock import Clock, Obstacle
from ..model.instance import Instance
from ..model.settings import Settings

_STOPPED = "The search was stopped early. This is the best allocation, with the best bound, found so far."
_UNPROVEN = "The optimum is not proven, since {}. This is the best allocation found."
_STALLED = (
    "The search ended because its gap had stopped closing. --optimal goes on, and --time-limit says for how long."
)


def confirm(verdict: nashcheck.Verdict, instance: Instance, status: int = 0) -> None:
    if verdict.status == 3:
        raise LimitError(f"the certificate could not be checked: {verdict.reason}")
    if verdict.status != status:
        raise RuntimeError(f"the checker did not accept the certificate: {verdict.reason}")
    if verdict.fingerprint != instance.fingerprint:
        raise RuntimeError("the solver and the checker disagree on the fingerprint")


def ending(verdict: nashcheck.Verdict, settings: Settings, clock: Clock) -> tuple[str, ...]:
    if verdict.optimal:
        return ()
    if clock.cut_short:
        return (_STOPPED,)
    if settings.optimal or settings.full_draw:
        return (_UNPROVEN.format(clock.why),)
    return (_STALLED,) if clock.obstacle is Obstacle.STALL else ()
