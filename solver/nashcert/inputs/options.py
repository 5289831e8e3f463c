"""What the user has said about a file, and the command-line flags that say it."""

import argparse
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

import attrs

from nashcert.errors import InputError
from nashcert.inputs.rules import flags as rule_flags
from nashcert.inputs.rules.record import Rules

CHOICES = {
    "format": ("json", "csv", "tsv", "xlsx", "xls", "ods", "cat", "soc", "soi", "toc", "toi", "npy", "npz"),
    "layout": ("wide", "long", "choices"),
    "agent_column": ("yes", "no"),
    "totals": ("drop", "keep"),
    "decimal": ("point", "comma"),
    "order": ("best-first", "best-last", "none"),
    "dates": ("day-first", "month-first"),
    "brackets": ("seats", "shares", "names"),
}
TABLE_FIELDS = (
    *("layout", "transpose", "no_transpose", "header_row", "agent_column", "totals", "role", "separator"),
    *("ranks", "scores", "category_values"),
)
"""The options that a recipe's table takes the place of."""
REPEATS = ("later", "earlier", "best", "apart")
_RIVALS = (("ranks", "scores", "burdens"), ("transpose", "no_transpose"))
"""Of each of these, a later answer takes back the others."""


def _texts(given: str | Iterable[str] | None) -> tuple[str, ...]:
    return tuple(map(str, [given] if isinstance(given, str) else given or ()))


@attrs.frozen(kw_only=True, init=False)
class ReadOptions:
    """One field for each flag of `add_arguments`. None leaves the matter to what the file shows.

    A field of `rules` can be given and read as one of these, as in `ReadOptions(copies=2).copies`.
    """

    format: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    decimal: str | None = None
    layout: str | None = None
    transpose: bool = False
    no_transpose: bool = False
    header_row: int | None = None
    agent_column: str | None = None
    totals: str | None = None
    role: tuple[str, ...] = attrs.field(default=(), converter=_texts)
    separator: str | None = None
    ranks: bool = False
    scores: bool = False
    order: str | None = None
    rank_values: str | None = None
    category_values: str | None = None
    repeats: tuple[str, ...] = attrs.field(default=(), converter=_texts)
    dates: str | None = None
    brackets: str | None = None
    nouns: str | None = None
    rules: Rules = attrs.field(factory=Rules)

    def __init__(self, **given: Any) -> None:
        if of_rules := {name: given.pop(name) for name in attrs.fields_dict(Rules) if name in given}:
            given["rules"] = attrs.evolve(given.get("rules", Rules()), **of_rules)
        self.__attrs_init__(**given)

    def __getattr__(self, name: str) -> Any:
        if name not in attrs.fields_dict(Rules):
            raise AttributeError(name)
        return getattr(self.rules, name)

    def __attrs_post_init__(self) -> None:
        for field, choices in CHOICES.items():
            if getattr(self, field) not in (None, *choices):
                raise InputError(f"{flag(field)}: {getattr(self, field)!r} is not one of {', '.join(choices)}")
        for way in (repeat.rpartition("=")[2] for repeat in self.repeats):
            if way not in REPEATS:
                raise InputError(f"--repeats: {way!r} is not one of {', '.join(REPEATS)}")
        if self.header_row is not None and self.header_row < 0:
            raise InputError("--header-row: give a row number from 1, or 0 for a table without a header")
        if self.scores and self.says_ranks:
            raise InputError("--scores says that the numbers are no ranks; leave out either it or the flag for ranks")
        if self.transpose and self.no_transpose:
            raise InputError("--no-transpose says the opposite of --transpose; leave out one of them")

    @property
    def says_ranks(self) -> bool:
        return self.ranks or self.rank_values is not None

    def but(self, **changes: Any) -> "ReadOptions":
        return attrs.evolve(self, **changes)

    def _stated(self) -> dict[str, Any]:
        fields = (field for field in attrs.fields(ReadOptions) if field.name != "rules")
        return {field.name: value for field in fields if (value := getattr(self, field.name)) != field.default}

    def as_flags(self) -> tuple[str, ...]:
        """The command-line words that give these options."""
        words: list[str] = []
        for field, given in self._stated().items():
            for value in given if isinstance(given, tuple) else [given]:
                words += [flag(field)] if value is True else flag_with(flag(field), str(value))
        return (*words, *rule_flags.as_flags(self.rules))

    def merged(self, later: "ReadOptions") -> "ReadOptions":
        """Both, where the later has the last word."""
        changes = later._stated()
        for name, new in changes.items():
            if isinstance(new, tuple):
                changes[name] = getattr(self, name) + new
        if self.category_values and "=" in self.category_values and "=" in (later.category_values or ""):
            changes["category_values"] = f"{self.category_values},{later.category_values}"
        for rivals in _RIVALS:
            if any(getattr(later, name) for name in rivals):
                changes |= {name: getattr(later, name) for name in rivals}
        return self.but(rules=rule_flags.merged(self.rules, later.rules), **changes)

    def with_flags(self, words: Sequence[str]) -> "ReadOptions":
        """The options after an answer.

        >>> ReadOptions(ranks=True, copies=2).with_flags(["--scores", "--role", "Age=ignore"]).as_flags()
        ('--role', 'Age=ignore', '--scores', '--copies', '2')
        """
        add_arguments(parser := _Parser(allow_abbrev=False, add_help=False))
        return self.merged(from_arguments(parser.parse_args(words)))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def flag(field: str) -> str:
    """The flag that sets a field of `ReadOptions`."""
    return "--" + field.replace("_", "-")


