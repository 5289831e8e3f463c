"""How the numbers of one line differ from those of the others, whatever its heading says."""

from statistics import median

from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.roles.lines import Line

_CHANCE = 0.002


def _others(line: Line) -> list[list[float]]:
    """A sample of the other lines, or none unless this one is full of numbers and has two to be compared with."""
    if len(line.peers) < 2 or len(line.numbers) < max(2, len(line.side.other.plain())):
        return []
    return [[roughly(line.side.entry(k, x)) or 0 for x in line.crossings[:100]] for k in line.peers[:30]]


def is_narrow(line: Line) -> bool:
    """Whether it keeps to a few neighbouring whole numbers, as loads and classes do, while all the others range widely.

    It must be unlikely that so many numbers drawn from the others would fall within that range.
    """
    others = _others(line)
    if not others or not line.holds_counts:
        return False
    low, high = min(line.numbers), max(line.numbers)
    if high - low > 3 or high > 13 or median(max(each) - min(each) for each in others) < max(3, 2 * (high - low)):
        return False
    pool = [number for each in others for number in each]
    return (sum(low <= number <= high for number in pool) / len(pool)) ** len(line.numbers) < _CHANCE


def is_tiny(line: Line) -> bool:
    """Whether it holds a few units each, among values in the hundreds."""
    pool = [number for each in _others(line) for number in each if number]
    return bool(pool) and min(line.numbers) > 0 and max(line.numbers) <= 5 and min(pool) >= 20 and median(pool) >= 100


def is_huge(line: Line) -> bool:
    """Whether all its numbers lie far above a short scale that the others keep to."""
    others = _others(line)
    return bool(others) and len(line.numbers) > 2 and 2 * max(map(max, others)) < min(line.numbers)


def adds_up(line: Line) -> bool:
    """Whether it alone adds up to 1 or to 100, in round parts, and is on another scale than the others."""
    others = _others(line)
    if not others or not line.holds_shares or any(round(sum(each), 6) in (1, 100) for each in others):
        return False
    if max(line.numbers) < 1:
        return all(number == int(number) for each in others for number in each)
    middle = median(number for each in others for number in each)
    return all(number % 5 == 0 for number in line.numbers) and not 10 < middle < 200
