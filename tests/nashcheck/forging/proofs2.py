"""Proofs of version 2 for small instances, by brute force. They do not know whether their claim is true.

A proof with no bound on its depth splits until each leaf holds one allocation or none, and so is as tight as a proof
can be. Some of its splits cheat, which would make it tighter still if a checker let them pass.
"""

from tests.nashcheck.model2 import charge


class Prover:
    def __init__(self, model, F, rng, unit, utilities=None, cheating=0.0):
        """`utilities` are those of the allocation, in a proof of welfare."""
        self.model, self.F, self.rng, self.unit, self.utilities, self.cheating = (
            model,
            F,
            rng,
            unit,
            utilities,
            cheating,
        )
        self.large = 400 * unit * sum(model.w)  # above the spread of all scores

    def tree(self, case, depth, odd_splits=0):
        model, rng = self.model, self.rng
        box = {(i, j): self.span(case, i, j) for i in model.agents for j in model.goods}
        for owner, rows in [(None, case[0]), *((i, own[0]) for i, own in case[1].items())]:
            for r, (count, lo, hi) in enumerate(rows):
                fewest, most = (sum(s * box[cell][end] for cell, s in count.items()) for end in (0, 1))
                if fewest > hi or most < lo:
                    return [self.refuting_leaf(case, owner, r, 1 if fewest > hi else -1)]
        cells = [cell for cell, (lo, hi) in box.items() if lo < hi]
        if not cells or not depth:
            return [self.loose_leaf(case) if cells else self.exact_leaf(case, box)]
        i, j = min(cells, key=lambda cell: cell[::-1])
        node = self.odd_split(case, rng.choice(model.agents)) if odd_splits else None
        node = node or {"agents": [i], "goods": [j], "at_most": rng.randrange(*box[i, j])}
        if "agents" in node:
            i, cheat = node["agents"][0], rng.random() < self.cheating
            node["agents"] += [k for k in model.agents if k != i and (cheat or model.twins(case, i, k))]
        first, second = (
            self.tree(each, depth - 1, max(0, odd_splits - 1))
            for each in model.children(case, node, node.get("agents"))
        )
        return [node, *first, *second]

    def odd_split(self, case, i, outer=True):
        """On a set of goods or on a total."""
        model, rng, (_, lo, hi) = self.model, self.rng, case[1][i]
        if rng.random() < 0.4 and lo < hi:
            node = {"at_most": rng.randrange(lo, hi, 1 if rng.random() < self.cheating else model.d[i])}
        else:
            goods = sorted(rng.sample(model.goods, rng.randint(1, len(model.goods))))
            node = {"goods": goods, "at_most": rng.randint(0, sum(model.k[j] for j in goods))}
        return node | {"agents": [i]} if outer and ("goods" not in node or rng.random() < 0.5) else node

    def single_rows(self, case, i, j):
        """The own rows that count the copies of one good."""
        return [(r, row) for r, row in enumerate(case[1][i][0]) if row[0] == {(i, j): 1}]

    def span(self, case, i, j):
        rows = [row for _, row in self.single_rows(case, i, j)]
        return max([self.model.least[i][j], *(row[1] for row in rows)]), min(
            [self.model.most[i][j], *(row[2] for row in rows)]
        )

    def piece(self, case, i, prices, t, pairs=()):
        """With the multipliers that keep each count within its span."""
        pairs, rows = [list(pair) for pair in pairs], case[1][i][0]
        q = self.model.prices(i, [*zip(case[0], prices), *((rows[r], z) for r, z in pairs)])
        for j in self.model.goods:
            (lo, hi), v = self.span(case, i, j), [0, *self.model.v[i][j], 0]
            for r, row in self.single_rows(case, i, j) if lo <= hi else []:
                if row[2] == hi < self.model.most[i][j] and t * v[hi + 1] > q[j]:
                    pairs.append([r, t * v[hi + 1] - q[j]])
                    break
                if row[1] == lo > self.model.least[i][j] and t * v[lo] < q[j]:
                    pairs.append([r, t * v[lo] - q[j]])
                    break
        return {"slope": t, "rows": pairs} if pairs else {"slope": t}

    def leaf(self, prices, trees, bonus):
        return {"unit": self.unit, "prices": prices, "agents": trees} | ({"bonus": bonus} if self.utilities else {})

    def refuting_leaf(self, case, owner, r, sign):
        prices = [sign * self.large * (owner is None and at == r) for at in range(len(case[0]))]
        trees = [[self.piece(case, i, prices, 0, [(r, sign * self.large)] * (i == owner))] for i in self.model.agents]
        for i, j in ((i, j) for i in self.model.agents for j in self.model.goods):
            lo, hi = self.span(case, i, j)
            if lo > hi:  # its rows contradict each other or a limit per pair
                rows = self.single_rows(case, i, j)
                pairs = [[r, -self.large] for r, row in rows if row[1] == lo][:1] + [
                    [r, self.large] for r, row in rows if row[2] == hi
                ][:1]
                trees = [[{"slope": 0, "rows": pairs * (k == i)}] for k in self.model.agents]
                return self.leaf([0] * len(prices), trees, 0)
        return self.leaf(prices, trees, 0)

    def exact_leaf(self, case, box):
        model, prices, trees = self.model, [0] * len(case[0]), []
        for i in model.agents:
            total, (_, lo, hi) = sum(sum(model.v[i][j][: box[i, j][0]]) for j in model.goods), case[1][i]
            steep = self.piece(case, i, prices, 4 * self.large)
            trees.append(
                [steep] if total < lo else [{"slope": 0}] if total >= hi else [{"at_most": total}, {"slope": 0}, steep]
            )
        return self.leaf(prices, trees, self.large // 4)

    def loose_leaf(self, case):
        """Random multipliers, lowered by a few steps of descent: the search that would find a hole in the rules."""
        model, rng, unit = self.model, self.rng, self.unit
        leaf = self.leaf(
            [rng.choice([0, 0, unit // 2, unit, -unit // 3]) for _ in case[0]],
            [],
            rng.choice([0, unit, 3 * unit, -unit]),
        )
        ends, slots = [], [(leaf["prices"], at, unit) for at in range(len(case[0]))]
        for i in model.agents:
            tree, cases = [], [case]
            if rng.random() < 0.5:
                tree = [self.odd_split(case, i, outer=False)]
                cases = model.children(case, tree[0], [i])
            scale = model.w[i] * unit // max(1, self.utilities[i] if self.utilities else model.H[i]) + 1
            pieces = [self.piece(each, i, leaf["prices"], rng.choice([scale, scale, 0, -1])) for each in cases]
            for piece, each in zip(pieces, cases):
                piece["rows"] = piece.get("rows", []) + [
                    [r, 0] for r in range(len(each[1][i][0])) if rng.random() < 0.6
                ]
                slots += [(piece, "slope", scale), *((pair, 1, unit) for pair in piece["rows"])]
            leaf["agents"].append(tree + pieces)
            ends.append(list(zip(cases, pieces)))

        def value():
            agents = (
                max(model.piece_value(i, each, leaf, piece, self.F) for each, piece in own)
                for i, own in enumerate(ends)
            )
            return sum(map(charge, leaf["prices"], case[0])) + sum(agents)

        lowest = value()
        for holder, key, scale in rng.choices(slots, k=12):
            step = rng.choice([1, -1]) * (scale >> rng.randint(0, 3))
            holder[key] += step
            if (found := value()) <= lowest:
                lowest = found
            else:
                holder[key] -= step
        return leaf
