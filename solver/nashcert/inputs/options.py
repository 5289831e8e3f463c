"""How a file is to be read, and the command-line flags that say so."""

import argparse
from collections.abc import Iterable
from os import PathLike

import attrs

from nashcert.errors import InputError

CHOICES = {
    "format": ("json", "csv", "tsv", "xlsx", "xls", "ods", "cat", "soc", "soi", "toc", "toi", "npy", "npz"),
    "layout": ("wide", "long", "choices"),
    "agent_column": ("yes", "no"),
    "totals": ("drop", "keep"),
    "decimal": ("point", "comma"),
}
ROLES = (
    *("names", "participant", "good", "ignore", "value", "rank", "choice", "conflicts"),
    *("copies", "seats", "min-copies", "size", "divisible", "max-load", "min-load", "weight", "cap"),
)


def _texts(given: str | PathLike[str] | Iterable[str] | None) -> tuple[str, ...]:
    return tuple(map(str, [given] if isinstance(given, str | PathLike) else given or ()))


@attrs.frozen(kw_only=True)
class ReadOptions:
    """One field for each flag of `add_arguments`. None leaves the matter to what the file shows."""

    format: str | None = None
    copies: int | None = None
    one_each: bool = False
    transpose: bool = False
    ignore_constraints: bool = False
    category_values: str | None = None
    layout: str | None = None
    header_row: int | None = None
    agent_column: str | None = None
    totals: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    ranks: bool = False
    scores: bool = False
    rank_values: str | None = None
    role: tuple[str, ...] = attrs.field(default=(), converter=_texts)
    min_load: int | None = None
    max_load: int | None = None
    min_copies: int | str | None = None
    weights: str | None = None
    divisible: tuple[str, ...] = attrs.field(default=(), converter=_texts)
    limits: tuple[str, ...] = attrs.field(default=(), converter=_texts)

    def __attrs_post_init__(self) -> None:
        for field, choices in CHOICES.items():
            if getattr(self, field) not in (None, *choices):
                raise InputError(f"{flag(field)}: {getattr(self, field)!r} is not one of {', '.join(choices)}")
        if self.header_row is not None and self.header_row < 0:
            raise InputError("--header-row: give a row number from 1, or 0 for a table without a header")
        if self.scores and self.says_ranks:
            raise InputError("--scores says that the numbers are no ranks; leave out either it or the flag for ranks")

    @property
    def says_ranks(self) -> bool:
        return self.ranks or self.rank_values is not None

    def as_flags(self) -> tuple[str, ...]:
        """The command-line words that give these options."""
        words: list[str] = []
        for field, given in attrs.asdict(self, recurse=False).items():
            for value in given if isinstance(given, tuple) else [given]:
                if value is True:
                    words.append(flag(field))
                elif value is not None and value is not False:
                    words += [f"{flag(field)}={value}"] if str(value).startswith("-") else [flag(field), str(value)]
        return tuple(words)


def flag(field: str) -> str:
    """The flag that sets a field of `ReadOptions`."""
    return "--" + field.replace("_", "-")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the groups of input flags to a command."""
    add = parser.add_argument_group("what the cells mean (a larger value is better)").add_argument
    add("--ranks", action="store_true", help="the numbers are ranks, so 1 is best; each participant gets one good")
    add("--scores", action="store_true", help="the numbers are values, though they look like ranks")
    add("--rank-values", metavar="V,V,...", help="the value of the first, second, ... choice, such as 10,6,3")
    add("--category-values", metavar="WORD=V,...", help="the value of each word or category, such as yes=5,maybe=2")

    add = parser.add_argument_group("rules").add_argument
    add("--copies", type=int, metavar="N", help="N copies of every good, for a file that states none")
    add("--one-each", action="store_true", help="only an agent's first copy of a good counts, as for seats")
    add("--min-load", type=int, metavar="N", help="each participant gets at least N goods")
    add("--max-load", type=int, metavar="N", help="each participant gets at most N goods")
    add("--min-copies", metavar="N", help="at least N copies of each good are handed out, or all")
    add("--weights", metavar="NAME=W,...", help="unequal shares, such as Ann=1/2,Ben=1/4,Cy=1/4, or 2,1,1 in order")
    add("--divisible", action="append", metavar="GOOD", help="split this good finely, like cash; may be repeated")
    add("--limits", action="append", metavar="FILE", help="a table of limits, or of each good's seats; may be repeated")
    add("--ignore-constraints", action="store_true", help="go on without the file's loads, clashes and shares")

    add = parser.add_argument_group("layout").add_argument
    add("--role", action="append", metavar="HEADING=ROLE", help=f"what a row or column is: {', '.join(ROLES)}")
    add("--transpose", action="store_true", help="the table has goods in rows and agents in columns")
    add("--layout", choices=CHOICES["layout"], help="a column per good, a row per pair, or each row's choices in order")
    add("--header-row", type=int, metavar="N", help="the row that holds the headings, or 0 if there is none")
    add("--agent-column", choices=CHOICES["agent_column"], help="whether the table's first column holds names")
    add("--totals", choices=CHOICES["totals"], help="drop rows and columns named like Total, or keep them as data")
    add("--decimal", choices=CHOICES["decimal"], help="the decimal mark: 1,200 is 1200 with point and 1.2 with comma")
    add("--sheet", metavar="NAME", help="the workbook's sheet, by name or by number from 1, or the .npz file's array")
    add("--format", choices=CHOICES["format"], metavar="KIND", help="such as csv or json (default: told from content)")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1250 (default: detected)")


def from_arguments(arguments: argparse.Namespace) -> ReadOptions:
    """Collect the flags that `add_arguments` added."""
    return ReadOptions(**{name: getattr(arguments, name) for name in attrs.fields_dict(ReadOptions)})
