"""The `nashcert` command: its arguments and exit codes. Heavy libraries are imported only by the work itself."""

import argparse
import json
import os
import sys

from . import __version__, inputs
from .errors import InputError, LimitError
from .inputs import options
from .saving import check_writable, save
from .search.clock import Clock
from .settings import Settings, read_seconds


def _solve(arguments: argparse.Namespace) -> int:
    settings = Settings(arguments.epsilon, arguments.optimal, arguments.plain)
    clock = Clock(read_seconds(arguments.time_limit))
    if arguments.output:
        check_writable(arguments.output)
    instance = inputs.read(arguments.file, options.from_arguments(arguments)).instance

    from .run import run

    result = run(instance, settings, clock)
    if arguments.output:
        result.save(arguments.output)
    fields = {name: getattr(result, name) for name in ("allocation", "utilities", "served", "ratio", "optimal")}
    print(json.dumps(fields | {"prices": result.verdict.prices, "ef1": result.verdict.ef1}, default=float))
    return 0


def _convert(arguments: argparse.Namespace) -> int:
    instance = inputs.read(arguments.file, options.from_arguments(arguments)).instance
    if arguments.output:
        save(arguments.output, instance.text.encode("ascii"))
    else:
        sys.stdout.write(instance.text)
    print(f"SHA-256 {instance.fingerprint}", file=sys.stdout if arguments.output else sys.stderr)
    return 0


def main(argv: list[str] | None = None) -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only slow the small products down
    parser = argparse.ArgumentParser(prog="nashcert")
    parser.add_argument("--version", action="version", version=f"nashcert {__version__}")
    commands = parser.add_subparsers(required=True)
    solve, convert = commands.add_parser("solve"), commands.add_parser("convert")
    for command, action in ((solve, _solve), (convert, _convert)):
        command.add_argument("file")
        command.add_argument("-o", "--output")
        command.set_defaults(action=action)
        options.add_arguments(command)
    solve.add_argument("--epsilon", default="0.01")
    solve.add_argument("--time-limit")
    for flag in ("--optimal", "--plain", "--json"):
        solve.add_argument(flag, action="store_true")
    arguments = parser.parse_args(argv)
    try:
        return int(arguments.action(arguments))
    except (InputError, LimitError) as error:
        print(f"nashcert: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 3
