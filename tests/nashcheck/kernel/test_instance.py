"""Runs of copies, and the main part of an instance."""

from nashcheck.kernel.instance import runs
from nashcheck.kernel.parsing import read_instance
from nashcheck.kernel.v1.main_part import main_part
from tests import oracle


def test_runs_hold_only_copies_that_exist_and_have_a_value():
    assert (runs(3, 1, 5), runs([5, 4, 2], 1, 9)) == ([(3, 4)], [(4, 1), (2, 1)])
    assert runs(3, 2, 2) == runs(0, 0, 5) == runs([5], 1, 3) == []


def test_a_part_is_clipped_and_leaves_the_whole_alone():
    node = oracle.named([[1, 1, 1], [7, 9, [8, 2]]], copies=[1, 1, 3], caps=[None, 5], scale=10)
    whole = read_instance(node)
    part = main_part(whole, [1], [0, 2])
    assert (part.agents, part.goods, part.copies, part.caps, part.scale) == (["a2"], ["g1", "g3"], [1, 3], [5], 10)
    assert (part.values, part.first) == ([[5, [5, 2]]], [[5, 5]])
    assert (whole.values[1], whole.first[1]) == ([7, 9, [8, 2]], [7, 9, 8])
