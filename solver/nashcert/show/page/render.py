"""The report for the organiser: an overview, the lists, the steps for verifying, and the proof in an appendix."""

from itertools import islice

from .. import claims, draw
from ..fair_share import fair_shares
from ..occasion import UNKNOWN, Occasion
from ..outcome import Outcome
from ..rules import rules
from ..terminal import size
from . import envy, heat_map
from .ceiling import ceiling
from .environment import environment
from .overview import picture, remarks
from .people import ALL_COMPARED, compared, people
from .roster import left_over, roster
from .scores import scores
from .steps import steps
from .witnesses import Witnesses

_STATED_GOODS = 120
_RULES = 500


def render(outcome: Outcome, certificate: bytes, file_name: str | None, occasion: Occasion = UNKNOWN) -> bytes:
    """The page, in UTF-8. `file_name` is that of the certificate, or None if it was not kept."""
    persons, shares, ties = people(outcome), fair_shares(outcome), draw.ties(outcome, occasion)
    labelled, few = len(persons) <= heat_map.LABELLED, len(persons) <= ALL_COMPARED
    heat = compared(outcome) and (heat_map.table(persons) if labelled else heat_map.picture(persons))
    all_rules = rules(outcome, occasion)
    page = (
        environment(outcome, occasion)
        .get_template("page.html")
        .render(
            outcome=outcome,
            verdict=outcome.verdict,
            size=size(len(outcome.agents), outcome.copies, outcome.divisible),
            words=claims,
            reading=occasion.reading,
            warnings=occasion.warnings(outcome),
            ignored=occasion.ignored,
            remarks=remarks(occasion),
            tally=occasion.tally(outcome),
            picture=picture(outcome, occasion, shares),
            lost=dict.fromkeys(ties.by_draw, "the draw") | dict.fromkeys(ties.others, "a tie"),
            ties=draw.account(outcome, occasion, ties),
            people=persons,
            fair_shares=shares,
            few=few,
            many=not labelled,
            roster=roster(outcome),
            left_over=left_over(outcome),
            rules=list(islice(all_rules, _RULES)),
            binding=sum(rule.binds for rule in all_rules),
            envy=envy,
            heat=heat,
            stated=few and len(outcome.goods) <= _STATED_GOODS,
            kept=file_name is not None,
            steps=steps(outcome, occasion, file_name),
            **_papers_proof(outcome, certificate),
        )
    )
    return page.encode("utf-8")


def _papers_proof(outcome: Outcome, certificate: bytes) -> dict[str, object]:
    if outcome.general:
        return {"witnesses": None, "ceiling": None, "competing": 0, "scarce_items": 0}
    witnesses = Witnesses.of(outcome, certificate)
    bound = ceiling(outcome, witnesses) if outcome.served else None
    return {
        "witnesses": witnesses,
        "ceiling": bound,
        "scores": bound and bound.lowered and witnesses.cases == 1 and scores(outcome, witnesses, bound.main_product),
        "competing": sum(any(outcome.first[i]) for i in witnesses.scarce_agents),
        "scarce_items": sum(outcome.copies[j] for j in witnesses.scarce_goods),
    }
