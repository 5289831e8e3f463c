"""Whether a table lists choices, and in which columns."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import headings, people, words
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.overrides import advice

_MOST_COLUMNS = 500
_COMPANIONS = {"staff", "description"}
_RESERVE = r"(?i)\b(?:reserve|back-?up|alternat\w+|ersatz\w*|last (?:choice|resort))\b"


class Lists(NamedTuple):
    columns: list[Column]
    """From the first choice down."""
    separator: str | None = None
    """What parts the choices, if one cell holds them all."""
    ranked: bool = True

    def of(self, r: int) -> Iterator[tuple[int, int, str]]:
        """A row's choices, each as its rank, its column and its text."""
        grid = self.columns[0].sheet.grid
        cells = [(each.c, grid.label(r, each.c)) for each in self.columns]
        if self.separator:
            cells = [(c, text(part)) for c, cell in cells for part in cell.split(self.separator) if text(part)]
        return ((rank, c, cell) for rank, (c, cell) in enumerate(cells, 1) if cell != "0" or self._from_zero())

    def _from_zero(self) -> bool:
        """A 0 fills up a short list, unless it is somebody's first choice."""
        return "0" in self.columns[0].filled


def find(sheet: Sheet) -> Lists | None:
    forced = sheet.options.layout == "choices"
    if sheet.options.layout not in (None, "choices") or (len(sheet.columns) > _MOST_COLUMNS and not forced):
        return None
    free = [each for each in sheet.columns if each.role in (None, "choice")]
    said = [each for each in free if each.role]
    columns = _by_headings(sheet, free, forced or bool(said))
    if columns or said:
        columns += [each for each in said if each not in columns]
    elif not sheet.headed and (forced or _hold_names(free[1:])):
        columns = free[sheet.options.agent_column != "no" :]
    elif not (columns := _numbered(sheet, free)) and (single := _in_one_cell(sheet, free)):
        return single
    elif forced and not columns:
        named = people.naming(free, "agent") or free[:1]
        columns = [each for each in free if each.c > named[-1].c and not each.meaning and each.kind != "email"]
    if len(columns) == 1:
        return Lists(columns, _separator(columns[0]))
    return Lists(columns) if columns else None


def lacks_header(sheet: Sheet) -> bool:
    """Whether the top row is somebody's list: its cells come again below it."""
    first, *rest = sheet.columns[:_MOST_COLUMNS]
    tops = [each.heading for each in rest if each.heading]
    if first.meaning in headings.NAMING or sheet.grid.flipped or sheet.options.header_row is not None or not tops:
        return False
    if sheet.options.layout == "choices" and all(map(looks_numeric, tops)):
        return bool(first.heading)
    if sheet.options.layout not in (None, "choices") or not _hold_names(rest):
        return False
    below = {entry for each in rest for entry in each.filled}
    return 2 * sum(top in below for top in tops) >= len(tops)


def _by_headings(sheet: Sheet, columns: list[Column], forced: bool) -> list[Column]:
    """Columns such as "First choice" and "pref2", with the unheaded and the reserve columns that follow them."""
    ranks = {
        each: rank
        for each in columns
        if each.meaning != "given" or each.heading.casefold() == "first"
        if (rank := headings.choice(each.heading))
    }
    ranks = {each: rank for each, rank in ranks.items() if each.kind not in ("word", "rank") or forced}
    ranks = _without_companions(ranks)
    if len(ranks) == 1 and not headings.speaks_of_choosing(next(iter(ranks)).heading):
        ranks = {}
    found = sorted(ranks, key=ranks.__getitem__)
    if not found:
        found = [each for each in columns[1:] if headings.speaks_of_choosing(each.heading) and each.kind == "text"]
        found = found if len({each.heading for each in found}) == 1 and not _has_values(columns[1:], found) else []
    elif ranks[found[0]] != 1 or (len(found) == 1 and _has_values(columns[1:], found)):
        return []
    for each in columns if found else ():
        follows = each.c > found[-1].c and (not each.heading or re.search(_RESERVE, each.heading))
        if follows and each not in found and each.kind in (found[0].kind, "blank"):
            found.append(each)
    if not found or not (forced or any(each.is_text for each in found) or _are_numbered_goods(sheet, found)):
        return []
    if len(set(ranks.values())) < len(ranks):
        twins = [each for k, each in enumerate(found) if k and each in ranks and ranks[each] == ranks[found[k - 1]]]
        flags = [advice("", "ignore", each.c) for each in twins]
        raise InputError(
            f"{twins[0].place}: {quote(twins[0].heading)} starts another list of choices; solve one list at a time: "
            f"{' '.join(flags)} keeps the first"
        )
    return found


def _without_companions(ranks: dict[Column, int]) -> dict[Column, int]:
    """Of several columns for one choice, drop the empty ones, and those for its supervisor or the like."""
    uses = Counter(ranks.values())
    kept = {
        each: rank
        for each, rank in ranks.items()
        if uses[rank] == 1 or (each.filled and not _COMPANIONS & set(headings.classes(each.heading)))
    }
    return kept if kept else ranks


def _has_values(columns: list[Column], but: list[Column]) -> bool:
    return any(
        each.kind in ("number", "rank", "word") and each.meaning in (None, "rank", "value")
        for each in columns
        if each not in but
    )


def _repeating(columns: list[Column]) -> float:
    """The share of rows in which an entry comes twice, as it does among answers but hardly among choices."""
    sheet = columns[0].sheet
    rows = [
        [entry for each in columns if (entry := text(sheet.grid.entry(r, each.c))) not in ("", "0")]
        for r in sheet.sample
    ]
    return sum(len(set(row)) < len(row) for row in rows) / max(len(rows), 1)


