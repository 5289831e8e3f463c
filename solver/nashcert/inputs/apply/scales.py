"""The values of ranks and of words."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from nashcert.errors import InputError
from nashcert.inputs.lexicon import words
from nashcert.inputs.lexicon.vocabulary import ORDINAL_NAMES
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, quote, shown, suggestion
from nashcert.inputs.numbers import exact
from nashcert.inputs.options import ReadOptions

MAX_RANK = 100_000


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


def signed(text: str) -> exact.Number:
    """The number that a recipe gives an answer."""
    return -_value(text[1:]) if text.startswith("-") else _value(text)


def is_rank(number: object) -> bool:
    """A half is a place that two share."""
    return isinstance(number, int | Decimal | float) and 1 <= number <= MAX_RANK and 2 * number % 1 == 0


def check_known(given: Iterable[str], found: Sequence[str]) -> None:
    """Stop at a word that was given a value but is not in the file, unless it is a usual answer that nobody gave."""
    keys = set(map(words.key, found))
    for word in given:
        if word not in keys and words.kind(word) not in ("word", "blank"):
            raise InputError(f"--category-values: the file has no {quote(word)}; {suggestion(word, found, 'word')}")


def rank_values(last: int, options: ReadOptions, log: Log) -> list[exact.Number]:
    """The values of the first to the last rank: those given, or else counting down to 1."""
    flag, given = "--rank-values", options.rank_values
    if given is None and "=" not in (options.category_values or ""):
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
