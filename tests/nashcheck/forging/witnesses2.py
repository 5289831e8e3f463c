"""Certificates of version 2 for small instances: honest where the claim is true, and a best effort otherwise."""

import itertools
import math
import random

from tests import oracle
from tests.nashcheck.forging import witnesses1
from tests.nashcheck.forging.proofs2 import Prover
from tests.nashcheck.model2 import Model
from tests.nashcheck.reference2 import only, ticket
from tests.nashcheck.samples import general, infeasible


def small_instance(rng, most=40):
    """Rich in agents who are alike, or alike but for one thing."""
    while True:
        instance = oracle.random_ruled_instance(rng, agents=3, goods=3, copies=4)
        n = len(instance["agents"])
        if (n > 1 or rng.random() < 0.1) and math.prod(math.comb(k + n, k) for k in instance["copies"]) <= most:
            break
    instance["limits"] = instance["limits"][: rng.choice([0, 1, 1, 2, 2, 4])]
    for key in ("values", "caps", "weights") if rng.random() < 0.4 else ():
        if key in instance and rng.random() < 0.85:
            instance[key][-1] = instance[key][0]
    return instance


def general_form(instance, table, rng=None, depth=math.inf, cheating=0.0, odd_splits=0):
    model, rng = Model(instance), rng or random.Random(0)
    utilities = [oracle.utility(instance, i, row) for i, row in enumerate(table)]
    fine = 100 * math.prod(u**w for u, w in zip(utilities, model.w) if u)
    unit = fine if depth == math.inf else rng.choice([1, 7, 1000, 2**64, fine])
    prover = Prover(model, model.welfare_score(utilities), rng, unit, utilities, cheating)
    found = general(instance, table, prover.tree(model.root, depth, odd_splits))
    if any(H and not u for H, u in zip(model.H, utilities)) != (rng.random() < cheating):
        prover = Prover(model, model.served_score, rng, rng.choice([1, 6]), None, cheating)
        found["served"] = prover.tree(model.root, rng.choice([depth, math.inf]), odd_splits)
    return found


def infeasible_form(instance, limits, rng=None, depth=math.inf, cheating=0.0, odd_splits=0):
    model, rng = Model(only(instance, limits)), rng or random.Random(0)
    clash = any(model.least[i][j] > model.most[i][j] for i in model.agents for j in model.goods)
    if clash != (rng.random() < cheating):
        return infeasible(instance, limits)
    prover = Prover(model, model.no_score, rng, rng.choice([1, 6]), None, cheating)
    return infeasible(instance, limits, prover.tree(model.root, depth, odd_splits))


def drawn(instance, table, seed):
    """With the bundles of agents who are alike in the order of their tickets."""
    model, table = Model(instance), list(table)
    order = sorted(model.agents, key=lambda i: ticket(seed, instance["agents"][i]))
    for i, k in itertools.combinations(order, 2):
        if model.alike(i, k) and oracle.utility(instance, i, table[i]) < oracle.utility(instance, k, table[k]):
            table[i], table[k] = table[k], table[i]
    return table


def originals(rng):
    """Certificates for one instance: of the optimum, of the runner-up, of any allocation, and of infeasibility."""
    if rng.random() < 0.08:
        for found in witnesses1.originals(rng):
            yield found | {"version": 2, "seed": rng.choice("abcé")}
        return

    def style():
        depth = rng.choice([0, 0, 1, 2, math.inf, math.inf, math.inf])
        return rng, depth, rng.choice([0, 0, 0, 0.3]), rng.choice([0, 0, 1, 2] if depth < 9 else [0, 0, 1])

    instance = small_instance(rng)
    ranked = sorted(oracle.feasible_tables(instance), key=lambda table: oracle.weighted_score(instance, table))[::-1]
    worse = [
        each for each in ranked if oracle.weighted_score(instance, each) < oracle.weighted_score(instance, ranked[0])
    ]
    anything = rng.choice(ranked if ranked and rng.random() < 0.6 else [oracle.random_table(rng, instance)])
    for table in [*ranked[:1], *worse[:1], anything]:
        claims = {"seed": rng.choice("abcé")} if rng.random() < 0.4 else {}
        if claims and rng.random() < 0.7:
            table = drawn(instance, table, claims["seed"])
        how = style()
        if rng.random() < (0.6 if how[1] == math.inf else 0.1):
            claims["optimal"] = True
        yield general_form(instance, table, *how) | claims
    count = len(instance["limits"])
    for _ in range(0 if not count else 2 if not ranked else rng.random() < 0.3):
        limits = sorted(rng.sample(range(count), rng.choice([count, rng.randint(1, count)])))
        yield infeasible_form(instance, limits, *style())
