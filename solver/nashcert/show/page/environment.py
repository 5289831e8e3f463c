"""What every template can use. The templates escape every value, and no page holds a script."""

from collections.abc import Callable
from functools import cache, lru_cache

from jinja2 import BytecodeCache, Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.bccache import Bucket
from markupsafe import Markup, escape

from ... import __version__
from ...model.nouns import counted
from ...model.phrases import separator
from .. import details
from ..figures import excess
from ..names import printable, shortened
from ..outcome import Cell, worth
from ..shell import for_sh
from ..terms import Terms

_NAME = 60
_STATED_COPIES = 8


class _Compiled(BytecodeCache):
    """Compiling the templates takes longer than filling them, so a process does it once."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key in self._code:
            bucket.bytecode_from_string(self._code[bucket.key])

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


def _at_run_time(function: Callable[..., object]) -> Callable[..., object]:
    """Jinja would apply a filter to a constant while compiling, and so keep one division's names for the next."""
    return pass_context(lambda _, *arguments: function(*arguments))


def environment(terms: Terms) -> Environment:
    outcome, occasion, (people, goods) = terms.outcome, terms.occasion, details.columns(terms.occasion)
    in_bulk = {j for bundle in outcome.bundles for j, count in bundle.items() if count > 1}

    @lru_cache(10_000)
    def amount(value: int, scale: int = outcome.scale) -> Markup:
        """Exact. A very long number may break after a comma."""
        text = occasion.amount(value, scale)
        return Markup(",<wbr>").join(text.split(",")) if len(text) > 18 else escape(text.replace(" ", "\xa0"))

    def cell(values: Cell) -> Markup:
        if isinstance(values, int):
            return amount(values)
        return Markup(" | ").join(map(amount, values[:_STATED_COPIES])) + " | …" * (len(values) > _STATED_COPIES)

    def times(j: int, count: int) -> str:
        """What follows the name of a good, or of its holder."""
        if count < 0:
            return f": pays {occasion.quantity(outcome, j, -count)}"
        if j in outcome.divisible:
            return f": {occasion.quantity(outcome, j, count)}"
        return f"\xa0×\xa0{count:,}" if count > 1 or j in in_bulk else ""

    found = Environment(
        loader=PackageLoader(__package__),
        bytecode_cache=_COMPILED,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    of_this_division: dict[str, Callable[..., object]] = {
        "agent": cache(lambda i: isolated(outcome.agents[i], _NAME)),
        "good": cache(lambda j: isolated(outcome.goods[j], _NAME)),
        "quantity": terms.quantity,
        "times": times,
        "holders": lambda j: outcome.holders[j],
        "left": lambda j: outcome.copies[j] - sum(outcome.holders[j].values()),
        "ordered": lambda i: (details.natural(outcome.agents[i]), i),
        "quoted": lambda answer: isolated(answer if terms.ranked else f"“{answer}”", 42),
        "amount": amount,
        "cell": cell,
    }
    found.filters.update({name: _at_run_time(function) for name, function in of_this_division.items()})
    found.filters.update(
        text=isolated,
        printable=printable,
        sentence=details.capital,
        number="{:,}".format,
        counted=counted,
        excess=excess,
    )
    found.filters["shell"] = for_sh
    found.globals.update(
        terms=terms,
        outcome=outcome,
        verdict=outcome.verdict,
        nouns=terms.nouns,
        comma=separator((*outcome.agents, *outcome.goods)) + " ",
        title=occasion.title,
        date=occasion.date,
        answer=terms.answer,
        worth=worth,
        about_people=people,
        about_goods=goods,
        version=__version__,
    )
    return found


def isolated(text: str, most: int = 1_000) -> Markup:
    """A user's text in a right-to-left script must not reorder the sentence around it."""
    return Markup("<bdi>{}</bdi>").format(shortened(text, most))
