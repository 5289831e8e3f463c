"""Enumeration and instance generators that share nothing with the solver or the checker.

An instance is a dict in the JSON form, and an allocation is a table: counts[agent][good].
"""

import itertools
import math
import random

from hypothesis import strategies as st


def copies_of(instance):
    return instance.get("copies") or [1] * len(instance["goods"])


def caps_of(instance):
    return instance.get("caps") or [None] * len(instance["agents"])


def copy_values(instance, i, j):
    cell, copies = instance["values"][i][j], copies_of(instance)[j]
    return [cell] * copies if isinstance(cell, int) else [*cell, *[0] * (copies - len(cell))]


def utility(instance, i, counts):
    total = sum(sum(copy_values(instance, i, j)[:count]) for j, count in enumerate(counts))
    cap = caps_of(instance)[i]
    return total if cap is None else min(total, cap)


def score(instance, table):
    """(served, product)"""
    positive = [u for i, counts in enumerate(table) if (u := utility(instance, i, counts))]
    return len(positive), math.prod(positive)


def splits(copies, n):
    return [split for split in itertools.product(range(copies + 1), repeat=n) if sum(split) == copies]


def allocations(instance):
    """Every way to hand out all copies."""
    n = len(instance["agents"])
    for columns in itertools.product(*(splits(copies, n) for copies in copies_of(instance))):
        yield [list(row) for row in zip(*columns)]


def utility_vectors(instance):
    """The capped utilities of every way to hand out all copies, without repeats."""
    n, caps = len(instance["agents"]), [cap or math.inf for cap in caps_of(instance)]
    vectors = {(0,) * n}
    for j, copies in enumerate(copies_of(instance)):
        gains = {tuple(sum(copy_values(instance, i, j)[:c]) for i, c in enumerate(s)) for s in splits(copies, n)}
        vectors = {tuple(map(min, map(sum, zip(v, gain)), caps)) for v in vectors for gain in gains}
    return vectors


def optimum(instance):
    """(served, product) of the best allocation."""
    return max((sum(map(bool, v)), math.prod(filter(None, v))) for v in utility_vectors(instance))


def table_of(instance, allocation):
    return [[allocation[agent].get(good, 0) for good in instance["goods"]] for agent in instance["agents"]]


def bundles_of(table):
    return [{j: count for j, count in enumerate(row) if count} for row in table]


def random_table(rng, instance):
    """An allocation that hands out every copy."""
    n = len(instance["agents"])
    return [list(row) for row in zip(*(rng.choice(splits(copies, n)) for copies in copies_of(instance)))]


def envy_less_one(instance, table, i, k):
    """Agent i's utility for k's bundle without the copy whose loss lowers it most."""
    less = ([c - (j == g) for j, c in enumerate(table[k])] for g, count in enumerate(table[k]) if count)
    return min((utility(instance, i, counts) for counts in less), default=0)


def named(values, **fields):
    agents, goods = [f"a{i + 1}" for i in range(len(values))], [f"g{j + 1}" for j in range(len(values[0]))]
    return {"agents": agents, "goods": goods, "values": values, **fields}


def random_instance(rng: random.Random, agents=4, goods=5, copies=3, caps=True):
    """Small, and rich in zeros, ties, twins, copies and caps."""
    n, m = rng.randint(1, agents), rng.randint(1, goods)
    top, zeros = rng.choice([1, 2, 4, 10, 100, 1000, 10**12]), rng.choice([0, 0.2, 0.6])
    counts = [rng.randint(1, copies) if rng.random() < 0.4 else 1 for _ in range(m)]

    def number():
        return 0 if rng.random() < zeros else rng.randint(1, top)

    def cell(k):
        return number() if rng.random() < 0.5 else sorted((number() for _ in range(rng.randint(1, k))), reverse=True)

    values = []
    for _ in range(n):
        values.append(rng.choice(values) if values and rng.random() < 0.25 else [cell(k) for k in counts])
    share = rng.choice([0, 0, 0.5, 1]) if caps else 0
    limits = [rng.randint(1, 3 * top) if rng.random() < share else None for _ in range(n)]
    return named(values, copies=counts, caps=limits)


