"""A recipe reads a later export of the same form, and stops at a file that it does not fit."""

import shutil
from pathlib import Path

import pytest

from nashcert import inputs
from nashcert.errors import InputError
from nashcert.inputs import ReadOptions
from nashcert.inputs.recipe import stored
from nashcert.inputs.recipe.roles import Role

VERSION_1 = Path(__file__).parent / "files/recipe-1"
FORM = "Timestamp,Name,Class,Kiln,Loom\n2025-03-01 10:00,Ann,7A,yes,no\n2025-03-01 11:00,Ben,7B,no,yes\n"


@pytest.fixture
def later(tmp_path):
    """Read a text by the recipe of another."""

    def run(first, second, **options):
        (path := tmp_path / "form.csv").write_text(first, "utf-8")
        (job := tmp_path / "job.toml").write_bytes(stored.dumps(inputs.attempt(path).recipe, tmp_path))
        path.write_text(second, "utf-8")
        return inputs.read(job, ReadOptions(**options))

    return run


def test_a_recipe_of_version_1_opens_wherever_its_folder_is(tmp_path):
    shutil.copytree(VERSION_1, tmp_path / "moved")
    reading = inputs.read(tmp_path / "moved/job.toml")
    instance = reading.instance
    assert (instance.agents, instance.goods, instance.copies) == (("Ann Lee", "Ben Ng"), ("Kiln", "Loom"), (2, 1))
    assert instance.values == (((5,), 0), (0, 2))
    assert (reading.nouns.people, reading.recipe.solve, reading.questions) == ("pupils", {"seed": "4-17"}, ())


def test_a_later_export_may_have_more_rows_and_its_columns_in_another_order(later):
    rows = "Loom,Timestamp,Name,Class,Kiln\nno,2025-03-01 10:00,Ann,7A,yes\nyes,2025-03-02 09:00,Ann,7A,no\n"
    instance = later(FORM, rows + "no,2025-03-02 10:00,Cy,7A,yes\n").instance
    assert (instance.agents, instance.goods, instance.values) == (("Ann", "Cy"), ("Loom", "Kiln"), ((1, 0), (0, 1)))


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        (FORM, FORM.replace("Loom", "Forge"), "it has no column 'Loom'"),
        (FORM, FORM.replace("\n", ",x\n"), "the column 'x' is new"),
        (FORM, FORM.replace("7B,no", "7B,maybe"), "'maybe' is not a number, nor an answer with a known value"),
        ("Name,A,B\nAnn,50,7\nSeats,2,1\n", "Name,A,B\nAnn,50,7\nPlaces,2,1\n", "it has no row 'Seats'"),
        (FORM, '{"values": [[1]]}', "which is no table"),
    ],
)
def test_a_file_that_does_not_fit_stops_the_reading(later, first, second, cause):
    with pytest.raises(InputError, match=cause):
        later(first, second)


def test_a_new_answer_can_be_given_a_value_but_the_layout_cannot_be_changed(later):
    changed = FORM.replace("7B,no", "7B,maybe")
    assert later(FORM, changed, category_values="maybe=0.5").instance.values == ((10, 0), (5, 10))
    with pytest.raises(InputError, match="--transpose does not apply to a recipe"):
        later(FORM, FORM, transpose=True)


def test_a_recipe_is_obeyed_where_a_guess_would_differ(later):
    instance = later("Name,A,B\nAnn,50,7\nBen,1,90\n", "Name,A,B\nAnn,50,7\nBen,1,90\nTotal,51,97\n").instance
    assert instance.agents == ("Ann", "Ben", "Total")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = ", "this is no recipe in TOML"),
        ('file = "a.csv"', "needs `version = 1`"),
        ('version = 2\nfile = "a.csv"', "install a later nashcert"),
        (
            'version = 1\nfile = "a.csv"\n[table]\nlayot = "wide"',
            r"\[table\]: unknown key 'layot'; did you mean 'layout'",
        ),
        ('version = 1\nfile = "a.csv"\n[table]\nheader = 1', "header: expected a list"),
        ('version = 1\nfile = "a.csv"\n[table.columns]\nA = "boss"', "'A': 'boss' is no role"),
        ('version = 1\nfile = "a.csv"', "a.csv: cannot be read"),
    ],
)
def test_a_bad_recipe_is_named_with_its_fault(tmp_path, text, cause):
    (job := tmp_path / "job.toml").write_text(text)
    with pytest.raises(InputError, match=cause):
        inputs.read(job)


def test_the_sheet_shows_each_role_and_the_flags_that_change_it(tmp_path):
    (path := tmp_path / "a.csv").write_text("Our club\nName,A,B,C\nAnn,50,7,2\nBen,1,90,1\nSeats,2,1,1\n")
    sheet = inputs.attempt(path).sheet
    assert [sheet.row_role(r) for r in range(5)] == ["ignore", "header", "participant", "participant", "seats"]
    assert [sheet.column_role(c) for c in range(4)] == ["names", "good", "good", "good"]
    flags = [*sheet.column_flags(3)[Role.MAX_LOAD], *sheet.row_flags(3)[Role.IGNORE]]
    instance = inputs.read(path, ReadOptions().with_flags(flags)).instance
    assert (instance.agents, instance.goods, instance.limits[0].at_most) == (("Ann",), ("A", "B"), 2)


def test_choices_for_each_day_are_periods(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "Name,Day,Choice 1,Choice 2\nAnn,Mon,a,b\nAnn,Tue,b,a\nBo,Mon,b,a\nBo,Tue,a,b\n"
    )
    flags = inputs.attempt(path).questions[0].options[0].flags
    instance = inputs.read(path, ReadOptions().with_flags(flags)).instance
    assert dict(zip(instance.goods, instance.values[0])) == {"a (Mon)": 2, "b (Mon)": 1, "b (Tue)": 2, "a (Tue)": 1}
