"""The pages about everyone: the organiser's report, its overview alone, and the lists to put on a wall."""

from itertools import islice

from .. import claims, details, draw, roster, tally
from ..breaches import unmet
from ..changes import under_keep
from ..concerns import concerns
from ..disclosure import disclosure
from ..fair_share import fair_shares
from ..headlines import headlines
from ..occasion import UNKNOWN, Occasion
from ..outcome import Outcome
from ..payments import transfers
from ..rota.grid import grid
from ..rules import in_brief
from ..terminal import size
from ..terms import Terms
from . import envy, heat_map
from .ceiling import ceiling
from .environment import environment
from .key import key
from .people import ALL_COMPARED, Person, compared, people
from .picture import picture
from .scores import scores
from .steps import steps
from .witnesses import Witnesses

_STATED_GOODS = 120
_RULES = 500
_LEFT_OVER = 2_000


def render(outcome: Outcome, certificate: bytes, file_name: str | None, occasion: Occasion = UNKNOWN) -> bytes:
    """The report, in UTF-8. `file_name` is that of the certificate, or None if it was not kept."""
    terms, persons = Terms(outcome, occasion), people(outcome)
    labelled, few = len(persons) <= heat_map.LABELLED, len(persons) <= ALL_COMPARED
    proof = {
        "envy": envy,
        "heat": compared(outcome) and (heat_map.table(persons) if labelled else heat_map.picture(persons)),
        "stated": few and len(outcome.goods) <= _STATED_GOODS,
        "kept": file_name is not None,
        "steps": steps(outcome, occasion, file_name),
        "disclosure": disclosure(terms),
        "key": key(terms),
    }
    return _page("page.html", terms, _lists(terms) | _result(terms, persons) | proof | _papers(outcome, certificate))


def overview(outcome: Outcome, occasion: Occasion) -> bytes:
    """The report as far as the result goes, with no link."""
    terms = Terms(outcome, occasion)
    return _page("result.html", terms, _lists(terms) | _result(terms, people(outcome)) | {"is_report": False})


def lists(outcome: Outcome, occasion: Occasion) -> bytes:
    """Who gets what, without the rules and without anybody's answers."""
    terms = Terms(outcome, occasion)
    return _page("lists.html", terms, _lists(terms))


def _page(name: str, terms: Terms, context: dict[str, object]) -> bytes:
    return environment(terms).get_template(name).render(context).encode("utf-8")


def _lists(terms: Terms) -> dict[str, object]:
    outcome, occasion = terms.outcome, terms.occasion
    has_money = outcome.part_values or outcome.payments or occasion.currency or terms.nouns.person == "heir"
    return {
        "size": size(len(outcome.agents), outcome.copies, outcome.divisible, terms.nouns),
        "grid": grid(outcome),
        "groups": details.groups(occasion),
        "cancelled": roster.cancelled(outcome),
        "changes": under_keep(terms),
        "is_estate": terms.kind == "amounts" and bool(has_money),
        "transfers": transfers(outcome),
    }


def _result(terms: Terms, persons: list[Person]) -> dict[str, object]:
    outcome, occasion = terms.outcome, terms.occasion
    shares, ties = fair_shares(outcome) if terms.has_fair_share else [], draw.ties(outcome, occasion)
    all_compared = compared(outcome) and len(persons) == len(outcome.agents)
    rules, left_over = in_brief(outcome, occasion), roster.causes(outcome, [*islice(outcome.left_over(), _LEFT_OVER)])
    return {
        "is_report": True,
        "words": claims,
        "reading": occasion.reading,
        "questions": occasion.questions,
        "warnings": occasion.warnings(outcome),
        "ignored": occasion.ignored,
        "concerns": concerns(terms, shares),
        "headlines": headlines(terms, shares, all_compared and not any(person.envied for person in persons)),
        "tally": tally.in_words(terms),
        "picture": picture(terms, shares),
        "lost": dict.fromkeys(ties.by_draw, "the draw") | dict.fromkeys(ties.others, "a tie"),
        "ties": draw.account(outcome, occasion, ties),
        "people": persons,
        "fair_shares": shares,
        "few": len(persons) <= ALL_COMPARED,
        "many": len(persons) > heat_map.LABELLED,
        "roster": roster.roster(outcome),
        "left_over": [(goods, roster.reason(terms, cause)) for cause, goods in left_over.items()],
        "breaches": unmet(terms),
        "rules": rules[:_RULES],
        "more_rules": len(rules[_RULES:]),
    }


def _papers(outcome: Outcome, certificate: bytes) -> dict[str, object]:
    """What only a proof in the paper's form has."""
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
