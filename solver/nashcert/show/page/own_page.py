"""A page for each participant. It holds their own answers and share, and no figure made from anyone else's values.

So it has no Nash welfare, no size of another's loss, and no fingerprint, against which guesses could be tried.
"""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from itertools import compress

import attrs

from ...inputs.rules.purposes import Purpose
from .. import claims, draw
from ..breaches import Breach, unmet
from ..changes import under_keep
from ..counts import Counts
from ..fair_share import fair_shares
from ..figures import UP, excess, rounded
from ..occasion import Occasion
from ..outcome import Outcome, worth
from ..payments import transfers
from ..roster import cancelled
from ..rules import demand, short_name
from ..terms import Terms
from ..why_not import Questions
from .environment import environment
from .key import key, recorded

_LISTED = 2_000


def own_pages(outcome: Outcome, occasion: Occasion) -> Iterator[bytes]:
    """In the order of the agents, in UTF-8."""
    terms = Terms(outcome, occasion)
    questions, behind, counts = Questions(outcome), draw.behind_a_twin(outcome), Counts(outcome)
    shares = fair_shares(outcome) if terms.has_fair_share else None
    moves = {move.name: move for move in changes.moves} if (changes := under_keep(terms)) else {}
    broken, paid, common = _own_breaches(terms), transfers(outcome), _common(terms, counts)
    template = environment(terms).get_template("own_page.html")
    for i, bundle in enumerate(outcome.bundles):
        row, first = outcome.values[i], outcome.first[i]
        valued = sorted(compress(range(len(row)), first), key=lambda j: -first[j])
        answers = [questions.answer(i, j) for j in questions.favourites(i) if i not in terms.silent]
        unwanted = (
            j for j, count in bundle.items() if first[j] <= 0 < count and not outcome.burdens and i not in terms.silent
        )
        page = template.render(
            common,
            me=i,
            key=key(terms, i),
            row=row,
            bundle=bundle,
            held=[(j, count, worth(row[j], count)) for j, count in bundle.items()],
            forced={j: at for j in unwanted if (at := next(counts.broken([(i, j, -1)]), None)) is not None},
            share=shares and shares[i],
            transfers=[each for each in paid if i in each[:2]],
            move=moves.get(outcome.agents[i]),
            broken=broken.get(i, ()),
            given=_given(terms, i),
            recorded=recorded(terms, [i]),
            valued=valued[:_LISTED],
            unlisted=len(valued[_LISTED:]),
            unvalued=len(row) - len(valued),
            barred=_barred(terms, counts, i),
            answers=answers,
            behind=i in behind,
            lost=i in behind or any(each.cause == "tie" for each in answers),
        )
        yield page.encode("utf-8")


def _common(terms: Terms, counts: Counts) -> dict[str, object]:
    outcome, occasion = terms.outcome, terms.occasion
    return {
        "rule": cache(lambda at, i: _rule(terms, at, i)),
        "top": counts.top,
        "left": outcome.left_over(),
        "cancelled": cancelled(outcome),
        "words": claims,
        "gap": _gap(outcome),
        "drawn": draw.was_drawn(outcome, occasion),
        "draw_method": draw.method(outcome, occasion),
        "has_avoided": Purpose.AVOIDED in outcome.purposes,
        "ignored": bool(occasion.ignored),
        "has_open_questions": bool(occasion.questions),
    }


def _rule(terms: Terms, at: int, i: int) -> tuple[str, str] | None:
    """A limit's name and demand, stated for the agent alone if they are under it. None if it is another's business.

    What others must get shows in the result anyway. Whom or what they are kept from, or what they wished, does not.
    """
    outcome, limit = terms.outcome, terms.outcome.limits[at]
    is_mine, is_personal = i in limit.agents_of(len(outcome.agents)), limit.per in ("agent", "pair")
    if limit.agents and is_mine and is_personal:
        limit = attrs.evolve(limit, agents=(i,))
    elif limit.agents:
        is_promised = is_personal and limit.at_least and not limit.soft
        if not (is_promised or (is_mine and outcome.purposes[at] is Purpose.TOGETHER)):
            return None
    return short_name(outcome, at), demand(outcome, terms.occasion, limit)


def _own_breaches(terms: Terms) -> dict[int, list[Breach]]:
    """For each agent, one breach of each limit that is theirs to know. An answer that is overruled is shown anyway."""
    found: dict[int, dict[int, Breach]] = defaultdict(dict)
    position = {agent: i for i, agent in enumerate(terms.outcome.agents)}
    for each in unmet(terms):
        named = terms.outcome.limits[each.limit].agents or ()
        for i in named if each.agent is None else [position[each.agent]]:
            if each.purpose is not Purpose.AVOIDED and _rule(terms, each.limit, i):
                found[i][each.limit] = each
    return {i: list(own.values()) for i, own in found.items()}


def _given(terms: Terms, i: int) -> dict[str, list[int]]:
    """The goods under each answer that the agent gave, from the best down."""
    found: dict[str, list[int]] = {}
    if terms.answers:
        for j, at in sorted(terms.answers.given[i].items(), key=lambda pair: pair[::-1]):
            found.setdefault(terms.answers.labels[at], []).append(j)
    return found


def _barred(terms: Terms, counts: Counts, i: int) -> dict[str, list[int]]:
    """The goods that the agent may not have, under the rule's name, but for those that their own answers show."""
    found: dict[str, list[int]] = {}
    answers = terms.answers
    for j, at in sorted(counts.barred(i).items()):
        if not (answers and answers.given[i].get(j) in answers.barring):
            stated = _rule(terms, at, i)
            found.setdefault(stated[0] if stated and terms.outcome.limits[at].name else "", []).append(j)
    return found


def _gap(outcome: Outcome) -> str:
    """Rounded up to one digit, which tells next to nothing of the values."""
    return rounded(Decimal(excess(outcome.verdict.ratio).rstrip("%").replace(",", "")), 1, UP) + "%"
