"""Whether a table lists choices, and in which columns."""

import re
from collections import Counter

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import answer_lists, people, pools
from nashcert.inputs.roles.answer_lists import Lists
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.overrides import advice

_MOST_COLUMNS = 500
_COMPANIONS = {"staff", "description"}
_RESERVE = r"(?i)\b(?:reserve|back-?up|alternat\w+|ersatz\w*|last (?:choice|resort))\b"


def find(sheet: Sheet) -> Lists | None:
    forced = sheet.options.layout == "choices"
    if sheet.options.layout not in (None, "choices") or (len(sheet.columns) > _MOST_COLUMNS and not forced):
        return None
    free = [each for each in sheet.columns if each.role in (None, "choice")]
    said = [each for each in free if each.role]
    columns = _by_headings(sheet, free, forced or bool(said))
    if columns or said:
        columns += [each for each in said if each not in columns]
    elif not sheet.headed and (
        forced or pools.hold_names(free[1:]) or (sheet.options.header_row is None and _are_short_lists(sheet))
    ):
        columns = free[sheet.options.agent_column != "no" :]
    elif several := answer_lists.under_answers(free) or answer_lists.in_a_grid(sheet, free):
        return several
    elif columns := pools.numbered(sheet, free) or pools.pooled(sheet, free):
        return Lists(columns)
    elif single := answer_lists.in_one_cell(sheet, free):
        return single
    elif forced:
        named = people.naming(free, "agent") or free[:1]
        columns = [each for each in free if each.c > named[-1].c and not each.meaning and each.kind != "email"]
    if len(columns) == 1:
        return Lists(columns, answer_lists.separator(columns[0]))
    positions = [rank for each in columns if (rank := headings.choice(each.heading))]
    return Lists(columns, None, "branches" if len(set(positions)) < len(positions) else "ranks") if columns else None


def lacks_header(sheet: Sheet) -> bool:
    """Whether the top row is somebody's list: its cells come again below it."""
    first, *rest = sheet.columns[:_MOST_COLUMNS]
    tops = [each.heading for each in rest if each.heading]
    if first.meaning in headings.NAMING or sheet.grid.flipped or sheet.options.header_row is not None or not tops:
        return False
    if sheet.options.layout == "choices" and all(map(looks_numeric, tops)):
        return bool(first.heading)
    if not sheet.options.layout and _are_short_lists(sheet):
        return True
    if sheet.options.layout not in (None, "choices") or not pools.hold_names(rest):
        return False
    below = {entry for each in rest for entry in each.filled}
    return 2 * sum(top in below for top in tops) >= len(tops)


def _are_short_lists(sheet: Sheet) -> bool:
    """Whether every row is a name and distinct numbers, and the rows differ in length as no table of values does."""
    rows = [sheet.grid.rows[r] for r in sorted({sheet.top, *sheet.sample})]
    lists = [list(map(text, row[1:])) for row in rows]
    numbers = all(own and all(map(str.isdecimal, own)) and len(set(own)) == len(own) for own in lists)
    named = all(words.kind(row[0]) in ("text", "email") for row in rows)
    return numbers and named and len(rows) > 2 and len(set(map(len, lists))) > 1


def _by_headings(sheet: Sheet, columns: list[Column], forced: bool) -> list[Column]:
    """Columns such as "First choice" and "pref2", with the unheaded and the reserve columns that follow them."""
    ranks = {
        each: rank
        for each in columns
        if each.meaning != "given" or each.heading.casefold() == "first"
        if (rank := headings.choice(each.heading)) is not None
    }
    if 0 in ranks.values():
        ranks = {each: rank + 1 for each, rank in ranks.items()}
    letters = ranks and all(len(x) == 1 for each in ranks for x in each.filled) and not pools.repeating(list(ranks))
    if not forced and not (letters and any(each.kinds["text"] for each in ranks)):
        ranks = {each: rank for each, rank in ranks.items() if each.kind not in ("word", "rank")}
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
    found = pools.with_neighbours(found, columns)
    if not found or not (forced or any(each.is_text for each in found) or _are_numbered_goods(sheet, found)):
        return []
    if len(set(ranks.values())) < len(ranks):
        twins = [each for k, each in enumerate(found) if k and each in ranks and ranks[each] == ranks[found[k - 1]]]
        grid = sheet.grid
        filled = ([rank for each, rank in ranks.items() if text(grid.entry(r, each.c))] for r in sheet.rows)
        if all(len(set(own)) == len(own) for own in filled):
            return found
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


def _are_numbered_goods(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether the numbers under "Choice 1" and "Choice 2" name goods, and are not the values of goods called so."""
    if sheet.options.scores or columns[0].heading[1:] in ("a", "e", "o"):
        return False  # 1a and 2a are rooms or classes more often than ordinals
    entries = [x.removesuffix(".0") for each in columns for x in each.filled if words.kind(x) != "blank" and x != "-1"]
    if 4 * sum(map(str.isdecimal, entries)) < 3 * len(entries):
        return False
    spelled = headings.speaks_of_choosing(columns[0].heading) and not columns[0].heading[-1].isdigit()
    sums = {
        sum(int(text(e)[:20]) for each in columns if text(e := sheet.grid.entry(r, each.c)).isdecimal())
        for r in sheet.sample
    }
    points = len(sums) == 1 and sums <= {10, 20, 100, 1000} and len(set(entries)) > len(columns)
    if not spelled and (points or pools.repeating(columns) > 0.4):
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
