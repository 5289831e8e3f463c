"""Section 7: L_U(a), the exact floor of U ln a, on integers alone.

With 2**k <= a < 2**(k + 1), ln a = k ln 2 + 2 atanh((a - 2**k) / (a + 2**k)), and ln 2 = 2 atanh(1 / 3).
"""

GUARD = 32  # the fractional bits of a first try. They affect speed, never an answer.


class Logarithms:
    def __init__(self, U: int) -> None:
        self.U = U
        self.known = {1: 0}
        self.half_ln_2: dict[int, tuple[int, int]] = {}  # an enclosure for each number of guard bits

    def L(self, a: int) -> int:
        """For a > 1, U ln a is irrational, so a narrow enough enclosure has one floor."""
        guard = GUARD
        while a not in self.known:
            low, high = self._enclose(a, guard)
            if low >> guard == high >> guard:
                self.known[a] = low >> guard
            guard *= 2
        return self.known[a]

    def Lambda(self, a: int, b: int) -> int:
        """At least U ln(a / b)."""
        return 0 if a == b else self.L(a) + 1 - self.L(b)

    def _enclose(self, a: int, guard: int) -> tuple[int, int]:
        """Bounds on 2**guard U ln a."""
        one = self.U << guard
        if guard not in self.half_ln_2:
            self.half_ln_2[guard] = atanh(1, 3, one)
        k = a.bit_length() - 1
        low_2, high_2 = self.half_ln_2[guard]
        low, high = atanh(a - 2**k, a + 2**k, one)
        return 2 * (k * low_2 + low), 2 * (k * high_2 + high)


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
