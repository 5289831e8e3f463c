"""Sections 4 and 6 of version 2 read literally, with a coefficient for each agent and good. Small instances only."""

import functools
import math
from decimal import Context, Decimal

from tests import oracle
from tests.nashcheck.reference import clipped

TEXT_KEYS = {"agents", "goods", "divisible", "name", "per"}


def numbers(node, text_keys=()):
    """With every integer as an int."""
    if isinstance(node, dict):
        return {key: each if key in text_keys else numbers(each, text_keys) for key, each in node.items()}
    return [numbers(each, text_keys) for each in node] if isinstance(node, list) else node and int(node)


@functools.cache
def L(U, a):
    context = Context(prec=2 * len(str(U)) + 40)
    return int(context.multiply(context.ln(Decimal(a)), U))


def Lambda(U, a, b):
    return 0 if a == b else L(U, a) + 1 - L(U, b)


def charge(z, row):
    return z * row[2] if z > 0 else z * row[1]


class Model:
    """A row is (coefficients, lo, hi). A case is (shared rows, {agent: (own rows, lo, hi)})."""

    def __init__(self, instance):
        self.instance, self.k, self.c = instance, oracle.copies_of(instance), oracle.caps_of(instance)
        self.agents, self.goods = range(len(instance["agents"])), range(len(instance["goods"]))
        self.v, self.weights = clipped(instance), oracle.weights_of(instance)
        self.w = [weight // math.gcd(*self.weights) for weight in self.weights]
        self.d = [math.gcd(*(v for cell in row for v in cell)) or 1 for row in self.v]
        self.H = [sum(map(sum, row)) for row in self.v]
        self.least, self.most = [[0] * len(self.k) for _ in self.agents], [list(self.k) for _ in self.agents]
        self.shared = [({(i, j): 1 for i in self.agents}, 0, self.k[j]) for j in self.goods]
        self.own, self.shapes = [[] for _ in self.agents], [set() for _ in self.agents]
        for at, limit in enumerate(instance.get("limits", [])):
            self.add(at, limit)
        self.root = self.shared, {i: (self.own[i], 0, self.H[i]) for i in self.agents}

    def add(self, at, limit):
        lo, counts = limit.get("at_least", 0), sorted(oracle.counts_of(self.instance, limit), key=min)
        sizes = frozenset((j, s) for count in counts for (_, j), s in count.items())
        shape = (limit["per"], sizes, lo, limit.get("at_most")) if limit["per"] in ("agent", "pair") else at
        for count in counts:
            row = (
                count,
                lo,
                limit.get("at_most", sum(s * self.k[j] for j, s in {(j, s) for (_, j), s in count.items()})),
            )
            (i, j), s = min(count.items())
            if limit["per"] == "pair":
                self.least[i][j] = max(self.least[i][j], -(-lo // s))
                self.most[i][j] = min(self.most[i][j], row[2] // s)
            else:
                (self.own[i] if limit["per"] == "agent" else self.shared).append(row)
            for i, _ in count:
                self.shapes[i].add(shape)

    def alike(self, i, k):
        cells = [[oracle.copy_values(self.instance, a, j)[: self.k[j]] for j in self.goods] for a in (i, k)]
        same = all(each[i] == each[k] for each in (self.c, self.w, self.shapes))
        return same and cells[0] == cells[1]

    def twins(self, case, i, k):
        def appended(a):
            rows, lo, hi = case[1][a]
            return [({j for _, j in row[0]}, *row[1:]) for row in rows[len(self.own[a]) :]], lo, hi

        return self.alike(i, k) and appended(i) == appended(k)

    def children(self, case, node, listed):
        """`listed` is None for a split on what all agents hold together."""
        (shared, own), b = case, node["at_most"]

        def rows(agents):
            count = {(i, j): 1 for i in agents for j in node["goods"]}
            return (count, 0, b), (count, b + 1, sum(self.k[j] for j in node["goods"]))

        def sides(i):
            old, lo, hi = own[i]
            if "goods" in node:
                return [([*old, row], lo, hi) for row in rows([i])]
            return (old, lo, b), (old, b + self.d[i], hi)

        if listed is None:
            return [([*shared, row], own) for row in rows(self.agents)]
        return (shared, own | {i: sides(i)[0] for i in listed}), (shared, own | {listed[0]: sides(listed[0])[1]})

    def prices(self, i, terms):
        """For each good, the sum of multiplier times coefficient over (row, multiplier)."""
        return [sum(z * row[0].get((i, j), 0) for row, z in terms) for j in self.goods]

    def piece_value(self, i, case, leaf, piece, F):
        (rows, lo, hi), t, d = case[1][i], piece["slope"], self.d[i]
        pairs = [(rows[r], z) for r, z in piece.get("rows", []) if r < len(rows)]
        candidates = [lo, hi, d]
        if t > 0:
            e = min(self.w[i] * leaf["unit"] // t, self.c[i] or math.inf) // d * d
            candidates += [e, e + d]
        value = max((F(leaf, i, T) - t * T for T in candidates if lo <= T <= hi), default=-(10**400))
        value += sum(charge(z, row) for row, z in pairs)
        for j, q in enumerate(self.prices(i, [*zip(case[0], leaf["prices"]), *pairs])):
            counts = range(self.least[i][j], self.most[i][j] + 1)
            value += max((t * sum(self.v[i][j][:c]) - q * c for c in counts), default=-(10**400))
        return value

    def no_score(self, leaf, i, T):
        return 0

    def served_score(self, leaf, i, T):
        return leaf["unit"] * self.w[i] * (T > 0)

    def welfare_score(self, utilities):
        def F(leaf, i, T):
            logarithm = Lambda(leaf["unit"], max(1, min(T, self.c[i] or T)), max(1, utilities[i]))
            return self.w[i] * logarithm + (self.w[i] * leaf.get("bonus", 0) if T > 0 else 0)

        return F
