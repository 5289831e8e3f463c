"""Versions 2 and 3, section 5: what the draw takes from the seed and the names."""

from collections.abc import Iterable
from hashlib import sha256

from .instance import Instance


def ticket(seed: str, agent: str) -> bytes:
    return sha256(seed.encode() + b"\0" + agent.encode()).digest()


def draw_costs(seed: str, agent: str, goods: Iterable[str]) -> list[int]:
    """What one copy of each good costs this agent in the full draw: a number from 1 to 2**32."""
    own = ticket(seed, agent)
    return [_cost(own, _label(good)) for good in goods]


def _label(good: str) -> bytes:
    return sha256(good.encode()).digest()


def _cost(agents_ticket: bytes, label: bytes) -> int:
    return 1 + int.from_bytes(sha256(agents_ticket + label).digest()[:4], "big")


class Costs:
    """c_ij. Few are ever needed, so each is hashed when it is first asked for."""

    def __init__(self, instance: Instance, seed: str) -> None:
        self.tickets = [ticket(seed, agent) for agent in instance.agents]
        self.labels = [_label(good) for good in instance.goods]
        self.known: list[dict[int, int]] = [{} for _ in instance.agents]

    def __call__(self, i: int, j: int) -> int:
        if j not in self.known[i]:
            self.known[i][j] = _cost(self.tickets[i], self.labels[j])
        return self.known[i][j]
