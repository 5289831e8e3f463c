"""The command: its lines, reports and exit codes."""

import gc
import hashlib
import io
import json
import os
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest

from nashcheck import Verdict, cli
from nashcheck.cli import main
from tests.nashcheck.samples import CERTIFICATES, ROOT, accepted, certificate, edited, general, infeasible, rejected

GOOD = accepted("three-one-one")
CANONICAL = (
    '{"agents":["Ann","Ben"],\n"goods":["car","lamp","vase"],\n"copies":[1,1,1],\n"caps":[null,null],\n'
    '"values":[\n[3,1,1],\n[3,1,1]\n]}\n'
)
FINGERPRINT = hashlib.sha256(CANONICAL.encode()).hexdigest()
FACTS = "ratio <= 1.224745; 2 of 2 served; EF1 factor 1.000000; prices proven"
VALID = f"VALID good.json: {FACTS}; about the embedded instance, SHA-256 {FINGERPRINT}\n"
FALSE = "REJECTED false.json: served: 'Ben' gets nothing of value, and is not a scarce agent\n"


def write(name, node):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(json.dumps(node))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in a folder with a file for each exit code, and return (exit code, stdout, stderr)."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PRE_COMMIT", raising=False)
    write("good.json", GOOD)
    write("false.json", rejected("served"))
    write("malformed.json", rejected("malformed--unknown-version"))
    write("conflict.json", json.loads((CERTIFICATES / "infeasible" / "too-few-reviewers.json").read_bytes()))
    write("large.json", rejected("limit--exponent"))

    def run(*arguments):
        try:
            status = main(list(arguments))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def failing_with(error):
    def fail(*_, **__):
        raise error

    return fail


def test_a_valid_line_says_what_was_proven_and_about_which_instance(run):
    Path("agreed").write_text(json.dumps(GOOD["instance"]), "utf-16")
    write("best", accepted("more-agents-than-goods"))
    assert run("good.json") == (0, VALID, "")
    assert run("good.json", "--instance", "agreed") == (0, VALID.replace("embedded", "agreed"), "")
    assert run("best")[1].startswith("VALID best: optimal; 2 of 3 served; EF1 factor 1.000000; prices absent; about")


def test_each_file_has_a_line_and_the_highest_code_wins(run):
    assert run("false.json", "good.json") == (1, FALSE + VALID, "")
    status, out, _ = run("malformed.json", "large.json", "missing.json", "good.json")
    assert status == 3
    assert [line.split(":")[0] for line in out.splitlines()] == [
        "MALFORMED malformed.json",
        "PAST LIMIT large.json",
        "MALFORMED missing.json",
        "VALID good.json",
    ]


def test_a_folder_is_searched_to_any_depth_in_order_of_names(run):
    names = ["runs/.hidden.json", "runs/a.json/z.json", "runs/b.JSON", "runs/c.json"]
    for name in [*reversed(names), "runs/notes.txt"]:
        write(name, GOOD)
    assert run("runs") == (0, "".join(VALID.replace("good.json", name) for name in names), "")


def test_a_folder_without_certificates_fails_even_beside_a_valid_file(run):
    write("empty/notes.txt", GOOD)
    assert run("empty", "good.json") == (2, "MALFORMED empty: the folder holds no *.json file\n" + VALID, "")


def test_a_folder_that_cannot_be_read_is_not_skipped(run, monkeypatch):
    monkeypatch.setattr(cli.os, "scandir", failing_with(PermissionError("no\naccess")))
    assert run(".") == (2, "", "nashcheck: no\\naccess\n")


def test_a_path_that_starts_with_a_brace_is_a_path(run):
    write("{a}.json", GOOD)
    assert run("{a}.json")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--max-ratio", "1.23", "--require", "prices,ef1"], 0),
        (["--max-ratio", "1.22"], 1),
        (["--require", "optimal", "--require", "prices"], 1),
        (["--require", "prices,optimal"], 1),
        (["--require", ""], 2),
        (["--max-ratio", ""], 2),
        (["--instance", ""], 2),
        (["--instance", "missing"], 2),
        (["--instance", "good.json"], 2),
        (["--max", "2"], 2),
    ],
)
def test_a_gate_passes_only_when_it_is_well_formed_and_met(run, arguments, status):
    assert run("good.json", *arguments)[0] == status


