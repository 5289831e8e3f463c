"""Two agents with the same values divide their goods in the best way."""

import random

from nashcert.improve.partitioning import repartition
from nashcert.inputs import coerce
from nashcert.model.rules import Rules
from tests import oracle


def test_two_agents_reach_the_optimum_of_enumeration():
    for seed in range(40):
        rng = random.Random(seed)
        row, copies = [3 * rng.randint(1, 40) for _ in range(5)], [rng.randint(1, 2) for _ in range(5)]
        instance = oracle.named([row, row], copies=copies, weights=[rng.randint(1, 3), rng.randint(1, 3)])
        bundles = repartition(Rules.of(coerce(instance)), [{0: copies[0]}, dict(enumerate(copies[1:], 1))])
        table = [[bundle.get(good, 0) for good in range(5)] for bundle in bundles]
        assert oracle.obeys(instance, table) and oracle.weighted_score(instance, table) == oracle.best(instance), seed
