"""The two checkers agree where the forger's tiny instances seldom lead."""

import random

from tests.nashcheck.samples import certificate
from tests.nashcheck.web.agreement import agreed_verdicts
from tests.nashcheck.web.node import Kernel
from tests.oracle import named


def general(instance, table, outer):
    """With a true but weak proof: in place of each None in the outer tree, a leaf whose multipliers are all 0."""
    leaf = {"unit": 1000, "prices": [0] * len(instance["goods"]), "agents": [[{"slope": 0}]] * len(table)}
    file = certificate(instance, table, version=2, welfare=[node or leaf for node in outer])
    del file["bound"]
    return file


def verdicts(certificates):
    with Kernel() as kernel:
        return agreed_verdicts(kernel, certificates)


def unequal_loads(rng):
    table = [[1, *(rng.randint(0, most) for _ in range(4))] for most in (1, 3, 4)]
    cells = [lambda: rng.randint(1, 9), lambda: sorted(rng.choices(range(1, 10), k=3), reverse=True)]
    values = [[rng.choice(cells)() for _ in range(5)] for _ in table]
    limits = [{"per": "agent", "agents": [f"a{i + 1}"], "at_most": sum(row)} for i, row in enumerate(table)]
    limits.append({"per": "pair", "agents": ["a1"], "goods": ["g2", "g3"], "sizes": [1, 2], "at_most": 3})
    weights, caps = rng.choices([1, 1, 2, 3], k=3), rng.choices([None, None, 12], k=3)
    return general(named(values, copies=[12] * 5, limits=limits, weights=weights, caps=caps), table, [None])


def test_envy_of_a_bundle_that_is_larger_than_ones_load():
    found = verdicts([unequal_loads(random.Random(seed)) for seed in range(100)])
    assert all(each["valid"] for each in found)
    assert len({each["ef1_factor"] for each in found}) > 15


def test_twins_who_were_split_one_by_one():
    def split(agents, good, at_most):
        return {"agents": agents, "goods": [good], "at_most": at_most}

    def after(second):
        outer = [split([0], 0, 1), second, split([1, 0], 1, 0), None, None, None, None]
        return general(named([[1, 2]] * 2, copies=[3, 3]), [[1, 1]] * 2, outer)

    found = verdicts([after(split([1], 0, 1)), after(split([1], 1, 1)), after(split([1], 0, 2))])
    assert [each.get("rule") for each in found] == [None, "proof.twins", "proof.twins"]
