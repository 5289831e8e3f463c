"""Split an instance into its scarce part and its main part, and solve both."""

from typing import Any

import attrs
import numpy as np

from ..model.alike import first_alike
from ..model.clock import Clock
from ..model.draw import Draw, heirs
from ..model.market import Bundles, Market, build_market
from ..model.settings import Settings
from ..scarce.assignment import assign_scarce
from ..scarce.matching import maximum_matching, scarce_part
from .main_part import Solution, solve_main


@attrs.frozen
class Division:
    """Agents and goods are positions in the drawn order, except within `main`, which counts its own."""

    bundles: Bundles
    scarce_agents: list[int]
    scarce_prices: dict[int, Any]  # gmpy2's fractions
    agents: list[int]
    goods: list[int]
    main: Solution


def divide(order: Draw, settings: Settings, clock: Clock) -> Division:
    def part(agents: list[int], goods: list[int]) -> Market:
        return build_market(order.stated, [order.agents[i] for i in agents], [order.goods[j] for j in goods])

    clock.report("finding who can be served")
    market = build_market(order.stated, order.agents, order.goods)
    clock.reserve_for_checking(len(market.pool) / 2 + 2 * len(market.list_owners) + 4 * np.count_nonzero(market.stride))
    match = maximum_matching(market)
    is_scarce, is_short = scarce_part(market, match)
    scarce, short, agents, goods = (np.flatnonzero(a).tolist() for a in (is_scarce, is_short, ~is_scarce, ~is_short))
    bundles: Bundles = [{} for _ in order.agents]
    prices: list[Any] = []
    if scarce:
        del market
        assigned, prices = assign_scarce(part(scarce, short))
        for agent, good in zip(scarce, assigned.tolist()):
            bundles[agent] = {short[good]: 1} if good >= 0 else {}
        market = part(agents, goods)
    main = solve_main(market, np.searchsorted(goods, match[agents]), settings, clock)
    for agent, bundle in zip(agents, main.bundles):
        bundles[agent] = {goods[good]: bundle[good] for good in sorted(bundle)}
    return _by_ticket(order, Division(bundles, scarce, dict(zip(short, prices)), agents, goods, main))


def _by_ticket(order: Draw, division: Division) -> Division:
    """Alike agents swap their scalings with their bundles. They are in the same part, and no bound depends on it."""
    main, bundles = division.main, division.bundles
    holdings = ([(order.goods[j], count) for j, count in bundle.items()] for bundle in bundles)
    firsts = first_alike(order.stated)
    sources = heirs([firsts[i] for i in order.agents], [*map(order.stated.utility, order.agents, holdings)])
    if main.prices:
        scalings = dict(zip(division.agents, main.prices.agents))
        prices = attrs.evolve(main.prices, agents=tuple(scalings[sources[i]] for i in division.agents))
        main = attrs.evolve(main, prices=prices)
    return attrs.evolve(division, bundles=[bundles[source] for source in sources], main=main)
