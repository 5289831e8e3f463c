"""A division as a workbook: the allocation, the roster and the rules. Users' text is written as text cells."""

import io
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal

from xlsxwriter import Workbook

from ..errors import LimitError
from ..model.amounts import exact
from . import draw
from .claims import claims
from .fair_share import fair_shares
from .names import printable, width
from .occasion import Occasion
from .outcome import Outcome, worth
from .rules import rules

Row = Sequence[str | int | Decimal | None]
_ROWS = 2**20
_DIGITS = 15  # a spreadsheet would round a longer number, so that becomes text
_WIDEST = 70


def as_workbook(outcome: Outcome, occasion: Occasion) -> bytes:
    book = Workbook(content := io.BytesIO(), {"in_memory": True})
    book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same division gives the same bytes
    sheets = {"Allocation": _allocation, "Participants": _participants, "Roster": _roster, "Goods": _goods}
    for name, rows in (sheets | ({"Rules": _rules} if outcome.limits else {}) | {"About": _about}).items():
        _add_sheet(book, name, list(rows(outcome, occasion)))
    book.close()
    return content.getvalue()


def _add_sheet(book: Workbook, name: str, rows: list[Row]) -> None:
    """A column with nothing under its heading is left out."""
    if len(rows) > _ROWS:
        raise LimitError(f"the workbook would need {len(rows):,} rows, and a sheet holds {_ROWS:,}; use --csv")
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True, "bottom": 1})
    plain = book.add_format({"text_wrap": True, "valign": "top"})
    text = book.add_format({"text_wrap": True, "valign": "top", "num_format": "@"})  # it stays text when edited
    columns = [column for column in zip(*rows) if any(cell is not None for cell in column[1:])]
    for x, (heading, *cells) in enumerate(columns):
        sheet.set_column(x, x, min(_WIDEST, 4 + max(width(str(cell)) for cell in [heading, *cells[:1000]])))
        sheet.write_string(0, x, heading, bold)
        for y, cell in enumerate(cells, 1):
            if cell is None:
                continue
            if not isinstance(cell, str) and len(Decimal(cell).as_tuple().digits) <= _DIGITS:
                sheet.write_number(y, x, cell, plain)
            elif (words := printable(str(cell))).startswith("<r>"):  # XlsxWriter would copy that as its own XML
                sheet.write_rich_string(y, x, words[0], words[1], words[2:], text)
            else:
                sheet.write_string(y, x, words, text)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(columns) - 1)
    sheet.repeat_rows(0)
    sheet.fit_to_pages(1, 0)


def _number(value: int, scale: int) -> Decimal:
    return Decimal(exact(value, scale))


def _quantity(outcome: Outcome, j: int, count: int) -> Row:
    """A count, or else an amount."""
    return (None, _number(count * outcome.part_values[j], outcome.scale)) if j in outcome.part_values else (count, None)


def _allocation(outcome: Outcome, occasion: Occasion) -> Iterator[Row]:
    yield "Participant", "Gets", "Count", "Amount", "Their answer", "Worth to them"
    for i, (agent, bundle) in enumerate(zip(outcome.agents, outcome.bundles)):
        for j, count in bundle.items():
            value = _number(worth(outcome.values[i][j], count), outcome.scale)
            yield agent, outcome.goods[j], *_quantity(outcome, j, count), occasion.answer(i, j), value
        if not bundle:
            yield agent, None, 0, None, None, 0


def _participants(outcome: Outcome, occasion: Occasion) -> Iterator[Row]:
    yield "Participant", "Weight", "Worth to them", "Fair share", "% of fair share", "Lost a tie"
    lost = set(draw.ties(outcome, occasion).losers)
    for i, (agent, share) in enumerate(zip(outcome.agents, fair_shares(outcome))):
        values = _number(outcome.utilities[i], outcome.scale), _number(share.value, share.scale)
        yield (
            agent,
            outcome.weights[i] if outcome.weights else None,
            *values,
            share.percent,
            "yes" * (i in lost) or None,
        )


def _roster(outcome: Outcome, occasion: Occasion) -> Iterator[Row]:
    yield "Good", "Goes to", "Count", "Amount", "Their answer"
    for j, (good, holders) in enumerate(zip(outcome.goods, outcome.holders)):
        for i, count in holders.items():
            yield good, outcome.agents[i], *_quantity(outcome, j, count), occasion.answer(i, j)
        if not holders:
            yield good, None, 0, None, None


def _goods(outcome: Outcome, _: Occasion) -> Iterator[Row]:
    yield "Good", "Available", "Given out", "Left", "Counted as"
    for j, (good, copies, holders) in enumerate(zip(outcome.goods, outcome.copies, outcome.holders)):
        given, part = sum(holders.values()), outcome.part_values.get(j, outcome.scale)
        unit = "an amount" if j in outcome.part_values else "parts" if j in outcome.divisible else None
        yield good, *(_number(count * part, outcome.scale) for count in (copies, given, copies - given)), unit


def _rules(outcome: Outcome, occasion: Occasion) -> Iterator[Row]:
    yield "Rule", "Demands", "Binds", "Standing"
    for rule in rules(outcome, occasion):
        yield rule.name, rule.demand, "yes" if rule.binds else "no", rule.standing


def _about(outcome: Outcome, occasion: Occasion) -> Iterator[Row]:
    yield "About", "This division"
    given = {"Title": occasion.title, "Date": occasion.date, "Currency": occasion.currency}
    yield from (pair for pair in (given | {"Result": occasion.tally(outcome)}).items() if pair[1])
    yield from (("Warning", warning) for warning in occasion.warnings(outcome))
    for claim in sorted(claims(outcome), key=lambda claim: not claim.proven):
        yield "Proven" if claim.proven else "Not proven", f"{claim.title}. {claim.text}"
    yield "Ties", draw.account(outcome, occasion, draw.ties(outcome, occasion)) or draw.method(outcome, occasion)
    if reading := occasion.reading:
        yield from (("How the file was read", line) for line in (*reading.lines, *reading.notes))
    yield "Fingerprint", outcome.verdict.fingerprint
