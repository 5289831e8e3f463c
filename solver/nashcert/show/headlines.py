"""The two or three claims that the report leads with. One that is not `proven` is no cause for cheer."""

from ..model.nouns import counted
from .claims import Claim, all_served, best_possible, measure, no_division, no_rival, parts
from .fair_share import FairShare
from .figures import excess
from .terms import Terms


def headlines(terms: Terms, shares: list[FairShare], envy_free: bool) -> list[Claim]:
    """`envy_free` says that all shares were compared, and that nobody prefers another's."""
    outcome = terms.outcome
    if not outcome.served:
        return [Claim(False, "Nobody can gain", f"{no_division(outcome)} gives anyone {terms.wanted}.", True)]
    if terms.kind == "burdens":
        return [_best(terms), _burdens(terms)]
    if outcome.signed:
        return [_best(terms), *_fair(terms, shares)]
    return [_best(terms), _reach(terms), *([_envy(terms, envy_free)] if terms.has_fair_share else [])]


def _best(terms: Terms) -> Claim:
    outcome, asked = terms.outcome, len(terms.occasion.questions)
    title, text = (
        best_possible(outcome),
        f"{no_rival(terms)} has a higher {measure(outcome)}, an average that rewards balance.",
    )
    if not outcome.verdict.optimal:
        title = f"The best is at most {excess(outcome.verdict.ratio)} better"
        text = "This division is not proven to be the very best."
    if asked:
        title += ", as the file was read"
        text += f" {counted(asked, 'question')} about the file {'is' if asked == 1 else 'are'} open."
    return Claim(outcome.verdict.optimal and not asked, title, text + parts(terms), True)


def _reach(terms: Terms) -> Claim:
    outcome, nouns, everyone = terms.outcome, terms.nouns, len(terms.outcome.agents)
    have = "have a place" if nouns.copy == "place" or terms.ranked else f"get {nouns.goods}"
    placed = f"All {nouns.of_people(everyone)} {have}"
    if outcome.served == everyone:
        return Claim(True, placed if terms.answers and everyone > 2 else "Nobody is left out", all_served(terms))
    get = f"{'gets' if outcome.served == 1 else 'get'} {terms.wanted}"
    title, text = f"{outcome.served:,} of {nouns.of_people(everyone)} {get}", ""
    if all(outcome.bundles):
        title, text = placed, f"{outcome.served:,} {get}. "
    if terms.indifferent:
        text += f"{len(terms.indifferent):,} asked for nothing. "
    if terms.passed_over:
        text += f"{no_division(outcome)} does so for {'more weight' if outcome.weights else f'more {nouns.people}'}."
    return Claim(not terms.passed_over, title, text.strip())


def _burdens(terms: Terms) -> Claim:
    results = [terms.result(i) for i in range(len(terms.outcome.agents))]
    low, high = terms.amount(min(results)), terms.amount(max(results))
    text = f"A burden is the sum of a {terms.nouns.person}'s own answers for the {terms.nouns.goods} that they get."
    return Claim(True, f"Every burden is {low}" if low == high else f"Burdens run from {low} to {high}", text)


def _fair(terms: Terms, shares: list[FairShare]) -> list[Claim]:
    percents = [share.percent for share in shares if share.percent is not None]
    if not percents:
        return []
    text = f"Each {terms.nouns.person} gets at least {min(percents):,}% of their fair share, by their own values."
    is_reached = min(percents) >= 100
    return [Claim(is_reached, "Everyone gets a fair share" if is_reached else "Not all reach a fair share", text)]


def _envy(terms: Terms, envy_free: bool) -> Claim:
    outcome, verdict = terms.outcome, terms.outcome.verdict
    weighed = ", weight for weight" * bool(outcome.weights)
    share = "what they could hold of " * outcome.restricted + "another’s share"
    if verdict.ef1_factor is None:
        return Claim(False, "Envy is not ruled out", "The checker gives no figure for it here.")
    if not verdict.ef1 and outcome.limits:
        return Claim(
            False, "Some envy may remain", f"Someone may prefer another’s share by more than one item{weighed}."
        )
    if not verdict.ef1:
        return Claim(False, "Some envy remains", f"Someone prefers another’s share by more than one item{weighed}.")
    if envy_free:
        return Claim(True, "No envy", f"Nobody prefers {share} to their own{weighed}.")
    return Claim(
        True, "No envy beyond one item", f"Where someone prefers {share}{weighed}, one item makes the difference."
    )
