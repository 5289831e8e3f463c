"""Write a division with the paper's proof: format version 1, or version 2 if it has a seed to record."""

import math

from ..model.draw import Draw
from ..model.instance import portable
from ..model.settings import Settings
from ..optimum.items.leaf import Leaf
from ..optimum.problem import Split
from ..plan.divide import Division
from .text import as_bytes


def encode(draw: Draw, division: Division, settings: Settings) -> bytes:
    main = division.main
    agents, goods = [draw.agent_names[i] for i in division.agents], [draw.good_names[j] for j in division.goods]
    fields: dict[str, object] = {"seed": settings.seed, "allocation": draw.allocation(division.bundles)}
    if division.scarce_agents:
        fractions = division.scarce_prices.items()
        fields["scarce"] = {
            "agents": [draw.agent_names[i] for i in sorted(division.scarce_agents, key=draw.agents.__getitem__)],
            "prices": {draw.good_names[j]: f"{p.numerator}/{p.denominator}" for j, p in fractions},
        }
    if prices := exponents(draw, division):
        top, bottom = settings.epsilon
        common = math.gcd(4, bottom)
        epsilon, gamma = f"{top}/{bottom}", f"{4 * top // common}/{bottom // common}"
        fields["prices"] = {"epsilon": epsilon, "gamma": gamma, "goods": prices[0], "agents": prices[1]}
    fields["bound"] = "caps"
    if main.bound.weights:
        weights = dict(zip(agents, map(portable, main.bound.weights)))
        fields["bound"] = {"weights": weights, "h": main.bound.h, "k": main.bound.k}
    if main.proof and main.proof.tree:
        order = _stated_order(division.goods, draw.goods)
        fields["item_prices"] = [_node(node, agents, goods, order) for node in main.proof.tree]
    return as_bytes(1 if settings.seed is None else 2, fields, draw.stated)


def exponents(draw: Draw, division: Division) -> tuple[dict[str, int | None], dict[str, int]] | None:
    """Of the prices and of the scalings, by name and in the stated order."""
    if not (prices := division.main.prices):
        return None
    goods, agents = division.goods, division.agents
    return (
        {draw.good_names[goods[at]]: prices.goods[at] for at in _stated_order(goods, draw.goods)},
        {draw.agent_names[agents[at]]: prices.agents[at] for at in _stated_order(agents, draw.agents)},
    )


def _stated_order(part: list[int], stated: list[int]) -> list[int]:
    return sorted(range(len(part)), key=lambda at: stated[part[at]])


def _node(node: Split | Leaf, agents: list[str], goods: list[str], order: list[int]) -> dict[str, object]:
    if isinstance(node, Split):
        assert node.good is not None  # the only kind of split in this format
        return {"agents": [agents[i] for i in node.agents], "good": goods[node.good], "at_most": node.at_most}
    return {"unit": portable(node.unit), "prices": [portable(node.prices[at]) for at in order]}
