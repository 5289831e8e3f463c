"""The columns of a wide table that hold no answers: identifiers, times, remarks, and a form's other questions."""

import re
from collections import Counter

from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.roles import hints
from nashcert.inputs.roles.columns import ANSWERS, MARGINS, Column, Sheet

_ABOUT_ROWS = ("remark", "description", "email", "time")
_PHONE = r"(?:\+\d\d? |0[1-9]|\(\d)[\d ()/-]{8,16}|\d{3}-\d{3,4}(?:-\d{4})?"
_NO_GOODS = (*MARGINS, "max", "min", "max of", "min of", "limit", "attribute", "conflict", "budget", "price of")


def described(sheet: Sheet, columns: list[Column], role: str, names_at: int) -> None:
    """Leave out what the heading and the content agree to be an identifier, a remark or the like."""
    for k, each in enumerate(columns):
        if each.role or each.inner:
            continue
        leads = k < 5 and names_at < columns[-1].c and all(other.role for other in columns[:k])
        if each.c < names_at and (leads or each.meaning or not each.heading) and _numbers_the_rows(each):
            sure = not each.heading or each.meaning or each.filled[:3] == ["1", "2", "3"][: len(each.filled)]
            sheet.leave_out(each, "as the numbers of the rows", role=role, doubtful=not sure)
        elif role == "participant" and each.c > names_at and _counts_the_goods(each):
            each.role = "copies"
            sheet.log.warnings.append(
                f"{each.place}: {quote(each.heading)} is read as each good's copies; pass {each.advice('ignore')} if "
                f"it only numbers them, or {each.advice('copies')} to confirm"
            )
        elif _identifies(each, role):
            odd = not each.is_text and not each.is_distinct and not sheet.clock and each.c > names_at
            sheet.leave_out(each, "as a name or an identifier", doubtful=odd, role="" if each.is_text else role)
        elif _describes(each):
            sheet.leave_out(each, "since it holds no values", role="")


def _numbers_the_rows(column: Column) -> bool:
    if not column.is_distinct or not all(map(str.isdecimal, column.filled)):
        return False
    if column.sheet.clock and (column.c, column.sheet.clock.c) == (0, 1):
        return True
    if not column.heading or column.meaning:
        return not column.heading or column.meaning in ("agent", "good")
    enough = len(column.filled) > 2 or column.filled == ["1", "2"]
    return enough and sorted(column.filled, key=lambda number: number.zfill(30)) == column.filled


def _counts_the_goods(column: Column) -> bool:
    """Whether a column "Number" after the goods' names holds small counts, and does not count 1, 2, 3."""
    if headings.classes(column.heading) != ["no"] or not all(x.isdecimal() and len(x) < 3 for x in column.filled):
        return False
    return "1" in column.filled and set(column.filled) != set(map(str, range(1, len(column.filled) + 1)))


def _identifies(column: Column, role: str) -> bool:
    if column.meaning in ("id", "agent id") or (column.meaning, role) == ("good id", "participant"):
        return column.is_text or column.is_distinct or headings.is_basic(column.heading)
    if column.meaning in ("name", "given", "surname"):
        return column.is_text or not column.filled or headings.is_basic(column.heading)
    return column.meaning == "agent" and column.kind == "text"


def _describes(column: Column) -> bool:
    if len(column.filled) > 1 and all(re.fullmatch(_PHONE, entry) for entry in column.filled):
        return True
    if column.meaning in _ABOUT_ROWS:
        return not column.kinds["number"] or bool(column.sheet.clock and column.is_text)
    if column.meaning == "attribute":
        return bool(column.sheet.clock)
    return column.meaning not in _NO_GOODS and (column.kind == "email" or column is column.sheet.clock)


def legend(sheet: Sheet, columns: list[Column]) -> list[str]:
    """Leave out a key such as "1 = best" that stands apart to the right, and give its lines."""
    if len(columns) < 2 or columns[-1].role or columns[-1].c == columns[-2].c + 1:
        return []
    lines = [entry for entry in (columns[-1].heading, *columns[-1].filled) if re.match(r"\d+ ?[=:] ?\D", entry)]
    if lines:
        sheet.leave_out(columns[-1], "as a key to the numbers", role="")
    return lines


def companions(sheet: Sheet, columns: list[Column]) -> tuple[dict[Column, Column], bool]:
    """Leave out columns such as "Ethics - Text" beside "Ethics". Give those that spell out the number as a rank, and
    whether some say who was allocated, as in Moodle, where that is one good each."""
    by_heading = {each.heading: each for each in columns}
    families: dict[str, list[tuple[Column, Column]]] = {}
    for each in columns:
        if " - " in each.heading and not each.role:
            for main, _, suffix in (each.heading.rpartition(" - "), each.heading.partition(" - ")[::-1]):
                if main in by_heading:
                    families.setdefault(suffix, []).append((by_heading[main], each))
    ranks: dict[Column, Column] = {}
    allocated = False
    for suffix, pairs in families.items():
        kinds = {each.kind for _, each in pairs}
        if len(pairs) > 1 and ("number" not in kinds or suffix == "Text") and (kinds != {"blank"} or sheet.clock):
            for _, each in pairs:
                each.role = "ignore"
            allocated |= suffix.casefold() in (
                "allocation",
                "zuweisung",
                "zuteilung",
                "verteilung",
                "asignación",
                "attribution",
            )
            if kinds - {"blank"} == {"rank"}:
                ranks |= pairs
            else:
                sheet.log.left_out.append(f"each {suffix} column")
    return ranks, allocated


