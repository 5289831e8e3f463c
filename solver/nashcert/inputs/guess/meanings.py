"""What a table's cells mean: whether they are numbers or words, and the value of each word."""

import re
from collections.abc import Sequence

import attrs

from nashcert.errors import InputError
from nashcert.inputs.apply import scales
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.apply.values import BARRING, BLANK, HOTCRP_CONFLICT, is_word
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.guess import direction
from nashcert.inputs.guess.choose import Choice
from nashcert.inputs.guess.wide import MOST_WORDS
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, counted, listing, quote
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.options import ReadOptions, flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import Role

_CANNOT = r"can'?t|cannot|can not|unavailable|not available|impossible|not possible|away|off|kann nicht"
_WORSE_THAN_BLANK = "-1"
_MOST_STEPS = 4  # of a scale that a question offers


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
    if table.numbers == "bids" or _WORSE_THAN_BLANK in table.words.values():
        options = attrs.evolve(options, negatives=options.negatives or "avoid")
    return table, options


def settled(
    matrix: Matrix, table: Table, context: Sequence[str], hint: str | None, options: ReadOptions, log: Log
) -> tuple[Table, ReadOptions]:
    """The table with its `numbers` and `words`. A `hint` is what the layout says of the numbers, or "known"."""
    given = _given(options, log)
    entries = {} if matrix.plain and not given else matrix.entries
    said = {x: words.key(x) for x in entries if is_word(x) or words.key(x) in given or words.labelled(words.key(x))}
    if hint not in ("choices", "known") or table.numbers == "words":
        scales.check_known(
            [x for x, meaning in given.items() if meaning not in BARRING and x != BLANK], list(map(text, said))
        )
    meanings = {text(x): given[word] for x, word in said.items() if word in given}
    meanings |= {BLANK: given[BLANK]} if BLANK in given else {}
    meanings |= _by_the_key(said, given, context)
    spoken = {x: word for x, word in said.items() if text(x) not in meanings and not _is_plain(word)}
    numbers = [x for x in entries if x not in said and text(x).strip("0")]
    if hint == "known":
        return attrs.evolve(table, words=meanings), options

    ranks = [rank for word in spoken.values() if (rank := words.rank(word))]
    points = {x: point for x, word in spoken.items() if (point := words.labelled(word))}
    worded = all(words.level(spoken[x]) is not None or words.rank(spoken[x]) for x in points) and not numbers
    points = {} if worded else points
    valued = [x for x in meanings.values() if x not in ("blank", *BARRING, "0")]
    if (
        (spoken or valued)
        and not (ranks or points or numbers or options.says_ranks or hint == "choices")
        and any(map(is_word, said))
    ):
        meanings = _scale(matrix, spoken, meanings, options, log)
        return attrs.evolve(table, numbers="words", words={**table.words, **meanings}), options
    if options.category_values and not (
        said or table.words or BLANK in given or options.says_ranks or ranks or hint in ("choices", "headed as ranks")
    ):
        raise InputError(
            "--category-values: the table holds only numbers; leave it out, or pass --ranks if they are ranks"
        )

    hint = "choices" if ranks else _by_labels(list(points.values())) or hint
    found = direction.of(matrix, context, hint, set(given), options, log)
    meanings = found.words | _conflict_mark(numbers) | meanings
    for entry, word in spoken.items():
        if word in ("last", "last choice") and ranks:
            meanings[text(entry)] = str(max(len(matrix.goods.names), *ranks))
        elif words.level(word) == 0 and word not in ("false", "n") and entry not in points:
            meanings[text(entry)] = "0"
        elif entry not in points and not words.rank(word):
            top = max(filter(None, map(roughly, numbers)), default=1)
            answers = {"0": "Not wanted", "cannot": "Not possible", "conflict": "A conflict of interest"}
            answers |= (
                {"1": "The first choice"}
                if found.kind == "ranks"
                else {f"{top:f}".rstrip("0").rstrip("."): "Much wanted"}
            )
            meanings[text(entry)] = _ask(matrix, entry, answers, len(meanings), log)
    table = attrs.evolve(table, numbers=found.kind, words={**table.words, **meanings})
    return table, attrs.evolve(options, burdens=True) if found.burdens else options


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


