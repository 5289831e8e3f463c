"""Write a division as a certificate of format version 1."""

from typing import Any

from sympy import QQ

from ..model.instance import Instance, compact, portable
from ..model.settings import Settings
from ..optimum.items.leaf import Leaf
from ..optimum.terms import Split
from ..plan.divide import Division


def encode(instance: Instance, division: Division, settings: Settings) -> bytes:
    """One line for each claim, and the instance last, so that the head of a large file can be read."""
    main = division.main
    agents, goods = [instance.agents[i] for i in division.agents], [instance.goods[j] for j in division.goods]
    fields: dict[str, object] = {"format": "nashcert-certificate", "version": 1}
    fields["allocation"] = division.allocation(instance)
    if division.scarce_agents:
        fields["scarce"] = {
            "agents": [instance.agents[i] for i in division.scarce_agents],
            "prices": {instance.goods[j]: _fraction(price) for j, price in division.scarce_prices.items()},
        }
    if main.prices:
        fields["prices"] = {
            "epsilon": _fraction(QQ(*settings.epsilon)),
            "gamma": _fraction(4 * QQ(*settings.epsilon)),
            "goods": dict(zip(goods, main.prices.goods)),
            "agents": dict(zip(agents, main.prices.agents)),
        }
    fields["bound"] = "caps"
    if main.bound.weights:
        weights = dict(zip(agents, map(portable, main.bound.weights)))
        fields["bound"] = {"weights": weights, "h": main.bound.h, "k": main.bound.k}
    if main.proof and main.proof.tree:
        fields["item_prices"] = [_node(node, agents, goods) for node in main.proof.tree]
    lines = [f'"{key}":{compact(value)},\n' for key, value in fields.items()]
    return "".join(["{", *lines, '"instance":', instance.text, "}\n"]).encode("ascii")


def _node(node: Split | Leaf, agents: list[str], goods: list[str]) -> dict[str, object]:
    if isinstance(node, Split):
        assert node.good is not None  # the only kind of split in this format
        return {"agents": [agents[i] for i in node.agents], "good": goods[node.good], "at_most": node.at_most}
    return {"unit": portable(node.unit), "prices": [*map(portable, node.prices)]}


def _fraction(number: Any) -> str:
    return f"{number.numerator}/{number.denominator}"
