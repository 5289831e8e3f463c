"""The rules and figures of versions 2 and 3 read literally. It shares no code with the checker.

It takes a well-formed certificate for a small instance, and finds every broken rule, not only the first.
"""

import hashlib
import itertools
import math
from fractions import Fraction

from tests import oracle
from tests.nashcheck.model2 import TEXT_KEYS, UNDEFINED, Lambda, Model, Score, allowed, numbers, parts

E = 10**18


def only(instance, positions):
    return instance | {"limits": [instance["limits"][at] for at in positions]}


def ticket(seed, name):
    return hashlib.sha256(f"{seed}\0{name}".encode()).hexdigest()


def envy(model, table):
    """The least f, or None."""
    instance, f = model.instance, Fraction(1)
    negative = any(isinstance(cell, int) and cell < 0 for row in instance["values"] for cell in row)
    if negative or any(model.base) or "payments" in instance:
        return None
    for i, k in itertools.product(model.agents, repeat=2):
        top, loads = model.top[i], []
        for limit in instance.get("limits", []):
            if limit["per"] == "agent" and "at_most" in limit and "soft" not in limit:
                counts = oracle.counts_of(instance, limit)
                loads += [limit["at_most"] for count in counts if all((i, j) in count for j in model.goods)]
        load = min(loads, default=None)
        held = [
            [v * (at < top[j]) for at, v in enumerate(oracle.copy_values(instance, i, j)[:count])]
            for j, count in enumerate(table[k])
            if count
        ]
        if held:
            max(held, key=lambda copies: copies[-1]).pop()
        R = sum(sorted(itertools.chain(*held), reverse=True)[:load])
        envied = Fraction(min(R, model.c[i] or R) * model.w[i], model.w[k])
        own = oracle.utility(instance, i, table[i])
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
        self.rule("allocation.payment", all(min(row) >= -pay for row, pay in zip(table, model.pay)))
        self.rule("allocation.supply", all(0 <= sum(column) <= k for column, k in zip(zip(*table), model.k)))
        hard = [limit for limit in self.instance.get("limits", []) if "soft" not in limit]
        self.rule("allocation.limit", not any(oracle.misses(self.instance, limit, table) for limit in hard))
        self.rule("allocation.total", min(self.utilities) >= 0)
        if "seed" in certificate and "draw" not in certificate:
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
            values = self.values(claim["proof"], Score(model, "infeasible"))
            self.rule("infeasible.bound", all(value < 0 for _, value in values))

    def general(self, certificate):
        model, utilities = self.model, self.utilities
        W = sum(w for w, u in zip(model.w, utilities) if u)
        P = math.prod(u**w for w, u in zip(model.w, utilities) if u)

        def excesses(tree):
            score = Score(model, tree, self.table, certificate.get("seed"))
            values = self.values(numbers(certificate[tree]), score)
            return [(leaf, score.excess(leaf, value)) for leaf, value in values]

        if "served" in certificate:
            values = self.values(numbers(certificate["served"]), Score(model, "served"))
            self.rule("served.bound", all(value < leaf["unit"] * (W + 1) for leaf, value in values))
        else:
            self.rule("served.missing", all(u or not H for u, H in zip(utilities, model.H)))
        if "breaches" in certificate:
            self.rule("breaches.bound", all(leaf["unit"] > B for leaf, B in excesses("breaches")))
        else:
            self.rule("breaches.missing", not oracle.breaches(self.instance, self.table))
        self.excesses = [(B, leaf["unit"]) for leaf, B in excesses("welfare")]
        self.optimal = all(B * (P + 1) <= U for B, U in self.excesses)
        self.G = 0 if self.optimal else max(math.ceil(Fraction(B * E, U * max(1, W))) for B, U in self.excesses)
        self.rule("optimal", self.optimal or not (certificate.get("optimal") or "draw" in certificate))
        if "draw" in certificate:
            self.rule("draw.bound", all(leaf.get("toll", 0) > B for leaf, B in excesses("draw")))

    def covers(self, a, b):
        return -Lambda(E, b, a) >= self.G

    def ends(self, tree, case, agent=None, swaps=True):
        """Each end of a tree with its case. `agent` is that of an inner tree."""
        model, nodes = self.model, list(tree)

        def subtree(case):
            if not self.rule("proof.missing", nodes):
                return []
            node = nodes.pop(0)
            if "at_most" not in node:
                return [(node, case)]
            listed = node.get("agents") if agent is None else [agent]
            self.rule("proof.twins", all(swaps and model.twins(case, listed[0], k) for k in (listed or [])[1:]))
            if "row" in node:
                rows, r, beta = case[1][listed[0]][0] if listed else case[0], node["row"], node["at_most"]
                if not self.rule("proof.narrow", r < len(rows)):
                    return subtree(case) + subtree(case)
                halves = [rows[r]._replace(b=beta), rows[r]._replace(a=beta + 1)]
                self.rule("proof.narrow", rows[r].a <= beta < rows[r].b and all(map(allowed, halves)))
            elif "goods" not in node:
                _, lo, hi = case[1][listed[0]]
                self.rule("proof.range", node["at_most"] % model.d[listed[0]] == 0 and lo <= node["at_most"] < hi)
            first, second = model.children(case, node, listed)
            return subtree(first) + subtree(second)

        found = subtree(case)
        self.rule("proof.extra", not nodes)
        return found

    def links(self, terms):
        for row, multiplier in terms:
            self.rule("proof.links", all(self.model.may_link(row, i, j) for i, j, _ in parts(multiplier)[1]))

    def values(self, proof, score):
        """Each leaf with its value."""
        found = []
        for leaf, case in self.ends(proof, self.model.root, swaps=score.tree != "draw"):
            self.rule("proof.rows", len(leaf["prices"]) == len(case[0]))
            self.links(zip(case[0], leaf["prices"]))
            value = self.model.charges(case, leaf, score)
            for i, tree in enumerate(leaf["agents"]):
                pieces = self.ends(tree, case, i)
                for piece, own in pieces:
                    rows, pairs = own[1][i][0], piece.get("rows", [])
                    if self.rule("proof.rows", all(r < len(rows) for r, _ in pairs)):
                        soft = [r for r, _ in pairs if "soft" in (rows[r].limit or {})]
                        self.rule("proof.soft", len(soft) == len(set(soft)))
                        self.links((rows[r], z) for r, z in pairs)
                values = (self.model.piece_value(i, own, leaf, piece, score) for piece, own in pieces)
                value += max(values, default=UNDEFINED)
            found.append((leaf, value))
        return found
