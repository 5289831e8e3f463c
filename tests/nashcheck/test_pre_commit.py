"""The hook, and the JUnit report that the batches of one run share."""

import os
import runpy
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from nashcheck import junit
from nashcheck.cli import main
from tests.nashcheck.samples import CERTIFICATES, ROOT

GOOD = str(CERTIFICATES / "accepted" / "on-paper.json")
FALSE = str(CERTIFICATES / "rejected" / "served.json")
SLOW_BATCH = """
import os, time
with open("report.xml", "r+b") as file:
    os.lockf(file.fileno(), os.F_LOCK, 0)
    report = file.read()
    file.seek(0)
    file.truncate()
    print(flush=True)
    time.sleep(0.1)
    file.write(report)
"""


@pytest.fixture(autouse=True)
def under_pre_commit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PRE_COMMIT", "1")


def report_after(file):
    main([file, "--junit", "report.xml"])
    suite = ElementTree.parse("report.xml").getroot()
    return [case.get("name") for case in suite], suite.get("tests"), suite.get("failures")


@pytest.mark.parametrize("runs", [(os.getpid(), 1), (2**30, 2**30 + 1)], ids=["with a start time", "without"])
def test_the_batches_of_one_run_share_a_report(monkeypatch, runs):
    monkeypatch.setattr(os, "getppid", lambda: runs[0])
    assert report_after(FALSE) == ([FALSE], "1", "1")
    assert report_after(GOOD) == ([FALSE, GOOD], "2", "1")
    monkeypatch.setattr(os, "getppid", lambda: runs[1])
    assert report_after(GOOD) == ([GOOD], "1", "0")
    assert report_after(FALSE) == ([GOOD, FALSE], "2", "1")


def test_a_run_with_the_same_process_number_and_a_later_start_is_another_run(monkeypatch):
    """By proc(5), the start time is field 22, and the name in field 2 may hold a bracket."""
    for start in (500, 501):
        fields = ["7", "(pre) commit)", *["0"] * 19, str(start), "0"]
        monkeypatch.setattr(junit, "Path", lambda _: Path("stat"))
        Path("stat").write_text(" ".join(fields))
        assert report_after(GOOD) == ([GOOD], "1", "0")


@pytest.mark.skipif(not hasattr(os, "lockf"), reason="this system has no lockf")
def test_a_batch_waits_for_another_that_is_writing():
    report_after(FALSE)
    with subprocess.Popen([sys.executable, "-S", "-c", SLOW_BATCH], stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        assert report_after(GOOD) == ([FALSE, GOOD], "2", "1")


def test_without_locks_the_hook_runs_its_batches_one_after_another(monkeypatch):
    assert "\n  require_serial: true" in (ROOT / ".pre-commit-hooks.yaml").read_text()
    monkeypatch.delattr(os, "lockf", raising=False)
    report_after(FALSE)
    assert report_after(GOOD) == ([FALSE, GOOD], "2", "1")


def test_an_old_report_in_another_encoding_is_replaced():
    Path("report.xml").write_bytes(b"<testsuite name='caf\xe9'/>")
    assert report_after(GOOD) == ([GOOD], "1", "0")


def test_a_report_can_go_to_a_device():
    assert main([GOOD, "--junit", os.devnull]) == 0


@pytest.mark.parametrize(("version", "status"), [((3, 9, 18), 2), ((3, 10, 0), 2), ((3, 11, 0), 1)])
def test_the_hook_says_when_python_is_too_old(monkeypatch, capsys, version, status):
    monkeypatch.setattr(sys, "argv", ["hook.py", FALSE])
    monkeypatch.setattr(sys, "version_info", version)
    with pytest.raises(SystemExit) as stop:
        runpy.run_path(str(ROOT / "checker" / "hook.py"))
    assert stop.value.code == status
    assert capsys.readouterr().err.startswith("nashcheck: needs Python 3.11 or later") == (status == 2)
