"""Who lost a tie, and what settled it."""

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


def losers(outcome: Outcome, most: int = THOROUGH) -> list[int]:
    """Each of them would do better in another division that obeys the rules and is exactly as good."""
    found = behind_a_twin(outcome)
    if work(len(outcome.agents), len(outcome.goods), sum(map(len, outcome.bundles))) <= most:
        questions = Questions(outcome)
        for i in set(range(len(outcome.agents))) - found:
            if any(questions.answer(i, j).cause == "tie" for j in questions.favourites(i)):
                found.add(i)
    return sorted(found)


def was_drawn(outcome: Outcome, occasion: Occasion) -> bool:
    """A certificate without a seed does not tell how its ties were settled."""
    return outcome.verdict.seed is not None or occasion.reading is not None


def decided(outcome: Outcome, occasion: Occasion, lost: int) -> str:
    start = "A draw decided" if was_drawn(outcome, occasion) else "There are ties"
    return (
        f"{start}: at least {counted(lost, 'participant')} would do better in another division that is exactly as good."
    )


def method(outcome: Outcome, occasion: Occasion) -> str:
    if (seed := outcome.verdict.seed) is not None:
        return f'Ties are settled by a public draw, with the seed "{shortened(seed, 200)}".'
    if was_drawn(outcome, occasion):
        return "Ties are settled by a draw that is seeded from the stated values, and not by the order of the list."
    return "The certificate records no draw, so it does not show how ties were settled."
