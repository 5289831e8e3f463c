"""Each answer to "why did I not get it?", against all feasible allocations."""

import itertools
from collections import Counter

from nashcert.show import draw
from nashcert.show.occasion import UNKNOWN
from nashcert.show.why_not import Questions
from tests import oracle
from tests.nashcert.show.samples import random_divisions


def changed(table, *changes):
    new = [row.copy() for row in table]
    for i, j, more in changes:
        if j is not None:
            new[i][j] += more
    return new


def direct_moves(table, i, j):
    """The agent gets a copy and may give one up. Its holder, if any, may get one other copy."""
    held = [None, *(good for good, count in enumerate(table[i]) if count)]
    for given_up in held:
        taken = changed(table, (i, j, 1), (i, given_up, -1))
        yield taken
        for k, other in itertools.product(range(len(table)), [None, *range(len(table[i]))]):
            if table[k][j] and other != j:
                yield changed(taken, (k, j, -1), (k, other, 1))


def breaks(instance, at, table):
    unlimited = instance | {"copies": [99] * len(instance["goods"]), "limits": [instance["limits"][at]]}
    return not oracle.obeys(unlimited, table)


def assert_true(instance, table, i, answer):
    j, own, score = answer.good, oracle.utility(instance, i, table[i]), oracle.weighted_score(instance, table)
    gains = [new for new in direct_moves(table, i, j) if oracle.obeys(instance, new)]
    scores = [oracle.weighted_score(instance, new) for new in gains if oracle.utility(instance, i, new[i]) > own]
    match answer.cause:
        case "forbidden":
            alone = instance | {"limits": [instance["limits"][answer.limit]]}
            assert not any(new[i][j] for new in oracle.feasible_tables(alone))
        case "cap":
            assert own == instance["caps"][i]
        case "no room":
            assert not scores and breaks(instance, answer.limit, changed(table, (i, j, 1)))
        case "blocked":
            assert not scores and any(breaks(instance, answer.limit, new) for new in direct_moves(table, i, j))
        case "worse":
            assert max(scores) < score
        case "better":
            assert max(scores) > score
        case "twin" | "tie":
            assert any(new[i][j] for new in equally_good_but_better_for(instance, table, i))


def equally_good_but_better_for(instance, table, i):
    own, score = oracle.utility(instance, i, table[i]), oracle.weighted_score(instance, table)
    better = (new for new in oracle.feasible_tables(instance) if oracle.utility(instance, i, new[i]) > own)
    return (new for new in better if oracle.weighted_score(instance, new) == score)


def test_every_answer_is_true_and_every_cause_occurs():
    seen = Counter()
    for seed in range(100):
        for instance, table, outcome in random_divisions(seed, 8):
            questions = Questions(outcome)
            for i, row in enumerate(table):
                missed = {j for j, count in enumerate(row) if not count and oracle.copy_values(instance, i, j)[0]}
                assert set(questions.favourites(i)) == missed
                for answer in (questions.answer(i, j) for j in missed):
                    assert_true(instance, table, i, answer)
                    seen[answer.cause] += 1
            assert all(any(equally_good_but_better_for(instance, table, i)) for i in draw.ties(outcome, UNKNOWN).losers)
    assert set(seen) == {"forbidden", "cap", "no room", "blocked", "worse", "twin", "tie", "better"}
