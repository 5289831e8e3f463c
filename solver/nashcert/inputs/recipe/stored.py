"""A recipe as a TOML file, with paths relative to that file."""

import os
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import at, describe, quote, suggestion
from nashcert.inputs.options import CHOICES, ReadOptions
from nashcert.inputs.recipe.record import SUFFIX, Recipe, Table
from nashcert.inputs.recipe.roles import Use
from nashcert.inputs.rules import stored as stored_rules

VERSION = 1
_COMMENT = "# A nashcert recipe: `nashcert solve THIS-FILE` reads by it, and asks nothing.\n"
_KEYS = ("version", "file", "read", "table", "rules", "solve")
_ALLOWED = {
    "layout": CHOICES["layout"],
    "second_table": ("below", "beside"),
    "numbers": ("amounts", "scores", "bids", "ranks", "words"),
}
_KINDS = {bool: "true or false", int: "a whole number", str: "text", list: "a list", dict: "keys with values"}


def is_recipe(path: str) -> bool:
    return path.lower().endswith(SUFFIX)


def dumps(recipe: Recipe, folder: str | os.PathLike[str]) -> bytes:
    """The text of a recipe that is to stand in this folder."""
    import tomli_w

    if "-" in recipe.files:
        raise InputError("a recipe cannot name standard input; save the table as a file, and give its name")
    recipe = _relocated(recipe, lambda path: _relative(path, folder))
    document = {
        "version": VERSION,
        "file": recipe.file,
        "read": _stated(recipe.options),
        "table": recipe.table and {"layout": recipe.table.layout} | _stated(recipe.table),
        "rules": stored_rules.as_mapping(recipe.options.rules),
        "solve": dict(recipe.solve),
    }
    try:
        return (_COMMENT + tomli_w.dumps({key: part for key, part in document.items() if part})).encode()
    except UnicodeError:
        raise InputError("a recipe holds only Unicode text; rename the file, or retype the flag") from None


def load(path: str | os.PathLike[str]) -> Recipe:
    try:
        document = tomllib.loads(Path(path).read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror or error}); check the path") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is no recipe in TOML ({error}); correct it, or save it again") from None
    if type(document.get("version")) is not int or type(document.get("file")) is not str:
        raise InputError(f"a recipe needs `version = {VERSION}` and the name of a `file`; write one with --save-recipe")
    if document["version"] != VERSION:
        raise InputError(f"the recipe has format version {document['version']}; install a later nashcert")
    _check_keys(document, _KEYS)
    with at("[rules]"):
        rules = stored_rules.from_mapping(document.get("rules", {}))
    with at("[read]"):
        options = ReadOptions(**_fields(ReadOptions, document.get("read", {})), rules=rules)
    with at("[table]"):
        table = Table(**_fields(Table, document["table"])) if "table" in document else None
    with at("[solve]"):
        solve = {key: x if isinstance(x, bool) else str(x) for key, x in _of(dict, document.get("solve", {})).items()}
    recipe = Recipe(file=document["file"], options=options, table=table, solve=solve)
    return _relocated(recipe, lambda name: os.path.join(os.path.dirname(path), name))


def _relative(path: str, folder: str | os.PathLike[str]) -> str:
    real = os.path.join(os.path.realpath(os.path.dirname(path)), os.path.basename(path))
    try:
        return Path(os.path.relpath(real, os.path.realpath(folder))).as_posix()
    except ValueError:  # another drive
        return real


def _relocated(recipe: Recipe, move: Callable[[str], str]) -> Recipe:
    rules = stored_rules.relocated(recipe.options.rules, move)
    return attrs.evolve(recipe, file=move(recipe.file), options=recipe.options.but(rules=rules))


def _stated(record: ReadOptions | Table) -> dict[str, Any]:
    """The fields that are not at their defaults."""
    plain = type(record)()
    values = {name: getattr(record, name) for name in attrs.fields_dict(type(record)) if name != "rules"}
    return {
        name: {key: str(each) for key, each in value.items()} if isinstance(value, Mapping) else value
        for name, value in values.items()
        if value != getattr(plain, name)
    }


def _check_keys(given: Mapping[str, object], known: tuple[str, ...]) -> None:
    for key in given:
        if key not in known:
            raise InputError(f"unknown key {quote(key)}; {suggestion(key, known, 'key')}")


def _of(kind: type, value: Any) -> Any:
    if kind is str and type(value) in (int, float):
        return str(value)
    if type(value) is not kind:
        raise InputError(f"expected {_KINDS[kind]}, found {describe(value)}")
    return value


def _fields(record: type[ReadOptions | Table], given: object) -> dict[str, Any]:
    """Check what a section states against the types of the record's fields."""
    types = {field.name: field.type for field in attrs.fields(record) if field.name != "rules"}
    _check_keys(section := _of(dict, given), tuple(types))
    fields = {}
    for key, value in section.items():
        with at(key):
            fields[key] = _field(types[key], value)
            if key in _ALLOWED and value not in _ALLOWED[key]:
                raise InputError(f"{quote(str(value))} is not one of {', '.join(_ALLOWED[key])}")
    return fields


def _field(kind: Any, value: object) -> object:
    if kind in (tuple[int, ...], tuple[str, ...]):
        return tuple(_of(kind.__args__[0], entry) for entry in _of(list, value))
    if kind in (Mapping[str, Use], Mapping[str, str]):
        entries = {}
        for key, entry in _of(dict, value).items():
            with at(quote(key)):
                entries[key] = (Use.parse if kind == Mapping[str, Use] else str)(_of(str, entry))
        return entries
    return _of(bool if kind is bool else int if kind in (int, int | None) else str, value)
