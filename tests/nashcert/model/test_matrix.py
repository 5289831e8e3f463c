"""A large instance is worked on as one array. Here small ones are made to take that way."""

import json
import random

import attrs
import numpy as np
import pytest

import nashcert
from nashcert.inputs import coerce
from nashcert.model import instance as instances
from nashcert.model.alike import first_alike
from nashcert.model.market import build_market
from tests import oracle


def flat_instance(rng):
    n, m, top = rng.randint(1, 5), rng.randint(1, 6), rng.choice([1, 3, 1000, 99_999, 2**31 - 1])
    values = [[rng.choice([0, top, rng.randint(1, top)]) for _ in range(m)] for _ in range(n)]
    caps = [rng.choice([None, rng.randint(1, top), 10**30]) for _ in range(n)]
    return oracle.named(values) | {"copies": [rng.choice([1, 1, 3]) for _ in range(m)], "caps": caps}


def test_the_text_and_the_market_are_those_of_the_rows(monkeypatch):
    for seed in range(200):
        by_rows = coerce(flat_instance(rng := random.Random(seed)))
        assert by_rows.matrix is None
        with monkeypatch.context() as patch:
            patch.setattr(instances, "_LARGE", 0)
            by_matrix = attrs.evolve(by_rows)
            assert by_matrix.matrix is not None
        assert by_matrix.text == by_rows.text
        part = [rng.sample(range(len(each)), rng.randint(0, len(each))) for each in (by_rows.agents, by_rows.goods)]
        markets = [attrs.astuple(build_market(each, *part), recurse=False) for each in (by_rows, by_matrix)]
        assert all(map(np.array_equal, *markets)), seed


@pytest.mark.parametrize("large", [0, instances._LARGE])
def test_the_order_of_rows_and_columns_decides_nothing(monkeypatch, large):
    monkeypatch.setattr(instances, "_LARGE", large)
    for seed in range(25):
        stated = flat_instance(random.Random(seed))
        turned = {key: each[::-1] for key, each in stated.items()}
        turned["values"] = [row[::-1] for row in turned["values"]]
        first, second = (json.loads(nashcert.solve(each).certificate)["allocation"] for each in (stated, turned))
        assert first == second, seed


def test_long_rows_that_differ_in_one_value_are_not_alike():
    for good in range(120):
        other = [1 + (j == good) for j in range(120)]
        assert first_alike(coerce([[1] * 120, other, [1] * 120, other])) == [0, 1, 0, 1]