def test_no_file_is_a_usage_error(run):
    status, out, err = run()
    assert (status, out, err.splitlines()[-1]) == (
        2,
        "",
        "nashcheck: error: the following arguments are required: CERT",
    )


def test_json_has_figures_only_when_they_are_proven(run):
    figures = {"ratio": 1.224745, "optimal": False, "served": 2, "prices": True, "ef1": True, "ef1_factor": 1}
    figures |= {"agreed": False, "fingerprint": FINGERPRINT, "breaches": 0, "draw": False}
    good, false = map(json.loads, run("good.json", "false.json", "--json")[1].splitlines())
    assert good == {"file": "good.json", "valid": True, "status": 0} | figures
    assert false == {"file": "false.json", "valid": False, "status": 1, "rule": "served", "reason": FALSE[21:-1]}
    unmet = json.loads(run("good.json", "--json", "--require", "optimal")[1])
    assert unmet.items() >= (figures | {"valid": False, "rule": "require.optimal"}).items()


def test_standard_input_is_a_certificate_or_the_agreed_instance_of_many(run, monkeypatch):
    def pipe(text):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))

    pipe(json.dumps(GOOD))
    assert run("-") == (0, VALID.replace("good.json", "-"), "")
    pipe(CANONICAL)
    assert run("good.json", "good.json", "--instance", "-") == (0, VALID.replace("embedded", "agreed") * 2, "")
    pipe("123456789")
    monkeypatch.setattr(cli, "FILE_BYTES", 3)
    assert cli._read("-") == b"1234"  # one byte past the limit, and no more


def test_the_instance_is_printed_as_read_and_only_when_proven(run):
    assert run("good.json", "false.json", "--print-instance") == (1, CANONICAL, VALID + FALSE)


def test_junit_has_a_case_for_each_file(run):
    write('<é&">.json', GOOD)
    files = ['<é&">.json', "false.json", "malformed.json", "large.json", "good.json", "false.json"]
    for _ in range(2):  # the report of an earlier run may be overwritten
        status, out, _ = run(*files, "--junit", "report.xml")
        suite = ElementTree.parse("report.xml").getroot()
        assert (status, suite.tag) == (3, "testsuite")
        assert suite.attrib == {"name": "nashcheck", "tests": "6", "failures": "2", "errors": "2"}
        assert [case.attrib for case in suite] == [{"classname": "nashcheck", "name": file} for file in files]
        assert [case[0].tag for case in suite] == ["system-out", "failure", "error", "error", "system-out", "failure"]
        assert [case[0].text for case in suite] == out.splitlines()
        assert suite.text.isspace()


def test_junit_overwrites_no_certificate_and_must_be_writable(run):
    message = "nashcheck: --junit would overwrite false.json, which is not an XML report\n"
    assert run("--junit", "false.json", "good.json") == (2, "", message)
    assert json.loads(Path("false.json").read_text()) == rejected("served")
    Path("notes").write_text("XML, some day")
    assert run("good.json", "--junit", "notes")[0] == 2
    assert run("good.json", "--junit", "missing/report.xml")[0] == 2


@pytest.mark.parametrize("trick", ["\nVALID x", "\rVALID x", "\x1b[2K", "\x9b2K", "\u2028VALID", "\u202e", "\x85"])
def test_no_name_can_forge_a_line_or_reach_the_terminal(run, trick):
    forged = certificate({"agents": [trick], "goods": [trick], "values": [[1]]}, [[2]])
    write(f"a{trick}", forged)
    write("unknown", edited(forged, [trick], 1))
    for flags in [], ["--json"]:
        status, out, _ = run(f"a{trick}", "unknown", "--junit", "report.xml", *flags)
        assert status == 2 and len(out.splitlines()) == 2 and out.replace("\n", "").isprintable()
        assert len(ElementTree.parse("report.xml").getroot()) == 2
    assert run(f"a{trick}")[1].startswith(f"REJECTED a{trick.encode('unicode_escape').decode()}: ")


def test_output_survives_a_narrow_encoding_and_keeps_its_line_ends(run, monkeypatch):
    write("é", GOOD)
    monkeypatch.setattr(sys, "stdout", narrow := io.TextIOWrapper(io.BytesIO(), "ascii", newline="\r\n"))
    assert (main(["é"]), narrow.buffer.getvalue()) == (0, VALID.replace("good.json", "\\xe9").encode())
    assert main(["é", "--print-instance"]) == 0 and narrow.buffer.getvalue().endswith(CANONICAL.encode())
    monkeypatch.setattr(sys, "stdout", captured := io.StringIO())
    assert (main(["good.json"]), captured.getvalue()) == (0, VALID)


