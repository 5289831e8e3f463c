import pytest

from nashcert.show.fair_share import fair_shares
from tests import oracle
from tests.nashcert.show.samples import outcome_of, solved


@pytest.mark.parametrize(
    ("values", "fields", "share"),
    [
        ([[600, 300], [1, 1]], {}, 450),
        ([[600, 300], [1, 1]], {"weights": [2, 1]}, 600),
        ([[600, 300], [1, 1]], {"caps": [400, None]}, 400),
        ([[[900, 400, 100]], [1]], {"copies": [3]}, 1100),  # one copy and a half
        ([[600, 300], [1, 1]], {"copies": [4, 1], "limits": [{"per": "pair", "at_most": 1}]}, 750),
        ([[600, 300], [1, 1]], {"copies": [1, 4], "limits": [{"per": "agent", "at_most": 1}]}, 450),  # half of each
        ([[600, 300], [1, 1]], {"limits": [{"per": "pair", "goods": ["g1"], "at_most": 0}]}, 150),
        ([[1, 1, 0], [1, 1, 1], [1, 1, 1]], {}, 0.67),
    ],
)
def test_a_fair_share_is_ones_part_of_every_good(values, fields, share):
    found = fair_shares(outcome_of(solved(oracle.named(values, **fields))))[0]
    assert found.value / found.scale == share


def test_the_percentage_is_rounded_down_and_absent_for_one_who_values_nothing():
    shares = fair_shares(outcome_of(solved(oracle.named([[5, 4], [0, 1], [0, 0]]))))
    assert [share.percent for share in shares] == [166, 300, None]
