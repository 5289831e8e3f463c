"""A matrix's cells as values, whether they are numbers, ranks or words."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple, TypeGuard

from nashcert.errors import InputError
from nashcert.inputs.apply import scales
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, at, listing, quote
from nashcert.inputs.numbers import exact
from nashcert.inputs.numbers.marks import DATE, Meaning, read_numbers
from nashcert.inputs.numbers.typed import PRINTED, looks_numeric, roughly
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Answers
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.rules import columns

BLANK = "(blank)"
"""The word by which empty cells are given a meaning."""
BARRING = ("conflict", "cannot")
HOTCRP_CONFLICT = -100
_MOST_ANSWERS = 1_000_000  # cells; of a larger table of numbers, only the values are kept

Pairs = Sequence[list[int]]


class Values(NamedTuple):
    rows: Iterable[Sequence[Any]]
    others: dict[Entry, Meaning]
    """The numbers of the table's other entries, which share their decimal mark with the values."""
    answers: Answers | None = None
    conflicts: Pairs = ()
    unavailable: Pairs = ()
    refused: Pairs = ()
    """The pairs that were given a 0, where that forbids them."""
    dislikes: Sequence[Mapping[int, exact.Number]] = ()


def is_word(entry: Entry) -> bool:
    """Whether an entry is neither a number nor a failed attempt at one, such as a date or a spreadsheet's error."""
    if not isinstance(entry, str) or entry.isdecimal() or PRINTED.fullmatch(entry):
        return False
    return not (looks_numeric(entry) or DATE.fullmatch(text(entry)))


def spelled_out(entry: Entry, table: Table) -> str | None:
    """The meaning of an entry that states it itself: a blank, a conflict, a rank, or a point on a scale."""
    word = words.key(entry)
    if table.numbers == "bids" and (roughly(word.rstrip("xyz")) or 0) <= HOTCRP_CONFLICT:
        return "conflict"
    if table.numbers == "bids" and (bid := re.fullmatch(r"(-?[0-9]{1,9})[xyz]", word)):  # the letter is expertise
        return bid[1]
    if table.numbers == "ranks" and is_word(entry) and (rank := words.rank(word)):
        return str(rank)
    if table.numbers != "words" and isinstance(entry, str) and (point := words.labelled(word)):
        return point[0]
    return "blank" if words.is_missing(word) else "conflict" if words.is_conflict(word) else None


def read(matrix: Matrix, table: Table, options: ReadOptions, log: Log) -> Values:
    others = columns.numerals(matrix.stated)

    def numbers(entries: Iterable[Entry]) -> dict[Entry, Meaning]:
        return read_numbers(entries, matrix.place, options.decimal, matrix.delimiter, log)

    large = len(matrix.cells) * len(matrix.goods.names) > _MOST_ANSWERS
    simple = table.numbers == "amounts" or (table.numbers == "scores" and large and not table.zero_forbids)
    if simple and not table.words and options.decimal != "comma" and (plain := matrix.plain):
        return Values(plain.rows, numbers(chain(plain.witnesses, others)))

    said = _said(matrix, table)
    worth = numbers(chain((entry for entry in matrix.entries if entry not in said), others))
    stated = {entry: worth[entry] for entry in others}
    worth = {entry: worth[entry] for entry in matrix.entries if entry not in said}
    for entry, meaning in said.items():
        if meaning not in ("blank", "any", *BARRING):
            with at(f"the value of {quote(text(entry))}"):
                worth[entry] = scales.signed(meaning)
    if absent := [text(x) for x, meaning in said.items() if meaning == "blank" and text(x).strip("-–—")]:
        log.notes.append(f"{listing(absent)} is read as no answer, which is worth 0")

    labels, place_of = _labels(matrix, worth, said, table, options, log)
    below = {} if table.exact or options.burdens else {x: -n for x, n in worth.items() if _is_negative(n)}
    if below and not any(worth[entry] for entry in worth if entry not in below) and not options.negatives:
        _check_negatives(matrix, below, said)
    worth |= dict.fromkeys(chain(below, (entry for entry in said if entry not in worth)), 0)

    def pairs(entries: Iterable[Entry]) -> Pairs:
        marks = set(entries)
        return [[j for j, entry in enumerate(row) if entry in marks] for row in matrix.cells] if marks else ()

    marks = {entry: meaning for entry, meaning in said.items() if meaning in BARRING}
    answers = None
    if table.numbers != "amounts" and not (large and table.numbers in ("scores", "bids")):
        names = list(dict.fromkeys(map(text, marks)))
        place_of |= {entry: len(labels) + names.index(text(entry)) for entry in marks}
        given = tuple({j: place_of[x] for j, x in enumerate(row) if x in place_of} for row in matrix.cells)
        barring = frozenset(range(len(labels), len(labels) + len(names)))
        numeric = table.numbers in ("scores", "bids")
        answers = Answers(table.numbers == "ranks", (*labels, *names), given, barring, numeric)
    return Values(
        (list(map(worth.__getitem__, row)) for row in matrix.cells),
        stated,
        answers,
        pairs(entry for entry in marks if marks[entry] == "conflict"),
        pairs(entry for entry in marks if marks[entry] == "cannot"),
        pairs(entry for entry in matrix.entries if table.zero_forbids and text(entry) == "0"),
        [{j: below[x] for j, x in enumerate(row) if x in below} for row in matrix.cells] if below else (),
    )


