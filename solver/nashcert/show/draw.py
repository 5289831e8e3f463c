"""Who lost a tie, and what settled it.

Only the full draw decides every tie. Any other decides between agents who are alike, and the search settles the rest.
It runs in the drawn order, but may end in the same way for every seed. So those are not said to be lost in a draw.
"""

from functools import lru_cache
from typing import NamedTuple

from ..model.nouns import counted
from .names import shortened
from .occasion import Occasion
from .outcome import Outcome
from .why_not import Questions, is_noticeable

BRIEF, THOROUGH = 100_000, 1_000_000
"""The most `work` with which the summary, and the files, seek ties between agents who are not alike."""


def work(agents: int, goods: int, holdings: int) -> int:
    """About how many values and exchanges that search looks at."""
    return agents * goods + holdings * min(goods, 5 * holdings // goods)


def behind_a_twin(outcome: Outcome) -> set[int]:
    """Those who did noticeably worse than somebody who is alike."""
    best: dict[int, int] = {}
    for kind, utility in zip(outcome.first_alike, outcome.utilities):
        best[kind] = max(best.get(kind, 0), utility)
    return {i for i, kind in enumerate(outcome.first_alike) if is_noticeable(outcome, i, best[kind])}


class Ties(NamedTuple):
    """Each of these agents would do better in another division that obeys the rules and is exactly as good."""

    by_draw: list[int]
    others: list[int]
    sought: bool  # whether ties between agents who are not alike were looked for

    @property
    def losers(self) -> list[int]:
        return sorted(self.by_draw + self.others)


def ties(outcome: Outcome, occasion: Occasion, most: int = THOROUGH) -> Ties:
    sought = work(len(outcome.agents), len(outcome.goods), sum(map(len, outcome.bundles))) <= most
    behind = behind_a_twin(outcome)
    losers = _all_losers(outcome) if sought else behind
    by_draw = losers if outcome.verdict.draw else behind if was_drawn(outcome, occasion) else set()
    return Ties(sorted(by_draw), sorted(losers - by_draw), sought)


@lru_cache(1)  # the summary, the report and the workbook each ask
def _all_losers(outcome: Outcome) -> set[int]:
    questions, behind = Questions(outcome), behind_a_twin(outcome)
    rest = (i for i in range(len(outcome.agents)) if i not in behind)
    return behind | {i for i in rest if any(questions.answer(i, j).cause == "tie" for j in questions.favourites(i))}


def was_drawn(outcome: Outcome, occasion: Occasion) -> bool:
    """A certificate without a seed does not tell how its ties were settled."""
    return outcome.verdict.seed is not None or occasion.reading is not None


def account(outcome: Outcome, occasion: Occasion, found: Ties) -> str:
    """What was tied, and how ties are settled. Empty if none was found and there is no public draw to speak of."""
    if found.sought and not found.losers and outcome.verdict.seed is None:
        return ""
    nouns, sentences, as_good = occasion.nouns, [], "would do better in another division that is exactly as good."
    if found.by_draw and outcome.verdict.draw:
        sentences.append(f"A draw decided: at least {nouns.of_people(len(found.by_draw))} {as_good}")
    elif found.by_draw:
        lost = nouns.of_people(len(found.by_draw))
        sentences.append(f"A draw decided: {lost} did worse than someone with the same values and rules.")
    if found.others and found.by_draw:
        sentences.append(f"At least {counted(len(found.others), 'other')} {as_good}")
    elif found.others:
        sentences.append(f"There are ties: at least {nouns.of_people(len(found.others))} {as_good}")
    return " ".join([*sentences, method(outcome, occasion)])


def method(outcome: Outcome, occasion: Occasion) -> str:
    if not was_drawn(outcome, occasion):
        return "The certificate records no draw, so it does not show how ties were settled."
    if (seed := outcome.verdict.seed) is None:
        return "Ties were settled in a shuffled order, and not in that of the list. The proof does not cover this."
    draw = f'It is proven that the public draw, with the seed "{shortened(seed, 200)}",'
    if outcome.verdict.draw:
        return f"{draw} picked this division among all best ones."
    return (
        f"{draw} was respected among {occasion.nouns.people} with exactly the same values and rules."
        " Nothing checks how any other tie was settled."
    )
