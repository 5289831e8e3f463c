"""Section 3: read the weights, the divisible goods, the base, the payments and the limits, into canonical form."""

from typing import Any

from ..failures import LIMITS, NAME, RULE_DIGITS, VALUE_DIGITS, Malformed, within
from ..instance import Instance, Limit, Payments
from ..parsing import read_instance
from ..reading import array, boolean, distinct, integer, is_name, lookup, positions, record, show


def from_version_3(version: int, *keys: str) -> tuple[str, ...]:
    """Keys that the specification marks with a dagger."""
    return keys if version == 3 else ()


def read_ruled_instance(node: Any, version: int) -> Instance:
    keys = ("weights", "divisible", "limits", *from_version_3(version, "base", "payments"))
    instance = read_instance(node, keys, version)
    n = len(instance.agents)
    goods = positions(instance.goods)
    weights = _read_integers(node.get("weights", instance.weights), "instance.weights", n, 1, RULE_DIGITS)
    instance = instance._replace(
        weights=instance.weights if len(set(weights)) == 1 else weights,
        divisible=sorted(_read_names(node.get("divisible", []), "instance.divisible", goods)),
        base=_read_integers(node.get("base", instance.base), "instance.base", n, 0, VALUE_DIGITS),
        payments=_read_payments(node["payments"], n, goods) if "payments" in node else None,
    )
    _only_cash_lacks_copies(instance)
    _cash_and_caps_fit(instance)
    limits = array(node.get("limits", []), "instance.limits")
    within(len(limits), LIMITS, "limits in an instance")
    reader = _LimitReader(instance, goods, version)
    return instance._replace(limits=[reader.read(limit, f"instance.limits[{at}]") for at, limit in enumerate(limits)])


def _read_payments(node: object, n: int, goods: dict[str, int]) -> Payments:
    fields = record(node, "instance.payments", ("good", "at_most"))
    cash = lookup(fields["good"], "instance.payments.good", goods)
    return Payments(cash, _read_integers(fields["at_most"], "instance.payments.at_most", n, 0, RULE_DIGITS))


def _only_cash_lacks_copies(instance: Instance) -> None:
    for j, k in enumerate(instance.copies):
        if k == 0 and j != instance.cash:
            raise Malformed(f"instance.copies[{j}] must be at least 1")


def _cash_and_caps_fit(instance: Instance) -> None:
    for i, agent in enumerate(instance.agents):
        if instance.cash is not None and isinstance(instance.values[i][instance.cash], list):
            raise Malformed(f"{show(agent)} must give each part of the good of instance.payments the same value")
        if instance.caps[i] is not None:
            negative = instance.signed and min(instance.first[i]) < 0
            if negative or instance.base[i] > 0 or instance.pay(i) > 0:
                raise Malformed(f"{show(agent)} has a cap, and so may have no negative value, base or payment")


def is_plain(instance: Instance) -> bool:
    return set(instance.weights) == {1} and not instance.divisible and not instance.limits


def read_name(node: object, place: str) -> str:
    if not is_name(node):
        raise Malformed(f"{place} must be a non-empty string of Unicode characters")
    within(len(str(node)), NAME, f"characters in {place}")
    return str(node)


def _read_integers(node: object, place: str, length: int, least: int, digits: int) -> list[int]:
    return [integer(each, f"{place}[{at}]", least, digits) for at, each in enumerate(array(node, place, length))]


def _read_names(node: object, place: str, index: dict[str, int]) -> list[int]:
    """The positions of distinct names, as listed."""
    names = array(node, place)
    found = [lookup(name, place, index) for name in names]
    distinct(names, place)
    return found


class _LimitReader:
    """Limits that leave out their agents or goods share one list, so a short file stays small in memory."""

    def __init__(self, instance: Instance, goods: dict[str, int], version: int) -> None:
        self.agents = positions(instance.agents)
        self.goods = goods
        self.all_agents = list(self.agents.values())
        self.default_goods = instance.default_goods()
        self.ones = [1] * len(self.default_goods)
        self.keys = ("name", "agents", "goods", "sizes", "at_least", "at_most")
        self.keys_3 = from_version_3(version, "or_none", "soft")

    def read(self, node: object, place: str) -> Limit:
        fields = record(node, place, ("per",), self.keys + self.keys_3)
        if fields["per"] not in ("agent", "good", "pair", "total"):
            raise Malformed(f'{place}.per must be "agent", "good", "pair" or "total"')
        agents = self.all_agents
        if "agents" in fields:
            agents = sorted(_read_some(fields["agents"], f"{place}.agents", self.agents))
        goods, sizes = self._read_goods(fields, place)
        at_least, at_most = _read_bounds(fields, place)
        name = read_name(fields["name"], f"{place}.name") if "name" in fields else None
        or_none = boolean(fields.get("or_none", False), f"{place}.or_none")
        if or_none and at_least is None:
            raise Malformed(f"{place} has or_none, and so needs at_least")
        soft = integer(fields["soft"], f"{place}.soft", 1, RULE_DIGITS) if "soft" in fields else None
        return Limit(name, fields["per"], agents, goods, sizes, at_least, at_most, or_none, soft)

    def _read_goods(self, fields: dict[str, object], place: str) -> tuple[list[int], list[int]]:
        if "goods" not in fields and "sizes" not in fields:
            return self.default_goods, self.ones
        goods = _read_some(fields["goods"], f"{place}.goods", self.goods) if "goods" in fields else self.default_goods
        if "sizes" not in fields:
            return sorted(goods), [1] * len(goods)
        size = dict(zip(goods, _read_integers(fields["sizes"], f"{place}.sizes", len(goods), 1, RULE_DIGITS)))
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
