"""What a line's numbers say about its role, compared with those of the ordinary lines beside it."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from statistics import median

from nashcert.inputs.guess.line import Line, most, share
from nashcert.inputs.lexicon import words
from nashcert.inputs.lexicon.kinds_of_names import is_phrase
from nashcert.inputs.numbers.typed import CURRENCY, roughly

_CHANCE = 0.002  # a pattern that is rarer than this is no accident
_ROUNDING = 0.011  # by how much three times 33% may miss the whole
_FEW = 5  # the largest of "a few"
_NARROW = 3  # the spread of loads and of classes
_SHORT_SCALE = 10
_SUM_OF_MONEY = 100  # the least that is one
_OLDEST = 120
_CODE = 4  # digits
_MANY = 6  # cells that show a pattern
_PART = r"[0-9]{1,3}(?:[.,][0-9]{1,9})? ?%|[0-9]{1,3} ?/ ?[1-9][0-9]{0,2}|[¼-¾⅐-⅞]"


def make_a_whole(parts: Sequence[str]) -> bool:
    """Whether these are fractions or percentages that add up to 1."""
    ratios = [re.findall(r"[0-9]+(?:\.[0-9]+)?", part.replace("%", "/100").replace(",", ".")) for part in parts]
    fit = len(ratios) > 1 and all(len(ratio) == 2 and float(ratio[1]) for ratio in ratios)
    return fit and abs(sum(float(top) / float(bottom) for top, bottom in ratios) - 1) < _ROUNDING


class Compared:
    """A line, and its peers at the same crossings."""

    def __init__(self, line: Line, peers: Callable[[], Sequence[Line]], count: int, leads: bool, trails: bool) -> None:
        self.line, self._peers, self.numbers = line, peers, line.numbers
        self.count = count
        """How many peers it has, of which `peers` may be a sample."""
        self.leads, self.trails = leads, trails
        """Whether it stands at the first edge of the table, and at the last."""

    @cached_property
    def peers(self) -> Sequence[Line]:
        return self._peers()

    @cached_property
    def pool(self) -> list[float]:
        return [number for peer in self.peers for number in peer.numbers] or [0]

    @cached_property
    def beside(self) -> list[tuple[float, tuple[str, ...]]]:
        """Its number at each crossing, with the others' cells there."""
        return [(roughly(own) or 0, cells) for own, cells in zip(self.line.cells, zip(*(x.cells for x in self.peers)))]

    @cached_property
    def _sums(self) -> list[float]:
        return [round(sum(roughly(cell) or 0 for cell in cells), 6) for _, cells in self.beside]

    @property
    def _comparable(self) -> bool:
        return self.count > 1 and len(self.numbers) == len(self.line.cells) > 1

    def numeric(self) -> bool:
        return bool(self.numbers)

    def no_numbers(self) -> bool:
        return not self.numbers

    def worded(self) -> bool:
        return len(self.numbers) < len(self.line.stated) or not self.line.stated

    def counts(self) -> bool:
        return self.line.holds_counts

    def positive(self) -> bool:
        return bool(self.line.stated) and 0 not in self.numbers

    def loads(self) -> bool:
        return self.counts() and max(self.numbers) <= self.count

    def few(self) -> bool:
        return 0 < len(self.numbers) == len(self.line.stated) and 0 < min(self.numbers) <= max(self.numbers) <= _FEW

    def constant(self) -> bool:
        return len(set(self.numbers)) == 1 and len(self.numbers) > 2

    def among_words(self) -> bool:
        return (
            self.numeric()
            and not self.line.is_text
            and most(peer.kind in ("word", "rank") for peer in self.peers if peer.stated)
        )

    def describes(self) -> bool:
        """Whether it holds only text of its own, such as each good's room, where the others hold answers."""
        own = self.line.stated
        texts = own[1:] and all(words.kind(cell) in ("text", "time", "email") for cell in own)
        answers = texts and most(peer.kind != "text" for peer in self.peers if peer.stated)
        return bool(answers) and set(own).isdisjoint(cell for peer in self.peers for cell in peer.stated)

    def phrase(self) -> bool:
        """Whether its label is a phrase among proper names, or is alone in being in capitals."""
        label, labels = self.line.label, [peer.label for peer in self.peers]
        shouted = label.isupper() and len(label) > 1 and label.isalpha() and not any(map(str.isupper, labels))
        return len(labels) > 1 and (shouted or (is_phrase(label) and share(map(is_phrase, labels)) < 1 / 3))

    def priced_alone(self) -> bool:
        """Whether it holds sums of money where the others hold bare points."""
        priced = self.numbers[1:] and all(re.search(CURRENCY, cell) for cell in self.line.stated)
        bare = priced and all(cell.isdecimal() for peer in self.peers for cell in peer.stated)
        return bool(bare) and self.count > 1 and max(self.pool) <= _SUM_OF_MONEY < max(self.numbers)

    def parts(self) -> bool:
        """Whether it alone holds fractions or percentages."""
        own = self.line.stated
        written = own and most(re.fullmatch(_PART, cell) for cell in own)
        return bool(written) and not any(re.fullmatch(_PART, cell) for peer in self.peers for cell in peer.stated)

    def parts_of_a_whole(self) -> bool:
        return self.parts() and make_a_whole(self.line.stated)

    def shares(self) -> bool:
        slack = _ROUNDING * (not self.counts() or len(set(self.numbers)) == 1)
        whole = any(abs(sum(self.numbers) / whole - 1) <= slack for whole in (1, 100))
        return self.parts() or (whole and len(self.numbers) > 1 and all(self.numbers))

    def alone_in_adding_up(self) -> bool:
        """Whether it alone makes 1 or 100, in round parts, and is on another scale than the others."""
        if not (self._comparable and self.shares()) or any(round(sum(x.numbers), 6) in (1, 100) for x in self.peers):
            return False
        if max(self.numbers) < 1:
            return all(map(float.is_integer, map(float, self.pool)))
        return all(x % _FEW == 0 for x in self.numbers) and not _SHORT_SCALE < median(self.pool) < 2 * _SUM_OF_MONEY

    def narrow(self) -> bool:
        """Whether it keeps to a few neighbouring numbers, as loads and classes do, too closely for chance."""
        if not (self._comparable and self.counts()) or max(self.numbers) - min(self.numbers) > _NARROW:
            return False
        inside = share(min(self.numbers) <= number <= max(self.numbers) for number in self.pool)
        return bool(inside ** len(self.numbers) < _CHANCE) and max(self.pool) - min(self.pool) > _NARROW

    def is_long(self) -> bool:
        return len(self.numbers) >= _MANY

    def tiny(self) -> bool:
        sums = [number for number in self.pool if number] if self._comparable and self.few() else []
        return bool(sums) and min(sums) > _SHORT_SCALE and median(sums) >= _SUM_OF_MONEY

    def off_scale(self) -> bool:
        """Whether it goes well past a short scale that all the others keep to."""
        if not (self._comparable and self.numbers[2:]) or not 0 < (top := max(self.pool)) <= _SHORT_SCALE:
            return False
        return max(self.numbers) > 1 if top == 1 else min(self.numbers) > max(2 * top, _SHORT_SCALE)

    def blends_in(self) -> bool:
        """Whether its numbers are of the size of the others and vary as they do, which ages and classes do not."""
        if not self.numbers or self.spoils_a_budget():
            return False
        if self.beside[1:] and len({own + rest for (own, _), rest in zip(self.beside, self._sums)}) == 1:
            return True
        low, high, top = min(self.numbers), max(self.numbers), max(self.pool)
        if high > _OLDEST:  # though it may be a year or a postcode
            return high - low > high / _FEW or all(x % _FEW == 0 for x in self.numbers)
        return high <= top + top / 4 and high - low > max(_NARROW, (top - min(self.pool)) / _NARROW - 1)

    def stands_apart(self) -> bool:
        return self.counts() and not self.blends_in()

    def spoils_a_budget(self) -> bool:
        """Whether everybody's numbers add up alike without it, or all the other lines add up alike."""
        if self.count < _NARROW or len(self.beside) < _NARROW or len(set(self.numbers)) < 2:
            return False
        budgets = {round(sum(peer.numbers), 6) for peer in self.peers}
        own = len(budgets) == 1 and abs(sum(self.numbers) - max(budgets)) > max(budgets) / _FEW > 0
        return own or (len(set(self._sums)) == 1 and self._sums[0] >= _SHORT_SCALE)

    def identifies(self) -> bool:
        """Whether it counts the rows, or has a long code for each beside small values. A house's values are round."""
        cells = self.line.stated
        if not (self.count and cells[1:] and self.line.is_distinct and all(map(str.isdecimal, cells))):
            return False
        if len(cells) >= _MANY and all(b == a + 1 for a, b in pairwise(self.numbers)):
            return not any(len({b - a for a, b in pairwise(peer.numbers)}) == 1 for peer in self.peers)
        codes = len(set(map(len, cells))) == 1 and not most(number % _FEW == 0 for number in self.numbers)
        beyond = min(self.numbers) / (max(self.pool) or 1)
        many = len(cells) >= _MANY and max(self.pool) <= _SHORT_SCALE < beyond
        return codes and (many or (len(cells[0]) >= _CODE and beyond > _SUM_OF_MONEY))

    @cached_property
    def statistic(self) -> str | None:
        """Whether each of its numbers is the sum, the mean, the greatest or the count of the cells beside it."""
        holding = {"sum", "mean", "greatest", "count"}
        for own, cells in self.beside:
            numbers = [number for number in map(roughly, cells) if number is not None] or [0]
            means = [round(sum(numbers) / n, places) for n in (len(numbers), len(cells)) for places in (1, 2, 9)]
            near = {"sum": [sum(numbers)], "greatest": [max(numbers)], "mean": means}
            near["count"] = [sum(map(words.is_ticked, cells))]
            holding &= {name for name, values in near.items() if any(round(x - own, 6) == 0 for x in values)}
            if not holding:
                return None
        return max(holding) if self.numbers and self.beside else None

    def sums_up(self) -> bool:
        return self.statistic is not None

    def greatest(self) -> bool:
        return self.statistic == "greatest" and len(self.beside) > 2

    def totals(self) -> bool:
        """Whether it is the sum of the others in too many places for chance."""
        return self.count > 2 and len(self.numbers) > 2 and min(self.numbers) >= _FEW and self.statistic == "sum"

    def seats_everybody(self) -> bool:
        """Whether it alone would give each participant a seat, where they far outnumber the goods."""

        def fits(line: Line) -> bool:
            return line.holds_counts and all(line.numbers) and self.count <= sum(line.numbers) <= 2 * self.count

        crowded = self.count > max(_MANY + 1, 2 * len(self.line.cells) - 1)
        return crowded and fits(self.line) and not most(map(fits, self.peers))
