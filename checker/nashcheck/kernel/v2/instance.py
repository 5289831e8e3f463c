"""Section 3: read the weights, the divisible goods and the limits, into their canonical form."""

from typing import Any

from ..failures import LIMITS, NAME, RULE_DIGITS, Malformed, within
from ..instance import Instance, Limit
from ..parsing import read_instance
from ..reading import array, distinct, integer, is_name, lookup, positions, record


def read_ruled_instance(node: Any) -> Instance:
    instance = read_instance(node, ("weights", "divisible", "limits"))
    weights = _read_positives(node.get("weights", instance.weights), "instance.weights", len(instance.agents))
    reader = _LimitReader(instance)
    limits = array(node.get("limits", []), "instance.limits")
    within(len(limits), LIMITS, "limits in an instance")
    return instance._replace(
        weights=instance.weights if len(set(weights)) == 1 else weights,
        divisible=sorted(_read_names(node.get("divisible", []), "instance.divisible", reader.goods)),
        limits=[reader.read(limit, f"instance.limits[{at}]") for at, limit in enumerate(limits)],
    )


def is_plain(instance: Instance) -> bool:
    return set(instance.weights) == {1} and not instance.divisible and not instance.limits


def read_name(node: object, place: str) -> str:
    if not is_name(node):
        raise Malformed(f"{place} must be a non-empty string of Unicode characters")
    within(len(str(node)), NAME, f"characters in {place}")
    return str(node)


def _read_positives(node: object, place: str, length: int) -> list[int]:
    return [integer(each, f"{place}[{at}]", 1, RULE_DIGITS) for at, each in enumerate(array(node, place, length))]


def _read_names(node: object, place: str, index: dict[str, int]) -> list[int]:
    """The positions of distinct names, as listed."""
    names = array(node, place)
    found = [lookup(name, place, index) for name in names]
    distinct(names, place)
    return found


class _LimitReader:
    """Limits that leave out their agents or goods share one list of all, so a short file stays small in memory."""

    def __init__(self, instance: Instance) -> None:
        self.agents = positions(instance.agents)
        self.goods = positions(instance.goods)
        self.all_agents = list(self.agents.values())
        self.all_goods = list(self.goods.values())
        self.ones = [1] * len(self.goods)

    def read(self, node: object, place: str) -> Limit:
        fields = record(node, place, ("per",), ("name", "agents", "goods", "sizes", "at_least", "at_most"))
        if fields["per"] not in ("agent", "good", "pair", "total"):
            raise Malformed(f'{place}.per must be "agent", "good", "pair" or "total"')
        agents = self.all_agents
        if "agents" in fields:
            agents = sorted(_read_some(fields["agents"], f"{place}.agents", self.agents))
        goods, sizes = self._read_goods(fields, place)
        at_least, at_most = _read_bounds(fields, place)
        name = read_name(fields["name"], f"{place}.name") if "name" in fields else None
        return Limit(name, fields["per"], agents, goods, sizes, at_least, at_most)

    def _read_goods(self, fields: dict[str, object], place: str) -> tuple[list[int], list[int]]:
        if "goods" not in fields and "sizes" not in fields:
            return self.all_goods, self.ones
        goods = _read_some(fields["goods"], f"{place}.goods", self.goods) if "goods" in fields else self.all_goods
        if "sizes" not in fields:
            return sorted(goods), [1] * len(goods)
        size = dict(zip(goods, _read_positives(fields["sizes"], f"{place}.sizes", len(goods))))
        return sorted(goods), [size[j] for j in sorted(goods)]


def _read_some(node: object, place: str, index: dict[str, int]) -> list[int]:
    found = _read_names(node, place, index)
    if not found:
        raise Malformed(f"{place} must not be empty")
    return found


def _read_bounds(fields: dict[str, object], place: str) -> tuple[int | None, int | None]:
    at_least = integer(fields["at_least"], f"{place}.at_least", 0, RULE_DIGITS) if "at_least" in fields else None
    at_most = integer(fields["at_most"], f"{place}.at_most", 0, RULE_DIGITS) if "at_most" in fields else None
    if at_least is None and at_most is None:
        raise Malformed(f"{place} needs at_least, at_most or both")
    if at_least is not None and at_most is not None and at_least > at_most:
        raise Malformed(f"{place} has at_least above at_most")
    return at_least, at_most
