"""Claim: no allocation serves more agents, and the scarce goods are assigned in the best way.

The scarce agents value only scarce goods, so no more of them can be served than there are scarce copies. To
serve that many and everyone else, each scarce copy must go to a different scarce agent. The problem thus splits
into that assignment and the *main part*: all other agents and goods.
"""

from itertools import compress

from .failures import Work, rejected, show
from .instance import Bundle, Instance, positions
from .reading import array, lookup, rational, record


def check_scarce(node: object, whole: Instance, bundles: list[Bundle], work: Work) -> tuple[set[int], set[int]]:
    """Return the scarce agents and goods."""
    fields, names, goods = record(node, "scarce", ("agents", "prices")), positions(whole.agents), positions(whole.goods)
    agents = {lookup(name, "scarce.agents", names) for name in array(fields["agents"], "scarce.agents")}
    stated = record(fields["prices"], "scarce.prices", (), goods)
    prices = {goods[good]: rational(price, f"scarce.prices[{show(good)}]") for good, price in stated.items()}
    supply = sum(whole.copies[j] for j in prices)
    if supply >= len(agents):
        raise rejected("scarce.shortage", f"{supply} scarce copies are not too few for {len(agents)} scarce agents")
    for i in sorted(agents):
        for j in sorted(set(compress(range(len(goods)), whole.first[i])) - prices.keys()):
            raise rejected("scarce.closed", "{} is scarce, but values {}", whole.agents[i], whole.goods[j])
    if sum(whole.utility(i, bundles[i]) > 0 for i in agents) < supply:
        raise rejected("scarce.filled", f"the {supply} scarce copies do not each serve a different scarce agent")

    # Let a = value / price of the copy held, or 1. If a >= 1 and a * price >= value throughout, no assignment
    # beats the product of all a and of all copies' prices, and that is this assignment's product.
    bits = max((max(price).bit_length() for price in prices.values()), default=0)
    work.spend(len(agents) * len(prices) // 4, 2 * bits, 2 * bits)
    for i in sorted(agents):
        row, a_top, a_bottom = whole.part([i], sorted(goods.values())).first[0], 1, 1
        for j in bundles[i].keys() & prices.keys():  # one copy at most, by the rules above
            a_top, a_bottom = row[j] * prices[j][1], prices[j][0]
            if not 0 < a_bottom <= a_top:
                raise rejected("scarce.price", "{} costs 0, or over its value to {}", whole.goods[j], whole.agents[i])
        for j, (top, bottom) in prices.items():
            if a_top * top < row[j] * a_bottom * bottom:
                raise rejected("scarce.choice", "at these prices {} prefers {}", whole.agents[i], whole.goods[j])
    return agents, set(prices)
