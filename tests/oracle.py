"""Enumeration and instance generators that share nothing with the solver or the checker.

An instance is a dict in the JSON form, and an allocation is a table: counts[agent][good].
"""

import hashlib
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
    total = instance["base"][i] if "base" in instance else 0
    for cell, count in zip(instance["values"][i], counts):
        total += cell * count if isinstance(cell, int) else sum(cell[:count])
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
    usual = [name for name in instance["goods"] if name != instance.get("payments", {}).get("good")]
    goods = [instance["goods"].index(name) for name in limit.get("goods", usual)]
    counts = {key: {} for key in {"agent": agents, "total": [None]}.get(limit["per"], [])}
    for i, (j, size) in itertools.product(agents, zip(goods, limit.get("sizes", [1] * len(goods)))):
        key = {"agent": i, "good": j, "pair": (i, j), "total": None}[limit["per"]]
        counts.setdefault(key, {})[i, j] = size
    return list(counts.values())


def miss(limit, count):
    if count == 0 and limit.get("or_none"):
        return 0
    return max(0, limit.get("at_least", count) - count, count - limit.get("at_most", count))


def counted(count, table):
    return sum(size * table[i][j] for (i, j), size in count.items())


def misses(instance, limit, table):
    return sum(miss(limit, counted(each, table)) for each in counts_of(instance, limit))


def debts_of(instance, j):
    """How many copies of a good each agent may owe."""
    payments = instance.get("payments", {})
    return payments["at_most"] if payments.get("good") == instance["goods"][j] else [0] * len(instance["agents"])


def obeys(instance, table):
    """Is this allocation within the supply, the payments and all hard limits, and is no total negative?"""
    return (
        all(0 <= sum(column) <= copies for column, copies in zip(zip(*table), copies_of(instance)))
        and all(y >= -debt for j, column in enumerate(zip(*table)) for y, debt in zip(column, debts_of(instance, j)))
        and not any(misses(instance, limit, table) for limit in instance.get("limits", []) if "soft" not in limit)
        and all(utility(instance, i, row) >= 0 for i, row in enumerate(table))
    )


def breaches(instance, table):
    return sum(
        limit["soft"] * misses(instance, limit, table) for limit in instance.get("limits", []) if "soft" in limit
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
        for count in counts_of(instance, limit) if "soft" not in limit else []:
            due[max((j for _, j in count), default=0)].append((limit, count))
    partial = [()]
    for good, (copies, tests) in enumerate(zip(copies_of(instance), due)):
        debts = debts_of(instance, good)
        shares = [[y - debt for y, debt in zip(split, debts)] for split in splits(copies + sum(debts), n + 1)]
        shares = [share for share in shares if sum(share) >= 0]
        grown = ((*columns, share) for columns in partial for share in shares)
        partial = [
            columns
            for columns in grown
            if not any(miss(limit, sum(s * columns[j][i] for (i, j), s in count.items())) for limit, count in tests)
        ]
    tables = ([list(row) for row in zip(*columns)] for columns in partial)
    return (table for table in tables if all(utility(instance, i, row) >= 0 for i, row in enumerate(table)))


def best(instance):
    """(served weight, product) of a best allocation under hard rules, or None if no allocation obeys them."""
    return max((weighted_score(instance, table) for table in feasible_tables(instance)), default=None)


def merit(instance, table):
    """(served weight, minus the breaches, product): a best allocation has the greatest."""
    weight, product = weighted_score(instance, table)
    return weight, -breaches(instance, table), product


def best_tables(instance):
    """All best allocations; none if no allocation is feasible."""
    soft = [
        (limit, count)
        for limit in instance.get("limits", [])
        if "soft" in limit
        for count in counts_of(instance, limit)
    ]
    merits = []
    for table in feasible_tables(instance):
        weight, product = weighted_score(instance, table)
        missed = sum(limit["soft"] * miss(limit, counted(count, table)) for limit, count in soft)
        merits.append(((weight, -missed, product), table))
    top = max((each for each, _ in merits), default=None)
    return [table for each, table in merits if each == top]


def draw_cost(instance, table, seed):
    """Of the best allocations, the full draw picks the one with the least."""

    def digest(data):
        return hashlib.sha256(data).digest()

    return sum(
        count * (1 + int.from_bytes(digest(digest(f"{seed}\0{agent}".encode()) + digest(good.encode()))[:4], "big"))
        for agent, row in zip(instance["agents"], table)
        for good, count in zip(instance["goods"], row)
    )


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


def random_instance_3(rng: random.Random, agents=3, goods=4, copies=3):
    """As `random_ruled_instance`, with each key of format version 3 in about half of the instances."""
    instance = random_ruled_instance(rng, agents, goods, copies)
    values = instance["values"] = [list(row) for row in instance["values"]]
    twins = [values.index(row) for row in values]
    top = max(1, *(cell if isinstance(cell, int) else cell[0] for row in values for cell in row))
    for limit in instance["limits"]:
        if "at_least" in limit and rng.random() < 0.5:
            limit["or_none"] = True
            more = rng.randint(0, 2)
            limit |= {key: limit[key] + more for key in ("at_least", "at_most") if key in limit}
        if rng.random() < 0.4:
            limit["soft"] = rng.choice([1, 1, 2, 5])
    if rng.random() < 0.5:
        for row in values:
            row[:] = [-rng.randint(1, top) if rng.random() < 0.3 else cell for cell in row]
        if rng.random() < 0.5:
            instance["limits"].append({"per": "good", "at_least": 1})
    if rng.random() < 0.5:
        base = [rng.choice([0, rng.randint(1, 3 * top)]) for _ in values]
        instance["base"] = [base[twin] for twin in twins]
    debts = [0] * len(values)
    if rng.random() < 0.4:
        cash, debts = rng.randrange(len(values[0])), [rng.randint(0, 2)] * len(values)
        debts[0] = rng.randint(0, 3)
        instance["payments"] = {"good": instance["goods"][cash], "at_most": debts}
        instance["copies"][cash] = rng.randint(0, 2)
        for row in values:
            row[cash] = row[cash] if isinstance(row[cash], int) else row[cash][0]
    instance["values"] = [values[twin] for twin in twins]
    for i, row in enumerate(instance["values"]):
        is_signed = any(isinstance(cell, int) and cell < 0 for cell in row)
        if is_signed or debts[i] or instance.get("base", debts)[i]:
            instance["caps"][i] = None
    return instance
