"""The paper's definitions, read literally and in fractions, and what must hold of any result."""

import itertools
import json
import math
from fractions import Fraction
from functools import cache

from hypothesis import settings

import nashcheck
from nashcert.inputs import coerce
from nashcert.model.market import build_market
from tests import oracle
from tests.nashcheck.samples import SCHEMA


def examples(count):
    return settings(max_examples=count, derandomize=True, database=None, deadline=None)


@cache
def exponent(value, r):
    """The least e with value <= r**e."""
    e = math.floor((math.log(value.numerator) - math.log(value.denominator)) / math.log(r)) - 2
    return next(e for e in itertools.count(e) if value <= r**e)


def rounded(instance, r):
    """The instance with its values clipped, and values and caps raised to powers of r. Every cell is a list."""

    def up(value, cap=None):
        return value and r ** exponent(min(value, cap or value), r)

    caps, goods = oracle.caps_of(instance), range(len(instance["goods"]))
    values = [[[up(v, cap) for v in oracle.copy_values(instance, i, j)] for j in goods] for i, cap in enumerate(caps)]
    return instance | {"values": values, "caps": [up(cap) for cap in caps]}


def ends(instance, table, i, j):
    """The values of the last copy held and of the next."""
    return [math.inf, *oracle.copy_values(instance, i, j), 0][table[i][j] :][:2]


def spending(instance, table):
    """For each agent, at a scaling of 1: the bundle's value, that value less its dearest last copy, and if capped."""
    for i, cap in enumerate(oracle.caps_of(instance)):
        total = oracle.utility(instance | {"caps": None}, i, table[i])
        dearest = max((ends(instance, table, i, j)[0] for j, count in enumerate(table[i]) if count), default=0)
        yield total, total - dearest, cap is not None and total >= cap


def has_prices(instance, table, r):
    """Do powers of r exist that meet the interval conditions and 4-epsilon-p-EF1? All copies are handed out."""
    instance, agents = rounded(instance, r), range(len(table))
    most = [[math.inf if i != k else 0 for k in agents] for i in agents]  # of alpha_i's exponent less alpha_k's

    def limit(i, k, quotient):
        most[i][k] = min(most[i][k], -exponent(1 / Fraction(quotient), r))

    for i, k, j in itertools.product(agents, agents, range(len(instance["goods"]))):
        if table[i][j] and (wanted := ends(instance, table, k, j)[1]):
            if not (held := ends(instance, table, i, j)[0]):
                return False
            limit(i, k, held / wanted)
    for (i, (total, _, capped)), (k, (_, rest, _)) in itertools.product(enumerate(spending(instance, table)), repeat=2):
        if rest and not capped:
            if not total:
                return False
            limit(i, k, (4 * r - 3) * total / rest)
    for via, i, k in itertools.product(agents, repeat=3):
        most[i][k] = min(most[i][k], most[i][via] + most[via][k])
    return all(most[i][i] == 0 for i in agents)


def market_of(instance):
    return build_market(coerce(instance), range(len(instance["agents"])), range(len(instance["goods"])))


def scored(instance, result):
    return oracle.score(instance, oracle.table_of(instance, result.allocation))


def assert_certified(instance, result):
    """The certificate has the format's shape, is about this instance, and proves what the result says."""
    SCHEMA.validate(json.loads(result.certificate))
    verdict = nashcheck.check(result.certificate, instance=instance)
    assert verdict.valid, verdict.reason
    assert (result.served, result.ratio, result.optimal) == (verdict.served, verdict.ratio, verdict.optimal)
    assert (verdict.served, verdict.product) == scored(instance, result)


def assert_sound(instance, result, optimum=None):
    """Return the optimum's product."""
    assert_certified(instance, result)
    served, best = optimum or oracle.optimum(instance)
    assert result.served == served
    assert result.verdict.product <= best <= result.verdict.bound
    return best
