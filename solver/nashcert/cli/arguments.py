"""The arguments of the commands, and their help."""

import argparse
from typing import TYPE_CHECKING, Any, NoReturn

from .. import __version__
from ..errors import InputError
from ..inputs import options
from . import streams

if TYPE_CHECKING:
    from _typeshed import SupportsWrite

_ABOUT = """\
Divide indivisible goods by Nash welfare, with a certificate that nashcheck
verifies in exact arithmetic."""

_EXAMPLES = """\
examples:
  nashcert solve estate.csv
  nashcert solve estate.csv -o estate.cert.json --report estate.html
  nashcert report estate.cert.json -o estate.html --csv shares.csv
  nashcert app
  nashcert solve --help

exit codes: 0 done, 1 a certificate is rejected (report only), 2 bad input,
usage or output, 3 past a stated limit, 4 internal error, 5 no division obeys
the rules, 130 interrupted"""

_SOLVE = """\
a table has a row for each participant and a column for each good, and
a larger value is better (choices, ranks and words are read too):
  name,piano,chair
  Ann,30,9|4        9|4: the first chair is worth 9 to Ann, the second 4
  Ben,25,6          6: each chair is worth 6 to Ben
  copies,1,3        optional, as is a column named cap

examples:
  nashcert solve estate.csv -o estate.cert.json --report estate.html
  nashcert solve estate.xlsx --optimal --time-limit 60 --csv shares.csv
  nashcert solve seats.csv --one-each --json
  nashcert solve choices.csv --seed 4-17-23 --full-draw -o class.json --pages pupils
  nashcert solve bids.csv --copies 3 --max-load 12 --export hotcrp=reviews.csv"""

_CONVERT = """\
example: agree on the values, then hold a certificate to them
  nashcert convert estate.xlsx -o agreed.json
  nashcheck estate.cert.json --instance agreed.json"""

_REPORT = "example:\n  nashcert report estate.cert.json -o estate.html --csv shares.csv"
_BOUNDS = "example:\n  nashcert bounds values.csv --json"
_CHECKER = "example:\n  nashcert checker-page -o nashcheck.html"
_APP = "examples:\n  nashcert app\n  nashcert app my-jobs --port 8000 --no-browser"
_EXPORT = "write the assignments for hotcrp, easychair or openreview, or as a table for a mail merge"
_FILE = "a table (CSV, xlsx, xls, ods, Markdown), JSON, PrefLib, .npy or .npz; - for standard input"
_OUTPUTS = ("output", "table", "csv", "xlsx", "report", "lists")
_STORED = ("optimal", "plain", "general_proof", "full_draw", "epsilon", "seed", "title", "date", "currency")
_EXPORTS = ("hotcrp", "easychair", "openreview", "table")


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")

    def _print_message(self, message: str, file: "SupportsWrite[str] | None" = None) -> None:
        streams.out(message)  # argparse itself would hide a failure to write


