"""Sections 4 and 6 of versions 2 and 3 read literally, with a coefficient for each agent and good. Small cases only."""

import functools
import itertools
import math
from collections import Counter, namedtuple
from decimal import Context, Decimal

from tests import oracle

TEXT_KEYS = {"agents", "goods", "divisible", "name", "per", "good"}
UNDEFINED = -(10**400)  # stands for a maximum over nothing, which only a broken rule can bring about
Row = namedtuple("Row", "count a b limit splits", defaults=[None, 0])  # `limit` is None for a strict row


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


def parts(multiplier):
    """(z, links)"""
    return multiplier if isinstance(multiplier, list) else (multiplier, [])


def allowed(row):
    """Every allowed count of the range, so that the checker's six are put to the test. Of a long range, fewer."""
    limit, counts = row.limit or {}, range(row.a, row.b + 1)
    if row.b - row.a > 50:
        counts = [c for c in (row.a, row.b, limit.get("at_least", 0), limit.get("at_most", 0), 0, 1) if c in counts]
    return [c for c in counts if "soft" in limit or not oracle.miss(limit, c)]


class Model:
    """A row's count is {(agent, good): size}. A case is (shared rows, {agent: (own rows, lo, hi)})."""

    def __init__(self, instance):
        self.instance, self.k, self.c = instance, oracle.copies_of(instance), oracle.caps_of(instance)
        self.agents, self.goods = range(len(instance["agents"])), range(len(instance["goods"]))
        self.weights, self.base = oracle.weights_of(instance), instance.get("base", [0] * len(self.agents))
        self.w = [weight // math.gcd(*self.weights) for weight in self.weights]
        self.cash = instance["goods"].index(instance["payments"]["good"]) if "payments" in instance else None
        debts = [oracle.debts_of(instance, j) for j in self.goods]
        self.pay = [sum(each[i] for each in debts) for i in self.agents]
        self.low, self.high = [-sum(each) for each in debts], [k + sum(each) for k, each in zip(self.k, debts)]
        self.d, self.H = [], []
        for i in self.agents:
            steps = [self.V(i, j, c + 1) - self.V(i, j, c) for j in self.goods for c in range(self.k[j] or 1)]
            self.d.append(math.gcd(self.base[i], *steps) or 1)
            ends = [[self.V(i, j, self.low[j]), self.V(i, j, self.high[j])] for j in self.goods]
            self.H.append(self.base[i] + sum(map(max, ends)))
        self.least = [[-debts[j][i] for j in self.goods] for i in self.agents]
        self.most, self.top = [list(self.high) for _ in self.agents], [list(self.high) for _ in self.agents]
        self.shared = [Row({(i, j): 1 for i in self.agents}, 0, self.k[j]) for j in self.goods]
        self.own, self.shapes = [[] for _ in self.agents], [Counter() for _ in self.agents]
        for at, limit in enumerate(instance.get("limits", [])):
            self.add(at, limit)
        self.root = self.shared, {i: (self.own[i], 0, self.H[i]) for i in self.agents}

    def V(self, i, j, copies):
        cell, cap = self.instance["values"][i][j], self.c[i] or math.inf
        if isinstance(cell, list) and j == self.cash:  # its canonical form is an integer
            cell = [*cell, 0][0]
        return min(cell, cap) * copies if isinstance(cell, int) else sum(min(v, cap) for v in cell[:copies])

    def idle(self, count):
        """The row from the floor to the ceiling."""
        sizes = {j: s for (_, j), s in count.items()}
        return Row(count, *(sum(s * ends[j] for j, s in sizes.items()) for ends in (self.low, self.high)))

    def add(self, at, limit):
        per, hard, or_none = limit["per"], "soft" not in limit, bool(limit.get("or_none"))
        names = self.instance["agents"]
        agents = sorted(map(names.index, limit.get("agents", names)))
        counts = sorted(oracle.counts_of(self.instance, limit), key=sorted)
        sizes = {j: s for count in counts for (_, j), s in count.items()}
        at_least = limit.get("at_least", None if self.cash in sizes else 0)
        shape = (per, frozenset(sizes.items()), at_least, limit.get("at_most"), or_none, limit.get("soft"))
        for i in agents:
            key = shape if per in ("agent", "pair") else at
            self.shapes[i][key] = 1 if hard else self.shapes[i][key] + 1
        for number, count in enumerate(counts):
            row = self.idle(count)._replace(limit=None if hard and not or_none else limit)
            if hard:
                row = row._replace(a=0 if or_none else limit.get("at_least", row.a), b=limit.get("at_most", row.b))
            if per in ("good", "total"):
                self.shared.append(row)
            elif per == "agent" or row.limit:
                self.own[agents[number] if per == "agent" else min(count)[0]].append(row)
            for (i, j), s in count.items() if hard else ():
                if per == "pair":
                    self.most[i][j] = min(self.most[i][j], row.b // s)
                if per == "pair" and not or_none:
                    self.least[i][j] = max(self.least[i][j], -(-row.a // s))
                if "at_most" in limit and (per == "pair" or (per == "agent" and self.cash not in sizes)):
                    self.top[i][j] = min(self.top[i][j], row.b // s)

    def alike(self, i, k):
        def cells(a):
            return [oracle.copy_values(self.instance, a, j)[: self.k[j]] or self.cell(a, j) for j in self.goods]

        return all(each[i] == each[k] for each in (self.c, self.w, self.base, self.pay, self.shapes)) and (
            cells(i) == cells(k)
        )

    def cell(self, i, j):
        """Of a good without copies."""
        cell = self.instance["values"][i][j]
        return 0 if isinstance(cell, list) else cell

    def twins(self, case, i, k):
        def appended(a):
            rows, lo, hi = case[1][a]
            return [({j for _, j in row.count}, row.a, row.b) for row in rows[len(self.own[a]) :]], lo, hi

        narrowed = any(row.splits for a in (i, k) for row in case[1][a][0])
        return self.alike(i, k) and appended(i) == appended(k) and not narrowed

    def children(self, case, node, listed):
        """`listed` is None for a split that changes the shared rows."""
        (shared, own), beta = case, node["at_most"]

        def both(rows, agents):
            if "row" in node:
                r = node["row"]
                ends = [{"b": beta}, {"a": beta + 1}]
                return [[*rows[:r], rows[r]._replace(**end, splits=1), *rows[r + 1 :]] for end in ends]
            row = self.idle({(i, j): 1 for i in agents for j in node["goods"]})
            return [*rows, row._replace(b=beta)], [*rows, row._replace(a=beta + 1)]

        def sides(i):
            old, lo, hi = own[i]
            if "goods" in node or "row" in node:
                return [(rows, lo, hi) for rows in both(old, [i])]
            return (old, lo, beta), (old, beta + self.d[i], hi)

        if listed is None:
            return [(rows, own) for rows in both(shared, self.agents)]
        return (shared, own | {i: sides(i)[0] for i in listed}), (shared, own | {listed[0]: sides(listed[0])[1]})

    def charge(self, row, multiplier, S):
        z, links = parts(multiplier)
        if row.limit is None:
            return z * row.b if z > 0 else z * row.a
        E, fine = sum(e * self.top[i][j] for i, j, e in links), S * row.limit.get("soft", 0)
        return max((z * c - fine * oracle.miss(row.limit, c) + E * (c > 0) for c in allowed(row)), default=UNDEFINED)

    def may_link(self, row, i, j):
        or_none = row.limit and row.limit.get("or_none")
        return bool(or_none) and (i, j) in row.count and all(good != self.cash for _, good in row.count)

    def prices(self, i, terms, leaf, score):
        """For each good, the toll and the sums over the terms, each of which is (row, multiplier)."""
        prices = [leaf.get("toll", 0) * cost for cost in score.costs[i]]
        for row, multiplier in terms:
            z, links = parts(multiplier)
            for j in self.goods:
                prices[j] += z * row.count.get((i, j), 0) + sum(e for *cell, e in links if cell == [i, j])
        return prices

    def piece_value(self, i, case, leaf, piece, score):
        (rows, lo, hi), t, d = case[1][i], piece["slope"], self.d[i]
        pairs = [(rows[r], z) for r, z in piece.get("rows", []) if r < len(rows)]
        candidates = [lo, hi, d]
        if t > 0:
            tau = min(self.w[i] * leaf["unit"] // t, self.c[i] or math.inf) // d * d
            candidates += [tau, tau + d]
        in_range = [T for T in candidates if lo <= T <= hi]
        value = max((score.F(leaf, i, T) - t * (T - self.base[i]) for T in in_range), default=UNDEFINED)
        value += sum(self.charge(row, z, score.S(leaf)) for row, z in pairs)
        for j, q in enumerate(self.prices(i, [*zip(case[0], leaf["prices"]), *pairs], leaf, score)):
            counts = range(self.least[i][j], self.most[i][j] + 1)
            value += max((t * self.V(i, j, c) - q * c for c in counts), default=UNDEFINED)
        return value

    def charges(self, case, leaf, score):
        return sum(self.charge(row, z, score.S(leaf)) for row, z in zip(case[0], leaf["prices"]))


class Score:
    """The table of section 7, for the tree with this key. `table` is the certificate's allocation."""

    def __init__(self, model, tree, table=None, seed=None):
        self.model, self.tree, instance = model, tree, model.instance
        self.costs = [[0] * len(model.goods) for _ in model.agents]
        for i, j in itertools.product(model.agents, model.goods) if tree == "draw" else ():
            one = {"agents": [instance["agents"][i]], "goods": [instance["goods"][j]]}
            self.costs[i][j] = oracle.draw_cost(one, [[1]], seed)
        if table is not None:
            self.utilities = [oracle.utility(instance, i, row) for i, row in enumerate(table)]
            self.W = sum(w for w, u in zip(model.w, self.utilities) if u)
            self.Q = oracle.breaches(instance, table)
            self.C = sum(self.costs[i][j] * table[i][j] for i in model.agents for j in model.goods)

    def S(self, leaf):
        return leaf["unit"] if self.tree == "breaches" else leaf.get("fine", 0)

    def F(self, leaf, i, T):
        score = (leaf["unit"] if self.tree == "served" else leaf.get("bonus", 0)) * (T > 0)
        if self.tree in ("welfare", "draw"):
            score += Lambda(leaf["unit"], max(1, min(T, self.model.c[i] or T)), max(1, self.utilities[i]))
        return self.model.w[i] * score

    def excess(self, leaf, value):
        return value - leaf.get("bonus", 0) * self.W + self.S(leaf) * self.Q + leaf.get("toll", 0) * self.C
