"""What a job ends in: a checked division, or a checked proof that the rules conflict."""

from typing import TYPE_CHECKING

import attrs

import nashcheck

from ..errors import InfeasibleError, InputError, LimitError
from ..model.clock import Clock
from ..model.settings import Settings
from ..show.changes import Changes, between
from ..show.conflict import Demand, conflicting, in_one_line
from ..show.occasion import NO_HEADING, Heading, Occasion
from ..show.outcome import Outcome
from ..show.terminal import size
from ..show.terms import Terms
from .stored import settings_of

if TYPE_CHECKING:
    from ..inputs import Reading


@attrs.frozen
class Division:
    certificate: bytes = attrs.field(repr=False)
    outcome: Outcome
    occasion: Occasion
    notes: tuple[str, ...] = ()
    """How the search ended."""
    saved_as: str | None = None
    """The certificate's file, which the steps for verifying name. None if it is not kept."""

    @property
    def terms(self) -> Terms:
        return Terms(self.outcome, self.occasion)


@attrs.frozen
class Conflict:
    certificate: bytes = attrs.field(repr=False)
    verdict: nashcheck.Verdict
    occasion: Occasion
    counts: str = ""
    """The counts that rule out every division in a sentence, if there is one. A certificate does not keep it."""

    @property
    def message(self) -> str:
        return f"{in_one_line(self.limits)} {self.counts}".rstrip()

    @property
    def limits(self) -> list[Demand]:
        """Those that cannot hold together."""
        return conflicting(self.verdict, self.occasion)


class Rejected(InputError):
    """The checker does not accept a certificate. `status` is its exit code."""

    def __init__(self, verdict: nashcheck.Verdict) -> None:
        super().__init__(verdict.reason)
        self.status = verdict.status


def solve(
    reading: "Reading",
    settings: Settings,
    clock: Clock,
    heading: Heading = NO_HEADING,
    source: str | None = None,
    saved_as: str | None = None,
) -> Division | Conflict:
    """`source` and `saved_as` are the paths of the input and of the certificate. Nothing is written here."""
    from ..run import run

    occasion = Occasion.of(heading, reading, source)
    try:
        result = run(reading.instance, settings, clock)
    except InfeasibleError as error:
        return Conflict(error.certificate, nashcheck.check(error.certificate), occasion, error.counts)
    notes = (*result.notes, *_on_relaxing(reading, result.verdict, clock))
    return Division(result.certificate, Outcome.of(result.verdict), occasion, notes, saved_as)


def _on_relaxing(reading: "Reading", verdict: nashcheck.Verdict, clock: Clock) -> list[str]:
    """Leaving fewer out comes before any soft limit, so a relaxed one may be broken though the rules can all hold."""
    from ..run import run

    if not (unrelaxed := reading.ruled and reading.ruled.unrelaxed):
        return []
    if {reading.instance.limits[breach.limit] for breach in verdict.breached} <= set(unrelaxed.limits):
        return ["No rule had to give way, so they need not be relaxed (--relax)."]
    why = f"only so that fewer {reading.nouns.people} go without. To keep them all, do not relax them (--relax)."
    try:
        run(unrelaxed, settings_of({}), clock)
    except InfeasibleError:
        return []
    except LimitError:
        return [f"It was not settled whether the rules conflict. They may have given way {why}"]
    return [f"The rules do not conflict. They gave way {why}"]


def reopen(
    certificate: bytes,
    reading: "Reading | None" = None,
    heading: Heading = NO_HEADING,
    source: str | None = None,
    saved_as: str | None = None,
) -> Division | Conflict:
    """Check a certificate that was kept. A reading must be that of its instance."""
    verdict, occasion = nashcheck.check(certificate), Occasion.of(heading, reading, source)
    if not verdict and not verdict.infeasible:
        raise Rejected(verdict)
    if reading and reading.instance.fingerprint != verdict.fingerprint:
        raise InputError("the certificate is about other answers or rules than these; solve again")
    if verdict.infeasible:
        return Conflict(certificate, verdict, occasion)
    return Division(certificate, Outcome.of(verdict), occasion, saved_as=saved_as)


def changes(earlier: Division, later: Division) -> Changes:
    return between(earlier.terms, later.terms)


def count(reading: "Reading") -> str:
    """Such as "120 pupils, 10 workshops (161 places)"."""
    instance = reading.instance
    return size(len(instance.agents), instance.copies, instance.divisible, reading.nouns)