def _are_numbered_goods(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether the numbers under "Choice 1" and "Choice 2" name goods, and are not the values of goods called so."""
    entries = [entry for each in columns for entry in each.filled if words.kind(entry) != "blank"]
    if not all(map(str.isdecimal, entries)) or sheet.options.scores or columns[0].heading[1:] in ("a", "e", "o"):
        return False  # 1a and 2a are rooms or classes more often than ordinals
    spelled = headings.speaks_of_choosing(columns[0].heading) and not columns[0].heading[-1].isdigit()
    sums = {
        sum(int(text(e)[:20]) for each in columns if text(e := sheet.grid.entry(r, each.c)).isdecimal())
        for r in sheet.sample
    }
    points = len(sums) == 1 and sums <= {10, 20, 100, 1000} and len(set(entries)) > len(columns)
    if not spelled and (points or _repeating(columns) > 0.4):
        sheet.log.warnings.append(
            f"{columns[0].place}: {quote(columns[0].heading)} is read as a good with its values; pass --layout choices "
            "if the numbers name the goods chosen, or --layout wide to confirm"
        )
        return False
    sure = headings.speaks_of_choosing(columns[0].heading) and (spelled or len(set(entries)) <= 0.8 * len(entries))
    sheet.log.tell(
        f"{columns[0].place}: the numbers under {quote(columns[0].heading)} are read as the names of goods; pass "
        "--layout wide if they are values",
        doubtful=not sure,
    )
    return True


def _hold_names(columns: list[Column]) -> bool:
    filled = [each for each in columns if each.kind != "blank"]
    return bool(filled) and all(each.kind == "text" for each in filled) and _repeating(filled) < 0.4


def _numbered(sheet: Sheet, columns: list[Column]) -> list[Column]:
    """Columns of names whose headings, in any language, differ only in counting 1, 2, 3."""
    stems: dict[str, list[Column]] = {}
    for each in columns[1:]:
        own = headings.words(each.heading)
        rest = [word for word in own if not headings.ordinal([word]) and len(word) > 2]
        if headings.ordinal(own) == len(stems.setdefault(" ".join(rest), [])) + 1:
            stems[" ".join(rest)].append(each)
    found = max(stems.values(), key=len, default=[])
    if len(found) < 2 or sheet.given:
        return []
    if not _hold_names(found):
        return found if sheet.options.layout or _draw_without_repeats(sheet, found) else []
    sheet.log.tell(
        f"{found[0].place}: the columns from {quote(found[0].heading)} on are read as choices in order; pass "
        "--layout wide if they are goods",
        doubtful=len({entry for each in found for entry in each.filled}) <= len(found)
        and any(map(str.isdigit, found[0].heading)),
    )
    return found


def _draw_without_repeats(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether the same numbers come in many rows but never twice in one, which values would hardly do by chance."""
    rows = [[entry for each in columns if (entry := text(sheet.grid.entry(r, each.c)))] for r in sheet.sample]
    uses = Counter(entry for row in rows for entry in row)
    if (
        not all(entry.isdecimal() and len(entry) < 7 for entry in uses)
        or sheet.options.scores
        or sheet.options.says_ranks
    ):
        return False
    if len(uses) <= len(columns) or len(rows) < 3 or _repeating(columns) or len({sum(map(int, x)) for x in rows}) == 1:
        return False
    total = uses.total()
    alike = sum(count * (count - 1) for count in uses.values()) / (total * (total - 1))
    expected = alike * sum(len(row) * (len(row) - 1) / 2 for row in rows)  # repeats within rows, if they were values
    sure = expected > 7 and "0" not in uses
    if expected > 1.2:
        read, same, other = ("the names of goods chosen", "choices", "wide") if sure else ("values", "wide", "choices")
        sheet.log.warnings.append(
            f"{columns[0].place}: no row repeats a number under the headings from {quote(columns[0].heading)} on, "
            f"which are read as {read}; pass --layout {other} if they are "
            f"{'values' if sure else 'the names of goods chosen'}, or --layout {same} to confirm"
        )
    return sure


def _separator(column: Column) -> str | None:
    for mark in ";>\n,|":
        parts = Counter(text(part) for entry in column.filled for part in entry.split(mark) if text(part))
        split = [entry for entry in column.filled if mark in entry]
        pieces = {text(part) for entry in split for part in entry.split(mark)}
        if (
            split
            and (mark in ";>" or len(set(split)) > len(pieces) / 3)
            and max(parts.values(), default=0) > (mark == ",")
        ):
            return mark
    return None


def _in_one_cell(sheet: Sheet, columns: list[Column]) -> Lists | None:
    """A form's question whose answer is "Chess;Rowing;Golf;", which is an order or else a set of ticks."""
    named = people.naming(columns, "agent") or columns[:1]
    rest = [
        each for each in columns if each not in named and each.meaning not in ("remark", "attribute", "description")
    ]
    listing = [
        each
        for each in rest
        if each.kind == "text" and each.is_full and _separator(each) and each.meaning != "conflict"
    ]
    if not listing or sum(each.kind in ("number", "rank", "word") and not each.meaning for each in rest) > bool(
        sheet.clock
    ):
        return None
    column = max(listing, key=lambda each: headings.speaks_of_choosing(each.heading))
    mark = _separator(column) or ""
    whole = len({frozenset(filter(None, map(text, entry.split(mark)))) for entry in column.filled}) == 1
    ranked = whole or mark == ">" or sheet.options.says_ranks or bool(words.direction(column.heading))
    if not ranked:
        sheet.log.warnings.append(
            f"{column.place}: the lists under {quote(column.heading)} are read as ticks, all worth the same; pass "
            "--ranks if they are in order of preference"
        )
    return Lists([column], mark, ranked)
