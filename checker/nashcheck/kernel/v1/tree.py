"""Section 8: the tree of the item-price bound (Lemma 3).

A tree, listed in preorder, splits the allocations of the main part into cases. Each leaf bounds the product in its
case by prices of its own.
"""

from ..failures import Rejected
from ..instance import Instance
from ..reading import positions
from .certificate import Leaf, Split
from .leaf import Case, leaf_value
from .main_part import spelled_one_way
from .work import Work


def check_tree(main: Instance, tree: list[Split | Leaf], P: int, work: Work) -> int:
    """B_tree. The main product P sets the precision."""
    tree_missing_or_extra(tree)
    agents = positions(main.agents)
    goods = positions(main.goods)
    pending = [Case(lo=[{}] * len(agents), hi=[{}] * len(agents), free=main.copies)]
    bound = 0
    for at, node in enumerate(tree):
        case = pending.pop()
        if isinstance(node, Split):
            listed = [agents[name] for name in node.agents]
            j = goods[node.good]
            tree_twins(main, case, listed, at)
            tree_split(main, case, listed[0], j, node.t, at)
            pending.append(_second_case(case, listed[0], j, node.t))
            pending.append(_first_case(case, listed, j, node.t))
        else:
            tree_price(main, node, at)
            bound = max(bound, leaf_value(main, case, node, P, work))
    return bound


def tree_missing_or_extra(tree: list[Split | Leaf]) -> None:
    open_cases = 1
    for at, node in enumerate(tree):
        if open_cases == 0:
            raise Rejected("tree.extra", at=at)
        open_cases += 1 if isinstance(node, Split) else -1
    if open_cases > 0:
        raise Rejected("tree.missing", cases=open_cases)


def tree_twins(main: Instance, case: Case, listed: list[int], at: int) -> None:
    traits = [(main.caps[i], spelled_one_way(main, i), case.lo[i], case.hi[i]) for i in listed]
    if not traits or any(each != traits[0] for each in traits):
        raise Rejected("tree.twins", at=at)


def tree_split(main: Instance, case: Case, i: int, j: int, t: int, at: int) -> None:
    lo, top = case.span(i, j)
    if not lo <= t < top:
        raise Rejected("tree.split", at=at, agent=main.agents[i], good=main.goods[j])


def tree_price(main: Instance, leaf: Leaf, at: int) -> None:
    for good, price in zip(main.goods, leaf.prices):
        if price < leaf.unit:
            raise Rejected("tree.price", at=at, good=good)


def _first_case(case: Case, listed: list[int], j: int, t: int) -> Case:
    """Every listed agent holds at most t copies."""
    hi = case.hi.copy()
    for i in listed:
        hi[i] = hi[i] | {j: t}
    return Case(case.lo, hi, case.free)


def _second_case(case: Case, i: int, j: int, t: int) -> Case:
    """The first listed agent holds more than t copies."""
    lo = case.lo.copy()
    lo[i] = lo[i] | {j: t + 1}
    free = case.free.copy()
    free[j] -= t + 1 - case.lo[i].get(j, 0)
    return Case(lo, case.hi, free)
