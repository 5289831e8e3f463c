"""The true EF1 factor, on the original capped values. Nothing is claimed: the checker measures it."""

from operator import itemgetter

from .failures import ENVY_LOOKUPS, within
from .instance import Bundle, Instance, value, worth


def ef1_factor(whole: Instance, bundles: list[Bundle], utilities: list[int]) -> tuple[int, int]:
    """The least f >= 1, as a fraction, with u_i(x_k less one copy) <= f * u_i(x_i) for all i and k."""
    shares = {tuple(sorted(bundle.items())) for bundle in bundles if sum(bundle.values()) > 1}
    several = list({(j, count) for share in shares for j, count in share if count > 1})
    lookups = len(bundles) * (sum(20 + len(share) for share in shares) + 50 * len(several))
    listed = whole.size - len(bundles) * len(whole.goods)  # summing the lists for a holding reads no more than this
    within(lookups + sum(min(n * len(bundles), listed) for _, n in several), ENVY_LOOKUPS, "look-ups for envy")
    # A holding (good, count) has a slot in an agent's row: the good's for one copy, else one past the goods.
    # Slot -1 holds 0, so that a getter has two slots at least and returns a tuple.
    slots = {holding: len(whole.goods) + at for at, holding in enumerate(several)}
    getters = [itemgetter(-1, *(slots.get(holding, holding[0]) for holding in share)) for share in shares]
    top = bottom = 1
    for row, heads, cap, own in zip(whole.values, whole.first, whole.caps, utilities):
        worths = [*heads, *(worth(row[j], count) for j, count in several), 0]
        lasts = [*heads, *(value(row[j], count) for j, count in several), 0] if several else worths
        worst = own  # stays 0 for an unserved agent, who is scarce and values one copy at most of any bundle
        for get in getters:
            if (total := sum(get(worths))) > worst:
                worst = max(worst, total - max(get(lasts)))
        if (worst := min(worst, cap or worst)) * bottom > top * own:
            top, bottom = worst, own
    return top, bottom
