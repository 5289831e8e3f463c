"""Version 1 witnesses for small instances, by brute force: honest for a good allocation, a best effort otherwise."""

import itertools
import math
from fractions import Fraction

from tests import oracle
from tests.nashcheck.reference import Judgement, clipped, exponent
from tests.nashcheck.samples import certificate, leaf, split


def ranked_allocations(instance):
    """The best first."""
    return sorted(oracle.allocations(instance), key=lambda table: oracle.score(instance, table), reverse=True)


def small_instance(rng, most=150):
    while True:
        instance = oracle.random_instance(rng, agents=4, goods=4, copies=4)
        n = len(instance["agents"])
        if (n > 1 or rng.random() < 0.1) and math.prod(math.comb(k + n - 1, k) for k in instance["copies"]) <= most:
            return instance


def scarce_part(instance, table):
    """The smallest set of agents with the largest shortage, and the least prices that could support `table`."""
    values, copies = clipped(instance), oracle.copies_of(instance)

    def valued(agents):
        return [j for j in range(len(copies)) if any(values[i][j][0] for i in agents)]

    subsets = (each for size in range(len(values) + 1) for each in itertools.combinations(range(len(values)), size))
    agents = max(subsets, key=lambda agents: len(agents) - sum(copies[j] for j in valued(agents)))
    rho = dict.fromkeys(valued(agents), Fraction(0))
    for i in agents * len(agents):
        inverse_a = next((rho[j] / values[i][j][0] for j in rho if table[i][j] and values[i][j][0]), Fraction(1))
        rho = {j: max(price, values[i][j][0] * inverse_a) for j, price in rho.items()}
    stated = {instance["goods"][j]: f"{price.numerator}/{price.denominator}" for j, price in rho.items()}
    return {"agents": [instance["agents"][i] for i in agents], "prices": stated}


def auxiliary_part(main, rng):
    """Random weights, with one of the choices that the rules admit."""
    weights = {main.names[i]: rng.choice([1, 1, 1, 2, 3, 10]) for i in main.agents}
    choices = [{"weights": weights, "h": h, "k": k} for h in range(len(weights)) for k in range(len(weights) - h)]
    rng.shuffle(choices)
    for choice in [*choices, "caps"]:
        main.broken.clear()
        main.auxiliary(choice)
        if not main.broken:
            break
    return choice


def prices_part(main, rng):
    """Raise prices and scalings until no next copy is a bargain and no last copy too dear, if that ends."""
    r = Fraction(*rng.choice([(5, 4), (5, 4), (6, 5), (11, 10)]))
    alpha, price = {i: rng.randint(-2, 2) for i in main.agents}, dict.fromkeys(main.goods)
    for i, j in list(itertools.product(main.agents, main.goods)) * 2 * len(main.agents):
        count, values = main.table[i][j], [*main.values[i][j], 0]
        if values[count]:
            needed = exponent(values[count], r) - alpha[i]
            price[j] = needed if price[j] is None else max(price[j], needed)
        if count and values[count - 1] and price[j] is not None:
            alpha[i] = min(alpha[i], exponent(values[count - 1], r) - price[j])
    return {
        "epsilon": f"1/{r.denominator}",
        "gamma": f"{rng.choice([0, 1, 4, 4])}/{r.denominator}",
        "goods": {main.labels[j]: each for j, each in price.items()},
        "agents": {main.names[i]: each for i, each in alpha.items()},
    }


def tree_part(main, rng, depth):
    """Random splits, on twins where there are any. With no limit on the depth, the bound is the optimum."""

    def grow(least, most, depth):
        free = {j: main.copies[j] - sum(least[i, j] for i in main.agents) for j in main.goods}
        top = {(i, j): min(most[i, j], least[i, j] + free[j]) for i, j in least}
        cells = [cell for cell in least if least[cell] < top[cell]]
        if not cells:
            return [leaf(*[1] * len(main.goods))]
        if not depth:
            unit = rng.choice([1, 3, 10])
            return [leaf(*(rng.randint(unit, 3 * unit) for _ in main.goods), unit=unit)]
        i, j = rng.choice(cells)
        t = rng.randrange(least[i, j], top[i, j])
        traits = {
            k: [(main.caps[k], main.values[k][g], least[k, g], most[k, g]) for g in main.goods] for k in main.agents
        }
        twins = [i, *(k for k in main.agents if k != i and traits[k] == traits[i])]
        low = grow(least, most | {(k, j): t for k in twins}, depth - 1)
        high = grow(least | {(i, j): t + 1}, most, depth - 1)
        return [split(" ".join(main.names[k] for k in twins), main.labels[j], t), *low, *high]

    cells = list(itertools.product(main.agents, main.goods))
    return grow(dict.fromkeys(cells, 0), dict.fromkeys(cells, math.inf), depth)


def witnessed(instance, table, rng, depth):
    """A certificate with a tree of this depth, or none for None, and with prices if the ones found hold."""
    found = certificate(instance, table, bound="caps")
    if (scarce := scarce_part(instance, table))["agents"]:
        found["scarce"] = scarce
    main = Judgement(found)
    found["bound"], prices = auxiliary_part(main, rng), prices_part(main, rng)
    main.broken.clear()
    main.prices(prices)
    if main.broken <= {"prices.envy"} and (not main.broken or rng.random() < 0.5):
        found["prices"] = prices
    if depth is not None:
        found["item_prices"] = tree_part(main, rng, depth)
    return found


def originals(rng):
    """Certificates for one instance: of the optimum, of the runner-up, and of any allocation."""
    instance = small_instance(rng, 40)
    ranked = ranked_allocations(instance)
    best = oracle.score(instance, ranked[0])
    runner_up = next((table for table in ranked if oracle.score(instance, table) < best), ranked[0])
    for table in ranked[0], runner_up, ranked[int(len(ranked) * rng.random() ** 3)]:
        depth = rng.choice([None, 0, 1, 3, math.inf])
        claim = {"optimal": True} if rng.random() < (0.7 if depth == math.inf else 0.1) else {}
        yield witnessed(instance, table, rng, depth) | claim
