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
    """pre-commit starts the command once for each batch of files. The batches of one run share the report."""
    mark = []
    if "PRE_COMMIT" in os.environ:
        mark = [f"<!-- pre-commit run {_parent()} -->"]
        earlier = report.read_text("utf-8", "replace").splitlines() if report.is_file() else []
        if mark[0] in earlier:
            cases = [line for line in earlier if line.startswith("<testcase ")] + cases
    failures = sum("<failure>" in line for line in cases)
    errors = sum("<error>" in line for line in cases)
    head = f'<testsuite name="nashcheck" tests="{len(cases)}" failures="{failures}" errors="{errors}">'
    report.write_bytes("\n".join([head, *mark, *cases, "</testsuite>\n"]).encode())


def _parent() -> str:
    """The process that started this one. Containers repeat process numbers, so add its start time where known."""
    try:
        started = Path(f"/proc/{os.getppid()}/stat").read_bytes().rpartition(b")")[2].split()[19]
    except OSError:
        return str(os.getppid())
    return f"{os.getppid()} at {started.decode()}"