def flag_with(name: str, value: str) -> tuple[str, ...]:
    """A flag with its value, as words. A value that starts with a dash must not pass for a flag."""
    return (f"{name}={value}",) if value.startswith("-") else (name, value)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the groups of input flags to a command."""
    add = parser.add_argument_group("questions and recipes (FILE may be a recipe)").add_argument
    add("--questions", action="store_true", help="with convert: only print the open questions, as JSON")
    add("--strict", action="store_true", help="stop at any open question")
    add("--save-recipe", metavar="JOB.toml", help="write how the file was read, with the rules and the answers")
    add("--recipe", metavar="JOB.toml", help="read FILE, a later export of the same form, by this recipe")

    add = parser.add_argument_group("what the cells mean (a larger value is better)").add_argument
    add("--ranks", action="store_true", help="the numbers are ranks, so 1 is best; each participant gets one good")
    add("--scores", action="store_true", help="the largest number is the best")
    add("--order", choices=CHOICES["order"], help="how a list of choices runs; with none, all count alike")
    add("--rank-values", metavar="V,V,...", help="the value of the first, second, ... choice, such as 10,6,3")
    add("--category-values", action="append", metavar="WORD=V,...", help="what answers mean: yes=5,X=conflict")
    add("--repeats", action="append", metavar="[NAME=]WAY", help=f"for a name that comes twice: {', '.join(REPEATS)}")
    add("--nouns", metavar="PERSON,GOOD", help="what to call them, such as pupil,workshop or child/children,toy")
    rule_flags.add_rule_flags(parser)

    add = parser.add_argument_group("layout").add_argument
    add("--role", action="append", metavar="HEADING=ROLE", help="what a row or column is: ignore, names, seats, ...")
    add("--transpose", action="store_true", help="the participants are the columns")
    add("--no-transpose", action="store_true", help="the participants are the rows")
    add("--layout", choices=CHOICES["layout"], help="a column per good, a row per pair, or each row's choices in order")
    add("--header-row", type=int, metavar="N", help="the row that holds the headings, or 0 if there is none")
    add("--agent-column", choices=CHOICES["agent_column"], help="whether the table's first column holds names")
    add("--separator", metavar="MARK", help="what parts the goods in one cell: a mark, letters, or none")
    add("--brackets", choices=CHOICES["brackets"], help="what the numbers are in names such as Kayak (12)")
    add("--totals", choices=CHOICES["totals"], help="drop rows and columns named like Total, or keep them as data")
    add("--dates", choices=CHOICES["dates"], help="how a timestamp such as 3/4/2025 is read")
    add("--decimal", choices=CHOICES["decimal"], help="the decimal mark: 1,200 is 1200 with point and 1.2 with comma")
    add("--sheet", metavar="NAME", help="the workbook's sheet, by name or by number from 1, or the .npz file's array")
    add("--format", choices=CHOICES["format"], metavar="KIND", help="such as csv or json (default: told from content)")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1250 (default: detected)")


def from_arguments(arguments: argparse.Namespace) -> ReadOptions:
    """Collect the flags that `add_arguments` added."""
    given = {name: getattr(arguments, name) for name in attrs.fields_dict(ReadOptions) if name != "rules"}
    values = given["category_values"]
    named = values and all("=" in each for each in values)
    given["category_values"] = ",".join(values) if named else values and values[-1]
    return ReadOptions(**given, rules=rule_flags.rules_of(arguments))
