"""Where each limit came from, and what else the rules have to tell beside the instance."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import placed
from nashcert.inputs.rules.record import Good, Person, Rules
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit
from nashcert.model.nouns import PLAIN_NOUNS, Nouns


class Origin(NamedTuple):
    """A field of `Rules` with the position of an entry in it, and the place in words. The answers have no field."""

    field: str | None = None
    entry: int | None = None
    place: str = ""

    @classmethod
    def flag(cls, field: str, entry: int | None = None) -> "Origin":
        return cls(field, entry, "--" + field.replace("_", "-") + ("" if entry is None else f" {entry + 1}"))

    def at(self, place: str) -> "Origin":
        return self._replace(place=f"{self.place}: {place}" if self.place else place)

    def of(self, limits: Iterable[Limit]) -> list["Sourced"]:
        return [Sourced(limit, self) for limit in limits]

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this place in front of any failure inside the block, and keep it for `origin_of`."""
        try:
            yield
        except (InputError, LimitError) as error:
            failure = placed(self.place, error) if self.place else type(error)(*error.args)
            vars(failure)["origin"] = self
            raise failure from None


def origin_of(error: BaseException | None) -> Origin | None:
    """The rule that a failure is about, however many places were put in front of it since."""
    while error is not None and "origin" not in vars(error):
        error = error.__context__
    return None if error is None else vars(error)["origin"]


class Sourced(NamedTuple):
    limit: Limit
    origin: Origin

    def changed(self, **changes: Any) -> "Sourced":
        return Sourced(attrs.evolve(self.limit, **changes), self.origin)


@attrs.frozen
class Ruled:
    rules: Rules
    """The rules that were given, with the reading of each side table stated in full."""
    origins: tuple[Origin, ...] = ()
    """One for each limit of the instance."""
    people: tuple[Person, ...] = ()
    """What the files state of each participant, before any entry of `Rules.person`."""
    goods: tuple[Good, ...] = ()
    sides: tuple[str, ...] = ()
    """How each side table was read, in a sentence."""
    earlier: Mapping[str, Mapping[str, int]] | None = None
    """The allocation that --keep names, with the participants and goods that have gone."""
    carried: tuple[int, ...] = ()
    """Each participant's burden in earlier rounds, in the instance's units; empty if there is none."""
    unrelaxed: Instance | None = None
    """Under --relax, the instance as it would be without that flag."""
    nouns: Nouns = PLAIN_NOUNS
    """Those of the answers, or else of the side tables."""
