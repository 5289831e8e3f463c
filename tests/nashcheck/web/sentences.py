"""What each sentence that the page shows as proven means, as a test on all allocations of a small instance.

A meaning is taken from the sentence's words alone, so that one which says more than is proven fails.
"""

import hashlib
import itertools
import math
import re
from fractions import Fraction

from tests import oracle
from tests.nashcheck.model2 import Model
from tests.nashcheck.web.agreement import table_in, with_integers

MEANINGS = {}
GIFT = "(?P<gift>something of value|a total above 0)"
WHOM = "(?P<whom>everyone|as many people|people with as much entitlement in all)"
RIVAL = (
    f"[Nn]o allowed division(?: that)?(?: gives {GIFT} to {WHOM})?(?: and)?"
    r"(?P<wishes> meets every limit| has as few breaches)?"
    r" has a (?:higher score|score more than (?P<percent>[\d.,]+)% higher)"
)
SCORE = (
    r"The score is the geometric mean of the totals(?: that the burdens leave)?(?P<of_some>, where they are above 0)?"
    r"(?P<weighted>, weighted by entitlement)?\. Such a mean favours even totals\."
)
BASIS = "For the values and limits that are written in this file"
PARTS = r"(?: Here “(?P<good>[^”]*)” comes in (?P<parts>[\d,]+|whole) parts?(?: \(payments add [^)]*\))?\.)?"


def means(pattern):
    return lambda test: MEANINGS.setdefault(pattern, test)


def number(text):
    return Fraction(text.replace(",", "").replace("−", "-"))


def factor(percent):
    return 1 + number(percent or "0") / 100


class Division:
    """A certificate, with every allocation that is feasible."""

    def __init__(self, certificate, proven):
        self.certificate, self.proven = certificate, proven
        self.instance = with_integers(certificate["instance"])
        self.x = table_in(certificate) if "allocation" in certificate else None
        self.allowed = list(oracle.feasible_tables(self.instance))
        self.weights = oracle.weights_of(self.instance)

    def assert_true(self, sentence):
        """Gives the sentence's pattern, and which of its optional parts it has."""
        [(pattern, found)] = [(each, found) for each in MEANINGS if (found := re.fullmatch(each, sentence, re.DOTALL))]
        assert MEANINGS[pattern](self, **found.groupdict()), f"{sentence} in {self.certificate}"
        return {(pattern, part) for part, text in found.groupdict().items() if text} | {(pattern, None)}

    def totals(self, y):
        return [oracle.utility(self.instance, i, row) for i, row in enumerate(y)]

    def reached(self, y, gift, whom):
        """How many get the gift, or how much entitlement they have."""
        gets = [total > 0 for total in self.totals(y)]
        if gift == "something of value":
            valued = [
                [any(oracle.copy_values(self.instance, i, j)[:c]) for j, c in enumerate(row)] for i, row in enumerate(y)
            ]
            gets = [any(row) for row in valued]
        return sum(itertools.compress(self.weights, gets)) if "entitlement" in whom else sum(gets)

    def rivals(self, gift, whom):
        if whom is None:
            return self.allowed
        least = len(self.x) if whom == "everyone" else self.reached(self.x, gift, whom)
        return [y for y in self.allowed if self.reached(y, gift, whom) >= least]

    def breaches(self, y):
        return oracle.breaches(self.instance, y)

    def score(self, y):
        """(a product, the degree of its root), as the page explains the score."""
        [explained] = filter(None, (re.search(SCORE, each) for each in self.proven))
        weights = self.weights if explained["weighted"] else [1] * len(y)
        counted = [(u, w) for u, w in zip(self.totals(y), weights) if u > 0 or not explained["of_some"]]
        return math.prod(u**w for u, w in counted), sum(w for _, w in counted)

    def are_parts(self, good, parts):
        if good is None:
            return not self.instance.get("divisible")
        copies = oracle.copies_of(self.instance)[self.instance["goods"].index(good)]
        return copies == (0 if parts == "whole" else number(parts))

    def may_hold(self, i, row):
        """By the upper ends of the hard limits on this participant alone."""
        alone = [row if k == i else [0] * len(row) for k in range(len(self.x))]
        own = [
            each for each in self.instance.get("limits", []) if each["per"] in ("agent", "pair") and "soft" not in each
        ]
        return not any(oracle.misses(self.instance, each | {"at_least": 0}, alone) for each in own)


@means(
    r"This division is allowed: no good is handed out more often than it exists"
    r"(?P<payments>, nobody pays more than they may(?:,| and) all that is paid is received)?"
    r"(?P<limits>(?:,| and) every limit (?P<hard>that may not give way )?is met)?"
    r"(?P<totals> and nobody's total is below 0)?\."
)
def allowed(d, payments, limits, hard, totals):
    """It must also leave out no condition, since the other sentences rest on its meaning of "allowed"."""
    cells = [cell for row in d.instance["values"] for cell in row if isinstance(cell, int)]
    return (
        d.x in d.allowed
        and (hard or not limits or d.breaches(d.x) == 0)
        and (limits or all("soft" in each for each in d.instance.get("limits", [])))
        and bool(payments) == ("payments" in d.instance)
        and (totals or not (payments or min(cells, default=0) < 0))
    )


