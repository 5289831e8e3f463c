"""The rules and figures of version 2 read literally. It shares no code with the checker.

It takes a well-formed certificate for a small instance, and finds every broken rule, not only the first.
"""

import hashlib
import itertools
import math
from fractions import Fraction

from tests import oracle
from tests.nashcheck.model2 import TEXT_KEYS, Lambda, Model, charge, numbers

E = 10**18


def only(instance, positions):
    return instance | {"limits": [instance["limits"][at] for at in positions]}


def ticket(seed, name):
    return hashlib.sha256(f"{seed}\0{name}".encode()).hexdigest()


def envy(model, table):
    """The least f, or None."""
    instance, f = model.instance, Fraction(1)
    for i, k in itertools.product(model.agents, repeat=2):
        top, load = list(model.most[i]), None
        for limit in instance.get("limits", []):
            for count in oracle.counts_of(instance, limit) if limit["per"] == "agent" and "at_most" in limit else []:
                sizes = {j: s for (a, j), s in count.items() if a == i}
                top = [min(most, limit["at_most"] // sizes[j]) if j in sizes else most for j, most in enumerate(top)]
                if len(sizes) == len(top):
                    load = limit["at_most"] if load is None else min(load, limit["at_most"])
        held = [
            [v * (at < top[j]) for at, v in enumerate(oracle.copy_values(instance, i, j)[:count])]
            for j, count in enumerate(table[k])
            if count
        ]
        if held:
            max(held, key=lambda copies: copies[-1]).pop()
        R = sum(sorted(itertools.chain(*held), reverse=True)[:load])
        envied, own = (
            min(Fraction(R * model.w[i], model.w[k]), model.c[i] or math.inf),
            oracle.utility(instance, i, table[i]),
        )
        if envied and not own:
            return None
        f = max(f, Fraction(envied, own or 1))
    return f


class Judgement2:
    """`broken` is the set of broken rules. If it is empty, a general form has `optimal` and the gap `G`."""

    def __init__(self, certificate):
        self.broken, self.instance = set(), numbers(certificate["instance"], TEXT_KEYS)
        if "infeasible" in certificate:
            self.infeasible(numbers(certificate["infeasible"]))
            return
        self.model = model = Model(self.instance)
        shares = [numbers(certificate["allocation"]).get(name, {}) for name in self.instance["agents"]]
        self.table = table = [[share.get(good, 0) for good in self.instance["goods"]] for share in shares]
        self.utilities = [oracle.utility(self.instance, i, row) for i, row in enumerate(table)]
        self.rule("allocation.supply", oracle.obeys(self.instance | {"limits": []}, table))
        self.rule("allocation.limit", oracle.obeys(self.instance | {"copies": [10**9] * len(model.k)}, table))
        if "seed" in certificate:
            order = sorted(model.agents, key=lambda i: ticket(certificate["seed"], self.instance["agents"][i]))
            for i, k in itertools.combinations(order, 2):
                self.rule("draw", not model.alike(i, k) or self.utilities[i] >= self.utilities[k])
        if "welfare" in certificate:
            self.general(certificate)

    def rule(self, name, holds):
        if not holds:
            self.broken.add(name)
        return holds

    def infeasible(self, claim):
        self.conflict = claim["limits"]
        self.model = model = Model(only(self.instance, self.conflict))
        clash = any(model.least[i][j] > model.most[i][j] for i in model.agents for j in model.goods)
        if self.rule("infeasible.pair", clash == ("proof" not in claim)) and not clash:
            self.rule("infeasible.bound", all(value < 0 for _, value in self.values(claim["proof"], model.no_score)))

    def general(self, certificate):
        model, utilities = self.model, self.utilities
        W = sum(w for w, u in zip(model.w, utilities) if u)
        P = math.prod(u**w for w, u in zip(model.w, utilities) if u)
        if "served" in certificate:
            values = self.values(numbers(certificate["served"]), model.served_score)
            self.rule("served.bound", all(value < leaf["unit"] * (W + 1) for leaf, value in values))
        else:
            self.rule("served.missing", all(u or not H for u, H in zip(utilities, model.H)))
        values = self.values(numbers(certificate["welfare"]), model.welfare_score(utilities))
        self.excesses = [(value - leaf.get("bonus", 0) * W, leaf["unit"]) for leaf, value in values]
        self.optimal = all(B * (P + 1) <= U for B, U in self.excesses)
        self.G = 0 if self.optimal else max(math.ceil(Fraction(B * E, U * max(1, W))) for B, U in self.excesses)
        self.rule("optimal", self.optimal or not certificate.get("optimal"))

    def covers(self, a, b):
        return -Lambda(E, b, a) >= self.G

    def ends(self, tree, case, agent=None):
        """Each end of a tree with its case. `agent` is that of an inner tree."""
        model, nodes = self.model, list(tree)

        def subtree(case):
            if not self.rule("proof.missing", nodes):
                return []
            node = nodes.pop(0)
            if "at_most" not in node:
                return [(node, case)]
            listed = node.get("agents") if agent is None else [agent]
            self.rule("proof.twins", all(model.twins(case, listed[0], k) for k in listed or []))
            if "goods" not in node:
                _, lo, hi = case[1][listed[0]]
                self.rule("proof.range", node["at_most"] % model.d[listed[0]] == 0 and lo <= node["at_most"] < hi)
            first, second = model.children(case, node, listed)
            return subtree(first) + subtree(second)

        found = subtree(case)
        self.rule("proof.extra", not nodes)
        return found

    def values(self, proof, F):
        """Each leaf with its value."""
        found = []
        for leaf, case in self.ends(proof, self.model.root):
            self.rule("proof.rows", len(leaf["prices"]) == len(case[0]))
            value = sum(map(charge, leaf["prices"], case[0]))
            for i, tree in enumerate(leaf["agents"]):
                pieces = self.ends(tree, case, i)
                for piece, own in pieces:
                    self.rule("proof.rows", all(r < len(own[1][i][0]) for r, _ in piece.get("rows", [])))
                values = (self.model.piece_value(i, own, leaf, piece, F) for piece, own in pieces)
                value += max(values, default=-(10**400))
            found.append((leaf, value))
        return found