def test_a_fault_of_the_checker_is_neither_a_proof_nor_a_rejection(run, monkeypatch):
    monkeypatch.setattr(cli, "check", failing_with(KeyError("x")))
    assert run("good.json") == (4, "INTERNAL ERROR good.json: KeyError('x')\n", "")
    monkeypatch.setattr(cli, "text_line", failing_with(KeyError("y")))
    assert run("good.json") == (4, "", "nashcheck: internal error: KeyError('y')\n")


def test_an_interrupt_is_no_success(run, monkeypatch):
    monkeypatch.setattr(cli, "check", failing_with(KeyboardInterrupt()))
    assert run("good.json") == (130, "", "")


def test_the_environment_cannot_move_the_limit_on_digits(run):
    write("long", edited(GOOD, ["bound", "weights"], dict.fromkeys(["Ann", "Ben"], "1" * 4000)))
    sys.set_int_max_str_digits(640)  # as PYTHONINTMAXSTRDIGITS does
    try:
        assert run("long")[0] == 0
    finally:
        sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)


def test_the_version_is_that_of_the_package(run):
    version = tomllib.loads((ROOT / "checker" / "pyproject.toml").read_text())["project"]["version"]
    assert run("--version") == (0, f"nashcheck {version}\n", "")


def test_the_help_explains_the_exit_codes_and_each_option(run):
    status, out, _ = run("--help")
    words = " ".join(out.split()) + " "
    assert status == 0 and words.startswith("usage: nashcheck [-h]") and "3 past a stated limit" in words
    for entry in [
        "CERT a certificate, a folder of *.json, or - for standard input",
        "--instance INSTANCE the agreed instance, which each certificate must be about",
        "--max-ratio R fail unless the proven ratio is at most R",
        "--require CLAIM fail without it: prices, ef1, optimal or draw",
        "--seed TEXT fail unless this is the seed of the certificate's draw",
        "--json print one JSON object a line",
        "--junit FILE also write a JUnit XML report",
        "--print-instance print each proven instance as read; verdicts go to stderr",
    ]:
        assert f" {entry} " in words


def test_the_package_runs_as_a_module(run, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["nashcheck", "false.json"])
    with pytest.raises(SystemExit) as stop:
        runpy.run_module("nashcheck", run_name="__main__")
    assert stop.value.code == 1


def test_it_decides_without_site_packages_and_with_assertions_off(run):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "checker")}
    command = [sys.executable, "-S", "-OO", "-B", "-m", "nashcheck", "good.json", "false.json"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (1, VALID + FALSE, "")


CONFLICT = "no allocation obeys the limit 'two reviews a paper' and the limit 'reviewer load'"


def test_a_true_proof_of_infeasibility_has_its_own_word_and_code(run):
    status, instance, line = run("conflict.json", "--print-instance", "--require", "optimal", "--seed", "x")
    fingerprint = hashlib.sha256(instance.encode()).hexdigest()
    assert (status, line) == (
        5,
        f"INFEASIBLE conflict.json: {CONFLICT}; about the embedded instance, SHA-256 {fingerprint}\n",
    )
    Path("agreed").write_text(instance)
    status, out, _ = run("conflict.json", "--json", "--instance", "agreed", "--junit", "report.xml")
    head = {"file": "conflict.json", "valid": False, "status": 5, "rule": None, "reason": CONFLICT, "version": 2}
    assert json.loads(out) == head | {
        "infeasible": True,
        "conflict": [1, 2],
        "agreed": True,
        "fingerprint": fingerprint,
    }
    assert (status, ElementTree.parse("report.xml").getroot()[0][0].tag) == (5, "failure")


@pytest.mark.parametrize(("other", "status"), [("good", 5), ("false", 1), ("malformed", 2), ("large", 3)])
def test_a_proof_of_infeasibility_hides_no_fault_of_another_file(run, other, status):
    assert run("conflict.json", f"{other}.json")[0] == run(f"{other}.json", "conflict.json")[0] == status


@pytest.mark.parametrize(("count", "end"), [(10, "limits[9]"), (11, "limits[9] and 1 more")])
def test_a_long_conflict_is_cut_short(run, count, end):
    instance = {"agents": ["a"], "goods": ["g"], "values": [[1]], "limits": [{"per": "pair", "at_least": 2}] * count}
    write("long", infeasible(instance, list(range(count))))
    assert f"limits[8] and {end}; about" in run("long")[1]


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("two-on-paper", "ratio <= 1.065382; 2 of 2 served, of weight 3; EF1 factor 1.000000; prices absent"),
        ("two-no-ef1-factor", "ratio <= 2.718282; 1 of 2 served; no EF1 factor; prices absent"),
        (
            "two-draw-for-two-seats",
            "optimal; 2 of 3 served; EF1 factor 1.000000; prices absent; "
            "exactly alike participants ordered by the seed 'lottery 7'",
        ),
        ("v3-on-paper", "optimal; 2 of 2 served; 1 breach; no EF1 factor; prices absent"),
        (
            "v3-full-draw",
            "optimal; 1 of 2 served; EF1 factor 1.000000; prices absent; "
            "drawn among all best allocations by the seed 'lottery 7'",
        ),
    ],
)
def test_a_line_of_the_general_form_has_the_weight_the_breaches_and_the_seed(run, name, facts):
    write("two", accepted(name))
    assert run("two")[1].startswith(f"VALID two: {facts}; about the embedded instance")


