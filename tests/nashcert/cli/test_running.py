"""Start-up, the time limit, Ctrl-C and progress."""

import json
import os
import select
import signal
import sys
import threading
from pathlib import Path

import pytest

import nashcheck
from nashcert import __version__
from nashcert.cli import progress
from nashcert.model.clock import Clock
from tests.oracle import named

MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
HEAVY = {"numpy", "scipy", "sympy", "gmpy2", "highspy", "jinja2", "python_calamine", "charset_normalizer"}
HEAVY |= {"xlsxwriter"}


@pytest.mark.parametrize("command", ["", "solve", "convert", "report", "bounds", "checker-page"])
def test_help_has_examples_and_loads_nothing_heavy(process, command):
    run = process(*command.split(), "--help", before=MODULES)
    assert run.status == 0 and f"\n  nashcert {command}" in run.out
    assert not HEAVY & set(run.err.split())


def test_version(nashcert):
    assert nashcert("--version").out == f"nashcert {__version__}\n"


def test_solve_and_report_load_only_what_they_use(process):
    solve = process("solve", "values.csv", "-o", "c.json", "--csv", "s.csv", before=MODULES)
    report = process("report", "c.json", "-o", "r.html", before=MODULES)
    assert solve.status == report.status == 0
    assert not {"jinja2", "xlsxwriter", "python_calamine", "nashcert.fisher"} & set(solve.err.split())
    assert HEAVY & set(report.err.split()) == {"numpy", "gmpy2", "jinja2"}


@pytest.fixture
def hard():
    """Twins whose even spread, a product of (sum / 3) ** 3, is out of reach, so that a proof needs a search."""
    Path("hard.json").write_text(json.dumps(named([[811, 653, 599, 431, 367, 283, 173]] * 3)))
    return "hard.json"


@pytest.fixture
def press(monkeypatch):
    """Press Ctrl-C so many times as the search begins."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)

    def arrange(times):
        left = iter(range(times))
        monkeypatch.setattr(Clock, "report", lambda *_: [signal.raise_signal(signal.SIGINT) for _ in left])

    yield arrange
    assert signal.signal(signal.SIGINT, earlier) is signal.default_int_handler


def test_a_spent_time_limit_gives_a_valid_result_that_is_not_called_optimal(nashcert, hard):
    found = json.loads(nashcert("solve", hard, "--optimal", "--time-limit", "0", "--json", "-o", "c.json").out)
    assert nashcheck.check("c.json") and not found["optimal"] and "stopped early" in found["notes"][0]


def test_the_first_ctrl_c_keeps_the_best_so_far(nashcert, hard, press):
    press(1)
    run = nashcert("solve", hard, "--optimal", "-o", "c.json")
    verdict = nashcheck.check("c.json")
    assert run.status == 0 and verdict and not verdict.optimal
    assert "stopped early" in run.out and "Best possible" not in run.out


@pytest.mark.parametrize(("flags", "times"), [(["--optimal"], 2), ([], 1)])
def test_otherwise_ctrl_c_aborts(nashcert, hard, press, flags, times):
    press(times)
    run = nashcert("solve", hard, "-o", "c.json", *flags)
    assert (run.status, run.err) == (130, "nashcert: interrupted\n") and not Path("c.json").exists()
    assert "Gets" not in run.out


def test_an_interrupt_that_a_library_renames_is_still_an_interrupt(nashcert, press, monkeypatch):
    def load(*_):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            raise ImportError("initialization failed") from None

    monkeypatch.setattr("nashcert.run.run", load)
    assert nashcert("solve", "values.csv").status == 130


@pytest.fixture
def terminal():
    """A terminal's stream, and a function that reads its screen until a text has appeared."""
    master, slave = os.openpty()

    def until(text):
        seen = ""
        while text not in seen:
            assert select.select([master], [], [], 60)[0], seen
            seen += os.read(master, 1).decode()
        return seen

    with open(slave, "w") as stream:
        yield stream, until
    os.close(master)


def test_progress_is_drawn_on_a_terminal_and_erased(terminal, monkeypatch):
    stream, until = terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "DELAY", 0)
    with progress.Progress() as line:
        line.stage("gap 2%")
        assert "\n" not in until("s  gap 2%")
    print("after", file=stream, flush=True)
    assert until("after").endswith(f"\r{' ' * 79}\rafter")


def test_a_short_run_draws_nothing(terminal, monkeypatch):
    stream, until = terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "DELAY", 3600)
    with progress.Progress() as line:
        line.tell("hello")
    assert until("hello") == "nashcert: hello"


def test_nothing_draws_without_a_terminal(capsys):
    before = set(threading.enumerate())
    with progress.Progress():
        assert set(threading.enumerate()) <= before
    assert capsys.readouterr().err == ""
