"""Seeded families of instances. Each function returns a dict in the JSON form, and equal arguments give equal dicts.

The numbers come from numpy's `RandomState`, whose streams do not change between versions of numpy.
"""

import numpy as np


def _named(values, goods, **fields):
    return {
        "agents": [f"a{i + 1}" for i in range(len(values))],
        "goods": [f"g{j + 1}" for j in range(goods)],
        **fields,
        "values": values,
    }


def _tastes(agents, goods, seed):
    """A log-normal base value per good (sigma 1), times log-normal noise per agent and good (sigma 0.3)."""
    rng = np.random.RandomState(seed)
    return rng.lognormal(0, 1, goods) * rng.lognormal(0, 0.3, (agents, goods))


def uniform(agents, goods, seed, top=1000, low=1):
    """Independent values in low..top."""
    return _named(np.random.RandomState(seed).randint(low, top + 1, (agents, goods), dtype=np.int64).tolist(), goods)


def correlated(agents, goods, seed, median=100):
    """Agents who roughly agree on what each good is worth. Every value is at least 1."""
    return _named(np.maximum(1, np.rint(median * _tastes(agents, goods, seed))).astype(np.int64).tolist(), goods)


def points(agents, goods, seed, total=1000):
    """Each agent spreads exactly `total` points in proportion to correlated tastes, by largest remainders."""
    tastes = _tastes(agents, goods, seed)
    shares = total * tastes / tastes.sum(axis=1, keepdims=True)
    whole = np.floor(shares).astype(np.int64)
    rank = np.argsort(np.argsort(whole - shares, axis=1, kind="stable"), axis=1)
    return _named((whole + (rank < total - whole.sum(axis=1, keepdims=True))).tolist(), goods)


def identical(agents, goods, seed, top=1000):
    """One row of values in 1..top, shared by all agents."""
    (row,) = uniform(1, goods, seed, top)["values"]
    return _named([list(row) for _ in range(agents)], goods)


def sparse(agents, goods, seed, density=0.1):
    """Reviewers' bids: a share `density` of the cells is 1 or 2, and the rest 0. Everyone bids at least once."""
    rng = np.random.RandomState(seed)
    bids = rng.choice(3, (agents, goods), p=[1 - density, 2 * density / 3, density / 3])
    silent = np.flatnonzero(~bids.any(axis=1))
    bids[silent, rng.randint(goods, size=len(silent))] = 1
    return _named(bids.tolist(), goods)


def copies(agents, goods, seed, total=None, depth=5):
    """`total` copies (by default 100 a good), split evenly over the goods, with decreasing values.

    A cell lists `depth` copies: the first is worth 1..1000, and each further one 50% to 90% of the one before,
    rounded up.
    """
    total = 100 * goods if total is None else total
    counts = [total // goods + (j < total % goods) for j in range(goods)]
    rng = np.random.RandomState(seed)
    layers = [rng.randint(1, 1001, (agents, goods), dtype=np.int64)]
    for _ in range(depth - 1):
        layers.append(np.ceil(layers[-1] * rng.uniform(0.5, 0.9, (agents, goods))).astype(np.int64))
    values = [[cell[:count] for cell, count in zip(row, counts)] for row in np.stack(layers, axis=2).tolist()]
    return _named(values, goods, copies=counts)


def capped(agents, goods, seed):
    """Uniform values, and every second agent capped at 50% to 100% of a proportional share, so that caps bind."""
    values = uniform(agents, goods, seed)["values"]
    parts = np.random.RandomState([seed, 1]).uniform(0.5, 1, agents).tolist()
    caps = [None if i % 2 else max(1, int(parts[i] * sum(row) / agents)) for i, row in enumerate(values)]
    return _named(values, goods, caps=caps)


def huge(agents, goods, seed):
    """Independent values in 1..10^12."""
    return uniform(agents, goods, seed, top=10**12)


def ratings(agents, goods, seed):
    """Independent values in 0..4, and so ties everywhere."""
    return uniform(agents, goods, seed, top=4, low=0)


def estate(agents, goods, seed, cash=0, median=100):
    """Heirs with correlated values and shares of 1 to 4, and perhaps so many units of cash, each worth 1."""
    weights = [1 + i % 4 for i in range(agents)]
    instance = correlated(agents, goods, seed, median) | {"weights": weights}
    if cash:
        instance |= {"goods": [*instance["goods"], "cash"], "copies": [1] * goods + [cash], "divisible": ["cash"]}
        instance["values"] = [[*row, 1] for row in instance["values"]]
    return instance


def multiplied(instance, times, seed):
    """So many times the agents and the copies, under the same limits on each agent.

    Lest the new agents be twins, each of their positive values moves by -1, 0 or 1, and stays positive.
    """
    rng = np.random.RandomState(seed)

    def clones(agents):
        return [f"{agent}/{k}" for k in range(times) for agent in agents]

    def moved(cell, by):
        return [moved(each, by) for each in cell] if isinstance(cell, list) else cell and max(1, cell + by)

    def scaled(limit):
        shared = {key: times * limit[key] for key in ("at_least", "at_most") if key in limit}
        agents = {"agents": clones(limit["agents"])} if "agents" in limit else {}
        return limit | agents | (shared if limit["per"] in ("good", "total") else {})

    rows, goods = instance["values"], len(instance["goods"])
    more = [list(map(moved, row, rng.randint(-1, 2, goods).tolist())) for row in rows * (times - 1)]
    return instance | {
        "agents": clones(instance["agents"]),
        "copies": [times * count for count in instance.get("copies") or [1] * goods],
        "limits": list(map(scaled, instance.get("limits", []))),
        "values": rows + more,
        **{key: instance[key] * times for key in ("caps", "weights") if key in instance},
    }


FAMILIES = {
    family.__name__: family
    for family in (uniform, correlated, points, identical, sparse, copies, capped, huge, ratings, estate)
}
