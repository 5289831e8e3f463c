"""Every sentence that can be printed as proven, read as a person would and tested against all feasible allocations.

A sentence that `CHECKS` does not know fails the test, and so does a check that no sentence reaches.
"""

import hashlib
import itertools
import json
import random
import re
from collections import Counter
from fractions import Fraction

import pytest

import nashcert
from nashcert.show import draw
from nashcert.show.claims import claims
from nashcert.show.concerns import concerns
from nashcert.show.fair_share import fair_shares
from nashcert.show.headlines import headlines
from nashcert.show.occasion import UNKNOWN
from nashcert.show.page import own_pages
from nashcert.show.page.people import compared, people
from nashcert.show.terms import Terms
from tests import oracle
from tests.nashcert.show.samples import outcome_of, solved, text_of, words_of

CHECKS = {}
WANTED = "(?:something that they value|a total above 0|a burden below their allowance)"
RIVALS = (
    r"No division(?: within the (?:hard )?rules)?"
    rf"((?: that| and| gives (?:as many participants|participants of as much weight|everyone) {WANTED}"
    r"| has as few breaches| has no breach)*)"
)


def sentence(pattern):
    return lambda check: CHECKS.setdefault(pattern, check)


class Facts:
    def __init__(self, instance, verdict, content):
        self.fields = json.loads(content)
        self.instance, self.seed, self.table = instance, verdict.seed, oracle.table_of(instance, verdict.allocation)
        self.tables, self.weights = list(oracle.feasible_tables(instance)), oracle.weights_of(instance)
        self.agents, self.own = range(len(self.table)), self.utilities(self.table)

    def utilities(self, table):
        return [oracle.utility(self.instance, i, row) for i, row in enumerate(table)]

    def served(self, table):
        return sum(map(bool, self.utilities(table)))

    def weight(self, table):
        return oracle.weighted_score(self.instance, table)[0]

    def breaches(self, table):
        return oracle.breaches(self.instance, table)

    def rivals(self, conditions):
        tests = {
            "as many": lambda table: self.served(table) >= self.served(self.table),
            "as much weight": lambda table: self.weight(table) >= self.weight(self.table),
            "everyone": lambda table: self.served(table) == len(table),
            "as few breaches": lambda table: self.breaches(table) <= self.breaches(self.table),
            "no breach": lambda table: not self.breaches(table),
        }
        return [table for table in self.tables if all(test(table) for x, test in tests.items() if x in conditions)]

    def welfare_is_at_most(self, table, figure):
        """As it is defined: over everyone if this division serves all, and else over those who are served."""
        weight, product = oracle.weighted_score(self.instance, table)
        return (all(self.own) and weight < sum(self.weights)) or product <= figure**weight

    def envy(self, without):
        """Is any part that someone may hold of a share worth more to them, with the best `without` copies out of it?"""
        for i, k in itertools.permutations(self.agents, 2):
            share = self.table[k]
            rests = (
                [[n - (j == g) for j, n in enumerate(share)] for g, n in enumerate(share) if n] if without else [share]
            )
            worth = min((self.best_part(i, rest) for rest in rests), default=0)
            if worth * self.weights[i] > self.own[i] * self.weights[k]:
                return True
        return False

    def best_part(self, i, counts):
        own = [x for x in self.instance.get("limits", []) if x["per"] in ("agent", "pair") and "soft" not in x]
        ceilings = [{key: x[key] for key in x if key not in ("at_least", "or_none")} for x in own if "at_most" in x]
        parts = itertools.product(*(range(n + 1) for n in counts))
        tables = ([list(part) if k == i else [0] * len(part) for k in self.agents] for part in parts)
        allowed = (t for t in tables if not any(oracle.misses(self.instance, x, t) for x in ceilings))
        return max(oracle.utility(self.instance, i, table[i]) for table in allowed)


def number(text):
    return Fraction(text.replace(",", ""))


@sentence(r"The division obeys every limit")
def _(facts):
    return oracle.obeys(facts.instance, facts.table) and not facts.breaches(facts.table)


