import json
from decimal import Decimal

import pytest
from sympy import Rational

from nashcert.errors import InputError, LimitError
from nashcert.inputs import coerce
from nashcert.model.instance import Instance

DOCUMENT = {
    "agents": ["Ann", "Zoë"],
    "goods": ["piano", "chair", "café table"],
    "copies": [1, 3, 1],
    "caps": [None, 2000],
    "values": [[1200.5, [9, 4, 1], 0], [2500, [6, 6, 6], [30, 0]]],
}
BY_NAME = {"Ann": {"piano": 1200.5, "chair": [9, 4, 1]}, "Zoë": {"café table": 30, "chair": 6, "piano": 2500}}


@pytest.mark.parametrize(
    "document",
    [
        DOCUMENT,
        {"values": BY_NAME, "copies": {"chair": 3}, "caps": {"Zoë": 2000}},
        DOCUMENT | {"values": dict(reversed(BY_NAME.items()))},
        DOCUMENT | {"values": [["1200.50", ["9", 4, 1], 0], [2.5e3, 6, 30]]},
        DOCUMENT
        | {"scale": 100, "caps": [None, 200000], "values": [[120050, [900, 400, 100], 0], [250000, 600, 3000]]},
    ],
)
def test_our_form_from_a_file_and_from_python(read, estate, document):
    assert read(json.dumps(document)).instance == coerce(document) == estate


def test_values_by_name(read, estate):
    assert coerce(BY_NAME, copies={"chair": 3}, caps=[None, 2000]) == estate
    assert read(json.dumps(BY_NAME), copies=3).instance.values == estate.values


def test_nested_lists_get_default_names():
    assert coerce([[1, 2], (3, 4)], copies=2, caps=5) == Instance(
        ("a1", "a2"), ("g1", "g2"), (2, 2), (5, 5), ((1, 2), (3, 4))
    )


def test_bare_values_can_be_transposed(read, refusal):
    instance = read('{"piano": {"Ann": 1, "Ben": 2}, "chair": {"Ben": 3}}', transpose=True).instance
    assert (instance.agents, instance.values) == (("Ann", "Ben"), ((1, 0), (2, 3)))
    assert read("[[1, 2]]", transpose=True).instance.agents == ("a1", "a2")
    assert "--transpose does not apply" in refusal(json.dumps(DOCUMENT), transpose=True)


def test_the_canonical_text_reads_back(read, estate):
    large = coerce([[10**40 + 1, [0.1 + 0.2]]], copies=2, caps=[10**20])
    assert read(estate.text).instance == estate
    assert read(large.text).instance == large


def test_a_certificate_is_read_for_its_instance(read, estate):
    reading = read(json.dumps({"version": 1, "instance": json.loads(estate.text), "allocation": {"Ann": {}}}))
    assert reading.instance == estate
    assert reading.notes[0].startswith("this is a certificate")


def test_new_caps_for_an_instance_are_in_the_users_units(estate):
    assert coerce(estate) is estate
    instance = coerce(estate, caps={"Ann": 0.25})
    assert (instance.caps, instance.values[0][0], instance.scale) == ((25, 200000), 120050, 100)


def test_exact_types_are_accepted():
    instance = coerce([[Decimal("0.50"), Rational(1, 8), Rational(6, 3)]])
    assert (instance.values, instance.scale) == (((500, 125, 2000),), 1000)


@pytest.mark.parametrize(
    ("number", "integer", "scale"),
    [
        ("0.1", 1, 10),
        ("0.10000000000000001", 10**16 + 1, 10**17),
        ("9007199254740993.0", 2**53 + 1, 1),
        ("1.5E-30", 15, 10**31),
        ("0e-999", 0, 1),
    ],
)
def test_json_decimals_are_read_as_written(read, number, integer, scale):
    instance = read(f"[[{number}]]").instance
    assert (instance.values, instance.scale) == (((integer,),), scale)


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("[[1, [2, -2]]]", "agent 'a1', good 'g2': the number is negative"),
        ("[[1.5, NaN]]", "agent 'a1', good 'g2': NaN is not a value"),
        ("[[Infinity]]", "agent 'a1', good 'g1': infinity is not a value"),
        ("[[true]]", "agent 'a1', good 'g1': expected a number, found the boolean true"),
        ("[[null]]", "agent 'a1', good 'g1': expected a number, found null"),
        ("[[[[1]]]]", "agent 'a1', good 'g1': expected a number, found a list"),
        ('{"values": [[[1.5, 2]]], "copies": 2}', "agent 'a1', good 'g1': copy 2 is worth 2, more than copy 1 at 1.5"),
        ("[[[2, 1]]]", "agent 'a1', good 'g1': 2 values are listed but the good has 1 copy"),
        ("[[1, 2], [3]]", "agent 'a2': the row has 1 value for 2 goods"),
        ("[1, 2]", "agent 'a1': expected a list of values"),
        ("[]", "there are no agents"),
        ("[[]]", "there are no goods"),
        ('{"agents": ["A", "A"], "values": [[1], [2]]}', "agent 2: duplicate agent name 'A'"),
        ('{"agents": ["A"], "values": [[1], [2]]}', "values: 2 rows for 1 agent"),
        ('{"agents": ["\\ud800"], "values": [[1]]}', "agent 1: the name '\\ud800' holds half"),
        ('{"agents": ["A"]}', "the key 'values' is missing"),
        ('{"values": [[1]], "wieghts": [2]}', "unknown key 'wieghts'"),
        ('{"values": [[1]], "copies": [0]}', "copies: good 'g1': the number of copies"),
        ('{"values": [[1]], "copies": [1, 1]}', "copies: 2 entries for 1 good"),
        ('{"values": [[1]], "caps": [0]}', "caps: agent 'a1': a cap must be a positive number"),
        ('{"values": [[1]], "caps": {"Bob": 1}}', "caps: there is no agent 'Bob'"),
        ('{"values": [[1]], "scale": 20}', "scale: 20 is not one of"),
        ('{"A": {"x": 1, "x": 2}}', "duplicate key 'x'"),
        ('{"A":\n {"x": 1,}}', "line 2, column "),
        ("[" * 100_000, "the JSON is nested too deeply"),
    ],
    ids=lambda text: text[:40],
)
def test_faults_are_placed(refusal, text, start):
    assert refusal(text).startswith(start)


@pytest.mark.parametrize(
    "text",
    [
        *(f"[[{number}]]" for number in ("1e100", "1.0e-400", "9" * 5000, "1e" + "9" * 30, "1e-50, 1e50")),
        '{"values": [[1]], "copies": 1000000001}',
        '{"values": [[0.5]], "scale": 1e99}',
        json.dumps([[1]] * 20_001),
        json.dumps({f"a{k}": {f"g{k}": 1} for k in range(5000)}),
        json.dumps({"x" * 1001: [1]}),
    ],
    ids=lambda text: text[:40],
)
def test_limits_are_stated(refusal, text):
    assert any(word in refusal(text, kind=LimitError) for word in ("more than", "limit", "at most", "out of range"))


@pytest.mark.parametrize("values", [None, "values.csv", 3, [{1, 2}], [[1j]], [[Rational(1, 3)]], {None: [1]}])
def test_other_objects_are_refused(values):
    with pytest.raises(InputError):
        coerce(values)
