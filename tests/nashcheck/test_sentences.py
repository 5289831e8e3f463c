"""Each thing that the command prints as proven is so by enumeration. The words alone are read, not the verdict."""

import itertools
import random
import re
from collections import Counter
from fractions import Fraction

import pytest

from nashcheck import check
from nashcheck.output import text_line
from tests import oracle
from tests.nashcheck.forging.forger import ORIGINALS
from tests.nashcheck.reference2 import only, ticket
from tests.nashcheck.truth2 import best_tables


class Claims:
    """A method for each sentence, with its pattern as the docstring."""

    def __init__(self, certificate):
        self.certificate, self.instance = certificate, certificate["instance"]
        self.agents = range(len(self.instance["agents"]))
        if "allocation" in certificate:
            shares = {name: {} for name in self.instance["agents"]} | certificate["allocation"]
            self.table, self.best = oracle.table_of(self.instance, shares), best_tables(self.instance)
            self.utilities = [oracle.utility(self.instance, i, row) for i, row in enumerate(self.table)]
            self.merit, self.top = (oracle.merit(self.instance, table) for table in (self.table, self.best[0]))
            assert oracle.obeys(self.instance, self.table)

    def optimal(self):
        """optimal"""
        return self.table in self.best

    def ratio(self, ratio):
        r"""ratio <= ([0-9.]+)"""
        return self.top[2] <= self.merit[2] * Fraction(ratio) ** self.merit[0]

    def served(self, served, agents, weight):
        r"""(\d+) of (\d+) served(?:, of weight (\d+))?"""
        counts = sum(u > 0 for u in self.utilities), len(self.agents)
        return (int(served), int(agents)) == counts and int(weight or served) == self.merit[0] == self.top[0]

    def breaches(self, breaches):
        r"""(\d+) breach(?:es)?"""
        return -int(breaches) == self.merit[1] == self.top[1]

    def envy(self, factor):
        r"""EF1 factor ([0-9.]+)"""
        weights = oracle.weights_of(self.instance)
        own = [each for each in self.instance.get("limits", []) if each["per"] in ("agent", "pair")]

        def worth(i, bundle):
            """Of the best part of it that is within the agent's own hard maxima."""
            counts = [(each, count) for each in own for count in oracle.counts_of(self.instance, each)]
            maxima = [(each["at_most"], count) for each, count in counts if "at_most" in each and "soft" not in each]
            return max(
                oracle.utility(self.instance, i, part)
                for part in itertools.product(*(range(copies + 1) for copies in bundle))
                if all(sum(s * part[j] for (a, j), s in count.items() if a == i) <= most for most, count in maxima)
            )

        def envied(i, bundle):
            less_one = ([c - (j == g) for j, c in enumerate(bundle)] for g, held in enumerate(bundle) if held)
            return min((worth(i, each) for each in less_one), default=0)

        return all(
            Fraction(envied(i, self.table[k]), weights[k]) <= Fraction(factor) * self.utilities[i] / weights[i]
            for i, k in itertools.product(self.agents, repeat=2)
        )

    def prices(self):
        """prices proven"""
        return "prices" in self.certificate  # truth.py holds them against the paper's guarantee

    def no_claim(self):
        """no EF1 factor|prices absent|about the embedded instance, SHA-256 [0-9a-f]{64}"""
        return True

    def alike(self, seed):
        """exactly alike participants ordered by the seed '(.+)'"""

        def stated(i):
            name, own = self.instance["agents"][i], ("values", "caps", "weights", "base")
            pays = self.instance["payments"]["at_most"][i] if "payments" in self.instance else 0
            limits = [name in limit.get("agents", [name]) for limit in self.instance.get("limits", [])]
            return [self.instance[key][i] for key in own if key in self.instance], pays, limits

        order = sorted(self.agents, key=lambda i: ticket(seed, self.instance["agents"][i]))
        pairs = itertools.combinations(order, 2)
        return all(self.utilities[i] >= self.utilities[k] for i, k in pairs if stated(i) == stated(k))

    def draw(self, seed):
        """drawn among all best allocations by the seed '(.+)'"""
        return self.table == min(self.best, key=lambda table: oracle.draw_cost(self.instance, table, seed))

    def conflict(self, limits, totals):
        r"""no allocation obeys ((?:limits\[\d+\](?: and )?)+)( without a negative total)?"""
        instance = only(self.instance, map(int, re.findall(r"\d+", limits)))
        if not totals:  # it then holds whatever the values
            instance |= {"values": [[0] * len(instance["goods"])] * len(self.agents)}
        return not best_tables(instance)


SENTENCES = {name: re.compile(each.__doc__) for name, each in vars(Claims).items() if callable(each) and each.__doc__}


def sentences_found_true(seeds):
    found = Counter()
    for seed, originals in itertools.product(seeds, ORIGINALS.values()):
        for certificate in originals(random.Random(seed)):
            word, _, facts = text_line("file", check(certificate)).partition(" file: ")
            claims = Claims(certificate) if word in ("VALID", "INFEASIBLE") else None
            for fact in facts.split("; ") if claims else ():
                ((name, match),) = ((name, m) for name, each in SENTENCES.items() if (m := each.fullmatch(fact)))
                assert getattr(claims, name)(*match.groups()), (fact, certificate)
                found[name] += 1
    return found


def test_each_sentence_is_met_and_true():
    assert sentences_found_true(range(10)).keys() == SENTENCES.keys()


@pytest.mark.campaign
def test_each_sentence_is_true_of_many_instances():
    assert min(sentences_found_true(range(10, 110)).values()) >= 10
