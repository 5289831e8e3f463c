"""What was handed out, counted by what its holders had said of it."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from ..model.nouns import counted
from .terms import Terms

_BANDS = 8  # of more answers than this, neighbours are counted together


class Band(NamedTuple):
    label: str
    number: int
    short: bool = False  # of anything that was asked for


class Tally(NamedTuple):
    answered: list[Band]  # from the best down
    blank: int  # held by somebody who answered, but not for this good
    silent: int  # held by somebody who gave no answer at all
    empty: int  # participants who hold nothing


def tally(terms: Terms) -> Tally | None:
    """None where values are amounts."""
    if not (answers := terms.answers):
        return None
    outcome, got, unwanted, blank, silent = terms.outcome, Counter[int](), set(), 0, 0
    for i, own in enumerate(answers.given):
        has_answered = i not in terms.silent
        for j, count in terms.items(i).items():
            if j in own:
                got[own[j]] += count
                unwanted |= {own[j]} if outcome.first[i][j] <= 0 and not outcome.burdens else set()
            else:
                blank, silent = blank + count * has_answered, silent + count * (not has_answered)
    shown = range(max(got, default=-1) + 1) if answers.ranked else sorted(got)
    width, bands = -(-len(shown) // _BANDS), []
    for (_, short), run in groupby(enumerate(shown), lambda pair: (pair[0] // width, pair[1] in unwanted)):
        labels = [at for _, at in run]
        ends = dict.fromkeys(answers.labels[at] for at in (labels[0], labels[-1]))
        bands.append(Band(" to ".join(ends), sum(got[at] for at in labels), short))
    return Tally(bands, blank, silent, outcome.bundles.count({}))


def in_words(terms: Terms) -> str | None:
    """Such as "31 got their first choice, 6 their second". People are counted only if each holds one copy."""
    if not (found := tally(terms)):
        return None
    bands, nouns = [band for band in found.answered if band.number], terms.nouns
    if terms.ranked and all(sum(bundle.values()) <= 1 for bundle in terms.outcome.bundles):
        parts = [f"{band.number:,} got their {band.label}" for band in bands[:1]]
        parts += [f"{band.number:,} their {band.label.removesuffix(' choice')}" for band in bands[1:]]
        rest = {"got one that they did not choose": found.blank, "chose nothing and got a place": found.silent}
        parts += [f"{number:,} {text}" for text, number in (rest | {"got nothing": found.empty}).items() if number]
        return ", ".join(parts)
    unanswered = found.blank + found.silent
    parts = [f'{band.number:,} with "{band.label}"' for band in bands] + [f"{unanswered:,} with none"] * bool(
        unanswered
    )
    handed_out = counted(sum(band.number for band in bands) + unanswered, "assignment")
    sentences = [f"{handed_out}, by the answer that the {nouns.person} gave: {', '.join(parts)}"] * bool(parts)
    return ". ".join(sentences + [f"{nouns.of_people(found.empty)} got nothing"] * bool(found.empty))
