"""The roles that the user sets with --role, and the advice to do so."""

from collections.abc import Sequence
from itertools import takewhile

from nashcert.errors import InputError
from nashcert.inputs.messages import argument, quote, suggestion
from nashcert.inputs.recipe.roles import Role

ROLES = tuple(Role)


def _key(heading: str) -> str:
    return " ".join(heading.casefold().split())


class Overrides:
    """A heading is given whole, by its start followed by "...", or as "column N"."""

    def __init__(self, flags: Sequence[str]) -> None:
        self._roles: dict[str, str] = {}
        self._seen: list[str] = []
        for flag in flags:
            heading, _, role = flag.rpartition("=")
            if not heading.strip():
                raise InputError(f"--role: write {quote(flag)} as HEADING=ROLE, such as Age=ignore")
            if (role := _key(role)) not in ROLES:
                raise InputError(f"--role: {quote(role)} is no role; choose one of {', '.join(ROLES)}")
            self._roles[_key(heading)] = role
        self._unused = dict(self._roles)

    def _matching(self, heading: str, column: int | None, among: Sequence[str]) -> str | None:
        for key, role in self._roles.items():
            starts = key.endswith("...") and _key(heading).startswith(key[:-3].rstrip())
            if role in among and (
                key == _key(heading) or starts or (column is not None and key == f"column {column + 1}")
            ):
                return key
        return None

    def gives(self, heading: str, among: Sequence[str]) -> bool:
        """Whether this heading is given one of these roles. Unlike `role`, asking does not use the flag up."""
        return self._matching(heading, None, among) is not None

    def role(self, heading: str, column: int | None = None, among: Sequence[str] = ROLES) -> str | None:
        if not self._roles:
            return None
        self._seen.append(heading)
        key = self._matching(heading, column, among) or ""
        self._unused.pop(key, None)
        return self._roles.get(key)

    def check_used(self) -> None:
        for key, role in self._unused.items():
            if key in map(_key, self._seen):
                raise InputError(f"--role: {quote(key)} cannot be {role} where it stands; choose another role")
            known = list(filter(None, dict.fromkeys(self._seen)))
            raise InputError(f"--role: no row or column is headed {quote(key)}; {suggestion(key, known, 'heading')}")


def advice(heading: str, role: str, column: int = 0) -> str:
    """The flag that gives a row or column this role."""
    start = "".join(takewhile(str.isprintable, " ".join(heading.split())[:50]))
    name = start + "..." * (start != " ".join(heading.split())) if start else f"column {column + 1}"
    return argument("--role", f"{name}={role}")
