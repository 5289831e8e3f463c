"""The comparisons of the page, against utilities found by taking away each copy in turn."""

import random

import pytest

import nashcert
from nashcert.show.page import envy, heat_map
from nashcert.show.page.people import people
from tests import oracle
from tests.nashcert.show.samples import certificate, one_good_each, outcome_of, page_of, words_of


@pytest.mark.parametrize("seed", range(80))
def test_comparisons_match_enumeration(seed):
    instance = oracle.random_instance(random.Random(seed))
    result = nashcert.solve(instance, plain=seed % 2 == 0)
    table = oracle.table_of(instance, result.allocation)
    for i, person in enumerate(people(outcome_of(result.certificate))):
        own = oracle.utility(instance, i, table[i])
        assert person.utility == own
        assert person.envied == sum(oracle.utility(instance, i, counts) > own for counts in table)
        assert len(person.comparisons) == (len(table) - 1 if own or person.wanted else 0)
        for each in person.comparisons:
            counts, rest = table[each.holder], oracle.envy_less_one(instance, table, i, each.holder)
            assert (each.value, each.rest) == (oracle.utility(instance, i, counts), rest)
            assert (each.item is not None, each.level == envy.REMAINS) == (each.value > own, rest > own)
            if each.item is not None:
                assert oracle.utility(instance, i, [n - (j == each.item) for j, n in enumerate(counts)]) == rest
    if seed % 4 == 1:
        assert result.verdict.fingerprint in page_of(result.certificate)


@pytest.mark.parametrize("size", [2**53, 2**62 - 1, 2**63, 10**90])
def test_envy_by_one_unit_is_seen_at_any_size(size):
    ann, ben = people(outcome_of(one_good_each(["Ann", "Ben"], value=lambda i, j: size + j)))
    assert (ann.envied, ann.comparisons[0].value, ben.envied) == (1, size + 1, 0)


def test_lasting_envy_is_shown_even_behind_many_shares_that_are_valued_more():
    agents, goods = [f"a{i}" for i in range(200)], [f"g{j}" for j in range(200)]
    values = [[1, *[100] * 198, 5], *([int(i == j) for j in range(200)] for i in range(1, 200))]
    instance = {"agents": agents, "goods": goods, "copies": [1] * 199 + [2], "values": values}
    allocation = {agent: {good: count} for agent, good, count in zip(agents, goods, instance["copies"])}
    persons = people(outcome_of(content := certificate(instance, allocation)))
    assert "1 prefers some other share, 1 by more than one item: a0." in words_of(content)
    assert (persons[0].envied, persons[0].envied_beyond_one) == (199, 1)
    assert len(persons[0].comparisons) < 50
    assert (persons[0].comparisons[-1].holder, persons[0].comparisons[-1].rest) == (199, 5)
    picture = heat_map.picture(persons)
    assert (picture.block, picture.side) == (2, 100)
    assert picture.paths == {envy.ENDED_BY_ONE: "M0 0h99", envy.REMAINS: "M99 0h1"}


@pytest.mark.parametrize("seed", range(40))
def test_under_rules_lasting_envy_is_shown_exactly_where_the_checker_finds_it(seed):
    instance = oracle.random_ruled_instance(random.Random(seed))
    if oracle.best(instance) is None:
        del instance["limits"]
    outcome = outcome_of(content := nashcert.solve(instance).certificate)
    assert any(person.envied_beyond_one for person in people(outcome)) == (not outcome.verdict.ef1)
    if seed % 4 == 0:
        assert outcome.verdict.fingerprint in page_of(content)
