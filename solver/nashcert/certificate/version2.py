"""Write a division, or a conflict of limits, with the general proof of format version 2."""

from typing import Any

import attrs
import numpy as np

from ..model.draw import Draw
from ..model.instance import portable
from ..model.rows import Source, own_rows
from ..optimum.pieces.goal import Claim
from ..optimum.pieces.prover import Leaf, Proof
from ..optimum.problem import Split
from ..plan.conflict import Conflict
from ..plan.general import Ruled
from .pieces import TreeWriter, scaled
from .text import as_bytes


def encode_ruled(draw: Draw, ruled: Ruled, seed: str | None) -> bytes:
    fields: dict[str, object] = {
        "seed": seed,
        "allocation": draw.allocation(ruled.bundles),
        "served": ruled.served and _Writer(draw).outer_tree(ruled.served),
        "welfare": _Writer(draw).outer_tree(ruled.welfare),
    }
    return as_bytes(2, fields, draw.stated)


def encode_conflict(draw: Draw, conflict: Conflict) -> bytes:
    claim: dict[str, object] = {"limits": sorted(draw.limits[at] for at in conflict.limits)}
    if conflict.proof:
        claim["proof"] = _Writer(draw.keeping(conflict.limits)).outer_tree(conflict.proof)
    return as_bytes(2, {"infeasible": claim}, draw.stated)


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
        self.own = own_rows(attrs.evolve(draw.drawn, limits=in_stated_order))

    def outer_tree(self, proof: Proof) -> list[dict[str, object]]:
        return [self._split(node) if isinstance(node, Split) else self._leaf(node) for node in proof]

    def _split(self, split: Split) -> dict[str, object]:
        agents = {"agents": [self.draw.agents[i] for i in split.agents]} if split.agents else {}
        goods = {} if split.good is None else {"goods": [self.draw.goods[split.good]]}
        return {**agents, **goods, "at_most": portable(split.at_most)}

    def _leaf(self, leaf: Leaf) -> dict[str, object]:
        case, rules, unit = leaf.case, leaf.case.rules, 10**leaf.digits
        factor = unit * int(rules.unit)
        multipliers = [scaled(price, factor) for price in leaf.bound.prices.tolist()]
        prices = [0] * len(self.shared) + multipliers[len(case.base.lo) :]
        for shared, multiplier in zip(rules.shared, multipliers):
            prices[self._place(shared.hi_source if multiplier > 0 else shared.lo_source)] += multiplier
        costs = {matrix: each.tolist() for matrix, each in case.costs(np.array(multipliers, object)).items()}
        trees: list[Any] = [None] * rules.n
        bonus = 0 if case.goal.served is None else -scaled(leaf.bound.prices[len(rules.shared)], unit)
        for group, choice in zip(case.groups, leaf.bound.priced):
            written: dict[object, TreeWriter] = {}  # alike agents may number their rows differently
            for i in group.agents:
                if self.own[i] not in written:
                    written[self.own[i]] = TreeWriter(self.draw, group, self.own[i], costs[group.matrix], factor)
                    written[self.own[i]].write(choice.witness)
                trees[self.draw.agents[i]] = (writer := written[self.own[i]]).nodes
            if case.goal.serves_all:  # then no piece is largest at a total of 0
                bonus = max(bonus, writer.steepest * group.subproblem.step // rules.weights[group.agents[0]] + 2)
        extra = {"bonus": portable(bonus)} if case.goal.claim is Claim.WELFARE else {}
        return {"unit": portable(unit), "prices": [*map(portable, prices)], **extra, "agents": trees}

    def _place(self, source: Source) -> int:
        limit, good = source
        return self.shared[
            None if limit is None else self.draw.limits[limit], None if good is None else self.draw.goods[good]
        ]
