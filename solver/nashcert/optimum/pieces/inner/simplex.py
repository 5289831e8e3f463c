"""One agent's fractional choice under its own rows, by the dual simplex method with long steps.

It maximises curve(total) less the cost of the runs taken. HiGHS cannot stand in: it would need a column for each of
the curve's chords, a unit of cash costs less than its tolerances, and the last proofs need hundreds of digits.

The variables are the runs, then the total, then one for each row. All have two bounds, so any basis is dual feasible.
The total's bounds are those of the chord that it is on, or the one point at which it rests outside the basis.
"""

import math
from bisect import bisect_left
from typing import Any

import attrs
import numpy as np

from ....model.market import Array
from ..goal import Curve
from .program import as_numbers, combined

_FIRST = 100  # flips, which are usually enough


@attrs.define(eq=False)
class Simplex:
    curve: Curve
    runs: int  # their number, which is also the total's index
    tableau: Array
    basis: Array
    gains: Array  # reduced; minus the slope for the total, and the multiplier for a row
    lo: Array
    hi: Array
    slop: Array  # by how much a bound may be missed
    up: Array  # whether a variable outside the basis is at its upper bound
    point: Array
    pivots: int = 0

    @staticmethod
    def start(curve: Curve, matrix: Array, lo: Array, hi: Array, slop: Array, guess: int) -> "Simplex":
        """The matrix has the runs' values, then a line for each row. The slope starts at the guessed total's."""
        rows, runs = matrix.shape
        tableau = np.hstack([-matrix, as_numbers(np.eye(rows), curve.fine)])
        zeros = np.zeros(rows + runs, matrix.dtype)
        lp = Simplex(
            curve, runs, tableau, np.arange(runs, runs + rows), zeros, lo.copy(), hi.copy(), slop, zeros, zeros
        )
        lp.lo[runs], lp.hi[runs] = curve.stretch(guess)
        return lp

    def copy(self) -> "Simplex":
        arrays = self.tableau.copy(), self.basis.copy(), self.gains.copy(), self.lo.copy(), self.hi.copy()
        return Simplex(self.curve, self.runs, *arrays, self.slop, self.up.copy(), self.point)

    def price(self, costs: Array) -> bool:
        """Keep the basis for new costs. False if its slope would be negative, which no piece can use."""
        total, objective = self.runs, np.zeros_like(self.gains)
        on_chord = self.hi[total] > self.lo[total]
        slope = self.curve.chord(int(self.lo[total])) if on_chord else 0
        objective[:total], objective[total] = -costs, slope
        self.gains = objective - combined(objective[self.basis], self.tableau)
        if on_chord:
            self.gains[total] = -slope
        elif self.gains[total] > 0:
            return False
        else:
            self.lo[total] = self.hi[total] = self.curve.demand(-self.gains[total])
        self.up = self.gains > 0
        self.up[total] = False
        return True

    def add_row(self, sizes: Array, lo: Any, hi: Any, slop: Any) -> None:
        rows, size = self.tableau.shape
        tableau = np.zeros((rows + 1, size + 1), self.tableau.dtype)
        tableau[:rows, :size], tableau[rows, : self.runs], tableau[rows, size] = self.tableau, -sizes, sizes.max()
        tableau[rows] -= tableau[rows, self.basis] @ tableau[:rows]
        self.tableau, self.basis = tableau, np.concatenate((self.basis, (size,)))
        self.gains, self.up = np.concatenate((self.gains, (0,))), np.concatenate((self.up, (False,)))
        self.lo, self.hi = np.concatenate((self.lo, (lo,))), np.concatenate((self.hi, (hi,)))
        self.slop = np.concatenate((self.slop, (slop,)))

    def solve(self) -> Array | None:
        """Leave the best point in `point`. If there is none, return how the gains change as the bound falls by 1."""
        basis, lo, hi = self.basis, self.lo, self.hi
        for _ in range(40 + 6 * len(basis)):  # should it cycle, the gains still give a true bound
            self.point = point = np.where(self.up, hi, lo)
            point[basis] = 0
            point[basis] = held = -combined(point, self.tableau.T)
            below, above = lo[basis] - held, held - hi[basis]
            misses = np.maximum(below, above) / self.slop[basis]
            row = int(misses.argmax())
            if misses[row] <= 1:
                break
            falls = above[row] > below[row]
            if (ray := self._pivot(row, falls, above[row] if falls else below[row])) is not None:
                return ray
        return None

    def _pivot(self, row: int, falls: bool, miss: Any) -> Array | None:
        """Flip the variables that mend the miss most cheaply, until one can mend the rest: that one enters."""
        self.pivots += 1
        total, leaving, gains, up = self.runs, self.basis[row], self.gains, self.up
        effects, slop = self.tableau[row] * (1 if falls else -1), self.slop[leaving]
        pull = effects[total] if abs(effects[total]) * self.slop[total] > 1e-12 * slop or leaving == total else 0
        rest, slope = (self.hi if falls and leaving == total else self.lo)[total], -gains[total]
        moves = np.where(up, self.lo - self.hi, self.hi - self.lo)
        moves[total], moves[self.basis] = 0, 0
        mends = effects * moves
        useful = np.flatnonzero(mends > slop / 1000)
        steps = -gains[useful] / effects[useful]
        if len(useful) > 10 * _FIRST and steps.dtype != object:  # sorting them all would take most of the time
            first = steps <= np.partition(steps, _FIRST)[_FIRST]
            useful, steps = (useful[first], steps[first]) if mends[useful[first]].sum() > 2 * miss else (useful, steps)
        order = steps.argsort(kind="stable")
        useful, steps = useful[order], np.append(steps[order], math.inf)
        misses = miss - np.append(0, mends[useful].cumsum())  # what is left before each flip, and after all

        def by_total(at: int) -> tuple[Any, tuple[int, Any], Any] | None:
            """The step, stretch and chord at which the total mends the rest, if that is no later than this flip."""
            if not pull or (wanted := rest + misses.item(at) / pull) < self.curve.floor - self.slop[total]:
                return None
            chord = self.curve.chord((stretch := self.curve.stretch(wanted))[0])
            return ((slope - chord) / pull, stretch, chord) if (slope - chord) / pull <= steps.item(at) else None

        last = int(np.count_nonzero(misses[1:] > (0 if pull else slop)))  # the first flip that is enough
        if entry := by_total(last):
            at = bisect_left(range(last), True, key=lambda each: by_total(each) is not None)
            step, stretch, chord = by_total(at) or entry
            if at and step < steps[at - 1]:  # the total's own move left the last one too little
                self._enter(row, useful[at - 1], steps[at - 1], effects, useful[: at - 1], falls)
            else:
                self._enter(row, total, step, effects, useful[:at], falls)
                self.lo[total], self.hi[total], gains[total] = *stretch, -chord
            return None
        if last < len(useful):
            self._enter(row, useful[last], steps[last], effects, useful[:last], falls)
            return None
        miss = misses[-1]
        gains += (steps[-2] if len(useful) else 0) * effects
        if pull < 0:
            miss += pull * (rest - self.curve.floor)
            gains += max(0, (-gains[total] - self.curve.chord(self.curve.floor)) / pull) * effects
        return np.asarray(effects / max(miss, slop))

    def _enter(self, row: int, entering: int, step: Any, effects: Array, flipped: Array, falls: bool) -> None:
        total, tableau = self.runs, self.tableau
        self.gains += step * effects
        self.up[flipped] ^= True
        self.up[self.basis[row]] = falls
        self.up[total] = False
        if entering != total and (effects[total] or self.basis[row] == total) and self._rests(row):
            self.gains[total] = min(self.gains[total], 0)
            self.lo[total] = self.hi[total] = self.curve.demand(-self.gains[total])
        self.basis[row] = entering
        line = tableau[row] / tableau[row, entering]
        if self.curve.fine:  # most entries are 0, and each costs a call
            rows, columns = tableau[:, entering].nonzero()[0], line.nonzero()[0]
            tableau[np.ix_(rows, columns)] -= tableau[rows, entering, None] * line[columns]
        else:
            tableau -= tableau[:, entering, None] * line
        tableau[row] = line

    def _rests(self, row: int) -> bool:
        """Is the total outside the basis once this row's variable has left?"""
        return bool(self.basis[row] == self.runs or self.runs not in self.basis)
