"""A row or column of a table, and what its content says about its role."""

import re
from functools import cached_property, lru_cache

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import CURRENCY, roughly
from nashcert.inputs.roles import hints
from nashcert.inputs.roles.columns import MARGINS
from nashcert.inputs.roles.overrides import advice
from nashcert.inputs.roles.table import Table

_ENOUGH = 200_000  # cells to look at for one line
_PART = r"[0-9]{1,3}(?:[.,][0-9]{1,9})? ?%|[0-9]{1,3}/[1-9][0-9]{0,2}"
_AT_EDGES = (
    "headcount",
    "rank",
    *MARGINS,
    "max",
    "min",
    "max of",
    "min of",
    "limit",
    "attribute",
    "budget",
    "value",
    "price of",
    "good id",
)


@lru_cache(maxsize=2)
def _meanings(labels: tuple[str, ...]) -> dict[int, str]:
    return {k: meaning for k, label in enumerate(labels) if (meaning := headings.meaning(label))}


class Side:
    """The agents' lines or the goods'. `kind` is the role of an ordinary one."""

    def __init__(self, table: Table, kind: str) -> None:
        self.table, self.kind = table, kind
        self.axis = table.goods if kind == "good" else table.agents
        self.meanings = _meanings(tuple(self.axis.labels))
        self.other = self

    def entry(self, k: int, across: int) -> Entry:
        return self.table.cells[across][k] if self.kind == "good" else self.table.cells[k][across]

    def plain(self) -> list[int]:
        """The lines that are ordinary, and not headed like a total or the like."""
        others = {k for k, meaning in self.meanings.items() if meaning in MARGINS and k not in self.axis.roles}
        return [k for k in self.axis.ordinary() if k not in others] if others else self.axis.ordinary()

    @property
    def first(self) -> list[int]:
        """A few of the plain lines."""
        return [k for k in range(min(len(self.axis.labels), 20)) if k not in self.axis.roles and k not in self.meanings]

    @cached_property
    def inner(self) -> range:
        """From the first to the last line that is surely an ordinary one."""
        sure = [k for k in self.axis.ordinary() if self.meanings.get(k) not in _AT_EDGES]
        return range(sure[0], sure[-1] + 1) if sure else range(len(self.axis.labels))


def sides(table: Table) -> tuple[Side, Side]:
    agents, goods = Side(table, "participant"), Side(table, "good")
    agents.other, goods.other = goods, agents
    return agents, goods


