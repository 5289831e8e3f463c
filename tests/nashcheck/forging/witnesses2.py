"""Certificates of versions 2 and 3 for small instances: honest where the claim is true, and a best effort otherwise."""

import itertools
import math
import random

from tests import oracle
from tests.nashcheck.forging import witnesses1
from tests.nashcheck.forging.proofs2 import Prover
from tests.nashcheck.model2 import Model, Score
from tests.nashcheck.reference2 import only, ticket
from tests.nashcheck.samples import general, infeasible


def small_instance(rng, most=40, version=2):
    """Rich in agents who are alike, or alike but for one thing."""
    while True:
        instance = (oracle.random_instance_3 if version == 3 else oracle.random_ruled_instance)(rng, 3, 3, 4)
        n, debts = len(instance["agents"]), [sum(oracle.debts_of(instance, j)) for j in range(len(instance["goods"]))]
        ways = math.prod(math.comb(k + D + n, n) for k, D in zip(instance["copies"], debts))
        if (n > 1 or rng.random() < 0.1) and ways <= most:
            break
    instance["limits"] = instance["limits"][: rng.choice([0, 1, 1, 2, 2, 4] if version == 2 else [1, 2, 2, 5])]
    for key in ("values", "caps", "weights", "base") if rng.random() < 0.4 else ():
        if key in instance and rng.random() < 0.85:
            instance[key][-1] = instance[key][0]
    if version == 3 and instance["caps"][-1]:  # it may have been given what no agent with a cap may have
        model = Model(instance)
        if model.base[-1] or model.pay[-1] or min(model.V(n - 1, j, 1) for j in model.goods) < 0:
            instance["caps"][-1] = None
    return instance


def general_form(instance, table, rng=None, depth=math.inf, cheating=0.0, odd_splits=0, version=2, draw=None):
    """`draw` is the seed of a full draw."""
    model, rng = Model(instance), rng or random.Random(0)
    utilities = [oracle.utility(instance, i, row) for i, row in enumerate(table)]
    small = 100 * math.prod(u**w for u, w in zip(utilities, model.w) if u > 0)  # a unit that tells products apart

    def proof(tree, unit, depth):
        prover = Prover(Score(model, tree, table, draw), rng, unit, version, cheating)
        return prover.tree(model.root, depth, odd_splits)

    deep = math.inf if draw and rng.random() < 0.9 else depth
    unit = small if deep == math.inf else rng.choice([1, 7, 1000, 2**64, small])
    found = general(instance, table, proof("welfare", unit, deep), version=version)
    if any(H and not u for H, u in zip(model.H, utilities)) != (rng.random() < cheating):
        found["served"] = proof("served", rng.choice([1, 6]), rng.choice([deep, math.inf]))
    if version == 3 and bool(oracle.breaches(instance, table)) != (rng.random() < cheating):
        found["breaches"] = proof("breaches", rng.choice([1, 6]), rng.choice([deep, math.inf]))
    if draw:
        found |= {"seed": draw, "draw": proof("draw", small << 40, depth)}
    return found


def infeasible_form(instance, limits, rng=None, depth=math.inf, cheating=0.0, odd_splits=0, version=2):
    model, rng = Model(only(instance, limits)), rng or random.Random(0)
    clash = any(model.least[i][j] > model.most[i][j] for i in model.agents for j in model.goods)
    if clash != (rng.random() < cheating):
        return infeasible(instance, limits) | {"version": version}
    prover = Prover(Score(model, "infeasible"), rng, rng.choice([1, 6]), version, cheating)
    return infeasible(instance, limits, prover.tree(model.root, depth, odd_splits)) | {"version": version}


def any_table(rng, instance):
    """Within the supply unless there are payments, which it may overdraw."""
    table = oracle.random_table(rng, instance)
    if "payments" in instance:
        cash, paid = Model(instance).cash, rng.randint(0, 3)
        rng.choice(table)[cash] -= paid
        rng.choice(table)[cash] += paid
    return table


def drawn(instance, table, seed):
    """With the bundles of agents who are alike in the order of their tickets."""
    model, table = Model(instance), list(table)
    order = sorted(model.agents, key=lambda i: ticket(seed, instance["agents"][i]))
    for i, k in itertools.combinations(order, 2):
        if model.alike(i, k) and oracle.utility(instance, i, table[i]) < oracle.utility(instance, k, table[k]):
            table[i], table[k] = table[k], table[i]
    return table


def originals(rng, version=2):
    """Certificates for one instance: of the optimum, of the runner-up, of any allocation, and of infeasibility."""
    if version == 2 and rng.random() < 0.08:
        for found in witnesses1.originals(rng):
            yield found | {"version": 2, "seed": rng.choice("abcé")}
        return

    def style():
        depth = rng.choice([0, 0, 1, 2, math.inf, math.inf, math.inf])
        return rng, depth, rng.choice([0, 0, 0, 0.3]), rng.choice([0, 0, 1, 2] if depth < 9 else [0, 0, 1])

    instance = small_instance(rng, version=version)
    ranked = sorted(oracle.feasible_tables(instance), key=lambda table: oracle.merit(instance, table))[::-1]
    worse = [each for each in ranked if oracle.merit(instance, each) < oracle.merit(instance, ranked[0])]
    if version == 3 and ranked:  # the winner of a full draw, and whichever comes next
        seed, best = rng.choice("abcé"), ranked[: len(ranked) - len(worse)]
        best.sort(key=lambda table: oracle.draw_cost(instance, table, seed))
        for table in [*best, *worse][:2]:
            yield general_form(instance, table, *style(), version, seed)
    anything = rng.choice(ranked if ranked and rng.random() < 0.6 else [any_table(rng, instance)])
    for table in [*ranked[:1], *worse[:1], anything]:
        claims = {"seed": rng.choice("abcé")} if rng.random() < 0.4 else {}
        if claims and rng.random() < 0.7:
            table = drawn(instance, table, claims["seed"])
        how = style()
        if rng.random() < (0.6 if how[1] == math.inf else 0.1):
            claims["optimal"] = True
        yield general_form(instance, table, *how, version) | claims
    count = len(instance["limits"])
    for _ in range(0 if not count else 2 if not ranked else rng.random() < 0.3):
        limits = sorted(rng.sample(range(count), rng.choice([count, rng.randint(1, count)])))
        yield infeasible_form(instance, limits, *style(), version)