@sentence(r"The division obeys every limit that may not be broken")
def _(facts):
    return oracle.obeys(facts.instance, facts.table)


@sentence(
    r"It has (\d+) breach(?:es)? of the soft limits(?:, counting how far each is missed and how much it matters)?"
)
def _(facts, breaches):
    return facts.breaches(facts.table) == int(breaches)


@sentence(rf"{RIVALS} has fewer(?: breaches)?")
def _(facts, conditions):
    return min(map(facts.breaches, facts.rivals(conditions))) == facts.breaches(facts.table)


@sentence(rf"{RIVALS} gives anyone {WANTED}")
def _(facts, _):
    return not any(map(facts.served, facts.tables))


@sentence(rf"Each participant gets {WANTED}")
def _(facts):
    return all(facts.own)


@sentence(rf"{RIVALS} gives more than (\d+) of the \d+ participants? {WANTED}")
def _(facts, _, served):
    return max(map(facts.served, facts.tables)) == facts.served(facts.table) == int(served)


@sentence(rf"(?:This division gives (\d+) of the \d+ participants|(\d+) gets?) {WANTED}")
def _(facts, *served):
    return facts.served(facts.table) == int(served[0] or served[1])


@sentence(r"They have a weight of (\d+) out of (\d+)")
def _(facts, served, total):
    return (facts.weight(facts.table), sum(facts.weights)) == (int(served), int(total))


@sentence(rf"{RIVALS} (?:does so for more participants|leaves out fewer)")
def _(facts, _):
    return max(map(facts.served, facts.tables)) == facts.served(facts.table)


@sentence(rf"{RIVALS} (?:does so for more|leaves out less) weight")
def _(facts, _):
    return max(map(facts.weight, facts.tables)) == facts.weight(facts.table)


@sentence(r"(\d+) asked for nothing")
def _(facts, count):
    rows = (row for row, own in zip(facts.instance["values"], facts.own) if not own)
    return int(count) == sum(all(cell <= 0 if isinstance(cell, int) else not cell[0] for cell in row) for row in rows)


@sentence(
    rf"{RIVALS} (?:has a higher (?:weighted )?Nash welfare(?: than this one, .*|, an average .*)|does better, .*)"
)
def _(facts, conditions):
    weight, product = oracle.weighted_score(facts.instance, facts.table)
    scores = (oracle.weighted_score(facts.instance, table) for table in facts.rivals(conditions))
    return all(p**weight <= product**w or (all(facts.own) and w < weight) for w, p in scores)


@sentence(r"So nobody can gain unless somebody else loses( or a rule is broken(?: further)?)?")
def _(facts, or_a_rule):
    others = (t for t in facts.tables if not or_a_rule or facts.breaches(t) <= facts.breaches(facts.table))
    return not any(
        new != facts.own and min(map(int.__sub__, new, facts.own)) >= 0 for new in map(facts.utilities, others)
    )


@sentence(r"The (?:weighted )?Nash welfare is ([\d.,e+]+)")
def _(facts, figure):
    weight, product = oracle.weighted_score(facts.instance, facts.table)
    return number(figure) ** weight <= product < (number(figure) * Fraction("1.00001")) ** weight


@sentence(rf"{RIVALS} has more than ([\d.,e+]+)")
def _(facts, conditions, figure):
    return all(facts.welfare_is_at_most(table, number(figure)) for table in facts.rivals(conditions))


@sentence(rf"{RIVALS} does more than ([\d.,]+)% better, and that is proven")
def _(facts, conditions, percent):
    weight, product = oracle.weighted_score(facts.instance, facts.table)
    scores = (oracle.weighted_score(facts.instance, table) for table in facts.rivals(conditions))
    return all(w < weight or p <= product * (1 + number(percent) / 100) ** weight for w, p in scores)


