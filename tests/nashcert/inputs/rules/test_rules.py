import json

import pytest
from sympy import Rational

from nashcert import InputError, LimitError
from nashcert.inputs import coerce
from nashcert.model.limits import Limit

VALUES = {"Ann": {"piano": 3, "cash": 1, "rug": 2}, "Ben": {"piano": 1, "cash": 1}, "Cy": {"rug": 5}}


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ([50, 25, 25], (50, 25, 25)),
        ({"Ben": 2}, (1, 2, 1)),
        (["1/2", "1/3", "1/6"], (3, 2, 1)),
        ([Rational(1, 3), Rational(1, 3), 1], (1, 1, 3)),
        ([0.5, 0.3, 0.2], (5, 3, 2)),
        (["50%", "37.5%", "12.5 %"], (4, 3, 1)),
        ([7, 7, 7], None),
    ],
)
def test_weights_become_whole_numbers_in_the_same_ratio(given, expected):
    assert coerce(VALUES, weights=given).weights == expected


def test_rules_are_made_canonical_and_read_back():
    limits = [
        {"per": "agent", "agents": ["Cy", "Ann", "Ben"], "goods": ["rug", "piano"], "sizes": [2, 3], "at_most": 3}
    ]
    instance = coerce(VALUES, weights=[2, 1, 1], divisible=["cash"], limits=limits)
    assert instance.limits == (Limit("agent", None, (0, 2), (3, 2), None, 3),)
    assert instance.divisible == (1,)
    assert coerce(json.loads(instance.text)) == instance
    assert coerce(instance, copies=2).limits == instance.limits
    assert coerce(instance, weights=1, limits=[], divisible=[]) == coerce(VALUES)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ({"agents": ["ann"]}, "agents: there is no agent 'ann'; did you mean 'Ann'?"),
        ({"goods": ["rug", "rug"]}, "goods: 'rug' is listed twice"),
        ({"goods": []}, "goods: the list is empty"),
        ({"goods": "rug"}, "goods: expected a list"),
        ({"at_least": 3}, "at_least 3 is above at_most 2"),
        ({"at_most": None}, "it has no bound"),
        ({"at_most": 1.5}, "at_most: expected a whole number"),
        ({"at_most": True}, "at_most: expected a whole number"),
        ({"per": "person"}, "'per' is the text 'person'"),
        ({"per": None}, "'per' is missing"),
        ({"sizes": [1, 2]}, "sizes: 2 sizes for 3 goods"),
        ({"sizes": [1, 0, 2]}, "sizes: expected a whole number, 1 or more"),
        ({"atmost": 1}, "unknown key 'atmost'; did you mean 'at_most'?"),
    ],
)
def test_a_bad_limit_is_named_with_its_cause(limit, cause):
    with pytest.raises(InputError) as caught:
        coerce(VALUES, limits=[{"name": "load", "per": "agent", "at_most": 2} | limit])
    assert str(caught.value).startswith(f"limit 1 ('load'): {cause}")


@pytest.mark.parametrize(
    ("rule", "error", "message"),
    [
        ({"weights": [1, 0, 1]}, InputError, "weights: agent 'Ben': a weight of 0"),
        ({"weights": [1, "1/0", -1]}, InputError, "weights: agent 'Ben': a weight must be a positive"),
        ({"weights": [1, 2]}, InputError, "weights: 2 entries for 3 agents"),
        ({"weights": {"Anne": 2}}, InputError, "did you mean 'Ann'"),
        ({"weights": {"Ann": "50%"}}, InputError, "there is none for 'Ben', 'Cy'"),
        ({"weights": ["50%", 25, 25]}, InputError, "only some are percentages"),
        ({"weights": [1, 1, 10**15]}, LimitError, "weights: .* 15 digits"),
        ({"divisible": ["Cash"]}, InputError, "divisible: there is no good 'Cash'; did you mean 'cash'"),
        ({"limits": [{"per": "good", "at_most": 10**15}]}, LimitError, "limit 1: at_most: .* 15 digits"),
        ({"limits": [{}] * 200_001}, LimitError, "200,001 limits"),
    ],
)
def test_other_bad_rules_are_named_with_their_cause(rule, error, message):
    with pytest.raises(error, match=message):
        coerce(VALUES, **rule)
