"""A proof by one list of item prices, in figures that a reader can redo with a calculator.

A bundle's price is the product of its items' prices, and its score is its value divided by its price.
"""

from decimal import Decimal, localcontext

import attrs

from ...model.amounts import exact
from ..figures import NEAREST, context, rounded
from ..outcome import Bundle, Outcome
from .people import ALL_COMPARED
from .witnesses import Witnesses

_LISTED_GOODS = 120
_DIGITS = 5


@attrs.frozen
class Score:
    agent: int
    price: str
    own: str
    other: str | None  # the agent's best score for a share of someone else


@attrs.frozen
class Scores:
    prices: dict[int, str]  # of the first few goods
    rows: list[Score]  # only for a few agents
    slack: str | None


def scores(outcome: Outcome, witnesses: Witnesses, main_product: int) -> Scores:
    with localcontext(context(30)):
        prices = {j: Decimal(price) / witnesses.unit for j, price in witnesses.prices.items()}
        agents = witnesses.main_agents if len(witnesses.main_agents) <= ALL_COMPARED else []
        costs = {k: _price(outcome.bundles[k], prices) for k in agents}
        rows = []
        for i in agents:
            seen = {
                k: outcome.capped(i, outcome.value(i, outcome.bundles[k])) / costs[k] / outcome.scale for k in costs
            }
            own = seen.pop(i)
            rows.append(Score(i, _about(costs[i]), _about(own), _about(max(seen.values())) if seen else None))
    listed = {j: _about(prices[j]) for j in witnesses.main_goods[:_LISTED_GOODS]}
    return Scores(listed, rows, _slack(main_product))


def _price(bundle: Bundle, prices: dict[int, Decimal]) -> Decimal:
    total = Decimal(1)
    for j, count in bundle.items():
        total *= prices[j] ** count
    return total


def _about(number: Decimal) -> str:
    return rounded(number, _DIGITS, NEAREST)


def _slack(product: int) -> str | None:
    """A bound below product + 1 lets a bundle outscore an agent's own by less than one part in `product`.

    That is given in percent, rounded up, unless it is at most one part in a million.

    >>> _slack(40), _slack(3), _slack(10**6)
    ('2.5%', '33.3334%', None)
    """
    return exact(-(-(10**6) // product), 10**4) + "%" if product < 10**6 else None
