"""Small changes to a certificate of any version."""

from fractions import Fraction

from tests.nashcheck.samples import REMOVED, edited, places

PER = ["agent", "good", "pair", "total"]
JUNK = [REMOVED, None, True, -1, 0, 2, "", "1", "0/1", "caps", "Ben", [], {}]


def nudged(value, rng, certificate):
    """A value of the same kind, close to this one."""
    agents, goods = certificate["instance"]["agents"], certificate["instance"]["goods"]
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return rng.choice([value - 1, value + 1, value + 1, 2 * value, value // 2])
    if isinstance(value, list) and value:
        return rng.choice([value[1:], value[:-1], value[::-1], [*value, rng.choice([*value, *agents])]])
    if isinstance(value, str) and "/" in value:
        price = Fraction(value) * Fraction(rng.choice([0, 5, 9, 11, 20]), 10)
        return f"{price.numerator}/{price.denominator}"
    if value in PER:
        return rng.choice(PER)
    if isinstance(value, str):
        return rng.choice(agents if value in agents else goods)
    return rng.randint(0, 3) if value is None else REMOVED


def tampered(original, rng):
    """With one or two places changed, mostly to something near."""
    forged = original
    for _ in range(rng.choice([1, 1, 2])):
        part = rng.choice([key for key in forged if key not in ("format", "version")])
        path, value = rng.choice([((part,), forged[part]), *places(forged[part], (part,))])
        forged = edited(forged, path, rng.choice(JUNK) if rng.random() < 0.1 else nudged(value, rng, original))
    return forged
