"""Lines whose role shows only in how they differ from the others. The expectations are model-labelled."""

import shlex

import pytest

PEOPLE = ("Adaeze", "Bartek", "Cosima", "Dov", "Eilidh", "Fintan", "Gwil", "Halima")
CLUBS = ("Drama", "Yoga", "Band", "Judo")
SCORES = (
    (9, 1, 6, 0),
    (7, 10, 0, 8),
    (0, 6, 9, 9),
    (10, 8, 5, 1),
    (6, 0, 10, 7),
    (1, 9, 8, 10),
    (8, 7, 7, 0),
    (5, 9, 0, 6),
)
SUMS = ((900, 250, 400), (150, 800, 650), (300, 450, 1200))
THINGS = ("Oak desk", "Piano", "Pearl ring")


def text(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def clubs(heading, cells):
    return text(("Name", heading, *CLUBS), *((name, cell, *row) for name, cell, row in zip(PEOPLE, cells, SCORES)))


def estate(heading, cells):
    return text(("Heir", heading, *THINGS), *((name, cell, *row) for name, cell, row in zip(PEOPLE, cells, SUMS)))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Roll", range(1, 9)),
        ("Badge", range(501, 557, 7)),
        ("Group", [2, 3] * 4),
        ("Age", [11, 12] * 4),
        ("Born", [2011, 2012] * 4),
        ("Contact", [f"07700 90010{k}" for k in range(8)]),
    ],
)
def test_a_fact_about_each_person_is_left_out(read, heading, cells):
    instance = read(clubs(heading, cells)).instance
    assert (instance.goods, instance.values) == (CLUBS, SCORES)


@pytest.mark.parametrize("heading", ["Age", "Class", "Year", "Group", "Papers", "Ratio"])
def test_a_good_with_such_a_name_and_ordinary_values_stays(read, heading):
    assert read(clubs(heading, [2, 9, 0, 5, 10, 1, 7, 4])).instance.goods == (heading, *CLUBS)


@pytest.mark.parametrize("heading", ["Papers", "Slots", "Allowance"])
def test_a_few_small_counts_are_loads(read, heading):
    instance = read(clubs(heading, [2, 3] * 4)).instance
    loads = {i: limit.at_most for limit in instance.limits for i in limit.agents_of(8)}
    assert (instance.goods, loads) == (CLUBS, dict(enumerate([2, 3] * 4)))


@pytest.mark.parametrize(
    ("heading", "cells"), [("Ratio", [2, 1, 1]), ("Split", [50, 25, 25]), ("Due", [0.5, 0.25, 0.25])]
)
def test_parts_beside_sums_are_shares(read, heading, cells):
    instance = read(estate(heading, cells)).instance
    assert (instance.goods, [weight / instance.weights[1] for weight in instance.weights]) == (THINGS, [2, 1, 1])


@pytest.mark.parametrize(
    "content",
    [
        clubs("Osuus", [2, 3] * 4),
        estate("Osuus", [50, 25, 25]),
        estate("Osuus", [2, 1, 1]),
        text(("Name", *CLUBS), *((name, *row) for name, row in zip(PEOPLE, SCORES)), ("Asientos", 2, 3, 2, 3)),
        text(("Name", *THINGS), ("Ann", *SUMS[0]), ("Bo", *SUMS[1]), ("Avg", *SUMS[2])),
    ],
)
def test_a_line_that_stands_out_gets_a_question(run, content):
    question = run(content).questions[0]
    assert question.text.endswith("What is it?")
    assert len({run(content, shlex.join(x.flags)).instance.fingerprint for x in question.options[:2]}) == 2


def test_people_may_value_a_good_called_price(read):
    instance = read(text(("Name", "Vase", "Price", "Lamp"), *zip(("Ann", "Ben", "Dov"), *zip(*SUMS)))).instance
    assert (instance.goods, instance.values) == (("Vase", "Price", "Lamp"), SUMS)


@pytest.mark.parametrize("corner", ["", "Name", "Inventory", "Stuff to share"])
def test_rows_named_like_things_are_goods(read, corner):
    rows = ((thing, *row, remark) for thing, row, remark in zip(THINGS, zip(*SUMS), ("worn", "untuned", "from Gran")))
    instance = read(text((corner, *PEOPLE[:3], "Description"), *rows)).instance
    assert (instance.agents, instance.goods, instance.values) == (PEOPLE[:3], THINGS, SUMS)


@pytest.mark.parametrize(
    "headings",
    [("Top pick", "Runner-up", "Backup"), ("Which do you like most?", "Your next choice?", "And your third?")],
)
def test_columns_beside_a_choice_continue_the_list(read, headings):
    rows = ((name, *(CLUBS * 2)[k : k + 3]) for k, name in enumerate(PEOPLE[:4]))
    instance = read(text(("Name", *headings), *rows)).instance
    assert dict(zip(instance.goods, instance.values[0])) == {"Drama": 3, "Yoga": 2, "Band": 1, "Judo": 0}


@pytest.mark.parametrize(
    "content",
    [
        "+--+--+--+\n| Name | 11 | 12 |\n+==+==+==+\n| Ann | 6000 | 500 |\n+--+--+--+\n| Bo | 1500 | 2000000 |\n",
        "┌─┬─┬─┐\n│ Name │ 11 │ 12 │\n├─┼─┼─┤\n│ Ann │ 6000 │ 500 │\n│ Bo │ 1500 │ 2000000 │\n└─┴─┴─┘\n",
        "Name,11,12\nAnn,£6k,£500\nBo,£1.5K,£2m\n",
        "Referee,Entry,Affinity\nAnn,11,6000\nAnn,12,500\nBo,11,1500\nBo,12,2000000\n",
        "Received,Name,11,12\n2025-03-12,Ann,6000,500\n2025-03-10,Ann,1,2\n2025-03-11,Bo,1500,2000000\n",
    ],
)
def test_other_ways_to_write_one_table(read, content):
    instance = read(content).instance
    assert (instance.agents, instance.goods) == (("Ann", "Bo"), ("11", "12"))
    assert instance.values == ((6000, 500), (1500, 2_000_000))


def test_a_question_for_a_load_beside_words_is_kept(read):
    instance = read("Name,Mon,Tue,Wed,How many shifts?\nAnn,yes,no,yes,1\nBo,no,yes,yes,2\n").instance
    assert {i: limit.at_most for limit in instance.limits for i in limit.agents_of(2)} == {0: 1, 1: 2}


def test_phrases_under_a_blank_corner_may_be_goods(read):
    question = read(",Marit,Osei\nHat stand,5,1\nFishing rods,2,8\nInkwell,4,4\n").questions[0]
    assert ("--transpose",) in [option.flags for option in question.options]


def test_uneven_sums_under_year_are_values_but_years_are_not(read):
    assert read(estate("Year", [731, 268, 914])).instance.goods == ("Year", *THINGS)
    assert read(estate("Year", [1961, 1958, 1974])).instance.goods == THINGS


def test_words_among_ranks_can_be_given_no_value(run):
    content = "Name,Art,Judo,Band\nAnn,1st,2nd,too late\nBo,clash,1st,2nd\n"
    assert "--category-values 'too late=0'" in str(run(content))
    assert run(content, "--category-values 'too late=0' --category-values clash=0").instance.values == (
        (2, 1, 0),
        (0, 2, 1),
    )
