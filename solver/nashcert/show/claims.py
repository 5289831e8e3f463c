"""What a verdict proves and what it does not, in plain words. The terminal and the page say the same."""

import attrs

from .figures import DOWN, UP, counted, excess, weighted_welfare, welfare
from .outcome import Outcome


@attrs.frozen
class Claim:
    proven: bool
    title: str
    text: str


def claims(outcome: Outcome) -> list[Claim]:
    rules = [Claim(True, "The rules are kept", "The division obeys every limit.")] if outcome.limits else []
    if not outcome.served:
        nothing = "No participant gives any good a value, so no division is better than another."
        if outcome.limits:
            nothing = f"{no_division(outcome)} gives anyone something that they value."
        return [*rules, Claim(True, "Nobody can be served", nothing), *_draw(outcome), _STATED]
    return [*rules, _served(outcome), *_welfare(outcome), _envy(outcome), *_prices(outcome), *_draw(outcome), _STATED]


_STATED = Claim(False, "That the values are right", "They are taken as stated; nothing checks that they are sincere.")


def measure(outcome: Outcome) -> str:
    return "weighted Nash welfare" if outcome.weights else "Nash welfare"


def best_possible(outcome: Outcome) -> str:
    return "Best possible under these rules" if outcome.limits or outcome.weights else "Best possible"


def no_division(outcome: Outcome) -> str:
    return "No division within the rules" if outcome.limits else "No division"


def no_rival(outcome: Outcome) -> str:
    """The divisions that the bound on the welfare covers."""
    if outcome.served == len(outcome.agents):
        return no_division(outcome)
    return f"{no_division(outcome)} that serves as {'much weight' if outcome.weights else 'many'}"


def achieved(outcome: Outcome) -> str:
    """The Nash welfare, rounded down. Somebody must be served."""
    if outcome.general:
        return weighted_welfare(_served_shares(outcome), outcome.scale, DOWN)
    return welfare(outcome.verdict.product, outcome.served, outcome.scale, DOWN)


def bound(outcome: Outcome) -> str:
    if outcome.general:
        return weighted_welfare(_served_shares(outcome), outcome.scale, UP, outcome.verdict.ratio or 1)
    return welfare(outcome.verdict.bound, outcome.served, outcome.scale, UP)


def _served_shares(outcome: Outcome) -> list[tuple[int, int]]:
    return [(utility, outcome.weight(i)) for i, utility in enumerate(outcome.utilities) if utility]


def _served(outcome: Outcome) -> Claim:
    if outcome.served == len(outcome.agents):
        return Claim(True, "Everyone is served", "Each participant gets something that they value.")
    of_all = f"{outcome.served:,} of the {counted(len(outcome.agents), 'participant')}"
    if outcome.weights:  # another division may serve more participants, of less weight
        return Claim(
            True,
            "As much weight as possible is served",
            f"Something of value goes to {of_all}, with a weight of {outcome.verdict.served_weight:,} out of"
            f" {outcome.total_weight:,}. {no_division(outcome)} serves more weight.",
        )
    text = f"{no_division(outcome)} gives something of value to more than {of_all}."
    return Claim(True, "As many as possible are served", text)


def _welfare(outcome: Outcome) -> list[Claim]:
    if outcome.verdict.optimal:
        text = f"{no_rival(outcome)} has a higher {measure(outcome)} than this one, {achieved(outcome)}."
        otherwise = " or a rule is broken" if outcome.limits else ""
        return [
            Claim(True, best_possible(outcome), f"{text} So nobody can gain unless somebody else loses{otherwise}.")
        ]
    return [
        Claim(
            True,
            f"The best is at most {excess(outcome.verdict.ratio)} better",
            f"The {measure(outcome)} is {achieved(outcome)}. {no_rival(outcome)} has more than {bound(outcome)}.",
        ),
        Claim(False, "That this is the very best division", "A better one may exist, within that margin."),
    ]


def envy_terms(outcome: Outcome) -> str:
    """How the rules change the comparison of two shares. Each sentence begins with a space."""
    terms = " Shares are compared in proportion to the weights." * bool(outcome.weights)
    if outcome.restricted:
        terms += " Of another's share, only as much counts as one's own load and limit on each good allow."
    return terms + " Of a divisible good, an item is one smallest part." * bool(outcome.divisible)


def _envy(outcome: Outcome) -> Claim:
    title, factor = "No envy beyond one item (EF1)", outcome.verdict.ef1_factor
    if outcome.verdict.ef1:
        text = "Anyone who prefers another's share no longer does once one item is taken out of it."
        return Claim(True, title, text + envy_terms(outcome))
    if factor is None:
        causes = "the envy is too great or the instance too large to measure"
        if outcome.served < len(outcome.agents):
            causes = f"someone who gets nothing of value envies a share by more than one item, or when {causes}"
        return Claim(False, title, f"The checker gives no figure for envy. That happens when {causes}.")
    if outcome.limits:
        text = (
            f"With its best item taken out, another's share may still be worth up to {excess(factor)} more to someone"
            f" than their own.{envy_terms(outcome)} Other rules are left aside, which can overstate the envy."
        )
        return Claim(False, title, text)
    return Claim(
        False,
        title,
        "This does not hold here. Someone prefers another's share even with any one item taken out of it, and then"
        f" values it up to {excess(factor)} above their own.{envy_terms(outcome)}",
    )


def _prices(outcome: Outcome) -> list[Claim]:
    if outcome.ruled:  # the paper's prices know no rules, so nobody looks for them
        return []
    if outcome.general:
        return [Claim(False, "Market prices", "This kind of proof has none. The other claims do not depend on them.")]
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


def _draw(outcome: Outcome) -> list[Claim]:
    if outcome.verdict.seed is None:
        return []
    kept = "Among participants who are alike in values, cap, weight and limits, an earlier ticket never does worse."
    open_ = (
        "Nothing checks that it was drawn at random, after the values were agreed, or how ties were settled between"
        " participants who are not alike."
    )
    return [Claim(True, "The draw is respected", kept), Claim(False, "That the seed was fair", open_)]