@sentence(r"Only whole parts are handed out: (.*)")
def _(facts, cuts):
    goods, payments = facts.instance["goods"], facts.instance.get("payments")
    said = {name: int(parts or 0) for name, parts in re.findall(r"(g\d) in (\d+)? ?part", cuts)}
    divisible = [*facts.instance.get("divisible", []), *([payments["good"]] if payments else [])]
    return said == {name: oracle.copies_of(facts.instance)[goods.index(name)] for name in divisible}


@sentence(
    r"Anyone who prefers another's share no longer does .*|Where someone prefers .*, one item makes the difference"
)
def _(facts):
    return not facts.envy(1)


@sentence(r"Nobody prefers .* to their own(?:, weight for weight)?")
def _(facts):
    return not facts.envy(0)


@sentence(r"Someone prefers another’s share by more than one item(?:, weight for weight)?")
def _(facts):
    return facts.envy(1)


@sentence(r"Each participant gets at least ([\d,]+)% of their fair share, by their own values")
def _(facts, percent):
    instance, copies, whole = facts.instance, oracle.copies_of(facts.instance), sum(facts.weights)
    ceilings = (x for x in instance["limits"] if x["per"] in ("agent", "pair") and "at_most" in x and "soft" not in x)
    limited = {name for limit in ceilings for name in limit.get("agents", instance["agents"])}
    for i, row in enumerate(
        instance["values"]
    ):  # the yardstick has its own tests under caps, limits and falling values
        if instance["agents"][i] not in limited and not instance["caps"][i] and all(type(cell) is int for cell in row):
            everything = sum(instance.get("base", [])) + sum(map(int.__mul__, row, copies))
            if 100 * facts.own[i] * whole < number(percent) * everything * facts.weights[i]:
                return False
    return True


@sentence(r"Of two participants with exactly the same values and rules, .*|It is proven .* was respected among .*")
def _(facts):
    def stated(i):
        name, fields = facts.instance["agents"][i], facts.instance
        further = (fields.get(key, fields["caps"])[i] for key in ("weights", "base", "caps"))
        limits = [name in limit.get("agents", [name]) for limit in fields.get("limits", [])]
        return fields["values"][i], *further, limits, fields.get("payments", {"at_most": fields["caps"]})["at_most"][i]

    order = sorted(facts.agents, key=lambda i: hashlib.sha256(f"{facts.seed}\0a{i + 1}".encode()).digest())
    return all(facts.own[i] >= facts.own[k] for i, k in itertools.combinations(order, 2) if stated(i) == stated(k))


@sentence(r"Of all best divisions, none has a lower one than this|It is proven .* picked this division among .*")
def _(facts):
    best = oracle.best_tables(facts.instance)
    return facts.table == min(best, key=lambda table: oracle.draw_cost(facts.instance, table, facts.seed))


def market(facts):
    """For each who takes part: their rounded values of every copy, in the money of the certificate's prices."""
    prices, names = facts.fields["prices"], facts.instance["agents"]
    step = 1 + Fraction(prices["epsilon"])
    goods = {facts.instance["goods"].index(name): 0 if e is None else step**e for name, e in prices["goods"].items()}

    def in_money(name, value):
        value = min(value, oracle.caps_of(facts.instance)[names.index(name)] or value)
        return value and next(step**e for e in itertools.count() if step**e >= value) / step ** prices["agents"][name]

    rows = {names.index(name): name for name in prices["agents"]}
    values = {i: {j: oracle.copy_values(facts.instance, i, j) for j in goods} for i in rows}
    return goods, {i: {j: [in_money(rows[i], v) for v in values[i][j]] for j in goods} for i in rows}


@sentence(r"With the values rounded, there are prices at which everyone holds .* best value for money")
def _(facts):
    prices, rows = market(facts)
    gains = (
        (facts.table[i][j], [sum(row[j][:count]) - count * price for count in range(len(row[j]) + 1)])
        for (i, row), (j, price) in itertools.product(rows.items(), prices.items())
    )
    return all(gain[held] == max(gain) for held, gain in gains)


