"""Section 6: on rounded values, the prices support the allocation, and it is gamma-p-EF1. No bound depends on this.

Prices, scalings and rounded values are all powers of r, and are held as their exponents.
"""

from ..failures import Rejected
from ..instance import Bundle, Instance, runs, value
from ..reading import Rational
from .certificate import Prices
from .powers import Powers, Terms
from .work import Work


def check_prices(main: Instance, x: list[Bundle], prices: Prices, work: Work) -> None:
    prices_epsilon(prices.epsilon)
    prices_gamma(prices.epsilon, prices.gamma)
    r = Rational(prices.epsilon.top + prices.epsilon.bottom, prices.epsilon.bottom)
    caps = [cap for cap in main.caps if cap is not None]
    powers = Powers(r, max([1, *main.tops, *caps]), work)
    p = [prices.p[good] for good in main.goods]
    alpha = [prices.alpha[agent] for agent in main.agents]
    prices_next(main, x, p, alpha, powers)
    prices_last(main, x, p, alpha, powers)
    prices_unsold(main, x, p)
    prices_envy(main, x, alpha, prices.gamma, powers)


def prices_epsilon(epsilon: Rational) -> None:
    if not 4 * epsilon.top <= epsilon.bottom <= 1000 * epsilon.top:
        raise Rejected("prices.epsilon")


def prices_gamma(epsilon: Rational, gamma: Rational) -> None:
    if gamma.top * epsilon.bottom > 4 * epsilon.top * gamma.bottom:
        raise Rejected("prices.gamma")


def prices_next(main: Instance, x: list[Bundle], p: list[int | None], alpha: list[int], powers: Powers) -> None:
    """A value rounds up to at most a power of r exactly when it is at most that power."""
    with_scaling: dict[int, list[int]] = {}
    for i, alpha_i in enumerate(alpha):
        with_scaling.setdefault(alpha_i, []).append(i)
    distinct = set(p)
    for alpha_i, agents in with_scaling.items():
        at_price = {p_j: 0 if p_j is None else powers.floor(alpha_i + p_j) for p_j in distinct}
        most = [at_price[p_j] for p_j in p]
        for i in agents:
            for good, v, most_j in zip(main.goods, main.next_values(i, x[i]), most):
                if v > most_j:
                    raise Rejected("prices.next", agent=main.agents[i], good=good)


def prices_last(main: Instance, x: list[Bundle], p: list[int | None], alpha: list[int], powers: Powers) -> None:
    for i, agent in enumerate(main.agents):
        for j, count in x[i].items():
            v = value(main.values[i][j], count)
            p_j = p[j]
            if p_j is not None and (v == 0 or powers.round_up(v) < alpha[i] + p_j):
                raise Rejected("prices.last", agent=agent, good=main.goods[j])


def prices_unsold(main: Instance, x: list[Bundle], p: list[int | None]) -> None:
    for good, p_j, left in zip(main.goods, p, main.left_over(x)):
        if left > 0 and p_j is not None:
            raise Rejected("prices.unsold", good=good)


def prices_envy(main: Instance, x: list[Bundle], alpha: list[int], gamma: Rational, powers: Powers) -> None:
    """It holds for all pairs if it does for the richest agent, less one copy, and the poorest uncapped one."""
    spending = [_spending(main, i, bundle, alpha[i], powers) for i, bundle in enumerate(x)]
    poorest = None
    for i, cap in enumerate(main.caps):
        uncapped = cap is None or powers.exceeds(_rounded(cap, alpha[i], powers), spending[i])
        if uncapped and (poorest is None or powers.exceeds(spending[poorest], spending[i])):
            poorest = i

    richest = None
    most = Terms()
    for k, bundle in enumerate(x):
        D = max(value(main.values[k][j], count) for j, count in bundle.items())  # k is served, so it holds a copy
        less_one = spending[k] - _rounded(D, alpha[k], powers)
        if powers.exceeds(less_one, most):
            richest = main.agents[k]
            most = less_one

    if poorest is not None and powers.exceeds(most, spending[poorest], gamma.bottom, gamma.bottom + gamma.top):
        raise Rejected("prices.envy", richest=richest, poorest=main.agents[poorest])


def _rounded(v: int, alpha: int, powers: Powers) -> Terms:
    """v, rounded up, over alpha."""
    return Terms([powers.round_up(v) - alpha] if v > 0 else [])


def _spending(main: Instance, i: int, bundle: Bundle, alpha: int, powers: Powers) -> Terms:
    """V_i / alpha_i."""
    total = Terms()
    for j, count in bundle.items():
        for v, copies in runs(main.values[i][j], 0, count):
            total[powers.round_up(v) - alpha] += copies
    return total
