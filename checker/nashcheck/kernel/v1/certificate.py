"""Section 2: the whole file as typed records. No rule is applied here."""

from typing import NamedTuple

from ..failures import EPSILON_DIGITS, EXPONENT_DIGITS
from ..instance import Bundle, Instance
from ..parsing import read_allocation, read_instance
from ..reading import (
    Rational,
    array,
    boolean,
    by_name,
    integer,
    lookup,
    naturals,
    positions,
    positive,
    rational,
    record,
)


class Scarce(NamedTuple):
    agents: list[int]  # A, in the order of the instance
    rho: dict[int, Rational]  # its keys are G


class Prices(NamedTuple):
    epsilon: Rational
    gamma: Rational
    p: dict[str, int | None]  # exponents of r, or None for a price of 0
    alpha: dict[str, int]  # exponents of r


class Auxiliary(NamedTuple):
    w: dict[str, int]
    h: int
    k: int


class Split(NamedTuple):
    agents: list[str]  # as listed, without repeats
    good: str
    t: int


class Leaf(NamedTuple):
    unit: int
    prices: list[int]


class Certificate(NamedTuple):
    instance: Instance
    x: list[Bundle]
    scarce: Scarce | None
    prices: Prices | None
    auxiliary: Auxiliary | None  # None for "caps"
    tree: list[Split | Leaf] | None
    optimal: bool


REQUIRED = ("format", "version", "instance", "allocation", "bound")
OPTIONAL = ("scarce", "prices", "item_prices", "optimal")


def read_certificate(node: object) -> Certificate:
    fields = record(node, "the certificate", REQUIRED, OPTIONAL)
    return read_claims(fields, read_instance(fields["instance"]))


def read_claims(fields: dict[str, object], instance: Instance) -> Certificate:
    agents = positions(instance.agents)
    goods = positions(instance.goods)
    return Certificate(
        instance=instance,
        x=read_allocation(fields["allocation"], instance),
        scarce=_read_scarce(fields["scarce"], agents, goods) if "scarce" in fields else None,
        prices=_read_prices(fields["prices"], agents, goods) if "prices" in fields else None,
        auxiliary=None if fields["bound"] == "caps" else _read_auxiliary(fields["bound"], agents),
        tree=_read_tree(fields["item_prices"], agents, goods) if "item_prices" in fields else None,
        optimal=boolean(fields.get("optimal", False), "optimal"),
    )


def _read_scarce(node: object, agents: dict[str, int], goods: dict[str, int]) -> Scarce:
    fields = record(node, "scarce", ("agents", "prices"))
    listed = {lookup(name, "scarce.agents", agents) for name in array(fields["agents"], "scarce.agents")}
    rho = by_name(fields["prices"], "scarce.prices", goods, rational)
    return Scarce(sorted(listed), {goods[good]: price for good, price in rho.items()})


def _read_prices(node: object, agents: dict[str, int], goods: dict[str, int]) -> Prices:
    fields = record(node, "prices", ("epsilon", "gamma", "goods", "agents"))
    return Prices(
        epsilon=rational(fields["epsilon"], "prices.epsilon", EPSILON_DIGITS),
        gamma=rational(fields["gamma"], "prices.gamma", EPSILON_DIGITS),
        p=by_name(fields["goods"], "prices.goods", goods, _price),
        alpha=by_name(fields["agents"], "prices.agents", agents, _exponent),
    )


def _price(node: object, place: str) -> int | None:
    return None if node is None else _exponent(node, place)


def _exponent(node: object, place: str) -> int:
    return integer(node, place, None, EXPONENT_DIGITS)


def _read_auxiliary(node: object, agents: dict[str, int]) -> Auxiliary:
    fields = record(node, "bound", ("weights", "h", "k"))
    return Auxiliary(
        w=by_name(fields["weights"], "bound.weights", agents, positive),
        h=integer(fields["h"], "bound.h"),
        k=integer(fields["k"], "bound.k"),
    )


def _read_tree(node: object, agents: dict[str, int], goods: dict[str, int]) -> list[Split | Leaf]:
    tree: list[Split | Leaf] = []
    for at, each in enumerate(array(node, "item_prices")):
        if isinstance(each, dict) and "agents" in each:
            tree.append(_read_split(each, f"item_prices[{at}]", agents, goods))
        else:
            tree.append(_read_leaf(each, f"item_prices[{at}]"))
    return tree


def _read_split(node: object, place: str, agents: dict[str, int], goods: dict[str, int]) -> Split:
    fields = record(node, place, ("agents", "good", "at_most"))
    listed = array(fields["agents"], f"{place}.agents")
    for name in listed:
        lookup(name, place, agents)
    lookup(fields["good"], place, goods)
    return Split(
        agents=list(dict.fromkeys(listed)),
        good=fields["good"],
        t=integer(fields["at_most"], f"{place}.at_most"),
    )


def _read_leaf(node: object, place: str) -> Leaf:
    fields = record(node, place, ("unit", "prices"))
    return Leaf(
        unit=integer(fields["unit"], f"{place}.unit", 1),
        prices=naturals(array(fields["prices"], f"{place}.prices"), f"{place}.prices"),
    )
