"""What each column of a table holds, judged by its heading and a sample of its cells."""

from collections import Counter
from functools import cached_property

from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles.header import Header
from nashcert.inputs.roles.outline import Outline
from nashcert.inputs.roles.overrides import Overrides, advice
from nashcert.inputs.roles.table import BY_AGENT, BY_GOOD

ANSWERS = ("number", "rank", "word")
MARGINS = (
    *("copies", "cap", "total", "count", "seats", "places", "capacity", "quantity", "stock", "most", "least"),
    *("weight", "share", "entitlement", "price", "fewest agents", "size", "divisible"),
)
"""The meanings of a heading above something other than answers."""
_NO_NAMES = (*BY_AGENT, *BY_GOOD, "ignore")
_ENDS = 60  # in a wider table, only so many columns at each end can be other than their headings say
_SAMPLE = 120


class Sheet:
    """A table's columns, and all that the reader of a layout needs."""

    def __init__(self, outline: Outline, header: Header, options: ReadOptions, overrides: Overrides, log: Log) -> None:
        self.grid: Grid = outline.grid
        self.top, self.rows, self.context = outline.top, header.rows, header.context
        self.headed = outline.top not in header.rows[:1]
        self.options, self.overrides, self.log = options, overrides, log
        self.given = words.given_values(options.category_values or "")
        first = outline.columns[0]
        self.body = [r for r in self.rows if not self._is_margin(text(self.grid.entry(r, first)))] or self.rows
        """The rows but for those like Seats or Total, which would blur what a column holds."""
        self.sample = self.body[:: len(self.body) // _SAMPLE + 1]
        self.columns = [Column(self, c, label) for c, label in zip(outline.columns, header.labels)]
        for column in self.columns[_ENDS:-_ENDS]:
            column.inner = not column.meaning

    def _is_margin(self, label: str) -> bool:
        return headings.meaning(label) in MARGINS or self.overrides.gives(label, _NO_NAMES)

    @cached_property
    def clock(self) -> "Column | None":
        """The column that says when each row was sent, which shows the table to be a form's."""
        timed = [each for each in self.columns[:12] if each.kind == "time" and each.role in (None, "ignore")]
        return next(
            (each for each in timed if each.meaning == "time" or ":" in each.filled[0] or self._dates_repeats(each)),
            None,
        )

    def _dates_repeats(self, dates: "Column") -> bool:
        """Whether these dates stand first, before names of which a few come again."""
        names = next((each for each in self.columns[1:2] if each.meaning in ("name", "agent")), None)
        if dates is not self.columns[0] or not names:
            return False
        return len(names.filled) / 2 < len(set(names.filled)) < len(names.filled)

    def leave_out(self, column: "Column", reason: str, *, doubtful: bool = False, role: str = "good") -> None:
        column.role = "ignore"
        self.log.left_out.append(column.heading or f"column {column.c + 1}")
        case = {"max-load": "if it is a load", "copies": "if it holds the copies"}.get(role, "to keep it")
        remedy = f"; {case}, pass {column.advice(role)}" if role else ""
        self.log.tell(
            f"{column.place}: the column {quote(column.heading)} is left out, {reason}{remedy}", doubtful=doubtful
        )


class Column:
    def __init__(self, sheet: Sheet, c: int, heading: str) -> None:
        self.sheet, self.c, self.heading = sheet, c, heading
        self.meaning = headings.meaning(heading)
        self.role = sheet.overrides.role(heading, c)
        self.inner = False
        if self.role == "ignore":
            sheet.log.left_out.append(heading or f"column {c + 1}")

    @property
    def place(self) -> str:
        return self.sheet.grid.address(self.sheet.top, self.c)

    def advice(self, role: str) -> str:
        return advice(self.heading, role, self.c)

    def entries(self, rows: list[int]) -> list[Entry]:
        return [self.sheet.grid.entry(r, self.c) for r in rows]

    def labels(self, rows: list[int]) -> list[str]:
        return [self.sheet.grid.label(r, self.c) for r in rows]

    @cached_property
    def _filled(self) -> list[Entry]:
        found = [entry for entry in self.entries(self.sheet.sample) if text(entry)]
        return found or [entry for entry in self.entries(self.sheet.body) if text(entry)][:_SAMPLE]

    @cached_property
    def filled(self) -> list[str]:
        """A sample of the cells that are not empty."""
        return list(map(text, self._filled))

    @cached_property
    def kinds(self) -> Counter[str]:
        given = self.sheet.given
        return Counter("word" if given and words.key(entry) in given else words.kind(entry) for entry in self._filled)

    @cached_property
    def kind(self) -> str:
        """The commonest kind of its cells, with ties going to answers."""
        kinds = [kind for kind in self.kinds if kind != "blank"]
        return max(kinds, key=lambda kind: (self.kinds[kind], kind == "number", kind in ANSWERS), default="blank")

    @property
    def is_text(self) -> bool:
        """Whether it holds fewer numbers than other things."""
        return 2 * self.kinds["number"] < len(self.filled) - self.kinds["blank"]

    @property
    def is_distinct(self) -> bool:
        return len(set(self.filled)) == len(self.filled)

    @property
    def is_full(self) -> bool:
        return 2 * len(self.filled) > len(self.sheet.sample)
