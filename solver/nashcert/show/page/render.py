"""Fill the templates. They escape every value, and the page holds no script."""

import shlex
from itertools import islice

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ... import __version__
from ..claims import claims
from ..figures import counted, exact, excess
from ..names import printable, shortened
from ..outcome import Cell, Outcome
from ..terminal import size
from . import envy, heat_map
from .ceiling import ceiling
from .people import ALL_COMPARED, people
from .scores import scores
from .witnesses import Witnesses

_NAME = 60
_LEFT_OVER = 100
_STATED_GOODS = 120
_STATED_COPIES = 8


def render(outcome: Outcome, certificate: bytes, file_name: str | None) -> bytes:
    """The page, in UTF-8. `file_name` is that of the certificate, or None if it was not kept."""
    witnesses, persons, left = Witnesses.of(outcome, certificate), people(outcome), outcome.left_over()
    bound = ceiling(outcome, witnesses) if outcome.served else None
    explained = bound and bound.lowered and witnesses.cases == 1 and scores(outcome, witnesses, bound.main_product)
    labelled, few = len(persons) <= heat_map.LABELLED, len(persons) <= ALL_COMPARED
    page = (
        _environment(outcome)
        .get_template("page.html")
        .render(
            outcome=outcome,
            verdict=outcome.verdict,
            witnesses=witnesses,
            size=size(len(outcome.agents), outcome.copies),
            claims=claims(outcome),
            people=persons,
            few=few,
            many=not labelled,
            envy=envy,
            heat=heat_map.table(persons) if labelled else heat_map.picture(persons),
            ceiling=bound,
            scores=explained,
            competing=sum(any(outcome.first[i]) for i in witnesses.scarce_agents),
            scarce_items=sum(outcome.copies[j] for j in witnesses.scarce_goods),
            left_over=[(j, n, any(row[j] for row in outcome.first)) for j, n in islice(left.items(), _LEFT_OVER)],
            left_over_count=len(left),
            stated=few and len(outcome.goods) <= _STATED_GOODS,
            file_name=file_name and _argument(file_name),
            version=__version__,
        )
    )
    return page.encode("utf-8")


def _environment(outcome: Outcome) -> Environment:
    def amount(value: int) -> Markup:
        """Exact. A very long number may break after a comma."""
        text = exact(value, outcome.scale, ",")
        return Markup(",<wbr>" if len(text) > 15 else ",").join(text.split(","))

    def cell(values: Cell) -> Markup:
        if isinstance(values, int):
            return amount(values)
        return Markup(" | ").join(map(amount, values[:_STATED_COPIES])) + " | …" * (len(values) > _STATED_COPIES)

    def isolated(name: str) -> Markup:
        """A name in a right-to-left script must not reorder the sentence around it."""
        return Markup("<bdi>{}</bdi>").format(shortened(name, _NAME))

    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        agent=lambda i: isolated(outcome.agents[i]),
        good=lambda j: isolated(outcome.goods[j]),
        number="{:,}".format,
        amount=amount,
        cell=cell,
        counted=counted,
        excess=excess,
    )
    return environment


def _argument(file_name: str) -> str:
    """A file's name as it can be pasted into a shell.

    >>> print(_argument("my estate.json"), _argument("-x.json"))
    'my estate.json' ./-x.json
    """
    return shlex.quote("./" * file_name.startswith("-") + printable(file_name))