def question(heading: str, *, form: bool) -> tuple[str, str] | None:
    """Split the heading of a form's grid into the question and the good."""
    if found := re.fullmatch(r"(?s)(.*?)\s*\[(.+)\]", heading) if heading.endswith("]") else None:
        return found[1], found[2].strip()
    if form and "->" in heading:
        return heading.partition("->")[::2]
    first, dash, good = heading.rpartition(" - ")
    return (first, good) if form and dash and len(first.split()) > 2 else None


def questions(sheet: Sheet, columns: list[Column], role: str) -> None:
    """Of the columns without a role, keep those that hold the table's kind of answer."""
    free = [each for each in columns if not each.role and not each.inner]
    margins = [each for each in free if each.meaning in _NO_GOODS and (not each.is_text or _is_margin(each))]
    margins += [each for each in free if each.kind == "number" and hints.among_goods(each.heading)]
    margins += [each for each in free if each.filled and all(re.fullmatch(r"\d/[2-9]|\d/1\d", x) for x in each.filled)]
    free = [each for each in free if each not in margins and each.meaning != "conflict"]
    shared = Counter(word for each in free if each.is_text for word in set(map(words.key, each.filled)))

    def family(each: Column) -> str:
        own = set(map(words.key, each.filled))
        if each.kind == "word" and all(words.is_conflict(word) or words.is_missing(word) for word in own):
            return "blank"
        if all(words.labelled(word) or word.isdecimal() for word in own):
            return "number"
        if each.kind == "text" and 2 * sum(shared[word] > 1 for word in own) > len(own):
            return "word"  # unknown words, but the same as in other columns
        return "number" if each.kind == "rank" or (sheet.given and _has_ranks(each)) else each.kind

    families = {each: family(each) if each.is_text else each.kind for each in free}
    if "+" in shared:  # the scale ++, +, 0, -, --
        families |= {each: "word" for each in free if each.filled and not "".join(each.filled).strip("+0-")}
    split = {each: question(each.heading, form=bool(sheet.clock)) for each in free}
    asked = Counter(parts[0] for parts in split.values() if parts)
    grid = [each for each in free if (parts := split[each]) and asked[parts[0]] > 1]
    if not any(each.is_text for each in grid) and (
        not sheet.clock or (all(len(text.split()) == 1 for text in asked) and len(grid) * 2 < len(free))
    ):
        grid = []
    counts = Counter(families[each] for each in grid or free if families[each] in ANSWERS)
    usual = max(counts, key=lambda kind: (counts[kind], kind == "number"), default="text")
    core = [each for each in grid or free if families[each] == usual]
    if sheet.clock and 2 * sum("?" in each.heading for each in core) < len(core):
        core = [each for each in core if "?" not in each.heading]
    elif usual == "word" and len(core) > 2 and not grid:
        core = [each for each in core if not _is_other_question(each, shared)] or core
    for each in free if core else ():
        inside = core[0].c <= each.c <= core[-1].c
        asks = "?" in each.heading or each.meaning in ("attribute", "remark", "total") or len(each.heading) > 50
        if families[each] == "blank" and not each.filled:
            stays = each in grid or not (sheet.clock and (asks or grid))
        elif grid:
            stays = each in grid and families[each] in (usual, "blank", "text")
        else:
            slip = len(each.filled) < 2 or each.kinds["number"] > 0
            slip |= usual == "word" and each.c > core[0].c and all(len(word.split()) < 3 for word in each.filled)
            slip &= not (each.is_text and each.is_distinct and len(each.filled) > 4 and not each.kinds["number"])
            stays = each in core or families[each] == "blank"
            stays |= not asks and (inside or (slip and each.is_text and not sheet.clock))
        if not stays:
            sure = families[each] not in ANSWERS and (asks or bool(sheet.clock) or each.c < core[0].c)
            sure |= not each.filled or (asks and families[each] != usual and "how many" not in each.heading.casefold())
            remedy = role if families[each] == usual or not each.is_text else ""
            if usual == "word" and not each.is_text and each.filled:
                remedy = "max-load" if role == "good" else "copies"
            sheet.leave_out(each, "since it holds no answers like the others", doubtful=not sure, role=remedy)


def _has_ranks(column: Column) -> bool:
    """Whether it holds ranks, however many words with a given value stand among them."""
    return column.kind == "word" and column.kinds["rank"] > 0


def _is_margin(column: Column) -> bool:
    """Whether a column such as Share or Seats holds fractions, or "unlimited", or something that is to be reported."""
    counted = any(char.isnumeric() for entry in column.filled for char in entry) and column.meaning != "attribute"
    return counted or column.meaning in ("most", "least", "seats", "capacity", "copies", "cap", "divisible")


def _is_other_question(column: Column, shared: Counter[str]) -> bool:
    """Whether a column such as "Need a laptop?" has answers all of its own."""
    return "?" in column.heading and all(shared[words.key(word)] == 1 for word in column.filled)
