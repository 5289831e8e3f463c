import hashlib
import json
import re
from pathlib import Path

import pytest

import nashcheck

ROOT = Path(__file__).parents[3]


def test_solve_alone_writes_no_file_and_says_how_to_keep_one(nashcert, folder):
    run = nashcert("solve", "values.csv")
    assert (run.status, run.err) == (0, "")
    assert "Ann   30.5  piano" in run.out and "Ben     18  chair (x3)" in run.out and "add -o" in run.out
    assert [path.name for path in folder.iterdir()] == ["values.csv"]


def test_json_is_all_that_is_printed(nashcert):
    run = nashcert("solve", "values.csv", "--json", "-o", "c.json", "--report", "r.html", "--csv", "s.csv")
    found = json.loads(run.out)
    assert found["allocation"] == {"Ann": {"piano": 1}, "Ben": {"chair": 3}}
    assert (found["utilities"], found["served"], found["optimal"]) == ({"Ann": 30.5, "Ben": 18}, 2, True)
    assert found["fingerprint"] == nashcheck.check("c.json").fingerprint


PLAIN = "--nouns", "participant,good"


def test_report_writes_the_same_figures_as_solve(nashcert, folder):
    solved = nashcert("solve", "values.csv", "-o", "my c.json", "--report", "1.html", "--csv", "1.csv", *PLAIN)
    assert 'To verify: nashcheck "my c.json"' in solved.out
    assert nashcert("report", folder / "my c.json", "-o", "2.html", "--csv", "2.csv").status == 0
    for section in ("shares", "roster", "proven", "comparisons", "ceiling", "values"):
        first, second = (re.search(f'id="{section}".*?</section>', Path(f"{k}.html").read_text(), re.S) for k in "12")
        assert first[0] == second[0]
    expected = "\ufeffagent,good,count,value\r\nAnn,piano,1,30.5\r\nBen,chair,3,18\r\n".encode()
    assert Path("1.csv").read_bytes() == Path("2.csv").read_bytes() == expected


@pytest.mark.parametrize(
    ("name", "status"), [("allocation.supply", 1), ("malformed--decimal", 2), ("limit--exponent", 3)]
)
def test_a_certificate_that_is_not_accepted_gets_no_page(nashcert, name, status):
    run = nashcert("report", ROOT / f"certificates/rejected/{name}.json", "-o", "r.html", "--csv", "s.csv")
    assert (run.status, run.out) == (status, "") and "nothing was written" in run.err
    assert not Path("r.html").exists() and not Path("s.csv").exists()


def test_report_reads_utf_16_from_standard_input(process):
    content = (ROOT / "certificates/accepted/long-integers-and-scale.json").read_text("utf-8").encode("utf-16")
    run = process("report", "-", "-o", "-", input=content)
    assert run.status == 0 and run.out.startswith("<!doctype html>") and "château" in run.out


def test_convert_prints_the_fingerprint_of_what_it_writes(nashcert):
    written, printed = nashcert("convert", "values.csv", "-o", "i.json"), nashcert("convert", "values.csv")
    line = f"SHA-256 {hashlib.sha256(printed.out.encode()).hexdigest()}\n"
    assert written.out.endswith(line) and printed.err.endswith(line) and Path("i.json").read_text() == printed.out
    nashcert("solve", "values.csv", "-o", "c.json")
    assert nashcheck.check("c.json", instance="i.json").agreed


def test_a_result_on_standard_output_moves_the_summary_aside(nashcert):
    run = nashcert("solve", "values.csv", "-o", "-")
    assert nashcheck.check(run.out) and "Best possible" in run.err and not Path("-").exists()


def test_notes_on_the_reading_reach_the_user(nashcert):
    run = nashcert("solve", ROOT / "certificates/accepted/on-paper.json", "--json")
    assert "nashcert: note: this is a certificate" in run.err
    assert json.loads(run.out)["notes"][0].startswith("this is a certificate")


def test_bounds_as_text_and_as_json(nashcert):
    Path("v.json").write_text("[[4, 0], [0, 9]]")
    assert json.loads(nashcert("bounds", "v.json", "--json").out)["cole_gkatzelis"] == {"welfare": 6, "product": "36"}
    assert re.search("Cole-Gkatzelis +6", nashcert("bounds", "v.json").out)


def test_the_example_is_proven_best_and_prints_what_the_docs_show(nashcert):
    run = nashcert("solve", ROOT / "examples/estate.csv", "-o", "estate.cert.json", "--report", "estate.html")
    assert nashcheck.check("estate.cert.json", require=["optimal", "prices", "ef1"])
    assert "nobody would choose another bundle" in Path("estate.html").read_text("utf-8")
    assert run.out.partition("\n\n")[2] in (ROOT / "docs/commands.md").read_text("utf-8")
