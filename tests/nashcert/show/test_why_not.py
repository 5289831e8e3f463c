"""Each answer to "why did I not get it?", against all feasible allocations."""

import itertools
from collections import Counter

import pytest

from nashcert.show import draw
from nashcert.show.occasion import UNKNOWN
from nashcert.show.why_not import Questions
from tests import oracle
from tests.nashcert.show.samples import outcome_of, random_divisions, solved

CAUSES = {"forbidden", "cap", "no room", "blocked", "worse", "twin", "tie", "better"}


def changed(table, *changes):
    new = [row.copy() for row in table]
    for i, j, more in changes:
        if j is not None:
            new[i][j] += more
    return new


def direct_moves(table, i, j):
    """The agent gets a copy and may give one up. Its holder, if any, may get one other copy."""
    held = [None, *(good for good, count in enumerate(table[i]) if count > 0)]
    for given_up in held:
        taken = changed(table, (i, j, 1), (i, given_up, -1))
        yield taken
        for k, other in itertools.product(range(len(table)), [None, *range(len(table[i]))]):
            if table[k][j] and other != j:
                yield changed(taken, (k, j, -1), (k, other, 1))


def misses(instance, at, table):
    return oracle.misses(instance, instance["limits"][at], table)


def assert_true(instance, table, i, answer):
    j, own, score = answer.good, oracle.utility(instance, i, table[i]), oracle.merit(instance, table)
    gains = [new for new in direct_moves(table, i, j) if oracle.utility(instance, i, new[i]) > own]
    scores = [oracle.merit(instance, new) for new in gains if oracle.obeys(instance, new)]
    match answer.cause:
        case "forbidden":
            alone = instance | {"limits": [instance["limits"][answer.limit]]}
            assert not any(new[i][j] for new in oracle.feasible_tables(alone))
        case "cap":
            assert own == instance["caps"][i]
        case "no room" | "blocked":
            assert not scores
            assert answer.limit is None or any(misses(instance, answer.limit, new) for new in gains)
        case "breach":
            assert max(scores)[0] == score[0] and max(scores)[1] < score[1]
            assert any(misses(instance, answer.limit, new) > misses(instance, answer.limit, table) for new in gains)
        case "worse":
            assert max(scores) < score
        case "better":
            assert max(scores) > score
        case "twin" | "tie" | "near":
            assert any(new[i][j] for new in equally_good_but_better_for(instance, table, i))


def equally_good_but_better_for(instance, table, i):
    own, score = oracle.utility(instance, i, table[i]), oracle.merit(instance, table)
    better = (new for new in oracle.feasible_tables(instance) if oracle.utility(instance, i, new[i]) > own)
    return (new for new in better if oracle.merit(instance, new) == score)


@pytest.mark.parametrize(("version", "causes"), [(2, CAUSES), (3, CAUSES | {"breach"})])
def test_every_answer_is_true_and_every_cause_occurs(version, causes):
    seen = Counter()
    for seed in range(70):
        for instance, table, outcome in random_divisions(seed, 8, version):
            questions = Questions(outcome)
            for i, row in enumerate(table):
                lacking = (j for j, count in enumerate(row) if not count and j != outcome.cash)
                missed = {j for j in lacking if oracle.copy_values(instance, i, j)[0] > 0}
                answers = {j: questions.answer(i, j) for j in missed}
                assert all(
                    answers[j].cause in ("no room", "forbidden", "cap", "twin")
                    for j in missed - {*questions.favourites(i)}
                )
                for answer in answers.values():
                    assert_true(instance, table, i, answer)
                    seen[answer.cause] += 1
            assert all(any(equally_good_but_better_for(instance, table, i)) for i in draw.ties(outcome, UNKNOWN).losers)
    assert set(seen) >= causes


ONE_EACH = {"name": "one each", "per": "agent", "at_least": 1, "at_most": 1}


def test_nobody_is_told_why_they_missed_a_worse_choice():
    questions = Questions(outcome_of(solved(oracle.named([[3, 2, 1], [2, 3, 1], [3, 1, 2]], limits=[ONE_EACH]))))
    assert [questions.favourites(i) for i in range(3)] == [[], [], [0]]


@pytest.mark.parametrize(
    ("copies", "limit"),
    [
        ([2, 2], {"per": "good", "agents": ["a1", "a2"], "at_most": 1}),
        ([2, 2], {"per": "good", "goods": ["g2"], "at_least": 1}),
        ([1, 2], {"per": "pair", "agents": ["a1"], "goods": ["g2"], "at_most": 0}),
    ],
    ids=["kept apart", "a minimum", "the holder cannot swap"],
)
def test_the_rule_that_is_named_is_the_cause_and_not_the_load(copies, limit):
    pinned = {"per": "pair", "agents": ["a1"], "goods": ["g1"], "at_least": 1}
    limits = [ONE_EACH, limit, *[pinned] * (copies[0] == 2)]
    questions = Questions(outcome_of(solved(oracle.named([[9, 1], [2, 1]], copies=copies, limits=limits))))
    assert questions.answer(1, 0) == (0, "blocked", 1)
