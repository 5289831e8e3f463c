"""Claim: on the main part's rounded values, the prices support the allocation, and it is gamma-p-EF1."""

from itertools import compress
from operator import gt

from .failures import EPSILON_DIGITS, EXPONENT_DIGITS, Work, rejected
from .instance import Bundle, Instance, runs, value
from .powers import Powers, Terms
from .reading import by_name, integer, rational, record


def check_prices(node: object, main: Instance, bundles: list[Bundle], work: Work) -> None:
    """Prices and scalings alpha are given as exponents of r; a price of 0 is None."""
    fields = record(node, "prices", ("epsilon", "gamma", "goods", "agents"))
    top, bottom = rational(fields["epsilon"], "prices.epsilon", EPSILON_DIGITS)
    gamma_top, gamma_bottom = rational(fields["gamma"], "prices.gamma", EPSILON_DIGITS)
    stated = by_name(fields["goods"], "prices.goods", main.goods)
    prices = [None if each is None else integer(each, place, None, EXPONENT_DIGITS) for each, place in stated]
    stated = by_name(fields["agents"], "prices.agents", main.agents)
    alphas = [integer(each, place, None, EXPONENT_DIGITS) for each, place in stated]
    if not 4 * top <= bottom <= 1000 * top:
        raise rejected("prices.epsilon", "epsilon is not between 1/1000 and 1/4")
    if gamma_top * bottom > 4 * top * gamma_bottom:
        raise rejected("prices.gamma", "gamma is above 4 epsilon")
    powers = Powers(top + bottom, bottom, max([1, *main.tops, *filter(None, main.caps)]), work)

    # Rounded value of the next copy <= alpha * price <= rounded value of the last copy held.
    # A value rounds up to at most a power of r exactly when it is at most that power.
    distinct, unsold = set(prices), main.copies.copy()
    for i, agent in enumerate(main.agents):
        most = {price: 0 if price is None else powers.floor(alphas[i] + price) for price in distinct}
        for good in compress(main.goods, map(gt, main.next_values(i, bundles[i]), map(most.__getitem__, prices))):
            raise rejected("prices.next", "one more {} is worth more to {} than it costs", good, agent)
        for j, count in bundles[i].items():
            last, price = value(main.values[i][j], count), prices[j]
            if price is not None and (last == 0 or powers.round_up(last) < alphas[i] + price):
                raise rejected("prices.last", "the last {} of {} is worth less than it costs", main.goods[j], agent)
            unsold[j] -= count
    for good, price, count in zip(main.goods, prices, unsold):
        if count and price is not None:
            raise rejected("prices.unsold", "a copy of {} is unsold, but its price is not 0", good)

    # P_k(x_k less one copy) <= (1 + gamma) P_i(x_i) for every k and uncapped i: compare the extremes.
    poorest: tuple[Terms, str] | None = None
    richest = Terms(), ""
    for agent, row, cap, alpha, bundle in zip(main.agents, main.values, main.caps, alphas, bundles):
        spent = Terms()
        for each, copies in (run for j, count in bundle.items() for run in runs(row[j], 0, count)):
            spent[powers.round_up(each) - alpha] += copies
        uncapped = cap is None or powers.exceeds(Terms([powers.round_up(cap) - alpha]), spent)
        if uncapped and (poorest is None or powers.exceeds(poorest[0], spent)):
            poorest = spent, agent
        dropped = max(value(row[j], count) for j, count in bundle.items())  # everyone here holds something
        rest = spent - Terms([powers.round_up(dropped) - alpha] if dropped else [])
        if powers.exceeds(rest, richest[0]):
            richest = rest, agent
    if poorest and powers.exceeds(richest[0], poorest[0], gamma_bottom, gamma_top + gamma_bottom):
        raise rejected("prices.envy", "less any copy, {} outspends {} by over 1 + gamma", richest[1], poorest[1])
