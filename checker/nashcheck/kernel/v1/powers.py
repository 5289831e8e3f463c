"""Section 6: exact questions about powers of r = 1 + epsilon, without writing out numbers of a million digits.

Each power is enclosed between two fixed-point integers, one always rounded down and one always up. Only where
the enclosure leaves an answer open are the powers multiplied out.
"""

from bisect import bisect_left
from collections import Counter

from ..arithmetic import divide_up
from ..reading import Rational
from .work import Work

Terms = Counter[int]  # the sum of count * r**e over its items (e, count)


class Powers:
    def __init__(self, r: Rational, largest: int, work: Work, guard: int = 128) -> None:
        """Tabulate the powers to well past `largest`. The `guard` bits affect speed, never an answer."""
        self.r = r
        self.work = work
        bits = largest.bit_length() + guard
        self.one = 1 << bits
        self.ends = [(self.one, self.one)]  # ends[e] encloses r**e * one
        self.floors = [1]  # floors[e] is r**e, rounded down
        while self.floors[-1] < largest << 32:
            low = self.ends[-1][0] * r.top // r.bottom
            high = divide_up(self.ends[-1][1] * r.top, r.bottom)
            self.floors.append(low >> bits if low >> bits == high >> bits else self._exact_floor(len(self.floors)))
            self.ends.append((low, high))

    def floor(self, e: int) -> int:
        """An integer t such that, for integers 0 <= v <= largest, v <= t exactly when v <= r**e."""
        return 0 if e < 0 else self.floors[min(e, len(self.floors) - 1)]

    def round_up(self, v: int) -> int:
        """The least e with v <= r**e, for 1 <= v <= largest."""
        return bisect_left(self.floors, v)

    def exceeds(self, left: Terms, right: Terms, left_factor: int = 1, right_factor: int = 1) -> bool:
        """Is left_factor * left > right_factor * right?"""
        self.work.spend(2 * (len(left) + len(right)))
        difference = {}
        for e in left.keys() | right.keys():
            count = left_factor * left[e] - right_factor * right[e]
            if count != 0:
                difference[e] = count
        at_least, at_most = self._enclose(difference)
        if at_least > 0:
            return True
        if at_most <= 0:
            return False
        return self._multiply_out(difference) > 0

    def _enclose(self, terms: dict[int, int]) -> tuple[int, int]:
        """Bounds on a positive multiple of the sum: the one whose highest term is at the table's end."""
        shift = len(self.ends) - 1 - max(terms, default=0)
        at_least = 0
        at_most = 0
        for e, count in terms.items():
            low, high = self.ends[e + shift] if e + shift >= 0 else (0, self.one)
            at_least += min(count * low, count * high)
            at_most += max(count * low, count * high)
        return at_least, at_most

    def _multiply_out(self, terms: dict[int, int]) -> int:
        """A positive multiple of the sum, exactly."""
        lowest = min(terms)
        highest = max(terms)
        bits = (highest - lowest) * self.r.top.bit_length()
        self.work.spend(len(terms), bits, bits)
        total = 0
        for e, count in terms.items():
            total += count * self.r.top ** (e - lowest) * self.r.bottom ** (highest - e)
        return total

    def _exact_floor(self, e: int) -> int:
        bits = e * self.r.top.bit_length()
        self.work.spend(1, bits, bits)
        return int(self.r.top**e // self.r.bottom**e)