def parse(argv: list[str] | None) -> argparse.Namespace:
    parser = _Parser(prog="nashcert", description=_ABOUT, epilog=_EXAMPLES)
    parser.add_argument("--version", action="version", version=f"nashcert {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True, title="commands")

    def command(name: str, purpose: str, usage: str, examples: str) -> argparse.ArgumentParser:
        prog, about = f"nashcert {name}", f"{purpose[0].upper()}{purpose[1:]}."
        return commands.add_parser(
            name, prog=prog, usage=f"{prog} {usage}", help=purpose, description=about, epilog=examples
        )

    solve = command("solve", "divide the goods, and say what is proven", "FILE [-o CERT] [options]", _SOLVE)
    add = solve.add_argument_group("results").add_argument
    add("-o", "--output", metavar="CERT", help="write the certificate (default: no file is written)")
    add("--report", metavar="HTML", help="write a page that explains the division")
    add("--json", action="store_true", help="print one JSON object in place of the summary")
    _add_handouts(solve)
    add = solve.add_argument_group("search").add_argument
    add("--optimal", action="store_true", help="find and prove the best allocation; Ctrl-C keeps the best so far")
    add("--time-limit", dest="limit", metavar="SECONDS", help="finish within this time, with the best so far")
    add("--epsilon", metavar="E", help="the rounding step for prices, 0.001 to 0.25 (default: 0.01)")
    add("--plain", action="store_true", help="run the paper's algorithm alone, with no improvement")
    add("--seed", metavar="TEXT", help="hold a public draw from this text, which the certificate records")
    add("--full-draw", action="store_true", help="let the seed alone pick among all best allocations, and prove it")
    add("--general-proof", action="store_true", help="use format 2's proof even without rules; it has no prices")

    convert = command("convert", "write a file's canonical instance", "FILE [-o INSTANCE] [options]", _CONVERT)
    convert.add_argument("-o", "--output", default="-", metavar="INSTANCE", help="default: standard output")
    convert.add_argument("--table", metavar="CSV", help="also write the instance as a table to check, edit and solve")

    report = command("report", "check a certificate and explain it", "CERT [-o HTML] [options]", _REPORT)
    report.add_argument("file", metavar="CERT", help="a certificate; - for standard input")
    report.add_argument("-o", "--output", metavar="HTML", help="write a page that explains the division")
    report.add_argument("--json", action="store_true", help="print the result as one JSON object")
    report.add_argument("--recipe", metavar="TOML", help="the job's recipe, for its nouns, answers and addresses")
    _add_handouts(report)

    bounds = command("bounds", "bound the Nash welfare by a Fisher market", "FILE [--json] [options]", _BOUNDS)
    bounds.add_argument("--json", action="store_true", help="print one JSON object with exact numbers")

    checker = command("checker-page", "write the checker that runs in a browser", "-o HTML", _CHECKER)
    checker.add_argument("-o", "--output", required=True, metavar="HTML", help="the page to write")

    app = command("app", "do all of this in a browser, step by step", "[FOLDER] [options]", _APP)
    app.add_argument("folder", nargs="?", metavar="FOLDER", help="where jobs are kept, or the folder of one job")
    app.add_argument("--port", type=_port, default=0, metavar="N", help="the port on 127.0.0.1 (default: a free one)")
    app.add_argument("--no-browser", action="store_true", help="only print the link")

    for reader in (solve, convert, bounds):
        reader.add_argument("file", metavar="FILE", help=_FILE)
        options.add_arguments(reader)
    arguments, unknown = parser.parse_known_args(argv)
    if unknown:  # the command's own help lists its flags
        commands.choices[arguments.command].error(f"unrecognized arguments: {' '.join(unknown)}")
    arguments.outputs = [path for name in _OUTPUTS if (path := getattr(arguments, name, None))]
    arguments.outputs += [path for _, path in getattr(arguments, "export", ())]
    given = {name: getattr(arguments, name, None) for name in _STORED}
    arguments.solve_options = {name: value for name, value in given.items() if value not in (None, False)}
    return arguments


def _export(text: str) -> tuple[str, str]:
    kind, _, path = text.partition("=")
    if kind.lower() not in _EXPORTS or not path:
        raise argparse.ArgumentTypeError(f"write {text!r} as KIND=FILE, where KIND is one of {', '.join(_EXPORTS)}")
    return kind.lower(), path


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 65535")
    return int(text)


def _add_handouts(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("to hand out").add_argument
    add("--pages", metavar="FOLDER", help="write a page for each participant, with their own answers; calendars too")
    add("--lists", metavar="HTML", help="write the rota's grid, the class lists or the estate's statement")
    add("--export", action="append", default=[], type=_export, metavar="KIND=FILE", help=_EXPORT)
    add("--csv", metavar="FILE", help="write the allocation as CSV")
    add("--xlsx", metavar="FILE", help="write the allocation and the roster as a workbook")
    add("--title", metavar="TEXT", help="the heading of the pages (default: the input file's own, if it has one)")
    add("--date", metavar="TEXT", help="the date on the pages (default: none)")
    add("--currency", metavar="TEXT", help="the unit of the values, such as $ or EUR (default: as the file shows)")