@sentence(r"In that money no share exceeds another by more than one item and a margin for the rounding")
def _(facts):
    shares = {i: [x for j in row for x in row[j][: facts.table[i][j]]] for i, row in market(facts)[1].items()}
    margin, caps = 1 + 4 * Fraction(facts.fields["prices"]["epsilon"]), oracle.caps_of(facts.instance)
    largest = max(sum(share) - max(share, default=0) for share in shares.values())
    return all(largest <= margin * sum(share) for i, share in shares.items() if not caps[i])


EXPLANATIONS = re.compile(
    "Shares are compared|Of another's share, only|Of a divisible good, an item|The seed gives every|Nothing checks"
    "|A burden is the sum|This division is not proven|The checker gives no figure|Someone may prefer"
    "|Someone at their cap may|This leaves out those"
)


def printed(outcome):
    """By the summary and the workbook, the report's first page, and a participant's page."""
    terms = Terms(outcome, UNKNOWN)
    envy_free = compared(outcome) and not any(person.envied for person in people(outcome))
    texts = [claim.text for claim in claims(terms) if claim.proven]
    texts += [each.text for each in headlines(terms, fair_shares(outcome), envy_free)]
    texts += [each.text.partition(". ")[0] for each in concerns(terms) if each.text.startswith("No division")]
    texts += [draw.method(outcome, UNKNOWN)] * (outcome.verdict.seed is not None)
    return [each.rstrip(".") for text in texts for each in text.split(". ") if each and not EXPLANATIONS.match(each)]


def example(seed):
    rng = random.Random(seed)
    make = (oracle.random_instance, oracle.random_ruled_instance, oracle.random_instance_3)[seed % 3]
    while not any(oracle.feasible_tables(instance := make(rng, 3, 3, 2))):
        pass
    plain = not seed % 3 and rng.random() < 0.7
    options = rng.choice([{}, {"seed": "x"}, {"seed": "x", "full_draw": not plain}])
    return instance, nashcert.solve(instance, plain=plain, epsilon="1/4", **options).certificate


def check(seeds):
    seen = Counter()
    for seed in seeds:
        instance, content = example(seed)
        outcome = outcome_of(content)
        facts, texts = Facts(instance, outcome.verdict, content), printed(outcome)
        if seed % 8 == 0 or not outcome.verdict.optimal:
            texts += re.findall(
                r"No division[^.]* does (?:\S+ )*?better, and that is proven", text_of(own_page(outcome))
            )
        for text in texts:
            ((pattern, match),) = [(x, found) for x in CHECKS if (found := re.fullmatch(x, text))] or [(text, None)]
            assert match and CHECKS[pattern](facts, *match.groups()), (seed, text)
            seen[pattern] += 1
    return seen


def own_page(outcome):
    return next(own_pages(outcome, UNKNOWN)).decode()


def test_each_sentence_is_true():
    assert len(check(range(60))) > len(CHECKS) * 3 // 4


@pytest.mark.campaign
def test_each_sentence_is_true_and_occurs():
    assert set(check(range(60, 660))) == set(CHECKS)


@pytest.mark.parametrize(
    "unlike",
    [{"caps": [99, None]}, {"limits": [{"per": "agent", "agents": ["a1"], "at_most": 9}]}],
    ids=["cap", "limit"],
)
def test_a_seed_is_not_said_to_settle_a_tie_between_two_who_differ_without_effect(unlike):
    content = solved(oracle.named([[1], [1]], **unlike), seed="x")
    for text in (words_of(content), *(text_of(page.decode()) for page in own_pages(outcome_of(content), UNKNOWN))):
        assert "Nothing checks how any other tie was settled" in text and "draw decided" not in text


def test_a_divisible_good_of_one_part_is_said_to_have_one():
    content = solved(json.loads('{"agents":["A","B"],"goods":["cake"],"divisible":["cake"],"values":[[1],[2]]}'))
    for text in (words_of(content).partition("How well")[0], text_of(own_page(outcome_of(content)))):
        assert "Only whole parts are handed out: cake in 1 part." in text
