"""The scale and the integers, against sympy's rationals."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from sympy import Rational

from nashcert.errors import InputError, LimitError
from nashcert.inputs import coerce

NUMBERS = st.one_of(
    st.integers(0, 10**20),
    st.floats(1e-20, 1e20),
    st.builds(lambda digits, places: digits / 10**places, st.integers(0, 10**15), st.integers(0, 16)),
    st.integers(0, 1000).map(lambda cents: cents / 100),
)


@settings(max_examples=60, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(NUMBERS, NUMBERS), min_size=1, max_size=3), st.sampled_from([1, 300]))
def test_every_route_reads_what_python_prints_at_the_least_scale(read, pairs, repeats):
    exact = [[Rational(repr(number)) for number in pair] for pair in pairs]
    scale = next(10**k for k in range(99) if all((x * 10**k).is_integer for pair in exact for x in pair))
    expected = tuple(tuple(int(x * scale) for x in pair) * repeats for pair in exact)
    rows = [pair * repeats for pair in pairs]
    header = ",".join(f"g{j}" for j in range(2 * repeats))
    table = f"agent,{header}\n" + "".join(f"a{i},{','.join(map(repr, row))}\n" for i, row in enumerate(rows))
    for instance in coerce(rows), read(json.dumps(rows)).instance, read(table).instance:
        assert (instance.values, instance.scale) == (expected, scale)


@pytest.mark.parametrize(
    ("bad", "kind"),
    [
        (float("nan"), InputError),
        (float("inf"), InputError),
        (True, InputError),
        (1e300, LimitError),
        (5e-324, LimitError),
        (10**5000, LimitError),
    ],
    ids=range(6),
)
def test_one_fault_in_a_long_row_is_found(bad, kind):
    with pytest.raises(kind, match="agent 'a1', good 'g701'"):
        coerce([[0.5] * 700 + [bad] + [1.0] * 300])


def test_lists_are_spelled_one_way():
    instance = coerce([[[], [0], [2.0, 2], [2, 0, 0], [2.5, 1]]], copies=2)
    assert instance.values == ((0, 0, 20, (20,), (25, 10)),)


def test_a_cap_alone_can_set_the_scale():
    instance = coerce([[3]], caps=[0.25])
    assert (instance.values, instance.caps, instance.scale) == (((300,),), (25,), 100)


def test_values_that_one_each_drops_do_not_set_the_scale(read):
    instance = read('{"values": [[[9, 0.5], 4, 0]], "copies": [2, 1, 5]}', one_each=True).instance
    assert (instance.values, instance.scale) == ((((9,), 4, 0),), 1)


def test_copies_are_never_spelled_out():
    assert coerce([[7, [3, 2]]], copies=10**9).values == ((7, (3, 2)),)
