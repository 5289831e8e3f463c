"""Proofs of versions 2 and 3 for small instances, by brute force. They do not know whether their claim is true.

A proof with no bound on its depth splits until each leaf holds one allocation or none, and so is as tight as a proof
can be. Some of its nodes cheat, which would make it tighter still if a checker let them pass.
"""

from tests import oracle
from tests.nashcheck.model2 import allowed

LEAF_KEYS = {"breaches": ["bonus"], "welfare": ["bonus", "fine"], "draw": ["bonus", "fine", "toll"]}


def with_owners(case):
    """Each row as (its agent or None, its number, the row)."""
    for owner, rows in [(None, case[0]), *((i, own[0]) for i, own in case[1].items())]:
        yield from ((owner, r, row) for r, row in enumerate(rows))


class Prover:
    def __init__(self, score, rng, unit, version, cheating=0.0, steps=12):
        """`steps` are those of descent in a leaf that holds several allocations."""
        self.score, self.model, self.rng, self.unit = score, score.model, rng, unit
        self.version, self.cheating, self.steps = version, cheating, steps
        self.keys = [key for key in LEAF_KEYS.get(score.tree, []) if version == 3 or key == "bonus"]
        soft = [row for _, _, row in with_owners(self.model.root) if row.limit and "soft" in row.limit]
        breaches = sum(row.limit["soft"] * max(oracle.miss(row.limit, c) for c in (row.a, row.b, 1)) for row in soft)
        fine = 100 * unit * sum(self.model.w)  # each level is above the spread of those below it
        self.levels = {"toll": rng.choice([1, 3]), "fine": fine, "bonus": fine * (breaches + 2)}
        self.large = 4 * self.levels["bonus"] * sum(self.model.w)

    def cheats(self):
        return self.rng.random() < self.cheating

    def tree(self, case, depth, odd_splits=0):
        model, rng = self.model, self.rng
        box = {(i, j): self.span(case, i, j) for i in model.agents for j in model.goods}
        node = None
        for owner, r, row in with_owners(case):
            fewest, most = (sum(s * box[cell][end] for cell, s in row.count.items()) for end in (0, 1))
            counts = allowed(row) if row.limit and allowed(row) else [row.a, row.b]
            a, b = (min(counts), max(counts)) if row.limit else counts
            if fewest > b or most < a:
                return [self.refuting_leaf(case, owner, r, 1 if fewest > b else -1)]
            or_none = row.limit and row.limit.get("or_none") and row.a <= 0 <= row.b
            if or_none and fewest == most != 0 and fewest < row.limit["at_least"]:  # no price tells it from 0
                node = {"row": r, "at_most": 0 if most > 0 else -1} | ({} if owner is None else {"agents": [owner]})
        cells = [cell for cell, (lo, hi) in box.items() if lo < hi]
        if not (cells or node) or not depth:
            return [self.loose_leaf(case) if cells else self.exact_leaf(case, box)]
        if odd_splits:
            node = self.odd_split(case, rng.choice(model.agents))
        if not node:
            i, j = min(cells, key=lambda cell: cell[::-1])
            node = {"agents": [i], "goods": [j], "at_most": rng.randrange(*box[i, j])}
        if "agents" in node and "row" not in node:
            i, cheat = node["agents"][0], self.cheats()
            if self.score.tree != "draw" or self.cheats():
                node["agents"] += [k for k in model.agents if k != i and (cheat or model.twins(case, i, k))]
        children = model.children(case, node, node.get("agents"))
        first, second = (self.tree(each, depth - 1, max(0, odd_splits - 1)) for each in children)
        return [node, *first, *second]

    def odd_split(self, case, i, outer=True):
        """On a row, on a set of goods or on a total."""
        model, rng, (own, lo, hi) = self.model, self.rng, case[1][i]
        shared = outer and rng.random() < 0.5
        wide = [(r, row) for r, row in enumerate(case[0] if shared else own) if row.a < row.b]
        if self.version == 3 and wide and rng.random() < 0.6:
            r, row = max(rng.choices(wide, k=3), key=lambda each: each[1].limit is not None)
            beta = rng.randrange(row.a, row.b)
            if (allowed(row._replace(b=beta)) and allowed(row._replace(a=beta + 1))) or self.cheats():
                return {"row": r, "at_most": beta} | ({"agents": [i]} if outer and not shared else {})
        if rng.random() < 0.4 and lo < hi:
            node, shared = {"at_most": rng.randrange(lo, hi, 1 if self.cheats() else model.d[i])}, False
        else:
            goods = sorted(rng.sample(model.goods, rng.randint(1, len(model.goods))))
            row = model.idle({(i, j): 1 for j in goods})
            node = {"goods": goods, "at_most": rng.randint(row.a, row.b)}
        return node | {"agents": [i]} if outer and not shared else node

    def single_rows(self, case, i, j):
        """The strict own rows that count the copies of one good."""
        return [(r, row) for r, row in enumerate(case[1][i][0]) if row.count == {(i, j): 1} and not row.limit]

    def span(self, case, i, j):
        rows = [row for _, row in self.single_rows(case, i, j)]
        least, most = self.model.least[i][j], self.model.most[i][j]
        return max([least, *(row.a for row in rows)]), min([most, *(row.b for row in rows)])

    def piece(self, case, i, leaf, t, pairs=()):
        """With the multipliers that keep each count within its span."""
        model, pairs, rows = self.model, [list(pair) for pair in pairs], case[1][i][0]
        q = model.prices(i, [*zip(case[0], leaf["prices"]), *((rows[r], z) for r, z in pairs)], leaf, self.score)
        for j in model.goods:
            lo, hi = self.span(case, i, j)
            for r, row in self.single_rows(case, i, j) if lo <= hi else []:
                if row.b == hi < model.most[i][j] and (gain := t * (model.V(i, j, hi + 1) - model.V(i, j, hi))) > q[j]:
                    pairs.append([r, gain - q[j]])
                    break
                if row.a == lo > model.least[i][j] and (gain := t * (model.V(i, j, lo) - model.V(i, j, lo - 1))) < q[j]:
                    pairs.append([r, gain - q[j]])
                    break
        return {"slope": t, "rows": pairs} if pairs else {"slope": t}

    def leaf(self, prices, levels):
        """So far without inner trees."""
        return {"unit": self.unit, "prices": prices, "agents": []} | {k: levels[k] for k in self.keys if k in levels}

    def refuting_leaf(self, case, owner, r, sign):
        model, large = self.model, self.large
        for i, j in ((i, j) for i in model.agents for j in model.goods):
            lo, hi = self.span(case, i, j)
            if lo > hi:  # its rows contradict each other or a limit per pair
                rows = self.single_rows(case, i, j)
                pairs = [[at, -large] for at, row in rows if row.a == lo][:1]
                pairs += [[at, large] for at, row in rows if row.b == hi][:1]
                trees = [[{"slope": 0, "rows": pairs * (k == i)}] for k in model.agents]
                return self.leaf([0] * len(case[0]), {}) | {"agents": trees}
        leaf = self.leaf([sign * large * (owner is None and at == r) for at in range(len(case[0]))], {})
        trees = [[self.piece(case, i, leaf, 0, [(r, sign * large)] * (i == owner))] for i in model.agents]
        return leaf | {"agents": trees}

    def exact_leaf(self, case, box):
        model, leaf = self.model, self.leaf([], self.levels)

        def slope_of_the_fine(row):
            count, limit = sum(s * box[cell][0] for cell, s in row.count.items()), row.limit or {}
            sign = (1 if count > limit.get("at_most", count) else -1) if oracle.miss(limit, count) else 0
            return sign * self.score.S(leaf) * limit.get("soft", 0)

        leaf["prices"] = [slope_of_the_fine(row) for row in case[0]]
        for i in model.agents:
            (rows, lo, hi), total = case[1][i], model.base[i] + sum(model.V(i, j, box[i, j][0]) for j in model.goods)
            pairs = [(r, z) for r, row in enumerate(rows) if (z := slope_of_the_fine(row))] * (1 + self.cheats())
            flat, steep = (self.piece(case, i, leaf, t, pairs) for t in (0, 4 * self.large))
            leaf["agents"].append(
                [steep] if total < lo else [flat] if total >= hi else [{"at_most": total}, flat, steep]
            )
        return leaf

    def multiplier(self, row, z, slots):
        """With links where the row may have them, and now and then where it may not."""
        cells = [cell for cell in row.count if self.model.may_link(row, *cell)]
        if self.version == 3 and self.cheats() and self.cheats():
            cells = [(self.rng.choice(self.model.agents), self.rng.choice(self.model.goods))]
        if not cells or self.rng.random() < 0.2:
            return z
        multiplier = [z, [[*cell, self.rng.choice([0, self.unit // 2, self.unit])] for cell in cells]]
        slots += [(multiplier, 0, self.unit, None), *((link, 2, self.unit, 0) for link in multiplier[1])]
        return multiplier

    def loose_leaf(self, case):
        """Random multipliers, lowered by a few steps of descent: the search that would find a hole in the rules."""
        model, rng, unit, score = self.model, self.rng, self.unit, self.score
        levels = {"bonus": rng.choice([0, unit, 3 * unit, -unit]), "fine": rng.choice([0, unit, 2 * unit])}
        ends, slots = [], []  # a slot is (where a number is held, its key, the size of a step, its least value)
        prices = [self.multiplier(row, rng.choice([0, 0, unit // 2, unit, -unit // 3]), slots) for row in case[0]]
        leaf = self.leaf(prices, levels | {"toll": rng.choice([0, 1 + (unit >> 33)])})
        slots += [(prices, at, unit, None) for at, z in enumerate(prices) if isinstance(z, int)]
        for i in model.agents:
            tree, cases = [], [case]
            if rng.random() < 0.5:
                tree = [self.odd_split(case, i, outer=False)]
                cases = model.children(case, tree[0], [i])
            total = score.utilities[i] if score.tree in ("welfare", "draw") else model.H[i]
            scale = model.w[i] * unit // max(1, total) + 1
            pieces = [self.piece(each, i, leaf, rng.choice([scale, scale, 0, -1])) for each in cases]
            for piece, each in zip(pieces, cases):
                named = [(r, row) for r, row in enumerate(each[1][i][0]) if rng.random() < 0.6]
                piece["rows"] = piece.get("rows", []) + [[r, self.multiplier(row, 0, slots)] for r, row in named]
                slots += [(pair, 1, unit, None) for pair in piece["rows"] if isinstance(pair[1], int)]
                slots.append((piece, "slope", scale, None))
            leaf["agents"].append(tree + pieces)
            ends.append(list(zip(cases, pieces)))

        def value():
            values = ([model.piece_value(i, each, leaf, piece, score) for each, piece in ends[i]] for i in model.agents)
            return model.charges(case, leaf, score) + sum(map(max, values))

        lowest = value()
        for holder, key, scale, least in rng.choices(slots, k=self.steps):
            step = rng.choice([1, -1]) * (scale >> rng.randint(0, 3))
            holder[key] += step
            if (least is None or holder[key] >= least) and (found := value()) <= lowest:
                lowest = found
            else:
                holder[key] -= step
        return leaf
