"""The `nashcheck` command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from . import junit
from .api import check
from .kernel.canonical import canonical_text
from .kernel.failures import FILE_BYTES
from .kernel.verdict import Verdict
from .output import json_line, printable, text_line

_ABOUT = """Verify certificates of fair division in exact arithmetic. Example: nashcheck runs/ --max-ratio 1.01.
Exit codes: 0 everything is proven, 1 a claim is false or a requirement unmet, 2 malformed input or usage,
3 past a stated limit, 4 internal error, 5 it is proven that no allocation obeys the limits. With several files it is
the highest of 1 to 4, or else 5, or else 0."""
_RISING_SEVERITY = [0, 5, 1, 2, 3, 4]


def _files(folder: str) -> Iterator[str]:
    """Unlike a glob, this fails on a folder that cannot be read."""
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.is_dir():
            yield from _files(entry.path)
        elif entry.name.lower().endswith(".json"):
            yield entry.path


def _read(path: str) -> bytes:
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        return file.read(FILE_BYTES + 1)


def _decide(path: str, agreed: bytes | None, options: argparse.Namespace) -> Verdict:
    if os.path.isdir(path):
        return Verdict(2, "the folder holds no *.json file")
    require = [claim for claims in options.require for claim in claims.split(",")]
    gc.disable()  # it would only walk a large certificate's arrays again and again
    try:
        source = _read(path) if path == "-" else Path(path)
        return check(source, instance=agreed, max_ratio=options.max_ratio, require=require, seed=options.seed)
    except Exception as error:  # a fault of ours must look like neither a proof nor a rejection
        return Verdict(4, repr(error))
    finally:
        gc.enable()


def _expanded(paths: list[str]) -> list[str]:
    """A folder without certificates stays in the list, and fails."""
    files = []
    for path in paths:
        found = list(_files(path)) if os.path.isdir(path) else []
        files += found or [path]
    return files


def _run(options: argparse.Namespace) -> int:
    if options.junit:
        junit.refuse_to_overwrite(Path(options.junit))
    agreed = None if options.instance is None else _read(options.instance)  # once, as it may be a pipe
    statuses = []
    cases = []
    for file in _expanded(options.paths):
        verdict = _decide(file, agreed, options)
        line = json_line(file, verdict) if options.json else text_line(file, verdict)
        print(line, file=sys.stderr if options.print_instance else sys.stdout, flush=True)
        if options.print_instance and verdict.instance:
            print(canonical_text(verdict.instance), end="", flush=True)
        statuses.append(verdict.status)
        cases.append(junit.case(file, verdict))
    if options.junit:
        junit.write(Path(options.junit), cases)
    return max(statuses, key=_RISING_SEVERITY.index)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="nashcheck", description=_ABOUT, allow_abbrev=False)
    add = parser.add_argument
    add("paths", nargs="+", metavar="CERT", help="a certificate, a folder of *.json, or - for standard input")
    add("--instance", help="the agreed instance, which each certificate must be about")
    add("--max-ratio", metavar="R", help="fail unless the proven ratio is at most R")
    add("--require", action="append", default=[], metavar="CLAIM", help="fail without it: prices, ef1, optimal or draw")
    add("--seed", metavar="TEXT", help="fail unless this is the seed of the certificate's draw")
    add("--json", action="store_true", help="print one JSON object a line")
    add("--junit", metavar="FILE", help="also write a JUnit XML report")
    add("--print-instance", action="store_true", help="print each proven instance as read; verdicts go to stderr")
    add("--version", action="version", version="nashcheck 0.1.0")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")
    sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)  # the environment must not move a limit
    try:
        return _run(parser.parse_args(arguments))
    except OSError as error:
        print(printable(f"nashcheck: {error}"), file=sys.stderr)
        return 2
    except Exception as error:  # left alone, Python would exit with 1, which means that a claim is false
        print(printable(f"nashcheck: internal error: {error!r}"), file=sys.stderr)
        return 4
    except KeyboardInterrupt:
        return 130
