"""The roles that the user sets with --role."""

from collections.abc import Sequence

from nashcert.errors import InputError
from nashcert.inputs.messages import at, quote, suggestion
from nashcert.inputs.recipe.roles import Use


def spelling(heading: str) -> str:
    return " ".join(heading.casefold().split())


class Said:
    """A line is named by its heading, by the start of that followed by "...", or as "column N" or "row N"."""

    def __init__(self, flags: Sequence[str]) -> None:
        self._uses: dict[str, Use] = {}
        self._seen: dict[str, None] = {}
        for flag in flags:
            heading, _, role = flag.rpartition("=")
            with at("--role"):
                if not heading.strip():
                    raise InputError(f"write {quote(flag)} as HEADING=ROLE, such as Age=ignore")
                self._uses.pop(spelling(heading), None)
                self._uses[spelling(heading)] = Use.parse(role)
        self._unused = dict.fromkeys(self._uses)

    def __bool__(self) -> bool:
        return bool(self._uses)

    def use(self, heading: str, position: str = "") -> Use | None:
        """The last that is said of a line."""
        if not self._uses:
            return None
        self._seen[heading], own, found = None, spelling(heading), None
        for key, use in self._uses.items():
            if key in (own, position) or (key.endswith("...") and own.startswith(key[:-3].rstrip())):
                self._unused.pop(key, None)
                found = use
        return found

    def unused(self) -> dict[str, Use]:
        return {key: self._uses[key] for key in self._unused}

    def check_used(self) -> None:
        for key in self._unused:
            known = list(filter(None, self._seen))
            raise InputError(f"--role: no row or column is headed {quote(key)}; {suggestion(key, known, 'heading')}")
