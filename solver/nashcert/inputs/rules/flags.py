"""The record of rules as command-line flags: one for each field."""

import argparse
import json
from collections.abc import Sequence
from typing import Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import at, quote
from nashcert.inputs.rules import stored
from nashcert.inputs.rules.record import EVERY_LIMIT, Rules

_GROUPS = {
    "copies": "rules: places and loads",
    "together": "rules: wishes and changes (A;B and NAME may be repeated)",
    "participants": "rules: estates and burdens",
    "limits": "rules: side tables (each may be repeated)",
}
"""The field with which each group of the help starts."""
_OPPOSITES = (("cancel_below_minimum", "must_run"), ("any_load", "one_good"))


def _flag(field: str) -> str:
    return "--" + field.replace("_", "-")


def add_rule_flags(parser: argparse.ArgumentParser) -> None:
    for field in attrs.fields(Rules):
        if field.name in _GROUPS:
            group = parser.add_argument_group(_GROUPS[field.name])
        about = field.metadata
        settings: dict[str, Any] = {"action": "store_true"} if about["kind"] is bool else {"metavar": about["metavar"]}
        if about["kind"] is int:
            settings["type"] = int
        if about.get("many"):
            settings["action"] = "append"
        if about.get("bare"):
            settings |= {"nargs": "?", "const": EVERY_LIMIT}
        group.add_argument(_flag(field.name), help=about["help"], **settings)


def rules_of(arguments: argparse.Namespace) -> Rules:
    """Collect the flags that `add_rule_flags` added."""
    given: dict[str, Any] = {}
    for field in attrs.fields(Rules):
        value, kind = getattr(arguments, field.name), field.metadata["kind"]
        with at(_flag(field.name)):
            given[field.name] = [_record(kind, text) for text in value or ()] if attrs.has(kind) else value
    return Rules(**given)


def _record(kind: Any, text: str) -> Any:
    try:
        return stored.record_from(kind, json.loads(text))
    except (json.JSONDecodeError, RecursionError):
        raise InputError(f'{quote(text)} is no JSON object; write one such as {{"name": "..."}}') from None


def as_flags(rules: Rules) -> tuple[str, ...]:
    """The command-line words that give these rules.

    >>> as_flags(Rules(max_load=2, burdens=True, apart=["Ann;Ben"]))
    ('--max-load', '2', '--apart', 'Ann;Ben', '--burdens')
    """
    words = []
    for field, given in stored.as_mapping(rules).items():
        for value in given if isinstance(given, list) else [given]:
            text = json.dumps(value, ensure_ascii=False) if isinstance(value, dict) else str(value)
            if value is True:
                words.append(_flag(field))
            else:
                words += [f"{_flag(field)}={text}"] if text.startswith("-") else [_flag(field), text]
    return tuple(words)


def merged(rules: Rules, later: Rules) -> Rules:
    """Both, as if the later one's flags followed the other's."""
    changes: dict[str, Any] = {}
    for name in stored.as_mapping(later):
        changes |= {other: False for pair in _OPPOSITES if name in pair for other in pair}
        old, new = getattr(rules, name), getattr(later, name)
        changes[name] = tuple(entry for entry in old if entry not in new) + new if isinstance(new, tuple) else new
    return attrs.evolve(rules, **changes)


def with_flags(rules: Rules, flags: Sequence[str]) -> Rules:
    """The rules after an answer to a question. Flags that are no rules are passed over."""
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    add_rule_flags(parser)
    return merged(rules, rules_of(parser.parse_known_args(flags)[0]))
