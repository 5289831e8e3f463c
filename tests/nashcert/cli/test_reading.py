"""The reading as the commands show it, and the examples in the docs."""

import io
import json
import re
import shlex
from pathlib import Path

import pytest

import nashcheck

ROOT = Path(__file__).parents[3]
RANKS = "Name,a,b\nAnn,1,2\nBen,2,1\n"
EXAMPLES = re.findall(
    r"^\$ nashcert (solve examples/.*)\n((?:[^`$].*\n|\n)*)", (ROOT / "docs/rules.md").read_text("utf-8"), re.M
)


@pytest.mark.parametrize("command", [["solve"], ["convert", "-o", "i.json"]])
def test_a_command_starts_with_the_reading_and_warns_on_standard_error(nashcert, command):
    Path("r.csv").write_text(RANKS)
    run = nashcert(*command, "r.csv")
    assert run.out.startswith("Participants: 2 (Ann, Ben)\nGoods: 2 (a, b)") and "WARNING" in run.err
    assert nashcert(*command, "r.csv", "--scores", "--copies", "1", "--any-load").err == ""


@pytest.mark.parametrize("command", [["solve", "--json"], ["convert"]])
def test_a_result_on_standard_output_stays_clean(nashcert, command):
    Path("r.csv").write_text(RANKS)
    run = nashcert(*command, "r.csv")
    assert json.loads(run.out) and run.err.startswith("Participants: 2")


def test_the_clean_table_gives_the_same_fingerprint(nashcert):
    first = nashcert("convert", ROOT / "examples/reviewing.csv", "--max-load", "2", "--table", "t.csv")
    assert nashcert("convert", "t.csv").out == first.out
    assert nashcert("convert", "t.csv", "--table", "-").out == Path("t.csv").read_text("utf-8")


def test_no_result_overwrites_the_table_of_limits(nashcert):
    Path("l.csv").write_text(text := "rule,at most\nload,5\n")
    run = nashcert("convert", ROOT / "examples/estate.csv", "--limits", "l.csv", "--table", "l.csv")
    assert (run.status, Path("l.csv").read_text()) == (2, text)


def test_the_docs_use_every_example():
    used = set(re.findall(r"examples/([\w.-]+)", " ".join(command for command, _ in EXAMPLES)))
    assert used == {path.name for path in (ROOT / "examples").glob("*.csv")} - {"estate.csv"}


@pytest.mark.parametrize(("command", "shown"), EXAMPLES, ids=[command.split()[1] for command, _ in EXAMPLES])
def test_a_worked_example_is_proven_best_and_prints_what_the_docs_show(nashcert, command, shown):
    run = nashcert(*shlex.split(command.replace("examples/", f"{ROOT}/examples/")), "-o", "c.json")
    assert run.status == 0 and "WARNING" not in run.err and nashcheck.check("c.json", require=["optimal"])
    assert [line for line in shown.splitlines() if line.strip(". ") and line not in run.out] == []


def test_questions_are_listed_even_if_the_file_cannot_be_read_yet(nashcert):
    Path("r.csv").write_text("Ann,10,20\nBen,30,45\n")
    assert nashcert("convert", "r.csv").status == 2
    run = nashcert("convert", "r.csv", "--questions")
    first = json.loads(run.out)[0]
    assert run.status == 0 and first["options"][0] == {
        "label": "Answers, like the rows below",
        "flags": ["--header-row", "0"],
    }


def test_strict_stops_at_an_open_question_and_writes_nothing(nashcert):
    Path("r.csv").write_text(RANKS)
    run = nashcert("convert", "r.csv", "--strict", "-o", "i.json", "--save-recipe", "job.toml")
    assert run.status == 2 and "--ranks" in run.err and not Path("i.json").exists() and not Path("job.toml").exists()


def test_a_saved_recipe_gives_the_same_instance_and_asks_nothing(nashcert):
    Path("r.csv").write_text(RANKS)
    Path("jobs").mkdir()
    first = nashcert("convert", "r.csv", "--ranks", "--save-recipe", "jobs/job.toml")
    assert 'file = "../r.csv"' in Path("jobs/job.toml").read_text()
    assert nashcert("convert", "jobs/job.toml", "--strict").out == first.out
    assert json.loads(nashcert("convert", "jobs/job.toml", "--questions").out) == []
    Path("later.csv").write_text(RANKS + "Cy,1,2\n")
    assert json.loads(nashcert("convert", "later.csv", "--recipe", "jobs/job.toml").out)["agents"][2] == "Cy"
    assert nashcert("convert", "jobs/job.toml", "-o", "r.csv").status == 2 and Path("r.csv").read_text() == RANKS


def test_at_a_terminal_the_questions_are_asked(nashcert, monkeypatch):
    Path("r.csv").write_text(RANKS)
    monkeypatch.setattr("nashcert.cli.asking.at_terminal", lambda: True)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"9\n2\n\n\n")))
    run = nashcert("convert", "r.csv")
    assert "Does Ann most want b (2) or a (1)?" in run.err and "WARNING" not in run.err
    assert json.loads(run.out)["values"] == [[2, 1], [1, 2]]
