"""What a verdict proves and what it does not, in plain words. The terminal and the page say the same."""

import attrs

from .figures import DOWN, UP, counted, excess, welfare
from .outcome import Outcome


@attrs.frozen
class Claim:
    proven: bool
    title: str
    text: str


def claims(outcome: Outcome) -> list[Claim]:
    if not outcome.served:
        nothing = "No participant gives any good a value, so no division is better than another."
        return [Claim(True, "Nobody can be served", nothing), _STATED]
    return [_served(outcome), *_welfare(outcome), _envy(outcome), *_prices(outcome), _STATED]


_STATED = Claim(False, "That the values are right", "They are taken as stated; nothing checks that they are sincere.")


def _served(outcome: Outcome) -> Claim:
    if outcome.served == len(outcome.agents):
        return Claim(True, "Everyone is served", "Each participant gets something that they value.")
    return Claim(
        True,
        "As many as possible are served",
        f"No division gives something of value to more than {outcome.served:,} of the"
        f" {counted(len(outcome.agents), 'participant')}.",
    )


def _welfare(outcome: Outcome) -> list[Claim]:
    verdict = outcome.verdict
    achieved = welfare(verdict.product, outcome.served, outcome.scale, DOWN)
    rival = "No division" if outcome.served == len(outcome.agents) else "No division that serves as many"
    if verdict.optimal:
        text = f"{rival} has a higher Nash welfare than this one, {achieved}."
        return [Claim(True, "Best possible", f"{text} So nobody can gain unless somebody else loses.")]
    ceiling = welfare(verdict.bound, outcome.served, outcome.scale, UP)
    return [
        Claim(
            True,
            f"The best is at most {excess(verdict.ratio)} better",
            f"The Nash welfare is {achieved}. {rival} has more than {ceiling}.",
        ),
        Claim(False, "That this is the very best division", "A better one may exist, within that margin."),
    ]


def _envy(outcome: Outcome) -> Claim:
    if outcome.verdict.ef1:
        return Claim(
            True,
            "No envy beyond one item (EF1)",
            "Anyone who prefers another's share no longer does once one item is taken out of it.",
        )
    return Claim(
        False,
        "No envy beyond one item (EF1)",
        "This does not hold here. Someone prefers another's share even with any one item taken out of it, and then"
        f" values it up to {excess(outcome.verdict.ef1_factor)} above their own.",
    )


def _prices(outcome: Outcome) -> list[Claim]:
    if not outcome.heights:  # everyone is in the scarce part, of which market prices say nothing
        return []
    if not outcome.verdict.prices:
        absent = "The certificate holds none for this division. The other claims do not depend on them."
        return [Claim(False, "Market prices", absent)]
    text = (
        "With the values slightly rounded, there are prices at which everyone holds what gives them the best value"
        " for money, and in that money no share is worth much more than another, give or take one item."
    )
    if any(outcome.caps):
        text += " Someone at their cap may have less."
    if len(outcome.heights) < len(outcome.agents):
        text += " This leaves out those who value only scarce goods, or nothing."
    return [Claim(True, "Market prices", text)]
