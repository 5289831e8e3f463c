import pytest

from nashcert.errors import LimitError


def table(*cells, delimiter=";"):
    rows = [["agent", *(f"g{j}" for j in range(len(cells)))], ["Ann", *(f'"{cell}"' for cell in cells)]]
    return "".join(delimiter.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("cell", "integer", "scale"),
    [
        ("", 0, 1),
        ("-", 0, 1),
        ("-0.0", 0, 1),
        ("007", 7, 1),
        ("+7", 7, 1),
        ("7.0", 7, 1),
        (".5", 5, 10),
        ("0,125", 125, 1000),
        ("1234.567", 1234567, 1000),
        ("1,200,300", 1200300, 1),
        ("1.200.300", 1200300, 1),
        ("1 200", 1200, 1),
        ("1\u202f200,5", 12005, 10),
        ("CHF 1'200.50", 12005, 10),
        ("12,34,567", 1234567, 1),
        ("$1,200", 1200, 1),
        ("£ 3.50", 35, 10),
        ("12,- €", 12, 1),
        ("25%", 25, 100),
        ("１２", 12, 1),
        ("'12", 12, 1),
        ("1E+03", 1000, 1),
        ("1,5E-03", 15, 10**4),
        ("1e-05", 1, 10**5),
        ("1e+22", 10**22, 1),
        ("0.30000000000000004", 30000000000000004, 10**17),
        ("9007199254740993", 2**53 + 1, 1),
        ("0.1234567890123456789012345678901234", 1234567890123456789012345678901234, 10**34),
    ],
)
def test_a_number_is_read_exactly(read, cell, integer, scale):
    instance = read(table(cell, "0")).instance
    assert (instance.values, instance.scale) == (((integer, 0),), scale)


@pytest.mark.parametrize(("cell", "point", "comma"), [("1,200", (1200, 1), (12, 10)), ("1.200", (12, 10), (1200, 1))])
def test_an_ambiguous_number_stops_until_the_mark_is_named(read, refusal, cell, point, comma):
    assert refusal(table(cell)).startswith(f"line 2, column 2 (agent 'Ann', good 'g0'): '{cell}' is ambiguous")
    for mark, expected in (("point", point), ("comma", comma)):
        instance = read(table(cell), decimal=mark).instance
        assert (instance.values[0][0], instance.scale) == expected


@pytest.mark.parametrize(("cells", "witness"), [(("1,200", "2.5"), "point"), (("1.200", "2,5"), "comma")])
def test_another_cell_settles_the_mark_and_the_user_is_told(read, cells, witness):
    reading = read(table(*cells))
    assert reading.instance.values == ((12000, 25),)
    assert f"is read as 1200, because '{cells[1]}' goes with a decimal {witness}" in reading.notes[0]


def test_three_decimals_are_a_float_between_commas_or_beside_other_floats(read):
    assert read(table("1.234", delimiter=",")).instance.values == ((1234,),)
    assert read(table("1.234", "2.5")).instance.values == ((1234, 2500),)


def test_padded_decimals_are_floats_only_if_no_bare_integer_stands_beside_them(read, refusal):
    reading = read(table("1.200", "950.000", delimiter=","))
    assert reading.instance.values == ((12, 9500),)
    assert "'1.200' is read as 1.2" in reading.notes[0]
    assert "'1.200' is ambiguous" in refusal(table("1.200", "950", delimiter=","))


def test_contradicting_cells_settle_nothing(refusal):
    assert "'1.234' is ambiguous" in refusal(table("1.234", "2.5", "2,5"))
    assert "'1.234' is ambiguous" in refusal("agent;a;b;cap\nAnn;1.234;2.5;7,5\n")


def test_values_settle_the_mark_of_a_cap(read):
    assert read("agent;a;cap\nAnn;2.5;1.125\n").instance.caps == (1125,)


@pytest.mark.parametrize("cell", ["inf", "#DIV/0!", "about 5", "1_000", "1,2,3", "1;2", "9||1", "0x10"])
def test_text_is_never_taken_for_a_number(refusal, cell):
    assert f"'{cell}' is not a number" in refusal(table("1", cell))


@pytest.mark.parametrize(
    ("cells", "options", "cause"),
    [
        (("1/2",), {}, "a date, a time or a fraction"),
        (("(5)",), {}, "negative"),
        (("−5",), {}, "negative"),
        (("$5", "5 €"), {}, "differ in their unit"),
        (("2.5",), {"decimal": "comma"}, "not a number with a decimal comma"),
    ],
)
def test_other_causes_are_named(refusal, cells, options, cause):
    assert cause in refusal(table(*cells), **options)


@pytest.mark.parametrize(
    "cells", [("9" * 5000,), ("1e999999999",), ("1e-999999999",), ("1e" + "9" * 30,), ("1e-60", "1e+60")]
)
def test_a_number_past_the_limit_is_refused_without_being_expanded(refusal, cells):
    assert refusal(table(*cells), kind=LimitError).startswith("line 2, column")


@pytest.mark.parametrize("cell", ["NA", "NaN", "n/a", ".", "null"])
def test_a_mark_for_no_answer_is_zero_with_a_note(read, cell):
    reading = read(table("7", cell))
    assert (reading.instance.values, reading.notes) == (
        ((7, 0),),
        (f"'{cell}' is read as no answer, which is worth 0",),
    )


@pytest.mark.parametrize(
    ("cells", "values", "scale"),
    [
        (("007", "", "", "", "5"), (7, 0, 0, 0, 5), 1),
        (("", "0.5", ""), (0, 5, 0), 10),
        (("0.10000000000000001", "2.5"), (10**16 + 1, 25 * 10**16), 10**17),
        (("1e-05", "2.5"), (1, 250000), 10**5),
        ((".5", "2."), (5, 20), 10),
    ],
)
def test_the_short_way_for_plain_rows_is_exact(read, cells, values, scale):
    instance = read(table(*cells, delimiter=",")).instance
    assert (instance.values, instance.scale) == ((values,), scale)
