import json

import pytest

from nashcert.errors import InputError
from nashcert.model.limits import Limit

ESTATE = "Heir,Car,Rug,Cash\nAnn,900,50,2000\nBen,700,80,2000\n"
CHOICES = "Name,Choice 1,Choice 2\nAnn,a,b\nBen,a,c\n"


@pytest.mark.parametrize(
    ("amount", "copies", "part", "scale"),
    [("20000", 20000, 1, 1), ("2000.25", 200025, 1, 100), ("12", 120, 1, 10), ("50000000000", 500000000, 100, 1)],
)
def test_cash_becomes_small_parts_that_add_up_to_it(run, amount, copies, part, scale):
    instance = run(ESTATE.replace("2000", amount)).instance
    assert (instance.divisible, instance.copies[2], instance.scale) == ((2,), copies, scale)
    assert instance.values == ((900 * scale, 50 * scale, part), (700 * scale, 80 * scale, part))


def test_cash_stays_whole_on_request_or_where_its_copies_are_stated(run):
    assert run(ESTATE, "--role Cash=good").instance.copies == (1, 1, 1)
    assert run(ESTATE + "copies,1,1,5\n").instance.plain


def test_a_good_that_is_valued_unequally_is_split_into_thousandths(run):
    instance = run(ESTATE, "--divisible Rug --role Cash=good").instance
    assert (instance.copies, instance.values[1], instance.scale) == ((1, 1000, 1), (70000, 8, 200000), 100)


def test_loads_and_minimums_do_not_count_cash(run):
    assert run(ESTATE, "--min-load 1 --max-load 2 --min-copies 1").instance.limits == (
        Limit("agent", None, (0, 1), None, 1, 2, "load"),
        Limit("good", None, (0, 1), None, 1, None, "copies handed out"),
    )
    assert [(x.goods, x.at_least) for x in run(ESTATE, "--min-copies all").instance.limits] == [
        ((0, 1), 1),
        ((2,), 2000),
    ]


@pytest.mark.parametrize("flag", ["2,1", "Ann=2", "'Ben=1/3, Ann=2/3'"])
def test_weights_are_given_in_order_or_by_name(run, flag):
    assert run(ESTATE, f"--weights {flag}").instance.weights == (2, 1)


@pytest.mark.parametrize(
    ("flags", "bounds"),
    [
        ("", [(None, 1)]),
        ("--max-load 2", [(None, 2)]),
        ("--min-load 2", [(2, None)]),
        ("--min-load 1", [(1, None), (None, 1)]),
    ],
)
def test_choices_mean_one_good_each_unless_a_load_is_stated(run, flags, bounds):
    assert [(x.at_least, x.at_most) for x in run(CHOICES, flags).instance.limits] == bounds


@pytest.mark.parametrize("text", ["Name,a,b,c\nAnn,1,2,\nBen,1,,2\n", "[[1,2,0],[1,0,2]]", CHOICES])
def test_ranks_take_the_given_values_in_any_format(run, text):
    assert run(text, "--rank-values 10,3").instance.values == ((10, 3, 0), (10, 0, 3))


def test_ignoring_constraints_keeps_only_the_bans_of_a_json_instance(run):
    limits = [{"per": "agent", "at_most": 1}, {"per": "pair", "agents": ["a1"], "goods": ["g1"], "at_most": 0}]
    instance = run(
        json.dumps({"values": [[1, 2], [3, 4]], "weights": [1, 2], "limits": limits}), "--ignore-constraints"
    ).instance
    assert (instance.weights, [limit.at_most for limit in instance.limits]) == (None, [0])


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--min-load 3 --max-load 2", "--min-load 3 is above --max-load 2"),
        ("--max-load 0", "--max-load: expected a whole number, 1 or more"),
        ("--min-copies 2", "add --copies 2"),
        ("--min-copies some", "--min-copies: expected a whole number"),
        ("--weights 1,2,3", "--weights: 3 weights for 'Ann', 'Ben'"),
        ("--weights Anne=2", "did you mean 'Ann'?"),
        ("--weights Ann=0,5", "'5' has no weight"),
        ("--divisible cars", "--divisible: there is no good 'cars'; did you mean 'Car'?"),
        ("--rank-values 1,2", "must not increase"),
        ("--category-values yes=1", "the table holds only numbers"),
        ("--limits missing.csv", "--limits missing.csv: cannot be read"),
    ],
)
def test_a_bad_flag_is_named_with_its_cause(run, flags, cause):
    error = run(ESTATE, flags)
    assert isinstance(error, InputError) and cause in str(error)
