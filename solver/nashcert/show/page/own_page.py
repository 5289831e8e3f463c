"""A page for each participant. It holds their own values and share, and no figure made from anyone else's values.

So it has no Nash welfare, no size of another's loss, and no fingerprint, against which guesses could be tried.
"""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from itertools import compress

import attrs

from ...model.phrases import label
from .. import claims, draw
from ..counts import Counts
from ..fair_share import fair_shares
from ..figures import UP, excess, rounded
from ..occasion import Occasion
from ..outcome import Outcome, worth
from ..rules import demand
from ..why_not import Questions
from .environment import environment

_LISTED = 2_000


def own_pages(outcome: Outcome, occasion: Occasion) -> Iterator[bytes]:
    """In the order of the agents, in UTF-8."""
    questions, behind, counts = Questions(outcome), draw.behind_a_twin(outcome), Counts(outcome)

    @cache
    def rule(at: int, i: int) -> tuple[str, str]:
        """A limit that the agent is under is stated for them alone."""
        limit = outcome.limits[at]
        if limit.per in ("agent", "pair") and limit.agents and i in limit.agents:
            limit = attrs.evolve(limit, agents=(i,))
        return label(limit, at), demand(outcome, occasion, limit)

    template = environment(outcome, occasion).get_template("own_page.html")
    common = {
        "rule": rule,
        "limits": outcome.limits,
        "restricted": outcome.restricted,
        "top": counts.top,
        "copies": outcome.copies,
        "left": outcome.left_over(),
        "divisible": outcome.divisible,
        "money": set(outcome.part_values),
        "best": outcome.verdict.optimal and claims.best_possible(outcome),
        "gap": _gap(outcome),
        "measure": claims.measure(outcome),
        "no_rival": claims.no_rival(outcome),
        "total_weight": outcome.weights and outcome.total_weight,
        "drawn": draw.was_drawn(outcome, occasion),
        "draw_method": draw.method(outcome, occasion),
        "ignored": bool(occasion.ignored),
        "seeded": outcome.verdict.seed is not None,
    }
    for i, share in enumerate(fair_shares(outcome)):
        row, first, bundle = outcome.values[i], outcome.first[i], outcome.bundles[i]
        valued = sorted(compress(range(len(row)), first), key=lambda j: -first[j])
        answers = [questions.answer(i, j) for j in questions.favourites(i)]
        unwanted = (j for j in bundle if not first[j])
        page = template.render(
            common,
            me=i,
            row=row,
            bundle=bundle,
            held=[(j, count, worth(row[j], count)) for j, count in bundle.items()],
            forced={j: at for j in unwanted if (at := next(counts.broken([(i, j, -1)]), None)) is not None},
            utility=outcome.utilities[i],
            cap=outcome.caps[i],
            weight=outcome.weight(i),
            share=share,
            valued=valued[:_LISTED],
            unlisted=len(valued[_LISTED:]),
            unvalued=len(row) - len(valued),
            barred=counts.barred(i),
            answers=answers,
            behind=i in behind,
            lost=i in behind or any(each.cause == "tie" for each in answers),
        )
        yield page.encode("utf-8")


def _gap(outcome: Outcome) -> str:
    """Rounded up to one digit, which tells next to nothing of the values."""
    return rounded(Decimal(excess(outcome.verdict.ratio).rstrip("%").replace(",", "")), 1, UP) + "%"
