"""A table's cells as values, whether they are numbers, ranks or words."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance import labels, scales
from nashcert.inputs.instance.ranks import Cells, found_ranks
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, listing, quote
from nashcert.inputs.numbers import bulk
from nashcert.inputs.numbers.marks import DATE, Meaning, read_numbers
from nashcert.inputs.numbers.typed import PRINTED, looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Answers

_CONFLICT = -100  # as in HotCRP


class Values(NamedTuple):
    rows: Iterable[list[Any]]
    others: dict[Entry, Meaning]
    """The numbers of the table's other entries, which share their decimal mark with the values."""
    answers: Answers | None = None
    conflicts: Sequence[list[int]] = ()
    signed: bool = False
    """Whether some were negative, as no rank is."""


def read(cells: Cells, others: list[Entry], options: ReadOptions, log: Log) -> Values:
    def numbers(entries: Iterable[Entry]) -> dict[Entry, Meaning]:
        return read_numbers(entries, cells.place, options.decimal, cells.delimiter, log)

    direction = "choices" if options.says_ranks else None if options.scores else cells.direction
    if direction in (None, "scores", "bids") and options.category_values is None and options.decimal != "comma":
        plain = bulk.read(cells.rows, others)
        if plain:
            return Values(plain.rows, numbers(chain(plain.witnesses, others)))
    entries = dict.fromkeys(chain.from_iterable(cells.rows))
    if numbered := labels.stripped(cells, entries, options, log):
        return read(numbered, others, options, log)
    given = scales.named_values(options.category_values)
    vetoes = scales.vetoes(options.category_values)
    said = {entry: words.key(entry) for entry in entries if _is_word(entry) or (given and words.key(entry) in given)}
    missing = [entry for entry, word in said.items() if words.is_missing(word) and word not in given]
    barred = {entry for entry, word in said.items() if words.is_conflict(word) or word in vetoes}
    if any(given.get(said[entry]) for entry in barred):
        if not options.ignore_constraints:
            raise InputError(
                "--category-values: a conflict of interest is worth 0; give it 0, or pass --ignore-constraints"
            )
        log.notes.append("the conflicts of interest are ignored: the result may break them")
        barred = set()
    ranked = direction not in (None, "scores", "bids") or any(map(words.rank, said.values()))
    if ranked and given and not any(given.values()):  # a word worth 0 among ranks is no answer
        missing += [entry for entry, word in said.items() if word in given and entry not in barred]
        given, options = {}, attrs.evolve(options, category_values=None)
    spoken = [entry for entry in said if entry not in barred and entry not in missing]
    numeric = [entry for entry in entries if entry not in said]
    meanings = numbers(chain(numeric, others))
    stated = {entry: meanings[entry] for entry in others}
    if absent := [text(entry) for entry in missing if text(entry).strip("-–—")]:
        log.notes.append(f"{listing(absent)} is read as no answer, which is worth 0")
    signed = any(isinstance(value := meanings[entry], Decimal) and value < 0 for entry in numeric)
    barred |= _without_negatives(cells, numeric, meanings, log)
    meanings |= dict.fromkeys((*missing, *barred), 0)
    positive = [entry for entry in numeric if meanings[entry]]

    ranks = found_ranks(cells, direction, positive, spoken, meanings, options, log) if not given else None
    scale = None
    if ranks is not None:
        scale = scales.of_ranks(ranks, options, log)
    elif positive and spoken:
        if direction in ("ranks", "choices", "headed as ranks") and any(given.values()):
            raise InputError("--category-values: beside ranks a word can only be worth 0; give it 0, or pass --scores")
        _check_beside_numbers(cells, spoken, given)
        scales.check_known([word for word in given if word not in vetoes], list(map(text, spoken)))
        meanings |= {entry: given.get(said[entry], 0) for entry in spoken}
        log.scale += f"; {scales.describe(list(map(text, spoken)), [given.get(said[entry], 0) for entry in spoken])}"
    elif spoken:
        scale = scales.of_words(spoken, cells.place, options, log)
    elif options.category_values is not None and not (vetoes and barred):
        raise InputError(
            "--category-values: the table holds only numbers; leave it out, or pass --ranks if they are ranks"
        )
    answers = None
    if scale:
        meanings |= {entry: scale.values[k] for entry, k in scale.place_of.items()}
        place_of = scale.place_of
        each = tuple({j: place_of[entry] for j, entry in enumerate(row) if entry in place_of} for row in cells.rows)
        answers = Answers(ranks is not None, tuple(scale.labels), each)
    conflicts = [[j for j, entry in enumerate(row) if entry in barred] for row in cells.rows] if barred else []
    return Values((list(map(meanings.__getitem__, row)) for row in cells.rows), stated, answers, conflicts, signed)


def _is_word(entry: Entry) -> bool:
    """Whether an entry is neither a number nor a failed attempt at one, such as a date or a spreadsheet's error."""
    if not isinstance(entry, str) or entry.isdecimal() or PRINTED.fullmatch(entry):
        return False
    return not (looks_numeric(entry) or DATE.fullmatch(text(entry)))


def _without_negatives(cells: Cells, numeric: list[Entry], meanings: dict[Entry, Meaning], log: Log) -> set[Entry]:
    """Count negative scores as 0, and give the entries among them that mark conflicts of interest."""
    numbers = {entry: value for entry in numeric if not isinstance(value := meanings[entry], tuple)}
    negative = [entry for entry, value in numbers.items() if value < 0]
    if not negative:
        return set()
    if len(numbers) == len(numeric) and max(numbers.values()) <= 0:
        raise InputError(
            f"{cells.place(negative[0])}: the number is negative, and none is positive; only goods can be divided, "
            "so write 0 for something unwanted and a positive number for the rest"
        )
    meanings |= dict.fromkeys(negative, 0)
    marks = {entry for entry in negative if numbers[entry] == _CONFLICT and max(numbers.values()) < -_CONFLICT}
    if marks:
        log.notes.append(f"{_CONFLICT} is read as a conflict of interest: such a pair is never matched")
    if rest := [entry for entry in negative if entry not in marks]:
        log.notes.append(f"{cells.place(rest[0])}: {quote(text(rest[0]))} counts as 0, like every negative score")
    return marks


def _check_beside_numbers(cells: Cells, spoken: list[Entry], given: dict[str, Any]) -> None:
    if unknown := [
        entry
        for entry in spoken
        if words.key(entry) not in given and (words.level(words.key(entry)) != 0 or words.key(entry) in ("false", "n"))
    ]:
        example = ",".join(f"{text(entry)}=0" for entry in unknown[:12])
        veto = argument("--category-values", f"{text(unknown[0])}=conflict")
        raise InputError(
            f"{cells.place(unknown[0])}: {quote(text(unknown[0]))} is not a number; write a number, a list such as "
            f"9|4|1, or nothing for 0, or give the word a value, as in {argument('--category-values', example)}"
            + (f"; if it forbids the pair, pass {veto}" if len(unknown) == 1 else "")
        )
