"""The specification's rules read literally, with fractions and brute force. It shares no code with the checker.

It takes a well-formed certificate for a small instance, and finds every broken rule, not only the first.
"""

import itertools
import math
from fractions import Fraction

from tests import oracle


def plain(instance):
    """The instance with every integer as an int, as the oracle wants it."""

    def numbers(node):
        return [*map(numbers, node)] if isinstance(node, list) else node and int(node)

    return {key: node if key in ("agents", "goods") else numbers(node) for key, node in instance.items()}


def clipped(instance):
    """values[i][j][l]: the value of copy l + 1, clipped at the agent's cap."""
    return [
        [[min(v, cap or v) for v in oracle.copy_values(instance, i, j)] for j in range(len(instance["goods"]))]
        for i, cap in enumerate(oracle.caps_of(instance))
    ]


def exponent(number, r):
    """The least e >= 0 with number <= r**e."""
    e = max(0, int(math.log(number, r)) - 2)
    while r**e < number:
        e += 1
    return e


class Judgement:
    """`broken` is the set of broken rules. If it is empty, `bound` bounds the whole product."""

    def __init__(self, certificate):
        self.broken = set()
        self.instance = instance = plain(certificate["instance"])
        self.names, self.labels = instance["agents"], instance["goods"]
        self.copies, self.caps, self.values = oracle.copies_of(instance), oracle.caps_of(instance), clipped(instance)
        shares = [certificate["allocation"].get(name, {}) for name in self.names]
        self.table = [[int(share.get(label, 0)) for label in self.labels] for share in shares]
        self.utilities = [oracle.utility(instance, i, row) for i, row in enumerate(self.table)]
        self.agents, self.goods = list(range(len(self.names))), list(range(len(self.labels)))  # the main part

        self.allocation()
        if "scarce" in certificate:
            self.scarce(certificate["scarce"])
        achieved = math.prod(self.utilities[i] for i in self.agents)
        self.rule("served", achieved > 0)
        if "prices" in certificate:
            self.prices(certificate["prices"])
        bound = self.auxiliary(certificate["bound"])
        if "item_prices" in certificate:
            steps = list(certificate["item_prices"])
            cells = list(itertools.product(self.agents, self.goods))
            bound = min(bound, self.tree(steps, dict.fromkeys(cells, 0), dict.fromkeys(cells, math.inf)))
            self.rule("tree.extra", not steps)
        self.rule("optimal", not certificate.get("optimal") or bound <= achieved)
        self.bound = bound * math.prod(u for i, u in enumerate(self.utilities) if u and i not in self.agents)

    def rule(self, name, holds):
        if not holds:
            self.broken.add(name)
        return holds

    def allocation(self):
        for j, copies in enumerate(self.copies):
            held = [row[j] for row in self.table]
            self.rule("allocation.supply", sum(held) <= copies)
            if sum(held) < copies:
                self.rule("allocation.waste", not any(row[j][count] for row, count in zip(self.values, held)))

    def scarce(self, node):
        agents = {self.names.index(name) for name in node["agents"]}
        rho = {self.labels.index(label): Fraction(price) for label, price in node["prices"].items()}
        self.agents, self.goods = [i for i in self.agents if i not in agents], [j for j in self.goods if j not in rho]
        supply = sum(self.copies[j] for j in rho)
        self.rule("scarce.shortage", supply < len(agents))
        self.rule("scarce.closed", not any(self.values[i][j][0] for i in agents for j in self.goods))
        self.rule("scarce.filled", sum(self.utilities[i] > 0 for i in agents) >= supply)
        for i in agents:
            a = 1
            for j in (j for j in rho if self.table[i][j]):
                self.rule("scarce.price", 0 < rho[j] <= self.values[i][j][0])
                a = self.values[i][j][0] / rho[j] if rho[j] else 1
            self.rule("scarce.choice", all(a * rho[j] >= self.values[i][j][0] for j in rho))

    def prices(self, node):
        epsilon, gamma = Fraction(node["epsilon"]), Fraction(node["gamma"])
        self.rule("prices.epsilon", Fraction(1, 1000) <= epsilon <= Fraction(1, 4))
        self.rule("prices.gamma", gamma <= 4 * epsilon)
        if not epsilon:
            return
        r = 1 + epsilon

        def up(number):
            return number and r ** exponent(number, r)

        stated = {j: node["goods"][self.labels[j]] for j in self.goods}
        price = {j: 0 if e is None else r ** int(e) for j, e in stated.items()}
        for j in self.goods:
            self.rule("prices.unsold", not price[j] or sum(self.table[i][j] for i in self.agents) >= self.copies[j])
        spending, less_one = [], []
        for i in self.agents:
            alpha = r ** int(node["agents"][self.names[i]])
            held = {j: [*map(up, self.values[i][j][: self.table[i][j]])] for j in self.goods}
            for j in self.goods:
                self.rule("prices.next", all(up(v) <= alpha * price[j] for v in self.values[i][j][len(held[j]) :]))
                self.rule("prices.last", all(v >= alpha * price[j] for v in held[j]))
            total = sum(map(sum, held.values()))
            if self.caps[i] is None or total < up(self.caps[i]):
                spending.append(total / alpha)
            less_one.append(min(((total - each[-1]) / alpha for each in held.values() if each), default=0))
        self.rule("prices.envy", all(rest <= (1 + gamma) * own for rest in less_one for own in spending))

    def auxiliary(self, node):
        if node == "caps":
            self.rule("bound.caps", all(self.caps[i] for i in self.agents))
            return math.prod(self.caps[i] or math.inf for i in self.agents)
        weights = {i: int(node["weights"][self.names[i]]) for i in self.agents}
        n, h, k = len(weights), int(node["h"]), int(node["k"])
        if not self.rule("bound.counts", h + k < n and k <= sum(bool(self.caps[i]) for i in self.agents)):
            return math.inf
        caps = sorted((self.caps[i] * w if self.caps[i] else math.inf for i, w in weights.items()), reverse=True)
        items = [0] * n
        for j in self.goods:
            items += sorted(v * w for i, w in weights.items() for v in self.values[i][j])[-self.copies[j] :]
        items.sort(reverse=True)
        delta = Fraction(sum(items[h:]) - sum(caps[n - k :]), n - h - k)
        self.rule("bound.filled", all(cap <= delta for cap in caps[n - k :]))
        self.rule("bound.level", all(cap >= delta for cap in caps[: n - k]))
        self.rule("bound.large", all(item >= delta for item in items[:h]))
        top = math.prod(map(min, caps[:h], items)) * delta ** (n - h - k) * math.prod(caps[n - k :])
        return top // math.prod(weights.values())

    def tree(self, steps, least, most):
        """Take one subtree off the front of `steps`. What has no value counts as a bound of 0."""
        if not self.rule("tree.missing", steps):
            return 0
        step = steps.pop(0)
        free = {j: self.copies[j] - sum(least[i, j] for i in self.agents) for j in self.goods}
        top = {(i, j): min(most[i, j], least[i, j] + free[j]) for i, j in least}
        if "agents" not in step:
            return self.leaf(step, least, top, free)
        twins = [self.names.index(name) for name in step["agents"]]
        j, t = self.labels.index(step["good"]), int(step["at_most"])
        traits = [[(self.caps[i], self.values[i][g], least[i, g], most[i, g]) for g in self.goods] for i in twins]
        self.rule("tree.twins", twins and all(each == traits[0] for each in traits))
        if not twins or not self.rule("tree.split", least[twins[0], j] <= t < top[twins[0], j]):
            return max(self.tree(steps, least, most), self.tree(steps, least, most))
        low = self.tree(steps, least, most | {(i, j): t for i in twins})
        return max(low, self.tree(steps, least | {(twins[0], j): t + 1}, most))

    def leaf(self, step, least, top, free):
        rho = {j: Fraction(int(price), int(step["unit"])) for j, price in zip(self.goods, step["prices"])}
        self.rule("tree.price", all(price >= 1 for price in rho.values()))
        if not all(rho.values()):
            return 0
        bound = math.prod(rho[j] ** free[j] for j in self.goods)
        for i in self.agents:
            best = 0
            for counts in itertools.product(*(range(least[i, j], top[i, j] + 1) for j in self.goods)):
                total = sum(sum(self.values[i][j][:count]) for j, count in zip(self.goods, counts))
                cost = math.prod(rho[j] ** (count - least[i, j]) for j, count in zip(self.goods, counts))
                best = max(best, Fraction(min(total, self.caps[i] or total), cost))
            bound *= best
        return math.floor(bound)