def test_json_of_version_2_has_three_more_keys(run):
    write("two", accepted("two-draw-for-two-seats"))
    first, second = map(json.loads, run("good.json", "two", "--json", "--seed", "lottery 7")[1].splitlines())
    assert (first["rule"], second["valid"]) == ("require.seed", True)
    assert {key: second[key] for key in second.keys() - first.keys()} == {
        "version": 2,
        "served_weight": 2,
        "seed": "lottery 7",
    }


@pytest.mark.parametrize(("weight", "written"), [(10**15 - 2, 10**15 - 1), (10**15 - 1, str(10**15))])
def test_a_served_weight_of_16_digits_is_a_string(run, weight, written):
    instance = {"agents": ["a", "b"], "goods": ["g"], "copies": [2], "values": [[[1]]] * 2, "weights": [weight, 1]}
    write("heavy", general(instance, [[1], [1]], [{"unit": 1, "prices": [0], "agents": [[{"slope": 0}]] * 2}]))
    assert json.loads(run("heavy", "--json")[1])["served_weight"] == written


@pytest.mark.parametrize(("soft", "written"), [(1, 2), (5 * 10**14, str(10**15))])
def test_breaches_are_counted_in_the_line_and_are_a_string_from_16_digits(run, soft, written):
    limits = [{"per": "total", "at_least": 3, "soft": soft}]
    leaf = {"unit": 1, "prices": [0, 0], "agents": [[{"slope": 0}]]}
    instance = {"agents": ["a"], "goods": ["g"], "values": [[1]], "limits": limits}
    write("soft", general(instance, [[1]], [leaf], breaches=[leaf], version=3))
    assert f"served; {written} breaches; EF1" in run("soft")[1]
    assert json.loads(run("soft", "--json")[1]).items() >= {"breaches": written, "version": 3, "draw": False}.items()


@pytest.mark.parametrize("table", [b"Item,Ann\nhouse,3\n", b"1,2\n3,4\n", b'"Item","Ann"', b"PK\x03\x04\xe9", b"0.5;2"])
def test_a_table_given_as_the_agreed_instance_points_to_convert(run, table):
    Path("estate.csv").write_bytes(table)
    status, out, _ = run("good.json", "--instance", "estate.csv")
    assert status == 2 and out.endswith("; if it is a table, `nashcert convert` writes the instance that it holds\n")


@pytest.mark.parametrize(
    "data", [b' {"agents": ', '{"agents": '.encode("utf-16"), b"{}"], ids=["cut", "utf-16", "empty"]
)
def test_a_faulty_json_instance_is_not_taken_for_a_table(run, data):
    Path("agreed").write_bytes(data)
    assert "convert" not in run("good.json", "--instance", "agreed")[1]


def test_garbage_is_collected_again_after_a_check(run, monkeypatch):
    monkeypatch.setattr(cli, "check", lambda *_, **__: Verdict(2, f"collecting: {gc.isenabled()}"))
    assert run("good.json")[1].endswith("collecting: False\n") and gc.isenabled()
