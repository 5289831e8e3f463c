"""The values of ranks and of words."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import words
from nashcert.inputs.lexicon.vocabulary import ORDINAL_NAMES
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, at, counted, listing, quote, shown, suggestion
from nashcert.inputs.numbers import exact
from nashcert.inputs.options import ReadOptions

MAX_RANK = 100_000


class Scale(NamedTuple):
    labels: list[str]
    """From the best down."""
    values: list[exact.Number]
    place_of: dict[Entry, int]


def rank_label(rank: int) -> str:
    """
    >>> rank_label(2), rank_label(13), rank_label(21)
    ('second choice', '13th choice', '21st choice')
    """
    ending = "th" if rank % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return f"{ORDINAL_NAMES[rank - 1] if rank <= len(ORDINAL_NAMES) else f'{rank}{ending}'} choice"


def describe(labels: Sequence[str], values: Sequence[exact.Number]) -> str:
    pairs = [f"{shown(label)} = {value}" for label, value in zip(labels, values)]
    return ", ".join(pairs if len(pairs) < 8 else [*pairs[:3], "...", pairs[-1]])


def _value(part: str) -> exact.Number:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", part.strip()):
        raise InputError(f"{quote(part)} is no number of 0 or more; write one such as 5 or 0.5")
    return exact.number(exact.decimal(part))


def named_values(flag: str | None) -> dict[str, exact.Number]:
    with at("--category-values"):
        pairs = words.given_values(flag or "").items()
        return {word: 0 if words.is_conflict(value.casefold()) else _value(value) for word, value in pairs}


def vetoes(flag: str | None) -> set[str]:
    """The words that the user gives the meaning of a conflict of interest, as in C=conflict."""
    return {word for word, value in words.given_values(flag or "").items() if words.is_conflict(value.casefold())}


def _without_vetoes(flag: str | None) -> dict[str, exact.Number]:
    return {word: value for word, value in named_values(flag).items() if word not in vetoes(flag)}


def check_known(given: Iterable[str], found: Sequence[str]) -> None:
    """Stop at a word that was given a value but is not in the file, unless it is a usual answer that nobody gave."""
    keys = set(map(words.key, found))
    for word in given:
        if word not in keys and words.kind(word) not in ("word", "blank"):
            raise InputError(f"--category-values: the file has no {quote(word)}; {suggestion(word, found, 'word')}")


def rank_values(last: int, options: ReadOptions, log: Log) -> list[exact.Number]:
    """The values of the first to the last rank: those given, or else counting down to 1."""
    flag, given = "--rank-values", options.rank_values
    if given is None:
        flag, given = "--category-values", options.category_values
    values: list[exact.Number] = list(range(last, 0, -1))
    if given is not None:
        with at(flag):
            if "=" in given:
                raise InputError("the file holds ranks; give their values in order, such as 10,6,3")
            values = list(map(_value, given.split(",")))
            if not exact.decreases(tuple(values)):
                raise InputError("the values must not increase, as the first is that of the first choice")
        if len(values) < last:
            log.warnings.append(f"{flag}: there are {last} ranks, and those after the first {len(values)} are worth 0")
        values = (values + [0] * last)[:last]
    labels = list(map(rank_label, range(1, last + 1)))
    log.scale = f"ranks; {describe(labels, values)}, any other 0" + " (--rank-values changes them)" * (given is None)
    return values


def of_ranks(ranks: dict[Entry, int], options: ReadOptions, log: Log) -> Scale:
    values = rank_values(max(ranks.values(), default=1), options, log)
    labels = list(map(rank_label, range(1, len(values) + 1)))
    return Scale(labels, values, {entry: rank - 1 for entry, rank in ranks.items()})


def of_words(entries: Sequence[Entry], place: Callable[[Entry], str], options: ReadOptions, log: Log) -> Scale:
    """Words of refusal are worth 0, and the others 1, 2, ... in their order of liking, unless the user gives values."""
    spelled = {words.key(entry): text(entry) for entry in reversed(entries)}
    found = list(dict.fromkeys(map(words.key, entries)))
    given = _without_vetoes(options.category_values)
    check_known(given, list(spelled.values()))
    levels = {word: 1 if found == [words.TICK] else words.level(word) for word in found}
    if set(found) == {"y", "m", "n"}:
        levels["m"] = words.level("maybe")
    if set(found) == {"h", "m", "l"}:
        levels = {word[0]: words.level(word) for word in ("high", "medium", "low")}
    values = {word: given.get(word, 0) for word in found if word in given or levels[word] == 0}
    steps = sorted({level for level in levels.values() if level})
    usual = {word: steps.index(level) + 1 if level else 0 for word, level in levels.items() if level is not None}
    if unknown := [word for word in found if word not in values and (word not in usual or given)]:
        first = next(entry for entry in entries if words.key(entry) == unknown[0])
        example = ",".join(f"{spelled[word]}={(usual | values).get(word, 1)}" for word in found[:12])
        raise InputError(
            f"{place(first)}: {quote(text(first))} is not a number, nor a word with a known value; the table has "
            f"{listing([spelled[word] for word in found], 12)}: write a number, or pass "
            f"{argument('--category-values', example)} with your own value for each word"
            + ("; for lists of choices pass --layout choices" if len(unknown) > 2 else "")
        )
    values = usual | values
    order = sorted(found, key=values.__getitem__, reverse=True)
    if options.category_values is not None and "=" not in options.category_values:
        with at("--category-values"):
            listed = list(map(_value, options.category_values.split(",")))
            if len(listed) != len(order):
                raise InputError(
                    f"give {counted(len(order), 'number')}, for {listing([spelled[word] for word in order], 12)}"
                )
        values = dict(zip(order, listed))
    scale = Scale(
        [spelled[word] for word in order],
        [values[word] for word in order],
        {entry: order.index(words.key(entry)) for entry in entries},
    )
    log.scale = f"words; {describe(scale.labels, scale.values)}, blank 0"
    log.scale += " (--category-values changes them)" * (options.category_values is None)
    return scale
