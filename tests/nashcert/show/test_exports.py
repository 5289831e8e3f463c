import csv
import io
import json
from decimal import Decimal

import pytest

from nashcert.show.exports import as_csv, as_json
from tests.nashcert.show.samples import ESTATE, accepted, certificate, one_good_each, outcome_of, solved


def rows(content, delimiter=","):
    return list(csv.reader(io.StringIO(as_csv(outcome_of(content)).decode("utf-8-sig")), delimiter=delimiter))


def test_json_gives_utilities_exactly_in_the_users_units():
    content = one_good_each(['"Zoë"'], value=lambda i, j: 10**30 + 1, scale=1000)
    text = as_json(outcome_of(content), ["a note"])
    found = json.loads(text, parse_float=Decimal)
    assert text.isascii() and text.count("\n") == 1
    assert len(found.pop("fingerprint")) == 64
    assert found == {
        "allocation": {'"Zoë"': {"g0": 1}},
        "utilities": {'"Zoë"': Decimal("1000000000000000000000000000.001")},
        "served": 1,
        "ratio": 1,
        "optimal": True,
        "prices": False,
        "ef1": True,
        "ef1_factor": 1,
        "notes": ["a note"],
        "breaches": 0,
        "questions": [],
    }


def test_csv_has_a_row_for_an_empty_share():
    assert rows(accepted("on-paper")) == [
        ["agent", "good", "count", "value"],
        ["Ann", "piano", "1", "5"],
        ["Ben", "chair", "2", "8"],
        ["Cy", "ticket", "1", "2"],
        ["Di", "", "0", "0"],
    ]


def test_csv_has_a_row_for_what_is_left_over():
    assert rows(accepted("copy-left-over"))[-1] == ["", "book", "1", "0"]


def test_counts_may_be_zero_or_strings():
    instance = {"agents": ["Ann"], "goods": ["a", "b"], "copies": [2, 1], "values": [[15, 0]], "scale": 100}
    content = certificate(instance, {"Ann": {"b": 0, "a": "2"}})
    assert rows(content)[1:] == [["Ann", "a", "2", "0.3"], ["", "b", "1", "0"]]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "\r=1", "x;=1", 'x;"=1', "＝1"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_no_cell_starts_a_formula(name, delimiter):
    cells = [cell for row in rows(one_good_each([name], [name]), delimiter) for cell in row]
    assert not any(cell.lstrip().startswith(tuple("=+-@＝")) for cell in cells)


def test_ordinary_names_are_unchanged():
    names = ["Anne-Marie", 'the "good" chair, oak', "Zoë; Ben", "می\u200cخواهم"]
    assert [row[0] for row in rows(one_good_each(names))[1:]] == names


def test_csv_under_rules_keeps_its_columns_and_adds_amounts_weights_and_rules():
    assert rows(solved(ESTATE)) == [
        ["agent", "good", "count", "value", "amount", "weight", "rule", "binds"],
        ["Ada", "car", "1", "9000", "", "2", "", ""],
        ["Ada", "cash", "380", "3800", "3800", "2", "", ""],
        ["Bo", "ring", "1", "200", "", "1", "", ""],
        ["Bo", "cash", "620", "6200", "6200", "1", "", ""],
        ["", "", "0", "0", "", "", "the will: Bo gets at least 1 of ring", "yes"],
        ["", "", "0", "0", "", "", "no hoarding: each participant gets at most 2 of car and ring combined", "no"],
    ]


def test_json_under_rules_keeps_its_keys():
    plain, found = (json.loads(as_json(outcome_of(each), [])) for each in (accepted("on-paper"), solved(ESTATE)))
    assert list(found)[: len(plain)] == list(plain)
    assert (found["served_weight"], found["weights"]) == (3, {"Ada": 2, "Bo": 1})
    assert found["amounts"] == {"cash": {"Ada": 3800, "Bo": 6200}}
    assert [(rule["name"], rule["binds"]) for rule in found["rules"]] == [("the will", True), ("no hoarding", False)]
