"""The steps without a browser. By enumeration, VALUES gives Ann the piano and the lamp, and Ben the car."""

import html
import io
import json
import re
import shutil
import zipfile

import pytest

import nashcheck
from nashcert.app.example_jobs import EXAMPLES
from nashcert.app.forms import FORMS
from nashcert.cli import main
from nashcert.inputs.rules.record import Rules
from tests.nashcert.app.conftest import Visitor

VALUES = "Name,piano,car,lamp\nAnn,300,100,70\nBen,150,400,20\n"


def certificate(visitor, number=1):
    return visitor.open(f"result/{number}/download/certificate").data


def holdings(visitor, number=1):
    allocation = json.loads(visitor.open(f"result/{number}/download/json").data)["allocation"]
    return {name: sorted(bundle) for name, bundle in allocation.items()}


def check(visitor, typed):
    assert visitor.post("rules", typed).status_code == 204
    return visitor.open("rules/check").json


def test_a_job_runs_to_its_downloads_and_its_moved_folder_gives_the_same_certificate(visitor, tmp_path):
    visitor.upload({"values.csv": VALUES})
    visitor.post("files", {"title": "Gran", "date": "2 May", "currency": "£"})
    visitor.post("draw", {"seed": "4-17", "fingerprint": re.search("[0-9a-f]{64}", visitor.text("draw"))[0]})
    page = visitor.solve()
    assert holdings(visitor) == {"Ann": ["lamp", "piano"], "Ben": ["car"]}
    verdict = nashcheck.check(certificate(visitor), require=["optimal", "draw"])
    assert verdict and verdict.seed == "4-17" and verdict.fingerprint in visitor.text("draw")
    kinds = re.findall(r"download/(\w+)", page)
    assert {"report", "pages", "xlsx", "table", "certificate", "checker"} <= set(kinds)
    assert len(zipfile.ZipFile(io.BytesIO(visitor.open("result/1/download/pages").data)).namelist()) == 2
    report = visitor.open("result/1/download/report").text
    assert str(tmp_path) not in report and all(text in report for text in ("Gran", "2 May", "£370"))

    moved = shutil.copytree(visitor.folder, tmp_path / "moved")
    assert main(["solve", str(moved / "job.toml"), "-o", str(tmp_path / "again.json")]) == 0
    assert (tmp_path / "again.json").read_bytes() == certificate(visitor)

    check(visitor, {"bequests.1.name": "lamp", "bequests.1.left_to": "Ben"})
    assert "You have changed something" in visitor.text("result")
    assert all("changed since this seed" in visitor.text(step) for step in ("draw", "solve"))

    (visitor.folder / "inputs/values.csv").unlink()
    assert "piano" in visitor.open("result/1/download/report").text


@pytest.mark.campaign
def test_a_question_that_was_left_open_stands_in_the_handouts(visitor):
    page = visitor.upload({"values.csv": "Name,Mon,Tue,Wed\nAnn,1,2,3\nBen,3,1,2\nCy,2,3,1\n"}).text
    asked = html.unescape(re.search('class="card question".*?<h2>(.*?)</h2>', page, re.S)[1])
    assert "rests on assumptions" in visitor.solve()
    assert json.loads(visitor.open("result/1/download/json").data)["questions"][0]["text"] == asked


def test_a_search_that_dies_is_reported_and_is_no_result(visitor, monkeypatch):
    monkeypatch.setattr("sys.executable", shutil.which("false"))
    visitor.upload({"values.csv": VALUES})
    assert "The search died (status 1)" in visitor.solve() and "No result yet" in visitor.text("result")


def test_another_server_finds_all_that_was_entered_also_what_is_unfinished(visitor):
    visitor.upload({"values.csv": VALUES})
    visitor.post("files", {"title": "Gran's things"})
    visitor.post("rules", {"groups.7.first": "An", "groups.7.way": "apart", "loads.0.max_load": "tw"})
    later = Visitor(visitor.jobs)
    later.job = visitor.job
    assert "Gran's things" in later.text("/")
    page = later.text("")
    assert all(text in page for text in ('value="An"', 'value="apart" selected', 'value="tw"'))


