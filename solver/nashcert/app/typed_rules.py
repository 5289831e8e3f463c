"""From what was typed into the forms to the record of rules, and from a rule back to its row."""

from collections.abc import Mapping, Set
from typing import Any

import attrs

from ..errors import InputError
from ..inputs.options import flag
from ..inputs.rules import stored
from ..inputs.rules.flags import merged
from ..inputs.rules.record import EVERY_LIMIT, Rules
from ..inputs.rules.ruled import Origin
from .folder import RESULTS, Folder, Row, Typed
from .forms import FORMS, Form
from .runs import CERTIFICATE

_TICKED = {"relax": EVERY_LIMIT, "soft": 1}
"""What a tick stands for, where that is not just true."""
_WHOLE = {field.name for field in attrs.fields(Rules) if field.metadata["kind"] is int}


@attrs.frozen
class TypedRules:
    rows: Mapping[str, Rules]
    """What each row states, by its id on the page."""
    problems: Mapping[str, str]
    """The rows that state nothing yet, and why."""

    @property
    def rules(self) -> Rules:
        rules = Rules()
        for row in self.rows.values():
            rules = merged(rules, row)
        return rules

    def rows_of(self, rules: Rules, origin: Origin, about: Set[str] = frozenset()) -> list[str]:
        """The rows that state this field of the rules: the entry if the origin has one, else any about these names."""
        found = []
        for key, row in self.rows.items():
            if origin.field and origin.field in stored.as_mapping(row):
                named = {record.name for record in row.person} | {record.name for record in row.good}
                if origin.entry is not None:
                    found += [key] * (getattr(rules, origin.field)[origin.entry] in getattr(row, origin.field))
                elif not named or not about or named & about:
                    found.append(key)
        return found

    def named_in(self, message: str) -> dict[str, str]:
        """The rows whose flags a message names, each with that message in the words of its form."""
        found: dict[str, str] = {}
        for form in FORMS.values():
            said = message
            for field in form.fields if form.fills == "rules" else ():
                said = said.replace(flag(field.key), f"“{field.label}”")
            found |= {row: said for row in self.rows if said != message and row.startswith(row_id(form.key, ""))}
        return found


def row_id(form: str, key: str) -> str:
    return f"{form}-{key}"


def typed_rules(typed: Typed, folder: Folder) -> TypedRules:
    rows, problems = {}, {}
    for form in FORMS.values():
        for key, row in typed.get(form.key, {}).items():
            try:
                rows[row_id(form.key, key)] = stored.from_mapping(_stated(form, row, folder))
            except InputError as error:
                problems[row_id(form.key, key)] = str(error)
    return TypedRules(rows, problems)


def _stated(form: Form, row: Row, folder: Folder) -> dict[str, Any]:
    given: dict[str, Any] = {
        field.key: _TICKED.get(field.key, True) if field.kind == "tick" else text
        for field in form.fields
        if (text := row.get(field.key, "").strip())
    }
    if form.fills == "rules":
        for field in form.fields:
            if field.key in given and field.key in _WHOLE | {"keep"}:
                given[field.key] = _whole(given[field.key], field.label)
            if field.kind == "switch" and (switch := given.pop(field.key, None)) in field.choices:
                given[switch] = True
        if "copies" in given:  # they are places
            given["one_each"] = True
        if "keep" in given:
            given["keep"] = str(folder.path / RESULTS / str(given["keep"]) / CERTIFICATE)
        return given
    if not given.keys() - {"way", "per"}:
        return {}
    if form.fills == "rule":
        return {"rule": given}
    if form.fills == "groups":
        if not {"first", "others", "way"} <= given.keys():
            raise InputError("fill in both names")
        return {given["way"]: f"{given['first']}; {given['others']}"}
    if "name" not in given:
        raise InputError("fill in the name")
    if form.fills in ("divisible", "relax"):
        return {form.fills: given["name"]}
    if len(given) == 1:
        raise InputError("fill in the rest of this row, or remove it")
    return {form.fills: given}


def _whole(text: str, label: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise InputError(f"{label}: {text[:40]!r} is not a whole number") from None
