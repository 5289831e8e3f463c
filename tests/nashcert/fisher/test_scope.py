import random

import pytest

from nashcert.errors import InputError
from nashcert.fisher.scope import market_values
from nashcert.inputs import coerce
from tests import oracle
from tests.nashcert.fisher import markets


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (oracle.named([[1, 2], [2, 1]], copies=[1, 3]), "good 'g2' has 3 copies"),
        (oracle.named([[1, 2], [2, 1]], caps=[None, 2]), "agent 'a2' has a cap"),
        (oracle.named([[1, 2], [0, 0]]), "agent 'a2' values nothing"),
        (oracle.named([[1, 0, 0], [1, 1, 1], [5, 0, 0]]), "the 2 agents 'a1', 'a3' value only 1 good between"),
        (oracle.named([[1, 2]] * 3), "the 3 agents 'a1', 'a2', 'a3' value only 2 goods between"),
    ],
)
def test_a_refusal_names_its_cause(instance, message):
    with pytest.raises(InputError, match=message):
        market_values(coerce(instance))


def test_refuses_exactly_when_somebody_must_go_without():
    rng = random.Random(0)
    for _ in range(200):
        m = rng.randint(1, 5)
        values = tuple(tuple(rng.randint(0, 1) for _ in range(m)) for _ in range(rng.randint(1, 4)))
        instance = coerce([list(row) for row in values])
        if markets.everyone_can_be_served(values):
            assert market_values(instance) == values
        else:
            with pytest.raises(InputError, match="not everyone can be served"):
                market_values(instance)
