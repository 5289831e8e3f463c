"""How a file is to be read, and the command-line flags that say so."""

import argparse

import attrs

from nashcert.errors import InputError

CHOICES = {
    "format": ("json", "csv", "tsv", "xlsx", "ods", "cat", "npy"),
    "layout": ("wide", "long"),
    "agent_column": ("yes", "no"),
    "totals": ("drop", "keep"),
    "decimal": ("point", "comma"),
}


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

    def __attrs_post_init__(self) -> None:
        for field, choices in CHOICES.items():
            if getattr(self, field) not in (None, *choices):
                raise InputError(f"{flag(field)}: {getattr(self, field)!r} is not one of {', '.join(choices)}")
        if self.header_row is not None and self.header_row < 0:
            raise InputError("--header-row: give a row number from 1, or 0 for a table without a header")

    def as_flags(self) -> tuple[str, ...]:
        """The command-line words that give these options."""
        words: list[str] = []
        for field, value in attrs.asdict(self).items():
            if value is True:
                words.append(flag(field))
            elif value is not None and value is not False:
                words += [f"{flag(field)}={value}"] if str(value).startswith("-") else [flag(field), str(value)]
        return tuple(words)


def flag(field: str) -> str:
    """The flag that sets a field of `ReadOptions`."""
    return "--" + field.replace("_", "-")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the group of input flags to a command."""
    add = parser.add_argument_group("input").add_argument
    add("--format", choices=CHOICES["format"], help="the file's format (default: told from its content)")
    add("--copies", type=int, metavar="N", help="N copies of every good, for a file that states none")
    add("--one-each", action="store_true", help="only an agent's first copy of a good counts, as for seats")
    add("--transpose", action="store_true", help="the table has goods in rows and agents in columns")
    add("--ignore-constraints", action="store_true", help="go on without the constraints that cannot be honoured")
    add("--category-values", metavar="V,V,...", help="the value of each PrefLib category in order, such as 5,2,0")
    add("--layout", choices=CHOICES["layout"], help="wide: a row per agent; long: rows of agent, good, value")
    add("--header-row", type=int, metavar="N", help="the row that holds the headings, or 0 if there is none")
    add("--agent-column", choices=CHOICES["agent_column"], help="whether the table's first column holds names")
    add("--totals", choices=CHOICES["totals"], help="drop rows and columns named like Total, or keep them as data")
    add("--decimal", choices=CHOICES["decimal"], help="the decimal mark: 1,200 is 1200 with point and 1.2 with comma")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1250 (default: detected)")
    add("--sheet", metavar="NAME", help="the workbook's sheet, by name or by number from 1")


def from_arguments(arguments: argparse.Namespace) -> ReadOptions:
    """Collect the flags that `add_arguments` added."""
    return ReadOptions(**{name: getattr(arguments, name) for name in attrs.fields_dict(ReadOptions)})
