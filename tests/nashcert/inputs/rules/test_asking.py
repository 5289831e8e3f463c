"""Each question on rules is raised when the files cannot tell, and each of its options settles it."""

import shlex

import pytest

CHOICES = "Name,Choice 1,Choice 2\nAnn Lee,Kiln,Loom\nBen Ng,Loom,Forge\nCy Orr,Kiln,Forge\nDi Oak,Kiln,Loom\n"
PLENTY = "Name,Choice 1,Choice 2,Choice 3\nAnn Lee,Kiln,Loom,Oven\nBen Ng,Loom,Forge,Lathe\n"
BIDS = "Reviewer,P1,P2,P3\nAnn,yes,maybe,\nBen,maybe,yes,yes\nCy,,yes,maybe\nDi,yes,,\n"
ESTATE = "Heir,House,Rug,Cash\nAnn,9000,50,2000\nBen,7000,80,2000\n"
SCORES = "Name,Mon,Tue,Wed\nAnn,4,-50,0\nBen,-2,0,4\n"
SEATS = "W,Seats\nKiln,2\nLoom,2\nForge,1\n"

CASES = [
    (CHOICES, "", {}, "How many places has each good, such as 'Kiln'?"),
    (BIDS, "", {}, "How many can get 'P1', and how many goods does 'Ann' get?"),
    (BIDS, "--copies 2", {}, "How many goods does 'Ann' get?"),
    (CHOICES, "--copies 4", {}, "How many goods does 'Ann Lee' get?"),
    (ESTATE, "--burdens", {}, "How many are needed for each"),
    (SCORES, "--copies 1 --any-load", {}, "What does 'Ann' mean by '-50' for 'Tue'?"),
    (ESTATE.replace(",50", ",-50").replace(",80", ",-80"), "", {}, "What does 'Ben' mean by '-80' for 'Rug'?"),
    (ESTATE, "", {}, "'House' is worth at least 7,000 to whoever wants it"),
    (BIDS, "--max-load 2", {"t": "W,Needed\nP1,1\nP2,2\nP3,1\n"}, "Must each"),
    (PLENTY, "", {}, "How many can get 'Kiln', and how many goods does 'Ann Lee' get?"),
    (PLENTY, "--copies 1", {}, "How many goods does 'Ann Lee' get?"),
    (CHOICES, "", {"t": "W,Min,Max\nKiln,2,3\nLoom,1,2\nForge,2,2\n"}, "'Forge' needs at least 2, and 2 asked for it."),
    (CHOICES, "", {"t": "W,Seats\nKiln,2\nLoom,2\n"}, "How many places has 'Forge'?"),
    (CHOICES, "", {"t": "W,Foo\nKiln,2\nLoom,2\nForge,1\n"}, "In 't.csv', what is 'Foo', such as '2' for 'Kiln'?"),
    (CHOICES, "--copies 2", {"t": "Name,A1,B1,C1,D1\nAnn Lee,1,2,3,4\n"}, "In 't.csv', does any of 'A1'"),
    (CHOICES, "--copies 2", {"t": "Ann Lee,Ben Ng\n"}, "What does 't.csv' say of 'Ann Lee' and 'Ben Ng'?"),
    (CHOICES, "--copies 2", {"t": "Item,Heir\nKiln,Ben Ng\n"}, "What does 't.csv' say of 'Kiln' and 'Ben Ng'?"),
    (CHOICES, "--copies 2", {"t": "Name,Kiln,Loom\nAnn Lee,x,\n"}, "In 't.csv', what does 'x' say of 'Ann Lee'"),
    (CHOICES, "--copies 2", {"t": "Ed Fox\nAnn Lee\n"}, "Does the first row of 't.csv' ('Ed Fox') hold headings?"),
    (
        CHOICES,
        "--copies 2",
        {"t": "Name\nAnne Lee\nBen Ng\n"},
        "Is 'Anne Lee' in 't.csv' the 'Ann Lee' of the answers?",
    ),
    (CHOICES, "--copies 2", {"t": "Name\nAnn Lee\nBenjamin Ng\n"}, "'t.csv' has 'Benjamin Ng', who gave no answer"),
    (CHOICES, "--copies 2", {"t": "Name,Class\nAnn Lee,7A\nAnn Lee,7B\n"}, "'t.csv' has several rows for 'Ann Lee'."),
    (BIDS, "--max-load 2", {"t": "Paper,Seats\nP1,1\nP2,1\nP3,1\nP4,1\n"}, "'t.csv' names 'P4', which the answers"),
]


