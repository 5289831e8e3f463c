"""Write a division, or a conflict of limits, with the general proof of format versions 2 and 3."""

from collections import defaultdict
from typing import Any

import attrs
import numpy as np

from ..model.draw import Draw
from ..model.instance import portable
from ..model.rows import Source, own_rows
from ..model.rules import Rules
from ..optimum.pieces.cases import Case
from ..optimum.pieces.goal import Claim
from ..optimum.pieces.prover import Leaf, Proof
from ..optimum.problem import Split
from ..plan.conflict import Conflict
from ..plan.general import Ruled
from .pieces import Numbers, TreeWriter, scaled
from .text import as_bytes


def encode_ruled(draw: Draw, ruled: Ruled, seed: str | None) -> bytes:
    bundles, drawn = ruled.drawn or (ruled.bundles, None)
    fields: dict[str, object] = {"seed": seed, "allocation": draw.allocation(bundles)}
    trees = {"served": ruled.served, "breaches": ruled.breaches, "welfare": ruled.welfare, "draw": drawn}
    writer = _Writer(draw)
    fields |= {key: proof and writer.outer_tree(proof) for key, proof in trees.items()}
    return as_bytes(3 if drawn else max(2, draw.stated.version), fields, draw.stated)


def encode_conflict(draw: Draw, conflict: Conflict) -> bytes:
    claim: dict[str, object] = {"limits": sorted(draw.limits[at] for at in conflict.limits)}
    if conflict.proof:
        claim["proof"] = _Writer(draw.keeping(conflict.limits)).outer_tree(conflict.proof)
    return as_bytes(max(2, draw.stated.version), {"infeasible": claim}, draw.stated)


class _Writer:
    """The search's positions are drawn ones, and it merges rows. The file has the stated instance's."""

    def __init__(self, draw: Draw) -> None:
        self.draw, m = draw, len(draw.goods)
        sources: list[Source] = [(None, j) for j in range(m)]
        for at, limit in enumerate(draw.stated.limits):
            sources += (
                [(at, j) for j in limit.goods_of(m)] if limit.per == "good" else [(at, None)] * (limit.per == "total")
            )
        self.shared = {source: at for at, source in enumerate(sources)}
        in_stated_order = tuple(limit for _, limit in sorted(zip(draw.limits, draw.drawn.limits)))
        self.own = own_rows(attrs.evolve(draw.drawn, limits=in_stated_order), draw.goods)

    def outer_tree(self, proof: Proof) -> list[dict[str, object]]:
        rules = next(node for node in proof if isinstance(node, Leaf)).case.rules
        return [self._split(node, rules) if isinstance(node, Split) else self._leaf(node) for node in proof]

    def _split(self, split: Split, rules: Rules) -> dict[str, object]:
        if split.row is not None:
            shared = rules.shared[split.row]
            return {"row": self._place(shared.lo_source), "at_most": portable(split.at_most - shared.row.zero)}
        zero = 0
        if split.good is not None and split.good == rules.posed.cash:
            zero = rules.debts[split.agents[0]] if split.agents else sum(rules.debts)
        agents = {"agents": [self.draw.agents[i] for i in split.agents]} if split.agents else {}
        goods = {} if split.good is None else {"goods": [self.draw.goods[split.good]]}
        return {**agents, **goods, "at_most": portable(split.at_most - zero)}

    def _leaf(self, leaf: Leaf) -> dict[str, object]:
        case, rules, goal, unit = leaf.case, leaf.case.rules, leaf.case.goal, 10**leaf.digits
        factor = unit * int(rules.unit)
        multipliers = [*map((integers := Numbers(factor)).scaled, leaf.bound.prices.tolist())]
        fine = 0 if case.breach_row is None else multipliers[case.breach_row]
        toll = scaled(goal.toll.rate, factor) if goal.toll else 0
        costs = {matrix: each.tolist() for matrix, each in case.costs(np.array(multipliers, object), toll).items()}
        trees: list[Any] = [None] * rules.n
        bonus = 0 if goal.served is None else -scaled(leaf.bound.prices[case.whole_system.shared], unit)
        for group, choice in zip(case.groups, leaf.bound.priced):
            written: dict[object, TreeWriter] = {}  # alike agents may number their rows differently
            for i in group.agents:
                if self.own[i] not in written:
                    written[self.own[i]] = TreeWriter(
                        self.draw, group, self.own[i], costs[group.matrix], fine, integers
                    )
                    written[self.own[i]].write(choice.witness)
                trees[self.draw.agents[i]] = (writer := written[self.own[i]]).nodes
            if goal.serves_all:  # then no piece is largest at a total of 0
                bonus = max(bonus, writer.steepest * group.subproblem.step // rules.weights[group.agents[0]] + 2)
        levels = {"bonus": bonus} if goal.claim in (Claim.BREACHES, Claim.WELFARE) else {}
        if goal.claim is Claim.BREACHES:  # the unit is the fine. A greater fine only lowers the charges
            unit = max(factor // int(rules.breach_unit) + 1, fine)
        else:
            levels |= {key: number for key, number in {"fine": fine, "toll": toll}.items() if number}
        numbers = {key: portable(number) for key, number in levels.items()}
        return {"unit": portable(unit), "prices": self._prices(case, multipliers), **numbers, "agents": trees}

    def _prices(self, case: Case, multipliers: list[int]) -> list[object]:
        rules, linear = case.rules, case.whole_system.linearisation
        prices = [0] * len(self.shared) + multipliers[len(case.base.lo) :]
        for shared, multiplier in zip(rules.shared, multipliers):
            prices[self._place(shared.hi_source if multiplier > 0 else shared.lo_source)] += multiplier
        links: dict[int, list[object]] = defaultdict(list)
        alike: dict[int, list[int]] = defaultdict(list)
        for stated, first in zip(self.draw.agents, rules.first_alike):
            alike[first].append(stated)
        for link, e in zip(linear.links, multipliers[len(rules.shared) :]):
            if e:
                place = self._place(rules.shared[link.row].lo_source)
                links[place] += [[i, self.draw.goods[link.good], portable(e)] for i in alike[link.first]]
        return [[portable(z), links[at]] if at in links else portable(z) for at, z in enumerate(prices)]

    def _place(self, source: Source) -> int:
        limit, good = source
        return self.shared[
            None if limit is None else self.draw.limits[limit], None if good is None else self.draw.goods[good]
        ]
