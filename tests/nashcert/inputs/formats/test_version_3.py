"""The keys of format version 3, in JSON and in Python."""

import json

import pytest

from nashcert import InputError
from nashcert.inputs import coerce
from nashcert.model.instance import Instance, Payments
from nashcert.model.limits import Limit

ESTATE = {"agents": ["Ann", "Ben"], "goods": ["house", "loan", "cash"], "values": [[9.5, -2, 1], [8, "-2.25", 1]]}
PAYMENTS = {"good": "cash", "at_most": [5, 0]}


def test_all_five_keys_are_read_and_written_back(read):
    wish = {"per": "agent", "sizes": [2, 1], "at_least": 2, "or_none": True, "soft": 3}
    stated = ESTATE | {"copies": [1, 1, 0], "base": {"Ben": 0.5}, "payments": PAYMENTS, "limits": [wish]}
    expected = Instance(
        *(("Ann", "Ben"), ("house", "loan", "cash"), (1, 1, 0), (None, None)),
        values=((950, -200, 100), (800, -225, 100)),
        scale=100,
        limits=(Limit("agent", None, (0, 1), (2, 1), 2, or_none=True, soft=3),),
        base=(0, 50),
        payments=Payments(2, (5, 0)),
    )
    assert coerce(stated) == read(json.dumps(stated)).instance == read(expected.text).instance == expected


def test_arguments_replace_what_an_instance_states():
    instance = coerce(coerce(ESTATE), base=[1, 0], payments={"good": "cash", "at_most": 7})
    assert (instance.base, instance.payments) == ((100, 0), Payments(2, (7, 7)))
    assert coerce(instance, weights=[1, 2]).base == (100, 0)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"limits": [{"name": "five", "per": "good", "at_most": 5, "or_none": True}]}, "('five'): or_none needs a min"),
        ({"limits": [{"per": "good", "at_least": 5, "or_none": 1}]}, "limit 1: or_none: expected true or false"),
        ({"limits": [{"per": "good", "at_least": 5, "soft": 0}]}, "limit 1: soft: expected a whole number, 1 or more"),
        ({"payments": {"good": "Cash", "at_most": 1}}, "payments: good: there is no good 'Cash'; did you mean 'cash'?"),
        ({"payments": {"good": "cash"}}, "payments: expected just the keys good and at_most"),
        ({"payments": {"good": "cash", "at_most": [1, -1]}}, "payments: at_most: agent 'Ben': expected a whole number"),
        ({"payments": PAYMENTS, "copies": [0, 1, 1]}, "copies: good 'house': the number of copies"),
        ({"payments": PAYMENTS, "copies": 3, "values": [[1, 1, [2, 1]]] * 2}, "payments: agent 'Ann' has a list"),
        ({"base": [1, -1]}, "base: agent 'Ben': expected a number, 0 or more"),
        ({"base": [1, 0], "caps": [5, None]}, "agent 'Ann' has a cap beside a base"),
        ({"payments": PAYMENTS, "caps": [5, None]}, "agent 'Ann' has a cap beside payments"),
        ({"caps": [None, 5]}, "agent 'Ben' has a cap beside a negative value"),
    ],
)
def test_a_bad_rule_is_named_with_its_cause(keys, cause):
    with pytest.raises(InputError) as caught:
        coerce(ESTATE | keys)
    assert cause in str(caught.value)
