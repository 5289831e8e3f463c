"""Section 8, "Computing a leaf": an agent's largest quotient utility / cost. A price rho is an integer over `unit`."""

from .work import Work

Choice = tuple[int, int, int]  # (value, copies, price): free copies that the agent may take
Pair = tuple[int, int]  # (cost times `one` and rounded down, utility)


def best_pair(base: int, cap: int | None, choices: list[Choice], unit: int, one: int, work: Work) -> Pair:
    """A pair whose quotient no bundle beats. The utility `base`, which is at most the cap, comes free."""
    if cap is None:
        cap = base + sum(v * copies for v, copies, _ in choices)
    bits = max((price for _, _, price in choices), default=0).bit_length() + cap.bit_length() + 64
    work.spend(len(choices), bits, 400)
    L = _least_utility(base, cap, choices, unit)

    # The list holds cost << shift | utility. That sorts as the pairs do, and a long list of it is twice as quick.
    shift = cap.bit_length()
    mask = (1 << shift) - 1
    pairs = [one << shift | base]
    for v, copies, price in choices:
        if (L - v) * price >= L * unit:  # too dear for a maximising bundle with the fewest copies
            continue
        for _ in range(copies):
            work.spend(len(pairs) + 2, (pairs[-1] >> shift).bit_length(), bits)
            with_the_copy = [((pair >> shift) * price // unit) << shift | min((pair & mask) + v, cap) for pair in pairs]
            kept = _undominated(sorted(pairs + with_the_copy), shift)
            if kept == pairs:  # the next copy would change nothing either
                break
            pairs = kept
    return pairs[-1] >> shift, pairs[-1] & mask


def _least_utility(base: int, cap: int, choices: list[Choice], unit: int) -> int:
    """L. A maximising bundle holds all of a prefix in this order, or leaves a copy out and so reaches its theta."""
    by_theta = sorted(((_theta(v, price, cap, unit), v * copies) for v, copies, price in choices), reverse=True)
    L = base
    with_the_prefix = base
    for theta, gain in by_theta:
        with_the_prefix += gain
        L = max(L, min(with_the_prefix, theta))
    return L


def _theta(v: int, price: int, cap: int, unit: int) -> int:
    """Below this utility, adding the copy raises the quotient."""
    if price == unit:
        return cap
    return min(v * unit // (price - unit), cap * unit // price)


def _undominated(pairs: list[int], shift: int) -> list[int]:
    """Of pairs in rising order, those with a better quotient than any other that costs no more."""
    mask = (1 << shift) - 1
    kept = [pairs[0]]
    best_cost, best_utility = pairs[0] >> shift, pairs[0] & mask
    for pair in pairs:
        cost, utility = pair >> shift, pair & mask
        if utility * best_cost > best_utility * cost:
            if cost == best_cost:
                kept.pop()
            kept.append(pair)
            best_cost, best_utility = cost, utility
    return kept