class Line:
    def __init__(self, side: Side, k: int) -> None:
        self.side, self.k = side, k
        self.label, self.meaning = side.axis.labels[k], side.meanings.get(k)

    @property
    def subject(self) -> str:
        return f"{self.side.axis.place(self.k)}: {quote(self.label)}"

    def advice(self, role: str) -> str:
        return advice(self.label, role)

    def leave_out(self, reason: str, log: Log, *, doubtful: bool = False) -> None:
        self.side.axis.roles[self.k] = "ignore"
        log.left_out.append(self.label)
        remedy = f"; pass {self.advice(self.side.kind)} to keep it" if len(self.numbers) == len(self.texts) else ""
        confirm = f"{', or' if remedy else '; pass'} {self.advice('ignore')} to confirm" * doubtful
        log.tell(f"{self.subject} is left out, {reason}{remedy}{confirm}", doubtful=doubtful)

    @cached_property
    def is_odd(self) -> bool:
        """Whether its label is a phrase among proper names."""
        labels = self.side.axis.labels
        return " " in self.label and hints.is_odd(self.label, [labels[k] for k in self.peers[:200]])

    @property
    def is_shouted(self) -> bool:
        return self.label.isupper() and not any(
            self.side.axis.labels[k].isupper() for k in self.peers[:20] if k not in self.side.meanings
        )

    @property
    def is_priced_alone(self) -> bool:
        """Whether it holds sums of money where the others hold bare points."""
        if not self.side.table.turned or len(self.texts) < 2:
            return False
        if not all(re.search(CURRENCY, each) for each in self.texts) or not self.numbers:
            return False
        others = [text(self.side.entry(k, x)) for k in self.peers[:20] for x in self.crossings[:20]]
        points = all(not each or (each.isdecimal() and len(each) < 4) for each in others)
        return points and len(self.peers) > 1 and max(self.numbers) > 100

    @property
    def at_edge(self) -> bool:
        return self.k not in self.side.inner and not self.side.table.listed

    @cached_property
    def peers(self) -> list[int]:
        return [k for k in self.side.plain() if k != self.k]

    @cached_property
    def crossings(self) -> list[int]:
        return self.side.other.plain()[: max(3, _ENOUGH // (len(self.peers) + 1))]

    @cached_property
    def texts(self) -> list[str]:
        found = (text(self.side.entry(self.k, across)) for across in self.side.other.plain())
        stated = [each for each in found if not words.is_missing(each.casefold())]
        return list(map(words.without_unit, stated)) if self.meaning or " " in self.label else stated

    @cached_property
    def numbers(self) -> list[float]:
        return [number for number in map(roughly, self.texts) if number is not None]

    def beside(self) -> list[tuple[float | None, list[Entry]]]:
        """Its number at each of the first crossings, with the entries of the ordinary lines there."""
        entry = self.side.entry
        return [(roughly(entry(self.k, x)), [entry(k, x) for k in self.peers]) for x in self.crossings]

    @property
    def blends_in(self) -> bool:
        """Whether its numbers are of the size of the others and vary as they do, which ages and classes do not."""
        beside = [(own or 0, [roughly(entry) or 0 for entry in entries]) for own, entries in self.beside()]
        others = [number for _, numbers in beside for number in numbers]
        if not others or not self.numbers:
            return False
        if len(beside) > 2 and len({sum(numbers) for _, numbers in beside}) == 1:
            return False
        if len(beside) > 1 and len({own + sum(numbers) for own, numbers in beside}) == 1:
            return True
        low, high = min(self.numbers), max(self.numbers)
        if high > 120:  # no age or class, though it may be a year or a postcode
            varied = high <= 2 * max(others) and high - low > high / 5
            return varied or (high <= 10 * max(others) and all(number % 5 == 0 for number in self.numbers))
        return high <= 1.25 * max(others) and high - low >= max(4, (max(others) - min(others)) / 3)

    @property
    def holds_counts(self) -> bool:
        return bool(self.texts) and all(re.fullmatch(r"[0-9]+(?:[.,]0+)?", each) for each in self.texts)

    def is_among(self, *kinds: str) -> bool:
        """Whether it holds numbers where the ordinary lines hold answers of these kinds."""
        found = [words.kind(self.side.entry(k, x)) for k in self.peers[:20] for x in self.crossings[:20]]
        return bool(self.numbers) and sum(map(found.count, kinds)) > 2 * found.count("number")

    @property
    def is_among_words(self) -> bool:
        return self.is_among("word", "rank")

    @property
    def holds_shares(self) -> bool:
        """Whether it holds fractions, or percentages unlike its peers, or the parts of 1 or of 100."""
        if any(re.fullmatch(r"\d+ ?/ ?\d+|[¼-¾⅐-⅞]", each) for each in self.texts):
            return True
        if any("%" in each for each in self.texts):
            return not any("%" in text(self.side.entry(k, x)) for k in self.peers[:5] for x in self.crossings[:5])
        bare = all(re.fullmatch(r"[0-9.,]+", each) for each in self.texts)
        slack = 0.011 * (not self.holds_counts or len(set(self.numbers)) == 1)  # 33, 33 and 33
        whole = any(abs(sum(self.numbers) / whole - 1) <= slack for whole in (1, 100))
        return bare and whole and len(self.numbers) > 1 and all(self.numbers)

    @property
    def makes_a_whole(self) -> bool:
        """Whether it holds fractions or percentages that add up to 1, where its peers hold none."""
        first = text(self.side.entry(self.k, next(iter(self.side.other.first), 0)))
        if not re.fullmatch(_PART, first) or not all(re.fullmatch(_PART, each) for each in self.texts):
            return False
        ratios = (each.replace("%", "/100").replace(",", ".").split("/") for each in self.texts)
        others = (text(self.side.entry(k, x)) for k in self.peers[:5] for x in self.crossings[:5])
        whole = abs(sum(float(top) / int(bottom) for top, bottom in ratios) - 1) < 0.011
        return whole and len(self.texts) > 1 and not any(re.fullmatch(_PART, each) for each in others)

    @property
    def describes_the_others(self) -> bool:
        """Whether it holds only text, such as each good's room, where all the other lines hold answers."""
        if any(words.kind(self.side.entry(self.k, x)) == "number" for x in self.side.other.first):
            return False
        if len(self.texts) < 2 or any(words.kind(each) not in ("text", "time", "email") for each in self.texts[:20]):
            return False
        found = [words.kind(self.side.entry(k, x)) for k in self.peers[-20:] for x in self.crossings[:20]]
        seen = {text(self.side.entry(k, x)) for k in self.peers[:200] for x in self.crossings[:20]}
        return 2 * found.count("text") < len(found) - found.count("blank") and seen.isdisjoint(self.texts)

    @property
    def is_subtotal(self) -> bool:
        """Whether it is the sum of the lines since the last total."""
        start = max((k for k, meaning in self.side.meanings.items() if meaning == "total" and k < self.k), default=-1)
        run = [k for k in self.peers if start < k < self.k]
        sums = [sum(roughly(self.side.entry(k, x)) or 0 for k in run) for x in self.crossings]
        own = [roughly(self.side.entry(self.k, x)) or 0 for x in self.crossings]
        return len(run) > 1 and any(own) and all(abs(a - b) < 1e-6 for a, b in zip(sums, own))

    def sums_up(self) -> str | None:
        """Whether each of its numbers is the sum, the mean, the greatest or the count of the entries beside it."""
        holding = {"sum", "mean", "greatest", "count"}
        for own, entries in self.beside():
            numbers = [number for number in map(roughly, entries) if number is not None] or [0]
            count = sum(map(words.is_ticked, entries))
            near: dict[str, list[float]] = {"sum": [sum(numbers)], "greatest": [max(numbers)], "count": [count]}
            near["mean"] = [
                round(mean, k)
                for mean in (sum(numbers) / len(numbers), sum(numbers) / len(entries or [0]))
                for k in (1, 2, 9)
            ]
            holding &= {
                name for name, values in near.items() if any(abs(value - (own or 0)) < 1e-6 for value in values)
            }
            if not holding:
                return None
        return max(holding) if self.numbers else None
