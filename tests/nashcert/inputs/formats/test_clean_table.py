import csv
import io
import random

import pytest

from nashcert.errors import InputError
from nashcert.inputs import coerce
from nashcert.inputs.formats import clean_table
from tests import oracle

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
    "a;=1",
    "b;'=1",
    "c\t@d",
    "e\n+1",
]


def test_any_instance_is_read_back_and_no_cell_is_a_formula(read):
    rng = random.Random(3)
    for _ in range(150):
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
        for delimiter in ",;\t":
            rows = csv.reader(io.StringIO(written.decode()), delimiter=delimiter)
            assert not any(cell.lstrip(' "')[:1] in tuple("=+-@") for row in rows for cell in row)


def test_the_keys_of_format_version_3_are_read_back(read):
    for seed in range(50):
        stated = oracle.random_instance_3(random.Random(seed))
        if payments := stated.get("payments"):  # in money and for something, as a table states them
            if len(stated["goods"]) == 1 or not any(payments["at_most"]):
                continue
            cash = stated["goods"].index(payments["good"])
            stated["values"] = [[*row[:cash], 5, *row[cash + 1 :]] for row in stated["values"]]
            stated["divisible"] = [payments["good"]]
        assert read(clean_table.write(instance := coerce(stated))).instance == instance


def test_a_name_that_no_table_can_hold_is_refused():
    with pytest.raises(InputError, match="cannot hold this instance exactly"):
        clean_table.write(coerce({"Ann ": {"a": 1}}))