def instances(**shape):
    return st.randoms(use_true_random=False).map(lambda rng: random_instance(rng, **shape))


def weights_of(instance):
    """As the canonical instance states them: equal weights are 1."""
    weights = instance.get("weights") or [1]
    return weights if len(set(weights)) > 1 else [1] * len(instance["agents"])


def counts_of(instance, limit):
    """Each count that a limit bounds, as {(agent, good): size}."""
    agents = [instance["agents"].index(name) for name in limit.get("agents", instance["agents"])]
    goods = [instance["goods"].index(name) for name in limit.get("goods", instance["goods"])]
    counts = {}
    for i, (j, size) in itertools.product(agents, zip(goods, limit.get("sizes", [1] * len(goods)))):
        key = {"agent": i, "good": j, "pair": (i, j), "total": None}[limit["per"]]
        counts.setdefault(key, {})[i, j] = size
    return list(counts.values())


def obeys(instance, table):
    """Is this allocation within the supply and all limits?"""
    return all(sum(column) <= copies for column, copies in zip(zip(*table), copies_of(instance))) and all(
        limit.get("at_least", 0) <= sum(s * table[i][j] for (i, j), s in count.items()) <= limit.get("at_most", 10**99)
        for limit in instance.get("limits", [])
        for count in counts_of(instance, limit)
    )


def weighted_score(instance, table):
    """(served weight, product of utility ** weight)"""
    served = [(w, u) for i, w in enumerate(weights_of(instance)) if (u := utility(instance, i, table[i]))]
    return sum(w for w, _ in served), math.prod(u**w for w, u in served)


def feasible_tables(instance):
    """Every allocation that obeys the limits, also those that leave copies over."""
    n, m = len(instance["agents"]), len(instance["goods"])
    due = [[] for _ in range(m)]  # each count is tested once its last good is divided
    for limit in instance.get("limits", []):
        for count in counts_of(instance, limit):
            due[max(j for _, j in count)].append((limit.get("at_least", 0), limit.get("at_most", 10**99), count))
    partial = [()]
    for copies, tests in zip(copies_of(instance), due):
        shares = [split[:n] for split in splits(copies, n + 1)]
        grown = ((*columns, share) for columns in partial for share in shares)
        partial = [
            columns
            for columns in grown
            if all(lo <= sum(s * columns[j][i] for (i, j), s in count.items()) <= hi for lo, hi, count in tests)
        ]
    return ([list(row) for row in zip(*columns)] for columns in partial)


def best(instance):
    """(served weight, product) of a best allocation under the rules, or None if no allocation obeys them."""
    return max((weighted_score(instance, table) for table in feasible_tables(instance)), default=None)


def random_limit(rng, instance):
    limit = {"per": rng.choice(["agent", "agent", "good", "pair", "total"])}
    for key in ("agents", "goods"):
        if rng.random() < 0.6:
            limit[key] = rng.sample(instance[key], rng.randint(1, len(instance[key])))
    if "goods" in limit and rng.random() < 0.3:
        limit["sizes"] = [rng.randint(1, 4) for _ in limit["goods"]]
    reach = (1 if limit["per"] in ("pair", "good") else 2) * max(limit.get("sizes", [1]))
    bounds = rng.choice([["at_most"], ["at_most"], ["at_least"], ["at_least", "at_most"]])
    if "at_least" in bounds:
        limit["at_least"] = rng.randint(0, reach)
    if "at_most" in bounds:
        limit["at_most"] = limit.get("at_least", 0) + rng.randint(0, reach + 1)
    return limit


def random_ruled_instance(rng: random.Random, agents=3, goods=4, copies=3):
    """As `random_instance`, with weights, a divisible good and every kind of limit. Some are infeasible."""
    instance = random_instance(rng, agents, goods, copies)
    instance["limits"] = [random_limit(rng, instance) for _ in range(rng.randint(1, 4))]
    if rng.random() < 0.5:
        instance["weights"] = [rng.randint(1, 4) for _ in instance["agents"]]
    if rng.random() < 0.2:
        instance["divisible"] = [rng.choice(instance["goods"])]
    return instance
