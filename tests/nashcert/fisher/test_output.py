import json

from nashcert.fisher import as_json, as_text, compute
from nashcert.inputs import coerce
from nashcert.model.instance import Instance

# Equal values and three goods for two agents: each good costs 2/3, and each agent gets one and a half.
SHARED = {"Ann": {"x": 2, "y": 2, "z": 2}, "Ben": {"x": 2, "y": 2, "z": 2}}


def test_json_gives_exact_numbers_as_strings():
    output = json.loads(as_json(compute(coerce(SHARED))))
    assert output["cole_gkatzelis"] == output["barman_murthy_vaish"] == {"welfare": 3, "product": "9"}
    assert output["prices"] == {"x": "2/3", "y": "2/3", "z": "2/3"}
    assert output["bang_per_buck"] == {"Ann": "3", "Ben": "3"}
    assert [sorted(row.values()) for row in output["spending"].values()] == [["1/3", "2/3"]] * 2


def test_text_gives_both_bounds_and_short_fractions_exactly():
    text = as_text(compute(coerce(SHARED)))
    lines = [line.split() for line in text.splitlines()]
    assert all(line in lines for line in (["Cole-Gkatzelis", "3"], ["Barman-Murthy-Vaish", "3"], ["x", "2/3"]))
    assert "~" not in text


def test_text_marks_what_it_rounds():
    text = as_text(compute(coerce({"Ann": {"x": 10**12, "y": 2 * 10**12 + 1}})))
    assert "~0.333333 on x, ~0.666667 on y" in text
    assert "~ marks a rounded number" in text


def test_names_cannot_inject_escapes():
    bounds = compute(Instance(("\x1b[2JZoë\n",), ("\x9b31m\u202e",), (1,), (None,), ((5,),)))
    assert r"\x1b[2JZoë\n  1 on \x9b31m\u202e" in as_text(bounds)
    assert as_text(bounds).replace("\n", "").isprintable()
    assert as_json(bounds).isprintable()
    assert json.loads(as_json(bounds))["spending"] == {"\x1b[2JZoë\n": {"\x9b31m\u202e": "1"}}


def test_a_product_of_thousands_of_digits_is_printed():
    bounds = compute(coerce([[10**90 * (i == j) for j in range(50)] for i in range(50)]))
    assert json.loads(as_json(bounds))["cole_gkatzelis"] == {"welfare": 1e90, "product": "1" + "0" * 4500}
    assert "1" + "0" * 90 in as_text(bounds)
    assert "1" + "0" * 90 in repr(bounds)
