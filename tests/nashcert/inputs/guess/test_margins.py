import pytest

from nashcert.model.limits import Limit

ROWS = "Name,A,B,C\nAnn,50,7,8\nBen,1,90,9\n"


def with_column(heading, ann, ben):
    return f"Name,{heading},A,B,C\nAnn,{ann},50,7,8\nBen,{ben},1,90,9\n"


@pytest.mark.parametrize("label", ["Seats", "Places available", "Capacity", "Max students", "Plätze", "Maximum"])
def test_seats_are_copies_of_which_nobody_gets_two(read, label):
    instance = read(
        f"{ROWS}{label},2,1,unlimited\n".replace("unlimited", "2" if label == "Maximum" else "unlimited")
    ).instance
    assert (instance.copies, instance.values[0]) == ((2, 1, 2), ((50,), 7, (8,)))


@pytest.mark.parametrize("label", ["Stock", "Qty", "Units available", "In stock"])
def test_stock_is_copies_that_all_count(read, label):
    instance = read(f"{ROWS}{label},2,0,3\n").instance
    assert (instance.goods, instance.copies, instance.values[0]) == (("A", "C"), (2, 3), (50, 8))


@pytest.mark.parametrize("row", ["Market value,9,9,9", "Price,1,2,3", "Total,51,97,17", "Average,25.5,48.5,8.5"])
def test_appraisals_and_true_totals_are_left_out(read, row):
    reading = read(f"{ROWS}{row}\n")
    assert (reading.instance, reading.lines[-2]) == (read(ROWS).instance, f"Left out: {row.split(',')[0]}")


@pytest.mark.parametrize(
    ("column", "weights"),
    [
        (("Share", "2/3", "⅓"), (2, 1)),
        (("Share (%)", 75, 25), (75, 25)),
        (("Erbteil", '"62,5 %"', '"37,5 %"'), (125, 75)),
        (("Weight", 0.666666666666667, 0.333333333333333), (2, 1)),
        (("People served", 1250, 95), (1250, 95)),
    ],
)
def test_shares_are_weights(read, column, weights):
    reading = read(with_column(*column))
    assert (reading.instance.weights, reading.instance.goods, reading.warnings) == (weights, ("A", "B", "C"), ())


@pytest.mark.parametrize(
    "heading", ["Max papers", "max_load", "Maximum number of courses", "Courses wanted", "Max tutorials"]
)
def test_a_maximum_is_a_load_and_a_blank_is_none(read, heading):
    assert read(with_column(heading, 2, "")).instance.limits == (Limit("agent", (0,), at_most=2, name=heading),)
    assert read(with_column(heading, 2, ""), ignore_constraints=True).instance == read(ROWS).instance


def test_credits_are_sizes_in_whole_units(read):
    (limit,) = read(with_column("Max credits", 4.5, 4.5) + "Credits,,3,1.5,3\n").instance.limits
    assert (limit.sizes, limit.at_most) == ((6, 3, 6), 9)


def test_a_column_of_conflicts_names_goods(read, refusal):
    assert [x.goods for x in read(with_column("Conflicts", "A", '"B, C"')).instance.limits] == [(0,), (1, 2)]
    assert "there is no good 'D'" in refusal(with_column("Conflicts", "A", "D"))


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (with_column("Share", "50%", ""), "line 3, column 2 (weight of 'Ben'): the share is missing"),
        (with_column("Share", "100%", "0%"), "line 3, column 2 (weight of 'Ben'): a weight of 0"),
        (with_column("Max papers", 1.5, 1), "'Max papers': expected a whole number"),
        (with_column("Min papers,Max papers", "3,2", "1,2"), "line 2, column 2: the least, 3, is above the most"),
    ],
)
def test_a_bad_margin_is_placed(refusal, text, start):
    assert refusal(text).startswith(start)


@pytest.mark.parametrize(
    ("role", "start"),
    [
        ("Ag=ignore", "--role: no row or column is headed 'ag'"),
        ("A=boss", "--role: 'boss' is no role"),
        ("A", "--role: write"),
        ("A=seats", "--role: 'A' cannot be seats"),
        ("Ann=weight", "--role: 'Ann' cannot be weight"),
    ],
)
def test_a_role_that_does_not_fit_is_refused(refusal, role, start):
    assert refusal(ROWS, role=role).startswith(start)


def test_any_row_or_column_can_be_given_a_role(read):
    roles = ["kuka=names", "osuus=weight", "column 1=ignore", "paik...=seats"]
    instance = read("x,Kuka,Osuus,A,B\n1,Ann,3,5,6\n1,Ben,2,7,8\n1,Paikat,,2,1\n", role=roles).instance
    assert (instance.agents, instance.weights, instance.copies) == (("Ann", "Ben"), (3, 2), (2, 1))
