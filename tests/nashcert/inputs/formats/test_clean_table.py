import csv
import io
import random

import pytest

from nashcert.errors import InputError
from nashcert.inputs import coerce
from nashcert.inputs.formats import clean_table

NAMES = ["Ann", "Total", "copies", "cap", "Cash", "Max", "Share", "7", "=1+1", "'t Hooft", "a, b", "# x", "yes", "ID"]
NAMES += [
    "First choice",
    "Q [a]",
    "Q [b]",
    "Zoë",
    "two\nlines",
    "-",
    "a@x.org",
    "Why?",
    "everything",
    "rule",
    "x - y",
    "x",
]


def test_any_instance_is_read_back_and_no_cell_is_a_formula(read):
    rng = random.Random(3)
    for _ in range(300):
        agents, goods = rng.sample(NAMES, rng.randint(1, 4)), rng.sample(NAMES, rng.randint(1, 4))
        numbers = rng.choice([[0, 1, 2, 3], [0, 1.234, 20418833, 7.5], [[3, 1], 2, [4]]])
        limits = [
            {"per": rng.choice(["agent", "good", "pair", "total"]), "name": rng.choice([None, *NAMES]), "at_most": 3}
            | rng.choice([{}, {"agents": agents[:2]}, {"goods": goods[:1], "at_least": 0}, {"sizes": [2] * len(goods)}])
            for _ in range(rng.randint(0, 2))
        ]
        instance = coerce(
            {"agents": agents, "goods": goods, "values": [rng.choices(numbers, k=len(goods)) for _ in agents]},
            copies=rng.choice([2, 1000]),
            caps=rng.choice([None, 2.5]),
            weights=[rng.randint(1, 2) for _ in agents],
            divisible=goods[: rng.randint(0, 1)],
            limits=limits,
        )
        written = clean_table.write(instance)
        assert read(written).instance == instance
        assert not any(cell[:1] in tuple("=+-@") for row in csv.reader(io.StringIO(written.decode())) for cell in row)


def test_a_name_that_no_table_can_hold_is_refused():
    with pytest.raises(InputError, match="cannot hold this instance exactly"):
        clean_table.write(coerce({"Ann ": {"a": 1}}))
