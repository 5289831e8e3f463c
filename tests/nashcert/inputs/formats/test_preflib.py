import pytest

from nashcert.errors import LimitError

BIDS = """# FILE NAME: bids.cat
# DATA TYPE: cat
# NUMBER ALTERNATIVES: 3
# NUMBER VOTERS: 3
# NUMBER CATEGORIES: 3
# CATEGORY NAME 1: Yes
# CATEGORY NAME 2: Maybe
# CATEGORY NAME 3: No
# ALTERNATIVE NAME 1: Envy: a survey
# ALTERNATIVE NAME 2: Cakes
# ALTERNATIVE NAME 3: Rent
2: {1,2},{},3
1: 3,1,{}
"""


@pytest.mark.parametrize("text", [BIDS, "\ufeff" + BIDS.replace("\n", " \r\n\r\n"), BIDS.replace(",", ", ")])
def test_categories_count_down_to_zero_and_the_values_are_stated(read, text):
    reading = read(text)
    assert reading.instance.goods == ("Envy: a survey", "Cakes", "Rent")
    assert reading.instance.values == ((2, 2, 0), (2, 2, 0), (1, 0, 2))
    assert "'Yes' = 2, 'Maybe' = 1, 'No' = 0" in reading.notes[0]


def test_a_missing_bid_is_a_conflict_whatever_the_values(read):
    reading = read(BIDS, category_values="5, 2,0.5")
    assert (reading.instance.values, reading.instance.scale) == (((50, 50, 5), (50, 50, 5), (20, 0, 50)), 10)
    assert reading.notes[1].startswith("1 missing bid read as conflicts of interest")


def test_a_conflict_category_is_worth_nothing_unless_it_is_ignored(read, refusal):
    text = BIDS.replace("Maybe", "Conflict")
    assert read(text).instance.values[2] == (0, 0, 1)
    assert "'Conflict' marks conflicts of interest" in refusal(text, category_values="3,2,1")
    assert read(text, category_values="3,2,1", ignore_constraints=True).instance.values[2] == (2, 0, 3)


def test_nobody_reviews_a_paper_twice(read):
    instance = read(BIDS, copies=2).instance
    assert (instance.copies, instance.values[2]) == ((2, 2, 2), ((1,), 0, (2,)))


def test_equal_titles_stay_apart(read):
    assert read(BIDS.replace("Rent", "Cakes")).instance.goods[1:] == ("Cakes (2)", "Cakes (3)")


@pytest.mark.parametrize(
    ("old", "new", "start"),
    [
        ("TYPE: cat", "TYPE: wmd", "line 2: PrefLib data of type 'wmd'"),
        ("1: 3,1,{}\n", "", "line 4: 3 voters are announced but 2 follow"),
        ("3,1,{}", "3,1", "line 13: 2 categories where the header has 3"),
        ("3,1,{}", "3,3,{}", "line 13: alternative 3 is listed twice"),
        ("3,1,{}", "4,1,{}", "line 13: there is no alternative 4"),
        ("3,1,{}", "3,{1", "line 13: '1: 3,{1' is no line of bids"),
        ("CATEGORIES: 3", "CATEGORIES: many", "line 5: 'many' is not a count"),
        ("# NUMBER CATEGORIES: 3\n", "", "the header has no line '# NUMBER CATEGORIES"),
        ("1: Yes", "1: No", "the categories 'No', 'Maybe', 'No' do not start with the best"),
    ],
)
def test_faults_are_placed(refusal, old, new, start):
    assert refusal(BIDS.replace(old, new)).startswith(start)


@pytest.mark.parametrize("values", ["1,2", "1,2,-3", "a,b,c"])
def test_category_values_must_fit(refusal, values):
    assert refusal(BIDS, category_values=values).startswith("--category-values: give 3 numbers")


def test_a_huge_count_is_refused_before_it_is_expanded(refusal):
    assert "the limit is" in refusal(BIDS.replace("ALTERNATIVES: 3", "ALTERNATIVES: 999999999999"), kind=LimitError)


def test_categories_may_be_given_values_by_name(read):
    assert read(BIDS, category_values="maybe=2,Yes=5").instance == read(BIDS, category_values="5,2,0").instance


def test_a_missing_bid_stays_a_conflict_under_a_minimum(read):
    assert read(BIDS).instance.plain
    conflict = next(limit for limit in read(BIDS, min_load=1).instance.limits if limit.at_most == 0)
    assert (conflict.agents, conflict.goods) == ((2,), (1,))


@pytest.mark.parametrize(("kind", "last", "row"), [("toc", "3,{1,2}", (1, 1, 2)), ("toi", "{1,3}", (2, 0, 2))])
def test_tied_alternatives_share_a_rank(read, kind, last, row):
    reading = read(f"# DATA TYPE: {kind}\n# NUMBER ALTERNATIVES: 3\n2: {{1,2}},3\n1: {last}\n")
    assert reading.instance.values == ((2, 2, 1), (2, 2, 1), row)
    assert [limit.at_most for limit in reading.instance.limits] == [1]
