"""Rules that cannot hold together."""

import json
import os
from pathlib import Path

import pytest

import nashcheck
from tests.nashcert.show.samples import ESTATE, TOO_FEW


@pytest.fixture(autouse=True)
def rules(folder):
    Path("v.json").write_text(json.dumps(TOO_FEW))
    Path("r.html").write_text("earlier")


def test_solve_names_the_conflict_and_writes_only_the_proof(nashcert):
    run = nashcert("solve", "v.json", "-o", "p.json", "--report", "r.html", "--csv", "s.csv", "--pages", "out")
    assert run.status == nashcheck.check("p.json").status == 5
    assert "  - one each: each participant gets at most 1 in all\n" in run.out and "  - three reviews: " in run.out
    assert "--relax" in run.out and "--relax" in run.err
    assert "harmless" not in run.out.partition("no division obeys")[2] + run.err
    assert "Not written, as there is no division: s.csv, r.html, out" in run.out
    assert sorted(os.listdir()) == ["p.json", "r.html", "v.json", "values.csv"]
    assert Path("r.html").read_text() == "earlier"


def test_a_sum_of_money_is_named_as_an_amount(nashcert):
    limit = {"name": "legacy", "per": "pair", "agents": ["Bo"], "goods": ["cash"], "at_least": 1001}
    Path("v.json").write_text(json.dumps(ESTATE | {"limits": [limit]}))
    assert "  - legacy: Bo gets at least €10,010 of cash\n" in nashcert("solve", "v.json", "--currency", "€").out


def test_json_is_one_object(nashcert):
    run = nashcert("solve", "v.json", "--json")
    found = json.loads(run.out)
    assert (run.status, found["infeasible"], found["limits"]) == (5, True, ["three reviews", "one each"])


def test_the_proof_may_go_to_standard_output(nashcert):
    run = nashcert("solve", "v.json", "-o", "-")
    assert run.status == nashcheck.check(run.out).status == 5 and "one each" in run.err


def test_report_explains_the_proof_and_writes_nothing(nashcert):
    nashcert("solve", "v.json", "-o", "p.json")
    run = nashcert("report", "p.json", "-o", "r.html")
    assert run.status == 5 and "nothing was written" in run.err and "three reviews" in run.out
    assert Path("r.html").read_text() == "earlier"


@pytest.mark.parametrize("rule", [{"weights": [2, 1]}, {"divisible": ["x"]}, {"limits": TOO_FEW["limits"][2:]}])
def test_bounds_refuses_any_rule(nashcert, rule):
    Path("v.json").write_text(
        json.dumps({"agents": ["A", "B"], "goods": ["x", "y"], "values": [[1, 2], [2, 1]]} | rule)
    )
    run = nashcert("bounds", "v.json")
    assert (run.status, run.out) == (2, "") and "knows no rules" in run.err


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ({"at_most": 2}, "No rule had to give way"),
        ({"at_most": 1}, "The rules do not conflict. They gave way only so that fewer participants go without"),
        ({"at_least": 3}, None),
    ],
)
def test_relax_says_when_it_was_not_needed(nashcert, rule, said):
    """There are two goods, and each of the two participants wants one of them."""
    Path("v.json").write_text(json.dumps({"values": [[1, 0], [0, 1]], "limits": [{"per": "total"} | rule]}))
    notes = [
        note for note in json.loads(nashcert("solve", "v.json", "--relax", "--json").out)["notes"] if "way" in note
    ]
    assert [note.startswith(said) for note in notes] == [True] * bool(said)


def test_the_line_on_standard_error_is_in_the_organisers_nouns(nashcert):
    run = nashcert("solve", "values.csv", "--nouns", "nurse,shift", "--min-load", 3)
    assert (
        '"load" (each nurse gets at least 3 shifts). In all, "load" needs 6, and the supply allows only 4.' in run.err
    )
