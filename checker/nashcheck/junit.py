"""The JUnit XML report."""

import os
from html import escape
from pathlib import Path

from .kernel.verdict import Verdict
from .output import printable, text_line


def refuse_to_overwrite(report: Path) -> None:
    if report.is_file() and report.read_bytes()[:1] not in b"<":
        raise OSError(f"--junit would overwrite {report}, which is not an XML report")


def case(file: str, verdict: Verdict) -> str:
    """One line."""
    tag = {0: "system-out", 1: "failure", 5: "failure"}.get(verdict.status, "error")
    line = escape(text_line(file, verdict))
    return f'<testcase classname="nashcheck" name="{escape(printable(file))}"><{tag}>{line}</{tag}></testcase>'


def write(report: Path, cases: list[str]) -> None:
    if "PRE_COMMIT" in os.environ and (report.is_file() or not report.exists()):
        _add_batch(report, cases)
    else:
        report.write_bytes(_suite(cases, []))


def _add_batch(report: Path, cases: list[str]) -> None:
    """pre-commit starts the command once for each batch of files, maybe side by side. One run has one report."""
    mark = f"<!-- pre-commit run {_parent()} -->"
    with open(report, "a+b") as file:
        file.seek(0)
        if hasattr(os, "lockf"):  # Windows has none, and relies on the hook's `require_serial`
            os.lockf(file.fileno(), os.F_LOCK, 0)
        earlier = file.read().decode(errors="replace").splitlines()
        if mark in earlier:
            cases = [line for line in earlier if line.startswith("<testcase ")] + cases
        file.truncate(0)
        file.write(_suite(cases, [mark]))


def _suite(cases: list[str], comments: list[str]) -> bytes:
    failures = sum("<failure>" in line for line in cases)
    errors = sum("<error>" in line for line in cases)
    head = f'<testsuite name="nashcheck" tests="{len(cases)}" failures="{failures}" errors="{errors}">'
    return "\n".join([head, *comments, *cases, "</testsuite>\n"]).encode()


def _parent() -> str:
    """The process that started this one. Containers repeat process numbers, so add its start time where known."""
    try:
        started = Path(f"/proc/{os.getppid()}/stat").read_bytes().rpartition(b")")[2].split()[19]
    except OSError:
        return str(os.getppid())
    return f"{os.getppid()} at {started.decode()}"
