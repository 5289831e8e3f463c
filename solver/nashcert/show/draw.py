"""Who lost a tie, and what settled it.

Only between agents who are alike does the draw itself decide. Any other tie is settled by the search, which runs in
the drawn order but may end in the same way for every seed. So only the first kind is said to be lost in a draw.
"""

from functools import lru_cache
from typing import NamedTuple

from .figures import counted
from .names import shortened
from .occasion import Occasion
from .outcome import Outcome
from .why_not import Questions

BRIEF, THOROUGH = 100_000, 1_000_000
"""The most `work` with which the summary, and the files, seek ties between agents who are not alike."""


def work(agents: int, goods: int, holdings: int) -> int:
    """About how many values and exchanges that search looks at."""
    return agents * goods + holdings * min(goods, 5 * holdings // goods)


def behind_a_twin(outcome: Outcome) -> set[int]:
    """Those who did worse than somebody who is alike."""
    best: dict[int, int] = {}
    for kind, utility in zip(outcome.kinds, outcome.utilities):
        best[kind] = max(best.get(kind, 0), utility)
    return {i for i, kind in enumerate(outcome.kinds) if outcome.utilities[i] < best[kind]}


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
    by_draw = behind if was_drawn(outcome, occasion) else set()
    return Ties(sorted(by_draw), sorted((_all_losers(outcome) if sought else behind) - by_draw), sought)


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
    sentences = []
    if found.by_draw:
        lost = counted(len(found.by_draw), "participant")
        sentences.append(f"A draw decided: {lost} did worse than someone with the same values and rules.")
    if found.others:
        lost = counted(len(found.others), "more participant" if found.by_draw else "participant")
        start = "At least" if found.by_draw else "There are ties: at least"
        sentences.append(f"{start} {lost} would do better in another division that is exactly as good.")
    return " ".join([*sentences, method(outcome, occasion)])


def method(outcome: Outcome, occasion: Occasion) -> str:
    if not was_drawn(outcome, occasion):
        return "The certificate records no draw, so it does not show how ties were settled."
    source = "a draw that is seeded from the stated values"
    if (seed := outcome.verdict.seed) is not None:
        source = f'a public draw, with the seed "{shortened(seed, 200)}"'
    return f"The order of the list settles no tie: participants are taken in the order of {source}."
