"""What a table's cells mean: whether they are numbers or words, and the value of each word."""

import re
from collections.abc import Sequence

import attrs

from nashcert.errors import InputError
from nashcert.inputs.apply import scales
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.apply.values import BARRING, BLANK, HOTCRP_CONFLICT, is_word
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.guess import direction, word_scales
from nashcert.inputs.guess.choose import Choice
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, quote
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import Role

_CANNOT = r"can'?t|cannot|can not|unavailable|not available|impossible|not possible|away|off|kann nicht"


def of_table(matrix: Matrix, choice: Choice, log: Log) -> tuple[Table, ReadOptions]:
    frame, table, options = choice.frame, choice.table, choice.options
    uses = [*frame.columns.values(), *frame.rows.values()]
    roles, hint = {use.role for use in uses}, None
    if choice.known and not (options.says_ranks or options.burdens or (options.scores and table.numbers == "ranks")):
        hint = "known"
    elif Role.RANK in roles:
        hint = "choices" if any(flag.endswith("=rank") for flag in options.role) else "headed as ranks"
    elif Role.CHOICE in roles and options.order != "none":
        hint = "scores" if Role.VALUE in roles else "choices"
    elif table.layout == "long" and choice.context:
        hint = direction.of_long_heading(choice.context[0], matrix)
    table, options = settled(matrix, table, choice.context, hint, options, log)
    if table.numbers == "bids" or word_scales.WORSE_THAN_BLANK in table.words.values():
        options = options.but(negatives=options.negatives or "avoid")
    return table, options


def settled(
    matrix: Matrix, table: Table, context: Sequence[str], hint: str | None, options: ReadOptions, log: Log
) -> tuple[Table, ReadOptions]:
    """The table with its `numbers` and `words`. A `hint` is what the layout says of the numbers, or "known"."""
    given = _given(options, log)
    entries = {} if matrix.plain and not given else matrix.entries
    said = {x: words.key(x) for x in entries if is_word(x) or words.key(x) in given or words.labelled(words.key(x))}
    valued = [word for word, meaning in given.items() if meaning not in ("blank", "any", *BARRING) and word != BLANK]
    scales.check_known(valued, list(map(text, said)))
    meanings = {**table.words, **{text(entry): given[word] for entry, word in said.items() if word in given}}
    meanings |= _by_the_key(said, given, context) | ({BLANK: given[BLANK]} if BLANK in given else {})
    if hint == "known":
        return attrs.evolve(table, words=meanings), options

    spoken = {entry: word for entry, word in said.items() if text(entry) not in meanings and not _is_plain(word)}
    numbers = [entry for entry in entries if entry not in said and text(entry).strip("0")]
    points = {entry: point for entry, word in spoken.items() if (point := words.labelled(word))}
    if not numbers and all(words.level(spoken[entry]) is not None or words.rank(spoken[entry]) for entry in points):
        points = {}  # their labels say it all
    ranks = list(filter(None, map(words.rank, spoken.values())))
    ranked = bool(ranks) or options.says_ranks or hint == "choices"
    worded = spoken or any(is_word(x) and word in valued and given[word] != "0" for x, word in said.items())
    if worded and not (ranked or points or numbers):
        return attrs.evolve(
            table, numbers="words", words=word_scales.of(matrix, spoken, meanings, options, log)
        ), options
    if options.category_values and not (said or meanings or ranked or hint == "headed as ranks"):
        raise InputError("--category-values: the table holds only numbers; leave it out, or pass --ranks for ranks")

    hint = "choices" if ranks else _by_labels(list(points.values())) or hint
    found = direction.of(matrix, context, hint, set(given), options, log)
    meanings = found.words | _conflict_mark(numbers) | meanings
    for entry, word in spoken.items():
        if word in ("last", "last choice") and ranks:
            meanings[text(entry)] = str(max(len(matrix.goods.names), *ranks))
        elif entry not in points and not words.rank(word):
            meanings[text(entry)] = _among_numbers(
                matrix, entry, [] if found.kind == "ranks" else numbers, log, burdens=options.burdens or found.burdens
            )
    table = attrs.evolve(table, numbers=found.kind, words=meanings)
    return table, options.but(burdens=True) if found.burdens else options


def _among_numbers(matrix: Matrix, entry: Entry, scores: Sequence[Entry], log: Log, *, burdens: bool) -> str:
    """A word of refusal is worth 0, unless 0 is the best. Any other may be a slip."""
    if words.level(word := words.key(entry)) == 0 and word not in ("false", "n") and not burdens:
        return "0"
    top = max(filter(None, map(roughly, scores)), default=1)
    answers = (
        {"cannot": "Not possible", "0": "Not minded"} if burdens else {"0": "Not wanted", "cannot": "Not possible"}
    )
    answers["conflict"] = "A conflict of interest"
    answers[f"{top:f}".rstrip("0").rstrip(".")] = "Minded most" if burdens else "Wanted most"
    slip = f"{matrix.place(entry)}: {quote(text(entry))} is not a number. Unless you write a number there"
    return word_scales.ask(f"{slip}, what does it mean?", text(entry), answers, log)


def _is_plain(word: str) -> bool:
    return words.is_missing(word) or words.is_conflict(word)


def _given(options: ReadOptions, log: Log) -> dict[str, str]:
    given = {}
    for word, value in words.given_values(options.category_values or "").items():
        meaning = "conflict" if words.is_conflict(value.casefold()) else value.casefold()
        with at("--category-values"):
            worth = meaning not in ("blank", "any", *BARRING) and scales.signed(meaning)
            if words.is_conflict(word) and worth and not options.ignore_constraints:
                raise InputError("a conflict of interest is worth 0; give it 0, or pass --ignore-constraints")
        if words.is_conflict(word) and worth:
            log.notes.append("the conflicts of interest are ignored: the result may break them")
        given[word] = "conflict" if words.is_conflict(word) and not worth else meaning
    return given


def _by_the_key(said: dict[Entry, str], given: dict[str, str], context: Sequence[str]) -> dict[str, str]:
    """The marks that a key such as "X = can't" explains."""
    marks = re.findall(rf"([^\s,;(=]+) ?= ?(?:{_CANNOT})\b", words.key(" ; ".join(context)))
    return {text(entry): "cannot" for entry, word in said.items() if word in marks and word not in given}


def _conflict_mark(numbers: Sequence[Entry]) -> dict[str, str]:
    """-100 beside smaller scores, as in HotCRP."""
    values = {text(entry): roughly(entry) or 0 for entry in numbers} if any("-" in text(x) for x in numbers) else {}
    marked = 0 < max(values.values(), default=0) < -HOTCRP_CONFLICT
    return {cell: "conflict" for cell, value in values.items() if marked and value == HOTCRP_CONFLICT}


def _by_labels(points: list[tuple[str, str]]) -> str | None:
    """Which end is best by the labels of a scale's points, such as "5 - Love it"."""
    if any(label[0] == "/" for _, label in points):
        return "scores"
    levels = [
        level for _, label in sorted(points, key=lambda x: int(x[0])) if (level := words.level(label)) is not None
    ]
    if len(set(levels)) > 1:
        return "scores" if levels[0] < levels[-1] else "ranks"
    said = words.direction(" ; ".join(f"{number} = {label}" for number, label in points))
    return said if said != "speaks of ranks" else None
