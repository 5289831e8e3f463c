"""What must hold of any verdict on a small instance."""

import math
from fractions import Fraction

from nashcheck import check
from tests import oracle
from tests.nashcheck.reference import Judgement

MILLIONTH = Fraction(1, 10**6)


def true_ef1_factor(instance, table):
    agents, factor = range(len(table)), Fraction(1)
    for i in agents:
        if envy := max(oracle.envy_less_one(instance, table, i, k) for k in agents):
            factor = max(factor, Fraction(envy, oracle.utility(instance, i, table[i])))
    return factor


def assert_true(certificate, verdict, judged):
    """Everything that a valid verdict says is so by enumeration."""
    instance, table = judged.instance, judged.table
    served, best = oracle.optimum(instance)
    assert all(sum(column) <= copies for column, copies in zip(zip(*table), judged.copies))
    assert (verdict.served, verdict.product) == oracle.score(instance, table)
    assert verdict.utilities == dict(zip(instance["agents"], judged.utilities))
    assert verdict.served == served
    assert verdict.product <= best <= verdict.bound
    assert verdict.optimal == (verdict.product == verdict.bound)
    assert verdict.optimal or not certificate.get("optimal")
    ratio, gap = Fraction(str(verdict.ratio)), Fraction(verdict.bound, verdict.product)
    assert (ratio - MILLIONTH) ** served < gap <= ratio**served if served else ratio == 1
    factor = true_ef1_factor(instance, table)
    assert verdict.ef1_factor is None if factor > 2**29 else 0 <= Fraction(str(verdict.ef1_factor)) - factor < MILLIONTH
    assert verdict.ef1 == (factor == 1)
    assert verdict.prices == ("prices" in certificate)
    if verdict.prices:  # the paper's guarantee
        epsilon, gamma = (Fraction(certificate["prices"][key]) for key in ("epsilon", "gamma"))
        assert best / verdict.product <= ((1 + epsilon) * math.exp((1 + gamma) / math.e)) ** served


def decide(certificate):
    """Check a certificate, and hold the verdict against both the literal rules and enumeration."""
    verdict = check(certificate)
    if verdict.status == 2:
        return verdict
    if verdict.status == 1 and verdict.rule.startswith(("allocation.", "scarce.", "served")):
        later = ("prices", "item_prices")  # they need not fit a main part that these rules have not settled
        certificate = {key: part for key, part in certificate.items() if key not in later} | {"bound": "caps"}
    judged = Judgement(certificate)
    if verdict.status == 1:
        assert verdict.rule in judged.broken
        return verdict
    assert not judged.broken
    if verdict.status == 3:  # only a wildly bad allocation gets here
        served, product = oracle.score(judged.instance, judged.table)
        assert judged.bound > product * 2 ** (29 * served)
    else:
        assert judged.bound <= verdict.bound <= judged.bound + (judged.bound >> 50)  # fixed point rounds up
        assert_true(certificate, verdict, judged)
    return verdict