@pytest.mark.parametrize(
    ("typed", "row", "said"),
    [
        ({"loads.0.max_load": "two"}, "loads-0", "'two' is not a whole number"),
        ({"loads.0.min_load": "3", "loads.0.max_load": "2"}, "loads-0", "“At least” 3"),
        ({"groups.4.first": "Ann", "groups.4.way": "apart"}, "groups-4", "both names"),
        ({"limits.1.at_most": "2", "limits.2.goods": "pianno", "limits.2.at_most": "1"}, "limits-2", "pianno"),
        ({"bequests.1.name": "car", "bequests.1.left_to": "Zed"}, "bequests-1", "Zed"),
        ({"shares.1.name": "Ann", "shares.1.weight": "lots"}, "shares-1", "lots"),
    ],
)
def test_a_mistake_is_told_at_its_row_and_nothing_is_solved(visitor, typed, row, said):
    visitor.upload({"values.csv": VALUES})
    problems = check(visitor, typed)["problems"]
    assert list(problems) == [row] and said in problems[row]
    assert f"#{row}" in visitor.post("solve").text
    assert not (visitor.folder / "job.toml").exists() and not (visitor.folder / "results").exists()
    assert "piano" in visitor.text("reading")


def test_each_field_of_the_general_forms_is_a_field_of_the_rules():
    fields = [field for form in FORMS.values() if form.fills == "rules" for field in form.fields]
    keys = {key for field in fields for key in (field.choices if field.kind == "switch" else [field.key])}
    assert keys and all(hasattr(Rules(), key) for key in keys)


@pytest.mark.parametrize(
    ("typed", "flags"),
    [
        (
            {"places.0.copies": "2", "places.0.min_copies": "2", "places.0.below": "cancel_below_minimum"},
            "--copies 2 --one-each --min-copies 2 --cancel-below-minimum",
        ),
        ({"stock.1.name": "lamp", "stock.1.copies": "3"}, '--good {"name":"lamp","copies":"3"}'),
        ({"periods.0.periods": "Mon,Tue"}, "--periods Mon,Tue"),
        ({"loads.0.min_load": "1", "loads.0.max_load": "2"}, "--min-load 1 --max-load 2"),
        ({"groups.1.first": "car", "groups.1.others": "lamp", "groups.1.way": "together"}, "--together car;lamp"),
        (
            {"shares.1.name": "Ann", "shares.1.weight": "2", "shares.2.name": "Ben", "shares.2.weight": "1"},
            "--weights 2,1",
        ),
        ({"shares.1.name": "Ben", "shares.1.earlier": "50"}, "--earlier Ben=50"),
        ({"payments.0.payments": "any", "cash.1.name": "lamp"}, "--payments any --divisible lamp"),
        ({"burdens.0.burdens": "on", "absent.0.participants": "Cy"}, "--burdens --participants Cy"),
        ({"loads.0.min_load": "2", "relax.0.relax": "on"}, "--min-load 2 --relax"),
        ({"loads.0.min_load": "2", "yielding.1.name": "load"}, "--min-load 2 --relax load"),
    ],
)
def test_a_form_states_what_its_flags_do(visitor, tmp_path, typed, flags):
    visitor.upload({"values.csv": VALUES.replace(",70", ",20")})
    without = visitor.open("agreed.json").data
    assert check(visitor, typed)["problems"] == {}
    assert (
        main(["convert", str(visitor.folder / "inputs/values.csv"), *flags.split(), "-o", str(tmp_path / "i.json")])
        == 0
    )
    assert without != visitor.open("agreed.json").data == (tmp_path / "i.json").read_bytes()


def test_a_misspelt_name_is_queried_at_its_row(visitor):
    visitor.upload({"values.csv": VALUES})
    found = check(visitor, {"seats.1.name": "car", "seats.1.seats": "2", "seats.2.name": "lump", "seats.2.seats": "2"})
    assert list(found["notices"]) == ["seats-2"] and "4 " in found["count"]


def test_a_form_or_a_later_answer_overrules_an_answer_that_says_the_opposite(visitor):
    visitor.upload({"values.csv": VALUES})
    visitor.post("reading/flags", {"flags": "--any-load"})
    visitor.post("reading/flags", {"flags": "--max-load 2"})
    assert "max_load = 2" in (visitor.folder / "job.toml").read_text()
    visitor.post("reading/flags", {"flags": "--any-load"})
    assert check(visitor, {"loads.0.max_load": "1"})["problems"] == {}
    assert "max_load = 1" in (visitor.folder / "job.toml").read_text()


def test_a_role_is_changed_and_undone(visitor):
    visitor.upload({"values.csv": VALUES})
    visitor.post("reading/roles/column/3", {"role": "ignore"})
    assert json.loads(visitor.open("agreed.json").data)["goods"] == ["piano", "car"]
    visitor.post("reading/undo", {"answer": "0"})
    assert json.loads(visitor.open("agreed.json").data)["goods"] == ["piano", "car", "lamp"]


