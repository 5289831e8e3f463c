"""The specification, the schema, the examples and the source name the same rules and limits."""

import json
import re

import jsonschema
import pytest

from nashcheck import check
from nashcheck.kernel import failures
from tests.nashcheck.samples import (
    ACCEPTED,
    CERTIFICATES,
    REJECTED,
    REJECTED_2,
    ROOT,
    SCHEMA,
    SCHEMA_2,
    SCHEMA_3,
    accepted,
    edited,
    places,
    rejected,
)

TEXT = (CERTIFICATES / "SPECIFICATION.md").read_text("utf-8")
TEXT_2 = (CERTIFICATES / "SPECIFICATION-2.md").read_text("utf-8")


def rules_in(text):
    tables = re.findall(r"\| Rule \| Condition \| Reason \|\n(.*?)\n\n", text, re.DOTALL)
    cells = [cell for table in tables for cell in re.findall(r"^\| (`.+?`) \|.+\|.+\|$", table, re.MULTILINE)]
    return {rule for cell in cells for rule in re.findall("`(.+?)`", cell)}


def rules_broken_by(paths):
    return {path.stem.partition("--")[0] for path in paths} - {"malformed", "limit"}


def test_each_rule_is_specified_applied_and_has_a_rejected_example():
    source = "".join(path.read_text() for path in (ROOT / "checker" / "nashcheck" / "kernel").rglob("*.py"))
    assert set(re.findall(r'Rejected\(\s*"([a-z0-9.]+)"', source)) == rules_in(TEXT) | rules_in(TEXT_2)
    assert rules_in(TEXT) == rules_broken_by(REJECTED)
    assert rules_in(TEXT_2) | {"instance.agreed"} == rules_broken_by(REJECTED_2)


def test_each_limit_is_specified():
    stated = re.findall(r"^\| `([A-Z_]+)` \| ([0-9,]+) \|", TEXT, re.MULTILINE)
    limits = {name: value for name, value in vars(failures).items() if name.isupper()}
    second = re.findall(r"^\| `([A-Z_]+)` \| ([0-9,]+) \|", TEXT_2, re.MULTILINE)
    assert {name: int(number.replace(",", "")) for name, number in stated + second} == limits


def test_the_worked_certificate_is_the_kept_one():
    shown = json.loads(re.search("```json(.*?)```", TEXT, re.DOTALL)[1])
    assert shown == accepted("on-paper")
    assert f"`{check(shown).fingerprint}`" in TEXT


def test_the_worked_certificate_of_version_2_is_the_kept_one():
    shown = json.loads(re.search("```json(.*?)```", TEXT_2, re.DOTALL)[1])
    assert shown == accepted("two-on-paper")
    assert f"rounded up to {check(shown).ratio}." in TEXT_2


def test_the_schema_is_one():
    for each in (SCHEMA, SCHEMA_2, SCHEMA_3):
        jsonschema.Draft202012Validator.check_schema(each.schema)
    assert SCHEMA.is_valid(rejected("optimal"))  # it knows the shape, not the truth


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED])
def test_an_accepted_example_fits_the_schema(name):
    assert list(SCHEMA.iter_errors(accepted(name))) == []


@pytest.mark.parametrize("fault", ["unknown-key", "unknown-version", "true-as-count", "negative-count"])
def test_the_schema_refuses_a_wrong_shape(fault):
    assert not SCHEMA.is_valid(rejected(f"malformed--{fault}"))


@pytest.mark.parametrize("path", [path for path in REJECTED if "malformed" not in path.name], ids=lambda p: p.stem)
def test_an_example_that_breaks_a_rule_fits_the_schema(path):
    assert list(SCHEMA.iter_errors(rejected(path.stem))) == []


@pytest.mark.parametrize("name", ["on-paper", "twins-split"])
def test_the_schema_admits_every_empty_array_or_object_that_is_well_formed(name):
    for path, value in places(accepted(name)):
        if isinstance(value, list | dict):
            emptied = edited(accepted(name), path, type(value)())
            assert check(emptied).status == 2 or SCHEMA.is_valid(emptied), path
