"""Section 7: L_U(a), the exact floor of U ln a, on integers alone.

Let b be a with its lowest s bits cleared, where s is half its length. Then

    ln a = ln(b / 2**s) + s ln 2 + 2 atanh((a - b) / (a + b)),   and   ln 2 = 2 atanh(1 / 3).
"""

from ..meter import Meter

GUARD = 32  # the fractional bits of a first try. They affect speed, never an answer.


class Logarithms:
    """Its tables have texts for keys: integers could be chosen so that their hashes collide."""

    def __init__(self, U: int, meter: Meter) -> None:
        self.U = U
        self.meter = meter
        self.floors: dict[str, int] = {}
        self.enclosures: dict[tuple[str, int], tuple[int, int]] = {}

    def L(self, a: int) -> int:
        """For a > 1, U ln a is irrational, so a narrow enough enclosure has one floor."""
        key = hex(a)
        guard = GUARD
        while key not in self.floors:
            low, high = self._enclosure(a, guard)
            if low >> guard == high >> guard:
                self.floors[key] = low >> guard
            guard *= 2
        return self.floors[key]

    def Lambda(self, a: int, b: int) -> int:
        """At least U ln(a / b)."""
        return 0 if a == b else self.L(a) + 1 - self.L(b)

    def _enclosure(self, a: int, guard: int) -> tuple[int, int]:
        """Bounds on 2**guard U ln a."""
        key = hex(a), guard
        if key not in self.enclosures:
            self.enclosures[key] = self._enclose(a, guard)
        return self.enclosures[key]

    def _enclose(self, a: int, guard: int) -> tuple[int, int]:
        if a == 1:
            return 0, 0
        if a == 2:
            return self._twice_atanh(1, 3, guard)
        s = a.bit_length() // 2
        b = a >> s << s
        low_b, high_b = self._enclosure(a >> s, guard)
        low_2, high_2 = self._enclosure(2, guard)
        low, high = self._twice_atanh(a - b, a + b, guard)
        return low_b + s * low_2 + low, high_b + s * high_2 + high

    def _twice_atanh(self, p: int, q: int, guard: int) -> tuple[int, int]:
        one = self.U << guard
        terms = one.bit_length() // (2 * max(1, q.bit_length() - p.bit_length() - 1))
        self.meter.spend(100 + terms * (8 + one.bit_length() * (q.bit_length() + 60) // 10_000))
        low, high = atanh(p, q, one)
        return 2 * low, 2 * high


def atanh(p: int, q: int, one: int) -> tuple[int, int]:
    """Bounds on `one` times z + z**3 / 3 + z**5 / 5 + ..., for 0 <= z = p / q <= 1 / 3.

    Each power is rounded down, and so falls short by less than 1 + z**2 + z**4 + ... <= 9 / 8. A term then falls
    short by less than 3. The sum stops at a power whose true value is below 9 / 8, so the rest is below 3 too.
    """
    power = one * p // q
    p_squared = p * p
    q_squared = q * q
    total = 0
    terms = 0
    while power > 0:
        total += power // (2 * terms + 1)
        power = power * p_squared // q_squared
        terms += 1
    return total, total + 3 * (terms + 1)
