"""Who pays whom. The certificate gives what each pays or receives in all; these transfers add up to that."""

from typing import NamedTuple

from .outcome import Outcome


class Transfer(NamedTuple):
    payer: int | None  # None for the cash that there is to divide
    receiver: int
    parts: int


def transfers(outcome: Outcome) -> list[Transfer]:
    """The largest payer pays the largest receiver first, so that there are few transfers."""
    if outcome.cash is None:
        return []
    held = sorted(outcome.holders[outcome.cash].items(), key=lambda holding: holding[1])
    owed: dict[int | None, int] = {i: -parts for i, parts in held if parts < 0}
    owed[None] = sum(parts for _, parts in held)
    found = []
    for receiver, due in reversed(held):
        while due > 0:
            payer = next(iter(owed))
            found.append(Transfer(payer, receiver, parts := min(due, owed[payer])))
            due, owed[payer] = due - parts, owed[payer] - parts
            if not owed[payer]:
                del owed[payer]
    return found
