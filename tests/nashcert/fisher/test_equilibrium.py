import pytest
from sympy import QQ

from nashcert.fisher.equilibrium import Equilibrium, broken_condition

VALUES = [[6, 2, 1, 0], [9, 1, 1, 0]]
PRICES = (QQ(2), QQ(2, 3), QQ(1, 3), QQ(0))
SPENDING = {(0, 1): QQ(2, 3), (0, 2): QQ(1, 3), (1, 0): QQ(1)}
HALF = QQ(1, 2)


@pytest.mark.parametrize(
    ("values", "prices", "spending", "condition"),
    [
        pytest.param(VALUES, PRICES, SPENDING, None, id="an equilibrium"),
        pytest.param(VALUES, (QQ(3), *PRICES[1:]), SPENDING, None, id="another price of the large good"),
        pytest.param(VALUES, PRICES, SPENDING | {(1, 0): HALF}, 1, id="money left"),
        pytest.param(
            [[1, 1]] * 2,
            (QQ(1), QQ(1)),
            {(0, 0): QQ(2), (0, 1): QQ(-1), (1, 0): QQ(-1), (1, 1): QQ(2)},
            1,
            id="negative spending",
        ),
        pytest.param(VALUES, (2 - QQ(1, 10**30), *PRICES[1:]), SPENDING, 2, id="a slightly better buy"),
        pytest.param([[6, 2, 1, 1], VALUES[1]], PRICES, SPENDING, 2, id="a valued good is free"),
        pytest.param([[0]], (QQ(1),), {(0, 0): QQ(1)}, 2, id="a worthless purchase"),
        pytest.param(VALUES, PRICES, SPENDING | {(0, 1): HALF, (0, 2): HALF}, 3, id="a small good oversold"),
        pytest.param(VALUES, (*PRICES[:3], HALF), SPENDING, 3, id="a small good unsold"),
        pytest.param(VALUES, (*PRICES[:3], QQ(1)), SPENDING, 4, id="a large good unsold"),
        pytest.param([[1]] * 2, (QQ(2),), {(0, 0): QQ(1), (1, 0): QQ(1)}, 4, id="unrestricted spending"),
    ],
)
def test_names_the_first_broken_condition(values, prices, spending, condition):
    assert broken_condition(values, Equilibrium(prices, spending)) == condition
