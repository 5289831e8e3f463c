"""The search for envy: which shares it skips, and the work that it counts. Its results are tested for each version."""

import random

import pytest

from nashcheck.kernel import envy
from nashcheck.kernel.envy import Reach
from nashcheck.kernel.meter import Meter
from nashcheck.kernel.parsing import read_instance
from nashcheck.kernel.reading import Rational
from tests import oracle


def search_in(instance, table):
    parsed = read_instance(instance)
    return envy._Search(parsed, envy._shares(parsed, oracle.bundles_of(table)), Meter(0))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("n", "m"), [(20, 5), (4, 9)], ids=["more shares", "more goods"])
def test_just_the_shares_that_a_quick_test_cannot_clear_are_suspects(n, m, seed):
    rng = random.Random(seed)
    for _ in range(10):
        row = rng.choices(rng.choice([[0, 1], [0, 1, 2, 3, 5, 8, [9, 1]]]), k=m)
        table = [rng.choices([0, 0, 1, 1, 1, 2], k=m) for _ in range(n)]
        search = search_in(oracle.named([row] * n, copies=[2 * n] * m), table)
        singles, reach = search.instance.first[0], Reach([2] * m, rng.choice([None, 1, 2]))
        harmless, expected = rng.randint(0, 3 * max(singles)), []
        for k, share in enumerate(search.shares):
            second = sorted(singles[j] for j, count in share.holdings for _ in range(count))[-2]
            most = min(share.size - 1, reach.load or share.size) * second
            assert envy._R(search.instance.values[0], reach, share) <= most
            if (most if n > m else (share.size - 1) * max(1, *singles)) > harmless:
                expected.insert(0, k)
        assert list(search._suspects(0, singles, reach, harmless)) == expected


@pytest.mark.parametrize(
    ("cap", "threshold", "units"),
    [
        (None, 0, [(30 + 2) + (30 + 0) + (30 + 3), 34 + 34, 100 + 60 + 100]),  # the largest share clears the other
        (None, 7, [95, 68]),
        (3, 2, [95, 68, 260]),
        (3, 3, []),
        (None, 12, []),
    ],
)
def test_the_work_for_an_agent_is_that_of_its_slots_its_suspects_and_each_R(cap, threshold, units, monkeypatch):
    search = search_in(oracle.named([[[3, 2, 1], 1]] * 3, copies=[9, 9], caps=[cap] * 3), [[4, 1], [2, 2], [0, 1]])
    spent = []
    monkeypatch.setattr(search.meter, "spend", spent.append)
    search.most_envied(0, Reach([9, 9], None), Rational(threshold, 1))
    assert spent == units


@pytest.mark.parametrize(("shares", "units"), [(199, 20), (200, 21)])
def test_a_set_of_many_shares_counts_more(shares, units):
    search = search_in(oracle.named([[1]] * shares, copies=[10**6]), [[2 + k] for k in range(shares)])
    search._suspects(0, [1], Reach([10**6], None), 0)
    assert search.meter.units == units
