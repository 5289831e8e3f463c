"""Of allocations that give everyone the same total, one in which little is paid."""

from ..model.market import Bundles
from ..model.rules import Rules


def with_small_payments(rules: Rules, bundles: Bundles) -> Bundles:
    """Where agents would pay the same for a copy, as under an appraisal, it can change hands at that price and no
    total changes. Sell all such copies, and let whoever has most cash buy the dearest one that is left."""
    if (cash := rules.posed.cash) is None:
        return bundles
    limited = {j for limit in rules.posed.limits if limit.per != "pair" for j in limit.goods_of(rules.m)}
    dealt, sold = [dict(bundle) for bundle in bundles], []
    for i, bundle in enumerate(bundles):
        for good in bundle.keys() - limited - {cash}:
            if bundle[good] == 1 and not rules.least[i, good] and (price := _price(rules, i, good, cash)):
                dealt[i][cash] = dealt[i].get(cash, 0) + price * dealt[i].pop(good)
                sold.append((price, good, i))
    for price, good, seller in sorted(sold, reverse=True):
        may_buy = (k for k in range(rules.n) if dealt[k].get(good, 0) < rules.most[k, good])
        buyers = [k for k in may_buy if _price(rules, k, good, cash) == price] or [seller]
        buyer = max(buyers, key=lambda k: dealt[k].get(cash, 0) - rules.debts[k])
        dealt[buyer] |= {good: dealt[buyer].get(good, 0) + 1, cash: dealt[buyer].get(cash, 0) - price}
    dealt = [{good: count for good, count in sorted(bundle.items()) if count} for bundle in dealt]
    if _paid(rules, dealt, cash) >= _paid(rules, bundles, cash) or any(each.get(cash, 0) < 0 for each in dealt):
        return bundles
    is_as_good = rules.utilities(dealt) == rules.utilities(bundles) and rules.breaches(dealt) == rules.breaches(bundles)
    return dealt if is_as_good and rules.obeyed(dealt) else bundles


def _price(rules: Rules, agent: int, good: int, cash: int) -> int:
    """The parts of cash that are worth exactly as much to the agent as a copy, or else 0."""
    value, part = rules.market.worth(agent, {good: 1}), rules.market.worth(agent, {cash: 1})
    return value // part if part and value % part == 0 else 0


def _paid(rules: Rules, bundles: Bundles, cash: int) -> int:
    return sum(max(0, debt - bundle.get(cash, 0)) for debt, bundle in zip(rules.debts, bundles))
