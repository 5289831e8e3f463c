"""What a limit is for. A certificate holds only a limit's name, so each purpose has a name of its own."""

from enum import Enum

from nashcert.model.instance import MAX_NAME, Instance
from nashcert.model.limits import Limit


class Purpose(Enum):
    """A limit's name is its purpose's value, alone or followed by a colon and the names that it is about."""

    CONFLICT = "conflict of interest"
    UNAVAILABLE = "unavailable"
    AVOIDED = "avoided"
    TOGETHER = "together"
    APART = "apart"
    KEPT = "kept from earlier"
    BEQUEST = "left in the will"
    FORCED = "assigned in advance"
    ONE_GOOD = "one good each"
    ONE_COPY = "one copy each"
    LOAD = "load"
    EVEN_LOAD = "even loads"
    MINIMUM = "copies handed out"
    ALL_GO = "everything must go"
    ALL_DONE = "everything must be done"
    DEBT = "debts must be taken on"
    ONE_A_PERIOD = "one in each period"
    NONE_TWICE = "none twice"

    def named(self, *about: str) -> str:
        """
        >>> Purpose.APART.named("Ann", "Ben")
        'apart: Ann, Ben'
        """
        return f"{self.value}: {', '.join(about)}"[:MAX_NAME] if about else self.value


_BY_NAME = {each.value: each for each in Purpose}


def purpose(limit: Limit) -> Purpose | None:
    """None for a limit that the organiser named, or left without a name."""
    return _BY_NAME.get((limit.name or "").partition(":")[0])


def earlier_allocation(instance: Instance) -> dict[str, dict[str, int]]:
    """What --keep tries to keep: the earlier holdings of the participants and goods that are still there."""
    held: dict[str, dict[str, int]] = {}
    for limit in instance.limits:
        if purpose(limit) is Purpose.KEPT and limit.at_least:
            for i in limit.agents_of(len(instance.agents)):
                own = held.setdefault(instance.agents[i], {})
                own.update((instance.goods[j], limit.at_least) for j in limit.goods_of(len(instance.goods)))
    return held


def has_burdens(instance: Instance) -> bool:
    """Whether each value is minus a burden, so that a participant's total burden is their base less their utility."""
    return any(purpose(limit) is Purpose.ALL_DONE for limit in instance.limits)