@means(f"It gives {GIFT} to everyone\\.")
def to_everyone(d, gift):
    return d.reached(d.x, gift, "") == len(d.x)


@means(
    f"It gives {GIFT} to (?P<count>\\d+) of the (?P<n>\\d+) people\\. "
    r"No allowed division gives that to (?:more people|people with more (?P<weighted>entitlement) in all)\."
)
def to_the_most(d, gift, count, n, weighted):
    most = max(d.reached(y, gift, weighted or "") for y in d.allowed)
    return (d.reached(d.x, gift, ""), len(d.x)) == (int(count), int(n)) and d.reached(d.x, gift, weighted or "") == most


@means(r"The limits that may give way are all met too\.")
def no_breach(d):
    return d.breaches(d.x) == 0


@means(
    r"Some limits give way, with (?P<count>[\d,]+) breach(?:es)? in all\. "
    f"No allowed division that gives {GIFT} to {WHOM} has fewer\\."
)
def fewest_breaches(d, count, gift, whom):
    return d.breaches(d.x) == number(count) == min(map(d.breaches, d.rivals(gift, whom)))


@means(f"{RIVAL}\\. {SCORE}")
def none_is_better(d, gift, whom, wishes, percent, **_):
    most = {None: math.inf, " meets every limit": 0, " has as few breaches": d.breaches(d.x)}[wishes]
    own, own_degree = d.score(d.x)
    scores = [d.score(y) for y in d.rivals(gift, whom) if d.breaches(y) <= most]
    return all(product**own_degree <= (own * factor(percent) ** own_degree) ** degree for product, degree in scores)


@means(f"{BASIS}, {RIVAL}\\.{PARTS}")
def headline(d, good, parts, **rival):
    return none_is_better(d, **rival) and d.are_parts(good, parts)


@means(
    r"Nobody values another's share (?:more than (?P<percent>[\d.,]+)% )?above their own, once one good(?: or part)? "
    r"of their choice is taken out of it\.(?P<held> Only what they would be allowed to hold counts\.)?"
    r"(?P<weighted> Shares are compared in proportion to entitlement\.)?"
)
def envy(d, percent, held, weighted):
    def worth(i, row):
        parts = itertools.product(*(range(count + 1) for count in row))
        return max(oracle.utility(d.instance, i, part) for part in parts if not held or d.may_hold(i, list(part)))

    def less_one(i, row):
        rests = ([c - (j == out) for j, c in enumerate(row)] for out, count in enumerate(row) if count)
        return min((worth(i, rest) for rest in rests), default=0)

    w, u = d.weights if weighted else [1] * len(d.x), d.totals(d.x)
    pairs = itertools.permutations(range(len(d.x)), 2)
    return all(less_one(i, d.x[k]) * w[i] <= factor(percent) * u[i] * w[k] for i, k in pairs)


@means(r"The seed “(?P<seed>.*)” gives each of the best divisions a lottery number\. None has a lower one than this\.")
def full_draw(d, seed):
    return d.x == min(oracle.best_tables(d.instance), key=lambda y: oracle.draw_cost(d.instance, y, seed))


@means(
    r"The seed “(?P<seed>.*)” orders only people who are recorded exactly alike, as (?P<count>\d+) are\. "
    r"Of two who are alike, the one drawn first does at least as well\."
)
def draw_among_alike(d, seed, count):
    model = Model(d.instance)
    tickets = [hashlib.sha256(f"{seed}\0{name}".encode()).digest() for name in d.instance["agents"]]
    alike = [(i, k) for i, k in itertools.permutations(range(len(d.x)), 2) if model.alike(i, k)]
    u = d.totals(d.x)
    return len({i for i, _ in alike}) == int(count) and all(u[i] >= u[k] for i, k in alike if tickets[i] < tickets[k])


@means(f"This file holds no division\\. {BASIS}, no division is allowed\\.{PARTS}")
def none_is_allowed(d, good, parts):
    return not d.allowed and d.are_parts(good, parts)


@means(
    r"No division(?P<totals> that keeps every total at 0 or more)? meets (?:this limit|these \d+ limits together):"
    r"\n(?P<lines>.*)"
)
def conflict(d, totals, lines):
    limits = [d.instance["limits"][int(at)] for at in d.certificate["infeasible"]["limits"]]
    only = d.instance | {"limits": limits}
    if not totals:
        only["values"] = [[0] * len(row) for row in only["values"]]
    return len(lines.split("\n")) == len(limits) and not list(oracle.feasible_tables(only))
