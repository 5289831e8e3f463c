"""Every failure ends in one line and its exit code."""

import os
from pathlib import Path

import pytest

import nashcheck


def one_line(run, status, text):
    return run.status == status and run.err.count("\n") == 1 and run.err[:-1].isprintable() and text in run.err


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("", "COMMAND; see nashcert --help"),
        ("solve", "FILE; see nashcert solve --help"),
        ("solve values.csv --opt\x1b[2J", r"--opt\x1b[2J; see nashcert solve --help"),
        ("solve values.csv --epsilon 2", "epsilon"),
        ("solve values.csv --time-limit soon", "time limit"),
        ("solve values.csv --plain --optimal", "exclude each other"),
        ("solve absent.csv", "absent.csv: cannot be read"),
        ("report absent.json -o r.html", "absent.json: cannot be read"),
        ("report values.csv -o r.html", "cannot be read as JSON"),
        ("bounds values.csv", "'chair' has 3 copies"),
        ("report values.csv", "nothing to write"),
        ("solve values.csv --pages -", "name a folder"),
        ("solve values.csv --pages values.csv", "it is not a folder"),
        ("solve values.csv --pages x -o x", "another output"),
    ],
)
def test_bad_usage_or_input(nashcert, arguments, text):
    run = nashcert(*arguments.split())
    assert one_line(run, 2, text) and not run.out


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("solve bad.csv -o ./bad.csv", "it is the input file"),
        ("solve bad.csv --csv bad.csv", "it is the input file"),
        ("solve bad.csv -o x --report ./x", "another output"),
        ("solve bad.csv --report absent/r.html", "folder does not exist"),
        ("solve bad.csv --json --csv -", "only one result"),
        ("solve bad.csv --json -o /dev/stdout", "only one result"),
        ("convert bad.csv -o bad.csv", "it is the input file"),
        ("report bad.csv -o bad.csv", "it is the input file"),
        ("report bad.csv -o x --csv x", "another output"),
    ],
)
def test_outputs_are_refused_before_the_input_is_read(nashcert, arguments, text):
    Path("bad.csv").write_text("a,b\n-1")
    assert one_line(nashcert(*arguments.split()), 2, text)
    assert sorted(os.listdir()) == ["bad.csv", "values.csv"] and Path("bad.csv").read_text() == "a,b\n-1"


def test_a_redirected_input_is_not_overwritten(process):
    with open("values.csv") as file:
        assert one_line(process("convert", "-", "-o", "values.csv", stdin=file), 2, "it is the input file")


def test_past_a_limit(nashcert):
    Path("v.json").write_text(f"[[{10**150}]]")
    assert one_line(nashcert("solve", "v.json"), 3, "digits")


def failing(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    ("error", "status", "text"),
    [
        (MemoryError(), 3, "memory ran out"),
        (RuntimeError("two\nlines"), 4, r"internal error: RuntimeError: two\nlines"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_a_failed_search_leaves_the_earlier_certificate(nashcert, monkeypatch, error, status, text):
    Path("c.json").write_text("earlier")
    monkeypatch.setattr("nashcert.run.run", failing(error))
    assert one_line(nashcert("solve", "values.csv", "-o", "c.json"), status, text)
    assert Path("c.json").read_text() == "earlier"


def test_a_failed_page_does_not_lose_the_certificate(nashcert, monkeypatch):
    monkeypatch.setattr("nashcert.show.page.render", failing(MemoryError()))
    assert nashcert("solve", "values.csv", "-o", "c.json", "--report", "r.html").status == 3
    assert nashcheck.check("c.json")


@pytest.mark.parametrize("arguments", ["--help", "convert values.csv", "solve values.csv"])
def test_a_closed_pipe_is_quiet(process, arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        run = process(*arguments.split(), stdout=pipe)
    assert (run.status, run.err) == (2, "")


FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))"


def test_no_room_for_a_file(process):
    Path("i.json").write_text("earlier")
    assert one_line(process("convert", "values.csv", "-o", "i.json", before=FULL_DISK), 2, "cannot write 'i.json'")
    assert sorted(os.listdir()) == ["i.json", "values.csv"] and Path("i.json").read_text() == "earlier"


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", ["--help", "convert values.csv"])
def test_no_room_for_standard_output(process, arguments, unbuffered):
    with open("out", "wb") as file:
        environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
        run = process(*arguments.split(), before=FULL_DISK, stdout=file, env=environment)
    assert one_line(run, 2, "cannot write to standard output")


def test_closed_streams(process):
    assert one_line(process("convert", "values.csv", preexec_fn=lambda: os.close(1)), 2, "it is closed")
    run = process("convert", "values.csv", preexec_fn=lambda: os.close(2))
    assert run.status == 0 and run.out.endswith("]}\n")


def test_a_terminal_that_knows_only_ascii(process):
    Path("v.json").write_text('{"Zoë": {"土地": 1}}', "utf-8")
    run = process("solve", "v.json", "-o", "é.json", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert run.status == 0 and r"Zo\xeb" in run.out and r"\u571f\u5730" in run.out


@pytest.mark.parametrize("left", ["None", "type(sys)('nashcheck')"], ids=["nothing", "an empty folder"])
def test_an_uninstalled_checker(process, left):
    run = process("solve", "values.csv", before=f"import sys; sys.modules['nashcheck'] = {left}")
    assert one_line(run, 4, "install nashcert again")