def _is_negative(number: Meaning) -> TypeGuard[exact.Number]:
    return not isinstance(number, tuple) and number < 0


def _said(matrix: Matrix, table: Table) -> dict[Entry, str]:
    """The meaning of each entry that is no plain number."""
    given = {words.key(word): meaning for word, meaning in table.words.items()}
    said = {}
    for entry in matrix.entries:
        worded = is_word(entry) or (isinstance(entry, str) and "/" in entry)
        if not (worded or given or table.numbers == "bids"):
            continue
        meaning = given.get(words.key(entry) or BLANK) or spelled_out(entry, table)
        if meaning:
            said[entry] = meaning
        elif is_word(entry) or (table.numbers == "words" and text(entry) != "0"):
            raise InputError(
                f"{matrix.place(entry)}: {quote(text(entry))} is not a number, nor an answer with a known value; write "
                f"a number, or give it a value, as in {argument('--category-values', f'{text(entry)}=0')}"
            )
    return said


def _labels(
    matrix: Matrix, worth: dict[Entry, Any], said: dict[Entry, str], table: Table, options: ReadOptions, log: Log
) -> tuple[list[str], dict[Entry, int]]:
    """The answers from the best down, and each entry's place among them. Ranks in `worth` become their values."""
    if table.numbers == "ranks":
        ranks = {
            entry: _rank(matrix, entry, number)
            for entry, number in worth.items()
            if number and not _is_negative(number)
        }
        values = scales.rank_values(max(ranks.values(), default=1), options, log)
        worth |= {entry: values[rank - 1] for entry, rank in ranks.items()}
        return list(map(scales.rank_label, range(1, len(values) + 1))), {x: rank - 1 for x, rank in ranks.items()}

    spoken = table.numbers == "words"
    shown = (
        [x for x in worth if x in said or not spoken] if table.numbers != "amounts" else [x for x in worth if x in said]
    )
    shown = [entry for entry in shown if not isinstance(worth[entry], tuple)]
    shown.sort(key=worth.__getitem__, reverse=not options.burdens)
    first: dict[str, Entry] = {}
    for entry in shown:
        first.setdefault(words.key(entry), entry)
    labels = [text(entry) or BLANK for entry in first.values()]
    named = {label: max(worth[x], 0) for label, x in zip(labels, first.values()) if spoken or text(x) in table.words}
    if options.burdens:
        log.scale = "burdens, so a smaller number is better"
    if spoken:
        log.scale = f"words; {scales.describe(list(named), list(named.values()))}" + ", blank 0" * (BLANK not in named)
        log.scale += " (--category-values changes them)" * (options.category_values is None)
    elif named:
        log.scale += f"; {scales.describe(list(named), list(named.values()))}"
    position = {word: k for k, word in enumerate(first)}
    return labels, {entry: position[words.key(entry)] for entry in shown}


def _rank(matrix: Matrix, entry: Entry, number: Meaning) -> int:
    if not scales.is_rank(number):
        raise InputError(
            f"{matrix.place(entry)}: {quote(text(entry))} is no rank; write 1, 2, 3, ... or leave it empty"
        )
    assert isinstance(number, int | Decimal)
    return int(number)


def _check_negatives(matrix: Matrix, below: Mapping[Entry, object], said: Mapping[Entry, str]) -> None:
    if typed := [entry for entry in below if entry not in said]:
        raise InputError(
            f"{matrix.place(typed[0])}: the number is negative, and none is positive; write 0 for something unwanted "
            "and a positive number for the rest, or drop the signs and pass --burdens"
        )
