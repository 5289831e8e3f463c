"""The options of a run."""

import json
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

import nashcert


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (0.1, "1/10"),
        (1e-3, "1/1000"),
        (" 0.25 ", "1/4"),
        (".05", "1/20"),
        ("2 / 14", "1/7"),
        (Fraction(1, 7), "1/7"),
        (Decimal("0.030"), "3/100"),
        (sympy.Rational(3, 1000), "3/1000"),
        ("0.1000000000000000000001", "1000000000000000000001/10000000000000000000000"),
    ],
)
def test_epsilon_is_read_exactly(given, exact):
    assert json.loads(nashcert.solve([[2, 1], [1, 3]], epsilon=given).certificate)["prices"]["epsilon"] == exact


@pytest.mark.parametrize("given", [0, -0.01, "0.2500001", "1/1001", "1/0", "0/0", "", ".", "nan", None, True, "1%"])
def test_any_other_epsilon_is_refused(given):
    with pytest.raises(nashcert.InputError, match=r"epsilon: .* from 1/1000 to 1/4"):
        nashcert.solve([[1]], epsilon=given)


@pytest.mark.parametrize("given", [-1, float("nan"), "soon", True])
def test_a_time_limit_is_a_number_of_seconds(given):
    with pytest.raises(nashcert.InputError, match="time limit"):
        nashcert.solve([[1]], time_limit=given)


def test_plain_and_optimal_exclude_each_other():
    with pytest.raises(nashcert.InputError, match="exclude each other"):
        nashcert.solve([[1]], plain=True, optimal=True)
