"""What a verdict proves and what it does not, in plain words. Every output says the same."""

import attrs

from ..model.nouns import counted
from ..model.phrases import listed
from .figures import DOWN, UP, excess, weighted_welfare, welfare
from .names import shortened
from .outcome import Outcome
from .terms import Terms


@attrs.frozen
class Claim:
    proven: bool
    title: str
    text: str
    is_central: bool = False
    """Whether it is the claim on the welfare, beside which any open questions stand."""


def claims(terms: Terms) -> list[Claim]:
    outcome = terms.outcome
    stated = Claim(False, f"That the {terms.stated} are right", "They are taken as stated, sincere or not.")
    if not outcome.served:
        nothing = f"{no_division(outcome)} gives anyone {terms.wanted}."
        return [*_rules(terms), Claim(True, "Nobody can gain", nothing, True), *_draw(terms), stated]
    return [*_rules(terms), *_served(terms), *_welfare(terms), *_envy(terms), *_prices(outcome), *_draw(terms), stated]


def measure(outcome: Outcome) -> str:
    return "weighted Nash welfare" if outcome.weights else "Nash welfare"


def definition(terms: Terms) -> str:
    """What the measure is."""
    outcome, nouns = terms.outcome, terms.nouns
    what = {
        "amounts": "their totals" if outcome.signed else "what their shares are worth to them",
        "answers": "the points that their answers give to their shares",
        "burdens": "what they have left of an allowance after their burdens",
    }[terms.kind]
    who = f"all {nouns.people}" if all(outcome.utilities) else f"the {nouns.people} who get {terms.wanted}"
    weighted = ", each counted by their weight" * bool(outcome.weights)
    return f"The {measure(outcome)} is the geometric mean, over {who}, of {what}{weighted}."


def best_possible(outcome: Outcome) -> str:
    is_ruled = outcome.limits or outcome.weights or outcome.payments
    return "Best possible under these rules" if is_ruled else "Best possible"


def no_division(outcome: Outcome) -> str:
    if outcome.soft:
        return "No division within the hard rules"
    return "No division within the rules" if outcome.limits or outcome.signed else "No division"


def no_rival(terms: Terms, in_breaches: bool = True) -> str:
    """The divisions that a bound covers: that on the welfare, or without `in_breaches` that on the breaches."""
    outcome, conditions = terms.outcome, []
    if outcome.served < len(outcome.agents):
        who = f"{terms.nouns.people} of as much weight" if outcome.weights else f"as many {terms.nouns.people}"
        conditions.append(f"gives {who} {terms.wanted}")
    elif outcome.soft and not in_breaches:
        conditions.append(f"gives everyone {terms.wanted}")
    if outcome.soft and in_breaches:
        conditions.append("has as few breaches" if outcome.verdict.breaches else "has no breach")
    return no_division(outcome) + f" that {' and '.join(conditions)}" * bool(conditions)


def parts(terms: Terms) -> str:
    """How finely the divisible goods are cut, since no claim covers a finer cut. It begins with a space."""
    outcome, cuts = terms.outcome, []
    for j in sorted(outcome.divisible):
        name, copies = shortened(outcome.goods[j], 60), outcome.copies[j]
        size = f" worth {terms.quantity(j, 1)}{' each' * (copies != 1)}" * (j in outcome.part_values)
        cuts.append(f"{name} in {counted(copies, 'part') if copies else 'parts'}{size}")
    return f" Only whole parts are handed out: {listed(cuts)}." if cuts else ""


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


def _rules(terms: Terms) -> list[Claim]:
    outcome = terms.outcome
    if not (breaches := outcome.verdict.breaches):
        return [Claim(True, "The rules are kept", "The division obeys every limit.")] * bool(outcome.limits)
    how = ", counting how far each is missed and how much it matters" * (breaches > len(outcome.verdict.breached))
    fewest = f"It has {counted(breaches, 'breach', 'breaches')} of the soft limits{how}."
    return [
        Claim(True, "The hard rules are kept", "The division obeys every limit that may not be broken."),
        Claim(True, "The fewest breaches", f"{fewest} {no_rival(terms, in_breaches=False)} has fewer."),
    ]


def all_served(terms: Terms) -> str:
    if terms.silent and terms.values_are_choices:
        others = f"the {len(terms.silent):,} who did not" if len(terms.silent) > 1 else "the one who did not"
        return f"Each {terms.nouns.person} who answered gets one of their choices, and there is a place for {others}."
    if terms.silent:
        return f"Each {terms.nouns.person} gets something that they value, where no answer counts as content with any."
    return f"Each {terms.nouns.person} gets {terms.wanted}."


