"""The JavaScript kernel's own hash, logarithms and powers, against Python's standard library."""

import decimal
import hashlib
import json
import math
import random
from fractions import Fraction

from tests.nashcheck.web.node import evaluate

FREE = "{ charge() {}, spend() {} }"


def test_sha256_at_every_length_around_a_block():
    texts = ["é😀" * (length % 3) + "x" * length for length in range(200)]
    hashes = evaluate("sha256.js", f"{json.dumps(texts)}.map(kernel.sha256)")
    assert hashes == [hashlib.sha256(text.encode()).hexdigest() for text in texts]


def test_logarithms_are_exact_floors():
    rng = random.Random(0)
    cases = [(rng.randrange(1, 10**digits), rng.randrange(1, 2**top)) for digits in (1, 18, 900) for top in (3, 9, 400)]
    with decimal.localcontext(prec=1100):
        for a in (2, 3, 2**64 - 1, 10**100):  # units for which U ln a is within 10^-50 of an integer, on either side
            near = [Fraction(decimal.Decimal(a).ln()).limit_denominator(10**digits) for digits in range(60, 66)]
            cases += [(each.denominator, a) for each in near]
        logarithms = {a: decimal.Decimal(a).ln() for _, a in cases}
        expected = [str(math.floor(unit * logarithms[a])) for unit, a in cases]
    calls = ", ".join(f"new kernel.Logarithms({unit}n, {FREE}).floor({a}n)" for unit, a in cases)
    assert evaluate("v2/logarithm.js", f"[{calls}]") == expected


def test_values_are_rounded_to_the_least_power_that_is_enough():
    floors = [math.floor(Fraction(5, 4) ** e) for e in range(1000)]
    values = sorted({floor + step for floor in floors[:-1] for step in (0, 1)})
    powers = f"new kernel.Powers({{ top: 5n, bottom: 4n }}, {values[-1]}n, {FREE})"
    found = evaluate(
        "v1/powers.js", f"((p) => {json.dumps(list(map(str, values)))}.map(BigInt).map(v => p.exponentOf(v)))({powers})"
    )
    assert found == [next(e for e, floor in enumerate(floors) if floor >= value) for value in values]


def test_a_power_that_is_all_but_an_integer():
    below = math.isqrt(math.isqrt(2 * 10**400))  # the fourth root of 2, to 100 places
    calls = [f"new kernel.Powers({{ top: {top}n, bottom: 10n ** 100n }}, 2n, {FREE})" for top in (below, below + 1)]
    assert evaluate("v1/powers.js", f"[{', '.join(calls)}].map((powers) => powers.exponentOf(2n))") == [5, 4]


def test_sums_of_powers_are_compared_exactly():
    tie = ("[[1, 4n]]", "[[0, 5n]]")  # 4 r = 5
    barely = ("[[1, 4n], [-5000, 1n]]", "[[0, 5n]]")
    far = ("[[9999999999, 1n]]", "[[-9999999999, 1000000000n]]")
    calls = [f"p.isAbove(new Map({a}), new Map({b}))" for pair in (tie, barely, far) for a, b in (pair, pair[::-1])]
    powers = f"new kernel.Powers({{ top: 5n, bottom: 4n }}, 1n, {FREE})"
    found = evaluate("v1/powers.js", f"((p) => [{', '.join(calls)}])({powers})")
    assert found == [False, False, True, False, True, False]
