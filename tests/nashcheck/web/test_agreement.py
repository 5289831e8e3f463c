"""The two checkers give the same verdicts."""

import shlex

import pytest

from tests.nashcheck.samples import CERTIFICATES
from tests.nashcheck.web.agreement import campaign
from tests.nashcheck.web.node import both, outcome


def example(name):
    return CERTIFICATES / f"{name}.json"


@pytest.mark.parametrize(("folder", "status"), [("accepted", 0), ("infeasible", 5)])
def test_true_examples(capsys, folder, status):
    lines = both(capsys, CERTIFICATES / folder)
    assert len(lines) == len(list((CERTIFICATES / folder).glob("*.json")))
    assert {line["status"] for line in lines} == {status}


def test_each_rejected_example_breaks_the_rule_in_its_name(capsys):
    files = [file for file in sorted(CERTIFICATES.glob("rejected/*.json")) if not file.with_suffix(".args").exists()]
    assert [outcome(line) for line in both(capsys, *files)] == [file.stem.split("--")[0] for file in files]


@pytest.mark.parametrize("options", sorted(CERTIFICATES.glob("rejected/*.args")), ids=lambda path: path.stem)
def test_rules_that_depend_on_options(capsys, monkeypatch, options):
    monkeypatch.chdir(options.parent)
    [line] = both(capsys, *shlex.split(options.read_text("utf-8")), options.with_suffix(".json"))
    assert outcome(line) == options.stem.split("--")[0]


@pytest.mark.parametrize(
    "options",
    [
        "--require ef1,optimal --require prices",
        "--require draw",
        "--max-ratio 1",
        "--max-ratio 1.065381",
        "--max-ratio 1.22474487139158904909",  # just below the square root of 3/2
        "--max-ratio 1.22474487139158904910",
        "--seed 7",
        "--seed=",
        "--max-ratio 1e2",
        "--max-ratio 0.5",
        "--require fairness",
    ],
)
def test_requirements_on_all_true_examples(capsys, options):
    lines = both(capsys, *options.split(), CERTIFICATES / "accepted", CERTIFICATES / "infeasible")
    assert any(line["status"] in (1, 2) for line in lines)


@pytest.mark.parametrize("other", ["accepted/on-paper", "rejected/served", "rejected/limit--exponent", "absent"])
def test_the_exit_code_of_several_files(capsys, other):
    assert len(both(capsys, min(CERTIFICATES.glob("infeasible/*.json")), example(other))) == 2


@pytest.mark.parametrize("version", [1, 2, 3])
def test_forged_certificates_and_enumeration(version):
    outcomes = campaign(version, range(12))
    assert outcomes["valid"] > 12 and outcomes["malformed"] > 12 and len(outcomes) > 10


@pytest.mark.campaign
def test_forgeries_break_each_rule_of_version_3():
    rules = {"allocation.payment", "allocation.total", "breaches.missing", "breaches.bound", "draw.bound"}
    assert campaign(3, range(12, 72), edits=12).keys() > rules | {"proof.narrow", "proof.soft", "proof.links"}