def _served(terms: Terms) -> list[Claim]:
    outcome, nouns = terms.outcome, terms.nouns
    if outcome.served == len(outcome.agents):  # where totals are signed, that says next to nothing
        return [] if outcome.signed else [Claim(True, "Nobody is left out", all_served(terms))]
    of_all = f"{outcome.served:,} of the {nouns.of_people(len(outcome.agents))}"
    if outcome.weights:  # another division may serve more participants, of less weight
        text = (
            f"This division gives {of_all} {terms.wanted}. They have a weight of {outcome.verdict.served_weight:,}"
            f" out of {outcome.total_weight:,}. {no_division(outcome)} does so for more weight."
        )
        return [Claim(True, "As much weight as possible", text)]
    return [Claim(True, "As many as possible", f"{no_division(outcome)} gives more than {of_all} {terms.wanted}.")]


def _welfare(terms: Terms) -> list[Claim]:
    outcome = terms.outcome
    if outcome.verdict.optimal:
        otherwise = " or a rule is broken" if outcome.limits or outcome.payments else ""
        text = (
            f"{no_rival(terms)} has a higher {measure(outcome)} than this one, {achieved(outcome)}."
            f" So nobody can gain unless somebody else loses{otherwise}{' further' * bool(outcome.verdict.breaches)}."
        )
        return [Claim(True, best_possible(outcome), text + parts(terms), True)]
    text = f"The {measure(outcome)} is {achieved(outcome)}. {no_rival(terms)} has more than {bound(outcome)}."
    return [
        Claim(True, f"The best is at most {excess(outcome.verdict.ratio)} better", text + parts(terms), True),
        Claim(False, "That this is the very best division", "A better one may exist, within that margin."),
    ]


def envy_terms(outcome: Outcome) -> str:
    """How the rules change the comparison of two shares. Each sentence begins with a space."""
    text = " Shares are compared in proportion to the weights." * bool(outcome.weights)
    if outcome.restricted:
        text += " Of another's share, only as much counts as one's own load and limit on each good allow."
    return text + " Of a divisible good, an item is one smallest part." * bool(outcome.divisible)


def _envy(terms: Terms) -> list[Claim]:
    outcome, title, factor = terms.outcome, "No envy beyond one item (EF1)", terms.outcome.verdict.ef1_factor
    if outcome.signed:  # the checker defines no envy here
        return []
    if outcome.verdict.ef1:
        text = "Anyone who prefers another's share no longer does once one item is taken out of it."
        return [Claim(True, title, text + envy_terms(outcome))]
    if factor is None:
        causes = "the envy is too great or the instance too large to measure"
        if outcome.served < len(outcome.agents):
            causes = f"someone who gets nothing of value envies a share by more than one item, or when {causes}"
        text = f"The checker gives no figure for envy. That happens when {causes}."
    elif outcome.limits:
        text = (
            f"With its best item taken out, another's share may still be worth up to {excess(factor)} more to someone"
            f" than their own.{envy_terms(outcome)} Other rules are left aside, which can overstate the envy."
        )
    else:
        text = (
            "This does not hold here. Someone prefers another's share even with any one item taken out of it, and then"
            f" values it up to {excess(factor)} above their own.{envy_terms(outcome)}"
        )
    return [Claim(False, title, text)]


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
        "With the values rounded, there are prices at which everyone holds what gives them the best value for money."
        " In that money no share exceeds another by more than one item and a margin for the rounding."
    )
    if any(outcome.caps):
        text += " Someone at their cap may have less."
    if len(outcome.heights) < len(outcome.agents):
        text += " This leaves out those who value only scarce goods, or nothing."
    return [Claim(True, "Market prices", text)]


def _draw(terms: Terms) -> list[Claim]:
    verdict = terms.outcome.verdict
    if verdict.seed is None:
        return []
    fair = Claim(False, "That the seed was fair", f"It must be drawn at random, after the {terms.stated} are agreed.")
    if verdict.draw:
        text = "The seed gives every division a number. Of all best divisions, none has a lower one than this."
        return [Claim(True, "The draw picked this division", text), fair]
    kept = (
        f"Of two {terms.nouns.people} with exactly the same values and rules, whoever comes earlier in the draw does"
        " no worse."
    )
    open_ = "Any difference sets two apart, even a limit or a cap that has no effect. --full-draw proves it for all."
    return [
        Claim(True, "The draw is respected among those who are alike", kept),
        Claim(False, "That the draw settled any other tie", open_),
        fair,
    ]