@pytest.mark.parametrize(
    ("later", "left"),
    [
        ("Name,lamp,piano,car\nDi,5,90,30\nAnn,70,300,100\nCy,8,10,60\nBen,20,150,400\n", ["Di", "Ann", "Cy"]),
        ("Name,piano,car,lamp\nAnn,300,100,70\nCy,10,60,8\n", ["Ann", "Cy"]),
    ],
)
def test_a_click_follows_its_row_and_column_into_a_later_export(visitor, later, left):
    visitor.upload({"values.csv": VALUES + "Cy,10,60,8\n"})
    visitor.post("reading/roles/row/2", {"role": "ignore"})
    visitor.post("reading/roles/column/3", {"role": "ignore"})
    visitor.upload({"values.csv": later}, "files/replace")
    instance = json.loads(visitor.open("agreed.json").data)
    assert (instance["agents"], instance["goods"]) == (left, ["piano", "car"])


def test_nouns_reach_the_forms_and_a_bad_one_is_kept_for_mending(visitor):
    visitor.upload({"values.csv": VALUES})
    assert 'value="a,b"' in visitor.post("reading/nouns", {"person": "a,b", "good": "toy"}).text
    visitor.post("reading/nouns", {"person": "child", "good": "toy"})
    assert "How many children each toy takes" in visitor.text("rules")


def test_a_bad_cell_is_marked_on_its_page_of_the_sheet(visitor):
    rows = [f"P{i},{100 + i},{'#REF!' if i == 150 else 700 - i}" for i in range(250)]
    page = visitor.upload({"values.csv": "\n".join(["Name,piano,car", *rows])}).text
    assert re.findall(r'wrong">([^<]*)</td>', page) == ["#REF!"] and ">P20<" not in page


def test_anybody_is_read_back_by_a_part_of_their_name(visitor):
    visitor.upload({"values.csv": VALUES})
    assert re.match("Ben.*car", visitor.open("reading/sentence?name=be").json["sentence"])


def test_typed_and_pasted_cells_give_the_instance_of_the_file(visitor):
    visitor.upload({"values.csv": VALUES})
    expected = visitor.open("agreed.json").data
    visitor.post("/paste")
    assert "no cells yet" in visitor.text("reading")
    visitor.post("files", {"title": "", "pasted": VALUES.replace(",", "\t")})
    assert visitor.open("agreed.json").data == expected
    visitor.post("/type")
    grid = ["Item,Ann,,Ben", "piano,300,,150", ",,,", "car,100,,400", "lamp,70,,20"]
    visitor.post("files", {"title": "", **{f"row.{r}": row.split(",") for r, row in enumerate(grid)}})
    assert visitor.open("agreed.json").data == expected


@pytest.mark.parametrize("content", ["", "\0\1\2", "just words", "{"])
def test_a_file_that_cannot_be_read_gets_its_message_on_every_step(visitor, content):
    visitor.upload({"odd.csv": content})
    for step in ("reading", "rules", "draw", "solve"):
        assert re.search(r"odd\.csv: \w", visitor.text(step))


def test_a_grid_of_thousands_of_cells_is_saved_whole(visitor):
    visitor.post("/type")
    grid = [[f"{r}.{c}" for c in range(20)] for r in range(150)]
    visitor.post("files", {"title": "", **{f"row.{r}": row for r, row in enumerate(grid)}})
    assert json.loads((visitor.folder / "app.json").read_text())["grid"] == grid


def test_a_damaged_job_is_listed_and_says_what_is_wrong(visitor):
    visitor.upload({"values.csv": VALUES})
    (visitor.folder / "app.json").write_text("{")
    assert visitor.job in visitor.text("/")
    assert "app.json: cannot be read" in html.unescape(visitor.open("reading").text)


def test_a_job_of_format_version_1_opens(visitor):
    visitor.upload({"values.csv": VALUES})
    stored = {
        **{"version": 1, "title": "T", "main": "values.csv", "tables": [], "pasted": None, "grid": None},
        "answers": [{"question": "Column D", "label": "left out", "flags": ["--role", "column 4=ignore"]}],
        **{"rules": {"loads": {"0": {"max_load": "1"}}}, "seed": "", "drawn_for": ""},
    }
    (visitor.folder / "app.json").write_text(json.dumps(stored))
    instance = json.loads(visitor.open("agreed.json").data)
    assert instance["goods"] == ["piano", "car"] and [limit["at_most"] for limit in instance["limits"]] == [1]


@pytest.mark.parametrize("key", EXAMPLES)
def test_each_example_opens_with_its_sheet(visitor, key):
    page = visitor.post("/example", {"example": key}).text
    assert 'class="sheet"' in page and 'role="alert">\n' not in page and "Read back" in page
