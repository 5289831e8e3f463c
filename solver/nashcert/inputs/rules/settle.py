"""The way in: from a draft to the instance under its rules."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from nashcert.inputs.instance.draft import Draft, finish
from nashcert.inputs.log import Log
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.ruled import Origin, Ruled
from nashcert.model.instance import Instance
from nashcert.model.nouns import PLAIN_NOUNS, Nouns

if TYPE_CHECKING:
    from nashcert.inputs.rules.side import Side


def settle(
    draft: Draft,
    sides: Sequence["Side"],
    rules: Rules,
    log: Log,
    decimal: str | None = None,
    nouns: Nouns = PLAIN_NOUNS,
) -> tuple[Instance, Draft]:
    """The instance, and the draft with the participants and goods that it has. `log.ruled` tells the rest."""
    if not sides and rules == Rules() and _states_itself(draft):
        instance = finish(draft)
        log.ruled = Ruled(rules, (Origin(),) * len(instance.limits), nouns=nouns)
        return instance, draft
    from nashcert.inputs.rules import steps
    from nashcert.inputs.rules.job import Job

    job = Job(draft, rules, log, decimal, nouns, list(draft.facts))
    return steps.take(job, sides), job.draft


def _states_itself(draft: Draft) -> bool:
    """Whether it is an instance as it stands, as a JSON file is. That spares loading all the steps."""
    unsplit = any(not draft.copies or draft.copies[j] == 1 for j in draft.divisible)
    implied = draft.answers, draft.single, draft.one_each, draft.cash, draft.dislikes, draft.slots
    return not (draft.address or unsplit or any(implied) or draft.facts or draft.loads or draft.dormant)
