import pytest

from nashcert.errors import InputError
from nashcert.model.limits import Limit

VALUES = 'Heir,Car,Rug,"Pots, pans",Cash\nAnn,900,50,9,2000.5\nBen,700,80,3,2000.5\n'
HEADER = "Rule,Who,What,At least,At most,Per,Sizes\n"


@pytest.fixture(params=["file", "below the values"])
def limits(request, run, tmp_path):
    def read(rows, header=HEADER):
        if request.param != "file":
            return run(f"{VALUES}\n{header}{rows}\n")
        (path := tmp_path / "limits.csv").write_text(f"{header}{rows}\n")
        return run(VALUES, f"--limits {path}")

    return read


@pytest.mark.parametrize(
    ("row", "limit"),
    [
        ("load,everyone,,1,2,,", Limit("agent", None, (0, 1, 2), None, 1, 2, "load")),
        (",Ben,Car,1,,,", Limit("agent", (1,), (0,), None, 1, None)),
        (',,"Pots, pans, Car",,1,in total,', Limit("total", None, (0, 2), None, None, 1)),
        (",Ann; Ben,Rug; Car,,4.5,each participant,1.5; 3", Limit("agent", None, (0, 1), (6, 3), None, 9)),
        (',Ann,Cash,"$1,200",,,', Limit("agent", (0,), (3,), None, 12000, None)),
        (",,everything,1,,good,", Limit("good", None, None, None, 1, None)),
    ],
)
def test_a_row_is_a_limit(limits, row, limit):
    assert limits(row).instance.limits == (limit,)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("will,Anne,Car,1,,,", "('will'): there is no participant 'Anne'; did you mean 'Ann'?"),
        ("will,,Car; Car,1,,,", "'Car' is listed twice"),
        ("will,,,3,2,,", "at least 3 is above at most 2"),
        ("will,,,,,,", "it has no bound"),
        ("will,,,two,,,", "'two' is not a number"),
        ("will,,,1.5,,,", "expected a whole number"),
        ("will,,,1,,heap,", "per: 'heap' is not one of"),
        ("will,,Car,,1,,1; 2", "sizes: 2 sizes for 1 good"),
        ("will,,Cash,0.25,,,", "no whole number of parts"),
        ("will,,Car,,1,,,Rug", "'Rug' has no heading"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(limits, row, cause):
    error = limits(row)
    assert isinstance(error, InputError) and cause in str(error) and "line " in str(error)


def test_a_misspelt_column_is_not_passed_over(limits):
    assert "no column 'at leest'; did you mean 'at least'?" in str(limits("x,1,2", "rule,at leest,at most\n"))


def test_a_table_of_seats_or_of_loads_is_matched_by_name(run, tmp_path):
    (seats := tmp_path / "seats.csv").write_text("Project,Max\nb,2\na,3\nnobody's,1\n")
    (loads := tmp_path / "loads.csv").write_text("Student,Max\nBen,2\n")
    instance = run("Name,Choice 1,Choice 2\nAnn,a,b\nBen,b,a\n", f"--limits {seats} --limits {loads}").instance
    assert (instance.goods, instance.copies) == (("a", "b", "nobody's"), (3, 2, 1))
    assert [(limit.agents, limit.at_most) for limit in instance.limits] == [((1,), 2), ((0,), 1)]
    (question,) = run("Name,Choice 1,Choice 2\nAnn,aa,b\n", f"--limits {seats} --one-good").questions
    assert question.text == "How many places has 'aa'? No number is given."
