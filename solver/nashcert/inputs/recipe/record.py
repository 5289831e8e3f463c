"""The recipe, and the part of it that says what a table's rows, columns and cells are."""

from collections.abc import Mapping

import attrs

from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.roles import Use

SUFFIX = ".toml"


@attrs.frozen(kw_only=True)
class Table:
    layout: str = "wide"
    """A line for each good (wide), a row for each pair (long), or lines that name goods (choices)."""
    turned: bool = False
    """Whether the participants are the columns."""
    header: tuple[int, ...] = ()
    """The numbers of the rows that hold the headings. A lower heading replaces an upper one, unless `joined`."""
    joined: bool = False
    first_row: int = 1
    """The number of the first row below the header. Above it, only those that `rows` names are read."""
    second_table: str | None = None
    """Whether a side table stands "below" or "beside" this one."""
    second_heading: str | None = None
    """The first text in that table."""
    side_sheets: tuple[str, ...] = ()
    """The other sheets that are read, as side tables."""
    columns: Mapping[str, Use] = attrs.field(factory=dict, hash=False)
    """Every column, by its heading, or as "column N" if it has none of its own."""
    rows: Mapping[str, Use] = attrs.field(factory=dict, hash=False)
    """The rows that are no ordinary ones, by their name, or as "row N: NAME" if others share it."""
    separator: str | None = None
    """What parts the goods in a cell that lists several."""
    lists_people: bool = False
    """Whether each row is a good, and its list names those who want it."""
    filled_down: bool = False
    """Whether a row of a long table without a name belongs to the participant above it."""
    without: tuple[str, ...] = ()
    """The goods that are named in cells, but are left out."""
    numbers: str = "amounts"
    """What the cells hold: amounts, scores on a scale, HotCRP's bids, ranks, or words."""
    words: Mapping[str, str] = attrs.field(factory=dict, hash=False)
    """What an answer means: a number, "conflict", "cannot", "blank", or among choices "any"."""
    one_each: bool = False
    """Whether nobody has use for two copies of a good, whatever the cells are."""
    one_good: bool = False
    """Whether each participant gets one good unless a load is stated, whatever the cells are."""
    zero_forbids: bool = False
    """Whether not even a minimum may force on somebody what they gave a 0."""
    exact: bool = False
    """Whether `convert --table` wrote it, so that an apostrophe marks a name and a negative number is a value."""
    cash: tuple[str, ...] = ()
    """The goods that are sums of money."""


@attrs.frozen(kw_only=True)
class Recipe:
    file: str
    options: ReadOptions = attrs.field(factory=ReadOptions)
    """How the file is opened, what to do with repeats, and the rules."""
    table: Table | None = None
    """None for a format that says itself what each part is."""
    solve: Mapping[str, str | bool] = attrs.field(factory=dict, hash=False)
    """The settings of the search and of the handouts, which play no part in reading."""

    @property
    def files(self) -> tuple[str, ...]:
        """All that are read."""
        from nashcert.inputs.rules import stored

        return (self.file, *stored.paths(self.options.rules))
