"""Which end of a table's numbers is the best. Numbers alone cannot tell."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from nashcert.inputs.apply import scales
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells.grid import text
from nashcert.inputs.guess.line import most, share
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote, shown
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.options import ReadOptions, flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role

_ROWS, _COLUMNS, _CELLS = 200, 500, 10_000  # that are looked at
_SHORT_SCALE = 10
_MARKS = 6  # the longest scale that often has its best end at 1, as school marks do
_NEARLY_ALL = 3 / 4
_KEY = r"(?<![\w.,])1 ?= ?[^\W\d]"
_FILLERS = (99, 999)
_BURDEN = (
    r"(?i)\b(?:chores?|burden\w*|cost\w*|penalt\w+|pain|effort|dislike\w*|hate|mind|distance|minutes|dut(?:y|ies))\b"
)
_AMOUNT = r"(?i)\b(?:agent|heirs?|beneficiar\w+|values?|valuations?|utility|points|bids?|scores?|affinity|stars)\b"


class Numbers(NamedTuple):
    kind: str
    """Amounts, scores or ranks."""
    words: dict[str, str]
    burdens: bool = False


def of(
    matrix: Matrix, context: Sequence[str], hint: str | None, given: set[str], options: ReadOptions, log: Log
) -> Numbers:
    """`hint` is what the layout or the labels of a scale say, and `given` the entries that have a meaning already."""
    sample, said = _Sample(matrix, given), " ; ".join(context)
    told = words.direction(said) or hint
    amounts = not told and (sample.spend_alike or bool(re.search(_AMOUNT, said)) or sample.has_lists)
    scale = "scores" if (sample.short and not amounts) or sample.signed or sample.counts_up else "amounts"
    if options.burdens:
        return Numbers("scores" if sample.short else "amounts", {})
    if options.says_ranks or hint == "choices":
        if hint != "choices":
            _ask_about_the_last(matrix, sample.rows, given, log)
        return Numbers("ranks", sample.unranked)
    if options.scores or told == "scores" or sample.pool <= {0, 1}:
        return Numbers(scale, {})

    burdensome = bool(re.search(_BURDEN, said)) and not sample.signed
    fits = sample.rankable and (sample.small or told in ("ranks", "headed as ranks"))
    way = "--ranks" if told and fits else "--scores"
    if told == "ranks" and burdensome and hint is None and len(matrix.goods.names) > len(matrix.people.names):
        way = "--burdens"
    sure = way == "--ranks" and (told == "ranks" or not sample.ties)
    doubtful = told or sample.counts_up or burdensome or (sample.small and not amounts) or re.search(_KEY, said)
    if doubtful and not sure and not sample.signed:
        _ask(matrix, sample.rows, sample.step, way, log, rankable=fits or (sample.rankable and sample.short))
    if way == "--ranks":
        return Numbers("ranks", sample.unranked)
    return Numbers("scores" if way == "--burdens" else scale, {}, way == "--burdens")


class _Sample:
    """The numbers in some of the rows, by the position of their good."""

    def __init__(self, matrix: Matrix, given: set[str]) -> None:
        m = len(matrix.goods.names)
        self.step = len(matrix.cells) // min(_ROWS, _CELLS // min(m + 1, _COLUMNS)) + 1
        texts = [list(map(text, row[:_COLUMNS])) for row in matrix.cells[:: self.step]]
        number = {cell: _number(cell, given) for cell in {cell for row in texts for cell in row}}
        self.rows = [{j: x for j, cell in enumerate(row) if (x := number[cell]) is not None} for row in texts]
        self.pool = {x for x in number.values() if x is not None}
        top = max(self.pool, default=0)
        self.unranked = {f"{top:g}": "blank"} if top in _FILLERS and top > 2 * m else {}
        positive = {x for x in self.pool if x > 0} - ({top} if self.unranked else set())
        whole = all(x % 1 == 0 for x in self.pool)
        self.short = whole and top <= _SHORT_SCALE
        self.small = whole and max(positive, default=0) <= max(m, _MARKS)
        self.signed = min(self.pool, default=0) < 0
        self.rankable = bool(positive) and all(map(scales.is_rank, positive))
        self.counts_up = self.rankable and _count_up(self.rows, m)
        self.ties = most(len(set(row.values())) < len(row) for row in self.rows)
        sums = {round(sum(row.values()), 6) for row in self.rows}
        self.spend_alike = len(self.rows) > 1 and len(sums) == 1 and not self.counts_up
        self.has_lists = any("|" in cell for cell in number)


def _number(cell: str, given: set[str]) -> float | None:
    if given and words.key(cell) in given:
        return None
    point = words.labelled(words.key(cell)) if not cell.isdecimal() else None
    return roughly(point[0] if point else cell)


def _count_up(rows: Sequence[dict[int, float]], m: int) -> bool:
    """Whether nearly every row counts 1, 2, 3, ..., with ties as in 1, 2, 2, 4, and perhaps one number for the rest."""
    top = max(x for row in rows for x in row.values())

    def counts(row: list[float]) -> bool:
        row = row if row.count(top) < 2 and top <= m else [x for x in row if x != top]
        return max(row, default=0) > 1 and all(x == k + 1 or (k and x == row[k - 1]) for k, x in enumerate(row))

    lists = [sorted(filter(None, row.values())) for row in rows]
    return share(counts(row) for row in lists if row[1:]) >= _NEARLY_ALL


def _ask(matrix: Matrix, rows: Sequence[dict[int, float]], step: int, way: str, log: Log, *, rankable: bool) -> None:
    from_zero = rankable and all(list(row.values()).count(0) == 1 for row in rows)
    rows = [{j: x for j, x in row.items() if x or from_zero or not rankable} for row in rows]
    if (k := next((k for k, row in enumerate(rows) if len(set(row.values())) > 1), None)) is None:
        return
    person, ends = (
        _called("participant", matrix.people.names[k * step]),
        (max(rows[k], key=rows[k].__getitem__), min(rows[k], key=rows[k].__getitem__)),
    )
    high, low = (f"{_called('good', matrix.goods.names[j])} ({rows[k][j]:g})" for j in ends)
    options = {
        "--scores": Option(f"{high}: the largest number is the best", ["--scores"]),
        "--ranks": Option(f"{low}: they are ranks, and 1 is the first choice", ["--ranks"]),
        "--burdens": Option(f"{low}: they say how much each minds, and everything must be done", ["--burdens"]),
    }
    offered = [options[flag] for flag in dict.fromkeys([way, *options]) if flag != "--ranks" or rankable]
    if any(each.role == Role.CAP for each in matrix.stated):  # a cap only clips what is gained
        offered.remove(options["--burdens"])
    if from_zero and not matrix.cells[_ROWS:]:
        shifted = {text(x): int(roughly(x) or 0) + 1 for x in matrix.entries if roughly(x) is not None}
        values = ",".join(f"{cell}={rank}" for cell, rank in shifted.items())
        offered.append(
            Option(f"{low}: they are ranks, and 0 is the first choice", ["--ranks", "--category-values", values])
        )
    if offered[1:]:
        log.ask(Question(f"Does {person} most want {high} or {low}?", offered))


def _called(noun: str, name: str) -> str:
    return f"{noun} {name}" if name.isdecimal() else shown(name)


def _ask_about_the_last(matrix: Matrix, rows: Sequence[dict[int, float]], given: set[str], log: Log) -> None:
    """A last rank that many give several times may stand for something else."""
    last = max((x for row in rows for x in row.values()), default=0)
    numbers_given = any(roughly(word) for word in given)
    if (
        last > 1
        and last not in _FILLERS
        and not numbers_given
        and share(list(row.values()).count(last) > 1 for row in rows) >= 1 / 2
    ):
        cells = [text(x) for x in matrix.entries if roughly(x) == last]
        answers = {f"{last:g}": "The last choice", "blank": "Not chosen", "cannot": "Not possible"}
        flags = {way: flag_with("--category-values", ",".join(f"{cell}={way}" for cell in cells)) for way in answers}
        if cells:
            log.ask(Question(f"What does {quote(cells[0])} mean?", [Option(answers[x], flags[x]) for x in answers]))


def of_long_heading(heading: str, matrix: Matrix) -> str | None:
    """Whether the numbers under Priority or Preference count 1, 2, 3 in lists that differ in length.

    If the largest were the best, a short list would lack the 1 and not the 3.
    """
    if not headings.speaks_of_choosing(heading):
        return None
    lists = [list(filter(None, map(text, row))) for row in matrix.cells[:_ROWS]]
    counting = all(set(own) == set(map(str, range(1, len(own) + 1))) for own in lists)
    telling = len(set(map(len, lists))) > 1 or heading.casefold().startswith("prio")
    return "speaks of ranks" if counting and telling else None