def _scale(
    matrix: Matrix, spoken: dict[Entry, str], meanings: dict[str, str], options: ReadOptions, log: Log
) -> dict[str, str]:
    """Words of refusal are worth 0, and the others 1, 2, ... in their order of liking, unless the user gives values."""
    first = {word: entry for entry, word in reversed(spoken.items())}
    found = list(
        dict.fromkeys([*spoken.values(), *(words.key(x) for x, y in meanings.items() if y not in ("blank", *BARRING))])
    )
    levels = {word: words.level(word) for word in found}
    if set(found) in ({"y", "m", "n"}, {"h", "m", "l"}):
        levels = {x[0]: words.level(x) for x in (("yes", "maybe", "no") if "y" in found else ("high", "medium", "low"))}
    if found == [words.TICK] and spoken:
        levels = {words.TICK: 1}
        cannot = ["--category-values", f"{text(first[words.TICK])}=cannot,{BLANK}=1"]
        answers = [
            Option("Wanted, or possible", ["--category-values", f"{text(first[words.TICK])}=1"]),
            Option("Not possible", cannot),
        ]
        log.ask(Question(f"What does an {quote(text(first[words.TICK]))} mark?", answers))
    ticked = {words.key(name) for name in matrix.goods.names}
    if all(word in ticked for word in found):  # a ticked box repeats its heading
        levels = dict.fromkeys(found, 1)
    steps = sorted({level for level in levels.values() if level})
    values = {word: steps.index(level) + 1 if level else 0 for word in first if (level := levels[word]) is not None}
    order = sorted(
        dict.fromkeys(word for word in spoken.values() if word in values), key=values.__getitem__, reverse=True
    )
    if options.category_values and "=" not in options.category_values:
        if len(listed := options.category_values.split(",")) != len(order):
            names = listing([text(first[word]) for word in order], MOST_WORDS)
            raise InputError(f"--category-values: give {counted(len(order), 'number')}, for {names}")
        return meanings | {text(first[word]): value.strip() for word, value in zip(order, listed)}
    neutral = "" in matrix.entries and matrix.listed
    result = meanings | {text(first[x]): str(values[x] or (_WORSE_THAN_BLANK if neutral else 0)) for x in order}
    unknown = [word for word in dict.fromkeys(spoken.values()) if word not in values]
    answers = _places({value: quote(text(first[word])) for word, value in values.items() if value}, len(found))
    for k, word in enumerate(unknown):
        result[text(first[word])] = _ask(matrix, first[word], answers, k, log)
    return result


def _places(known: dict[int, str], words_in_all: int) -> dict[str, str]:
    """The values that an unknown word may have: in each gap between the known ones, and else beside them."""
    top = max(known, default=0)
    places = {float(top + 1): f"Better than {known[top]}"} if known else {}
    places |= {value - 0.5: f"A little less good than {word}" for value, word in sorted(known.items(), reverse=True)}
    places |= {float(value): f"As good as {word}" for value, word in known.items()}
    places = places or {float(x): f"Worth {x}" for x in range(1, max(words_in_all, 2))}
    offered = sorted(list(places)[:_MOST_STEPS], reverse=True)
    return {f"{value:g}": places[value] for value in offered} | {"0": "Not wanted", "cannot": "Not possible"}


def _ask(matrix: Matrix, entry: Entry, answers: dict[str, str], asked: int, log: Log) -> str:
    """Ask what a word means, and give the meaning with which to look for further questions."""
    if asked < MOST_WORDS:
        options = [Option(label, flag_with("--category-values", f"{text(entry)}={x}")) for x, label in answers.items()]
        said = f"{matrix.place(entry)}: {quote(text(entry))} is not a number"
        slip = "Unless you write a number there, what" if "conflict" in answers or len(answers) <= 3 else ""
        asked = f"{said}. {slip} does it mean?" if slip else f"What does the answer {quote(text(entry))} mean?"
        log.ask(Question(asked, options, blocking=True))
    return next(iter(answers))