@pytest.mark.parametrize(("answers", "flags", "tables", "asked"), CASES, ids=[case[3][:30] for case in CASES])
def test_each_option_settles_its_question_and_the_first_changes_nothing(reading, answers, flags, tables, asked):
    assumed = reading(answers, flags, **tables)
    (question,) = (each for each in assumed.questions if each.text.startswith(asked))
    answered = [reading(answers, [*shlex.split(flags), *option.flags], **tables) for option in question.options]
    assert all(question.text not in [each.text for each in found.questions] for found in answered)
    assert answered[0].instance == assumed.instance
    assert any(found.instance != assumed.instance for found in answered[1:])


@pytest.mark.parametrize(
    ("answers", "flags", "tables"),
    [
        (CHOICES, "", {"seats": SEATS}),
        (BIDS, "--copies 2 --min-copies 2 --max-load 2", {}),
        ("Heir,Car,Rug,Cash\nAnn,900,50,2000\nBen,700,80,2000\n", "", {}),
        ("Heir,Piano,Car,Rug\nAnn,4200,3000,100\nBen,800,5200,1500\nCy,2500,3500,2900\n", "", {}),
        ('{"values": [[9000], [8000]]}', "", {}),
    ],
)
def test_nothing_is_asked_where_all_is_said(reading, answers, flags, tables):
    assert reading(answers, flags, **tables).questions == ()


def test_a_share_counts_each_item_at_its_highest_value_and_one_who_wants_no_house_changes_nothing(reading):
    (question,) = reading("Heir,House,Rug,Cash\nAnn,0,50,2900\nBen,7000,100,2900\nCy,9000,70,2900\n").questions
    assert "at least 7,000" in question.text and "no heir's share comes to more than about 4,000" in question.text


def test_sums_of_money_are_amounts_even_if_they_are_few_and_one_is_a_debt(reading):
    found = reading("Heir,Flat,Car,Loan\nJo,$250000,$8000,-$10000\nMax,$240000,$9000,-$10000\n", "--negatives debt")
    assert found.answers is None and [each.options[1].flags for each in found.questions] == [("--payments", "any")]


@pytest.mark.parametrize(
    ("heading", "said"),
    [
        ("Conflict", "is kept apart"),
        ("Must not be with", "is kept apart"),
        ("Wants to be with", "together if possible"),
    ],
)
def test_the_note_on_a_column_of_other_people_says_what_it_does(reading, heading, said):
    found = reading(CHOICES, "--copies 2", t=f"Name,{heading}\nAnn Lee,Ben Ng\n")
    assert found.ruled.sides[0].endswith(said) and not found.questions


@pytest.mark.parametrize("table", ["Reviewer,Paper\nAnn,13\nBen,7\n", "Paper,Reviewer\n13,Ann\n7,Ben\n"])
def test_pairs_may_name_a_paper_by_its_number(reading, limits, table):
    bids, flags = BIDS.replace("P1,P2,P3", "7,13,21"), "--copies 2 --min-copies 2 --max-load 2"
    assert {("Ann", "13"), ("Ben", "7")} == {x[1:3] for x in limits(bids, flags, conflicts=table) if x[4] == 0}
    (question,) = reading(bids, flags, t=table).questions
    assert "Who must get what" in [option.label for option in question.options]


def test_payments_in_the_points_of_choices_get_a_warning(reading):
    assert "no money" in reading(CHOICES, "--copies 2 --payments any").cautions[0]


def test_a_column_of_goods_that_somebody_cannot_take_may_hold_patterns(limits):
    shifts = "Name,Mon AM,Mon PM,Tue AM\nAnn,30,20,10\nBen,10,20,30\n"
    assert limits(shifts, t="Name,Unavailable\nBen,Mon*\n") == [("unavailable", "Ben", "Mon AM+Mon PM", None, 0)]


def test_groups_without_a_rule_are_not_taken_for_new_people(attempt):
    error = attempt(CHOICES, "--copies 2", t='Group\n"Ann Lee; Ben Ng"\n"Cy Orr; Di Oak"\n').error
    assert "'Ann Lee; Ben Ng' names several; add a column Rule" in str(error)


@pytest.mark.parametrize(("flags", "goods"), [("", "activities"), ("--nouns pupil,club", "clubs")])
def test_a_side_table_gives_the_nouns_that_the_answers_lack(reading, flags, goods):
    found = reading(CHOICES, flags, t="Activity,Min,Max\nKiln,2,3\nLoom,1,2\nForge,2,2\n", u="Pupil\nAnn Lee\n")
    assert (found.nouns.people, found.nouns.goods) == ("pupils", goods)
    assert f"May {goods} be cancelled?" in found.questions[-1].text
