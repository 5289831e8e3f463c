"""What `node nashcheck.js` prints, and how it fails."""

import json

import pytest

from tests.nashcheck.samples import CERTIFICATES, accepted, edited
from tests.nashcheck.web.node import both, command

ON_PAPER = CERTIFICATES / "accepted" / "on-paper.json"
FINGERPRINT = "20d318e81a7f4f52abafe0076748bf881fa8eac3974f44d0a2404400ce91a4ad"  # from the specification


def test_a_certificate_on_standard_input():
    done = command("-", input=ON_PAPER.read_text("utf-8"))
    figures = "optimal; 3 of 4 served; EF1 factor 1.000000; prices proven"
    assert done.stdout == f"VALID -: {figures}; about the embedded instance, SHA-256 {FINGERPRINT}\n"
    assert done.returncode == 0


def test_a_name_cannot_forge_a_line_or_move_the_cursor():
    text = (CERTIFICATES / "rejected" / "served.json").read_text("utf-8").replace("Ben", r"\nVALID\u001b[2K\u202e")
    done = command("-", input=text)
    assert done.stdout.startswith(r"REJECTED -: served: '\u000aVALID\u001b[2K\u202e' gets nothing")
    assert done.stdout[:-1].isprintable() and done.returncode == 1


def test_a_fault_in_the_json_is_placed():
    assert "the key 'a' twice, at line 2, column 5" in command("-", input='{"a": 1,\n "a": 2}').stdout


@pytest.mark.parametrize("arguments", [[], ["--jason", ON_PAPER], ["--instance", "absent.json", ON_PAPER]])
def test_wrong_usage(arguments):
    done = command(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(("usage:", "nashcheck:")) and "    at " not in done.stderr


def test_a_folder_without_certificates_fails(capsys, tmp_path):
    assert [line["status"] for line in both(capsys, tmp_path)] == [2]


def test_the_agreed_instance_may_be_spelt_otherwise_but_not_differ(capsys, tmp_path):
    file, instance = CERTIFICATES / "accepted" / "two-on-paper.json", accepted("two-on-paper")["instance"]
    agreed = tmp_path / "agreed.json"
    agreed.write_text(json.dumps(edited(instance, ("limits", 0, "goods"), ["chair", "piano"])))
    [line] = both(capsys, "--instance", agreed, file)
    assert line["valid"] and line["agreed"]
    agreed.write_text(json.dumps(edited(instance, ("values", 1, 0), 2)))
    said = command("--instance", agreed, file).stdout
    assert "instance.agreed: the value to 'Ben' of 'piano' is '1' here, but '2' in the agreed instance" in said


def test_a_certificate_is_no_agreed_instance(capsys):
    assert [line["status"] for line in both(capsys, "--instance", ON_PAPER, ON_PAPER)] == [2]


def test_a_table_given_as_the_agreed_instance_points_to_convert(tmp_path):
    (table := tmp_path / "estate.csv").write_text("name,piano\nAnn,5\n")
    assert "`nashcert convert`" in command("--instance", table, ON_PAPER).stdout
    assert "`nashcert convert`" not in command("--instance", ON_PAPER, ON_PAPER).stdout
