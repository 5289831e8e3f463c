"""What must hold of any verdict on a small certificate of version 2 or 3."""

import functools
import json
from fractions import Fraction

from nashcheck import check
from tests import oracle
from tests.nashcheck import truth
from tests.nashcheck.reference2 import Judgement2, envy, only
from tests.nashcheck.truth import MILLIONTH


@functools.lru_cache(64)
def _best_tables(text):
    return oracle.best_tables(json.loads(text))


def best_tables(instance):
    return _best_tables(json.dumps(instance))


def assert_true(verdict, judged):
    """Everything that a valid verdict says is so by enumeration."""
    instance, table = judged.instance, judged.table
    weight, product = oracle.weighted_score(instance, table)
    best_weight, best_breaches, best_product = oracle.merit(instance, best_tables(instance)[0])
    ratio = Fraction(str(verdict.ratio))
    assert oracle.obeys(instance, table)
    assert verdict.utilities == dict(zip(instance["agents"], judged.utilities))
    assert verdict.served == sum(map(bool, judged.utilities))
    assert (verdict.served_weight, verdict.product) == (weight, product) and weight == best_weight
    assert best_product <= verdict.bound == product * ratio**weight // 1
    assert not verdict.optimal or product == best_product
    assert verdict.breaches == oracle.breaches(instance, table) == -best_breaches
    assert verdict.breaches == sum(breach.breaches for breach in verdict.breached)
    if verdict.draw:
        assert table == min(best_tables(instance), key=lambda each: oracle.draw_cost(instance, each, verdict.seed))


def assert_as_specified(verdict, judged):
    millionths = int(Fraction(str(verdict.ratio)) * 10**6)
    assert judged.covers(millionths, 10**6) and (millionths == 10**6 or not judged.covers(millionths - 1, 10**6))
    assert (verdict.optimal, verdict.prices) == (judged.optimal, False)
    factor = envy(judged.model, judged.table)
    assert verdict.ef1 == (factor == 1)
    if factor is None or factor > 2**29:
        assert verdict.ef1_factor is None
    else:
        assert 0 <= Fraction(str(verdict.ef1_factor)) - factor < MILLIONTH


def decide(certificate):
    """Check a certificate of any version, and hold the verdict against both the literal rules and enumeration."""
    verdict = check(certificate)
    if verdict.status == 2:
        return verdict
    if "bound" in certificate:
        return _decide_papers(certificate, verdict)
    judged = Judgement2(certificate)
    assert verdict.rule in judged.broken if verdict.status == 1 else not judged.broken
    if "infeasible" in certificate and verdict.status != 1:
        assert (verdict.status, verdict.valid, list(verdict.conflict)) == (5, False, judged.conflict)
        assert not best_tables(only(judged.instance, judged.conflict))
    elif verdict.status == 3:
        assert not judged.covers(2**29 * 10**6, 10**6)
    elif verdict.status != 1:
        assert (verdict.status, verdict.seed) == (0, certificate.get("seed"))
        assert (verdict.version, verdict.draw) == (int(certificate["version"]), "draw" in certificate)
        assert_true(verdict, judged)
        assert_as_specified(verdict, judged)
    return verdict


def _decide_papers(certificate, verdict):
    instance = {
        key: each for key, each in certificate["instance"].items() if key not in ("weights", "divisible", "limits")
    }
    first = truth.decide(
        {key: each for key, each in certificate.items() if key != "seed"} | {"version": 1, "instance": instance}
    )
    if first and "draw" in Judgement2(certificate).broken:
        assert verdict.rule == "draw"
    else:
        assert vars(verdict) | {"version": first.version, "seed": None} == vars(first)
        assert not verdict or (verdict.version, verdict.seed) == (int(certificate["version"]), certificate.get("seed"))
    return verdict
