"""Exact questions about powers of r = 1 + epsilon, without writing out numbers of a million digits.

Each power is enclosed between two fixed-point integers, one always rounded down and one always up. Only where
the enclosure leaves an answer open are the powers multiplied out.
"""

from bisect import bisect_left
from collections import Counter

from .failures import Work

Terms = Counter[int]  # the sum of count * r**exponent over its items (exponent, count)


class Powers:
    def __init__(self, top: int, bottom: int, largest: int, work: Work, guard: int = 128) -> None:
        """Tabulate r = top / bottom to well past `largest`. The `guard` bits affect speed, never an answer."""
        self.top, self.bottom, self.work, bits = top, bottom, work, largest.bit_length() + guard
        self.ends, self.floors = [(1 << bits, 1 << bits)], [1]
        while self.floors[-1] < largest << 32:
            low, high, e = self.ends[-1][0] * top // bottom, -(-self.ends[-1][1] * top // bottom), len(self.ends)
            if low >> bits == high >> bits:
                self.floors.append(low >> bits)
            else:  # r**e is all but an integer
                work.spend(1, e * top.bit_length(), e * top.bit_length())
                self.floors.append(top**e // bottom**e)
            self.ends.append((low, high))

    def floor(self, exponent: int) -> int:
        """An integer t such that, for integers 0 <= v <= largest, v <= t exactly when v <= r**exponent."""
        return 0 if exponent < 0 else self.floors[min(exponent, len(self.floors) - 1)]

    def round_up(self, number: int) -> int:
        """The least e with number <= r**e, for 1 <= number <= largest."""
        return bisect_left(self.floors, number)

    def exceeds(self, left: Terms, right: Terms, left_factor: int = 1, right_factor: int = 1) -> bool:
        """Is left_factor * left > right_factor * right?"""
        self.work.spend(2 * (len(left) + len(right)))
        terms = {e: count for e in {*left, *right} if (count := left_factor * left[e] - right_factor * right[e])}
        highest, at_least, at_most = max(terms, default=0), 0, 0
        for e, count in terms.items():  # a factor r keeps the sign: move the highest term to the table's end
            low, high = self.ends[e - highest - 1] if highest - e < len(self.ends) else (0, self.ends[0][1])
            at_least += min(count * low, count * high)
            at_most += max(count * low, count * high)
        if at_least > 0 or at_most <= 0:
            return at_least > 0
        bits = (highest - (lowest := min(terms))) * self.top.bit_length()
        self.work.spend(len(terms), bits, bits)
        return bool(sum(n * self.top ** (e - lowest) * self.bottom ** (highest - e) for e, n in terms.items()) > 0)
