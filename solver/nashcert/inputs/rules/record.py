"""The record of rules. Its fields are the command's flags, and the keys under [rules] in a recipe."""

from collections.abc import Iterable
from os import PathLike
from typing import Any

import attrs

from nashcert.errors import InputError

EVERY_LIMIT = "*"
"""What a bare --relax names."""
NEGATIVES = ("avoid", "forbid", "debt", "zero")


@attrs.frozen(kw_only=True)
class Rule:
    """A row of a table of limits. A number is text as it was typed, such as "2", "7.5" or "3,000"."""

    name: str | None = None
    participants: str | None = None
    """Names or patterns between semicolons, `Class = 7A`, or `each Class`. None for all."""
    goods: str | None = None
    at_least: str | None = None
    at_most: str | None = None
    per: str | None = None
    """What is counted separately: participant (the default), good, pair or total."""
    sizes: str | None = None
    or_none: bool = False
    soft: int | None = None


@attrs.frozen(kw_only=True)
class Person:
    """A row of a table of participants. A name that is new adds somebody who never answered."""

    name: str
    min_load: str | None = None
    max_load: str | None = None
    weight: str | None = None
    earlier: str | None = None
    """Earlier gifts, or the burden carried in earlier rounds."""
    pays: str | None = None
    """The most that they can pay to the others, or "any"."""
    conflicts: str | None = None


@attrs.frozen(kw_only=True)
class Good:
    """A row of a table of goods. A name that is new adds a good that nobody asked for."""

    name: str
    seats: str | None = None
    """Copies of which nobody gets two. With 0 the good is left out."""
    copies: str | None = None
    min_copies: str | None = None
    cancel: bool = False
    """Whether it is cancelled below its minimum."""
    left_to: str | None = None


def _several(given: Any) -> tuple[Any, ...]:
    entries = [given] if isinstance(given, str | PathLike) or not isinstance(given, Iterable | None) else given or ()
    return tuple(str(entry) if isinstance(entry, PathLike) else entry for entry in entries)


def _switch(purpose: str) -> Any:
    return attrs.field(default=False, metadata={"kind": bool, "help": purpose})


def _one(kind: type, metavar: str, purpose: str, **more: object) -> Any:
    return attrs.field(default=None, metadata={"kind": kind, "metavar": metavar, "help": purpose, **more})


def _many(kind: type, metavar: str, purpose: str, **more: object) -> Any:
    about = {"kind": kind, "metavar": metavar, "help": purpose, "many": True, **more}
    return attrs.field(default=(), converter=_several, metadata=about)


@attrs.frozen(kw_only=True)
class Rules:
    """All that can be stated beside the answers. A field at its default leaves the matter to the files."""

    copies: int | None = _one(int, "N", "N copies of every good, for a file that states none")
    one_each: bool = _switch("only a participant's first copy of a good counts, as for seats")
    min_load: int | None = _one(int, "N", "each participant gets at least N goods")
    max_load: int | None = _one(int, "N", "each participant gets at most N goods")
    one_good: bool = _switch("each participant whose load is not stated gets at most one good")
    any_load: bool = _switch("a participant may get any number of goods")
    min_copies: int | str | None = _one(str, "N", "at least N copies of each good are handed out, or all")
    cancel_below_minimum: bool = _switch("a good with a minimum runs with at least so many, or not at all")
    must_run: bool = _switch("a good with a minimum is never cancelled")
    periods: str | None = _one(str, "N|A,B,...", "the choices serve several periods: one good in each, none twice")

    together: tuple[str, ...] = _many(str, "A;B", "these participants get the same goods, or these goods go as one")
    apart: tuple[str, ...] = _many(str, "A;B", "these participants share no good, or nobody gets two of these goods")
    wish_together: tuple[str, ...] = _many(str, "A;B", "as --together, where that can be done")
    wish_apart: tuple[str, ...] = _many(str, "A;B", "as --apart, where that can be done")
    relax: tuple[str, ...] = _many(str, "NAME", "let this limit, or all, give way as little as can be", bare=True)
    keep: str | None = _one(str, "EARLIER", "move the fewest from this certificate or CSV of ours", path=True)

    participants: str | None = _one(str, "A,B,...", "the heirs, for an appraisal alone; or people who never answered")
    weights: str | None = _one(str, "NAME=W,...", "unequal shares, such as Ann=1/2,Ben=1/4,Cy=1/4, or 2,1,1 in order")
    divisible: tuple[str, ...] = _many(str, "GOOD", "split this good finely, like cash")
    payments: str | None = _one(str, "WHO", "participants may pay each other: any, none, or Ann=50000,...")
    earlier: str | None = _one(str, "NAME=N,...", "what each has had already: gifts, or burdens with --burdens")
    earlier_round: tuple[str, ...] = _many(str, "CERT", "count what each got in this certificate", path=True)
    burdens: bool = _switch("the numbers say how much each minds; everything must be done, and loads are even")
    negatives: str | None = _one(str, "WAY", "a negative score means: avoid, forbid, debt or zero")

    limits: tuple[str, ...] = _many(str, "FILE", "a side table: limits, seats, people, pairs or a will", path=True)
    side_role: tuple[str, ...] = _many(str, "[TABLE:]HEADING=ROLE", "what a column of a side table is")
    side_table: tuple[str, ...] = _many(str, "[TABLE=]WAY", "how a side table is laid out, or what its new names are")
    same_name: tuple[str, ...] = _many(str, "NAME=NAME", "a name in a side table, and that in the answers")
    rule: tuple[Rule, ...] = _many(Rule, "JSON", "a row of a table of limits")
    person: tuple[Person, ...] = _many(Person, "JSON", "a row of a table of participants")
    good: tuple[Good, ...] = _many(Good, "JSON", "a row of a table of goods")
    ignore_constraints: bool = _switch("go on without the file's loads, clashes and shares")

    def __attrs_post_init__(self) -> None:
        if self.negatives not in (None, *NEGATIVES):
            raise InputError(f"--negatives: {self.negatives!r} is not one of {', '.join(NEGATIVES)}")
        if self.cancel_below_minimum and self.must_run:
            raise InputError("--must-run says the opposite of --cancel-below-minimum; leave out one of them")
        if self.any_load and self.one_good:
            raise InputError("--any-load says the opposite of --one-good; leave out one of them")
