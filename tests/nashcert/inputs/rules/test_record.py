import attrs
import pytest

from nashcert.errors import InputError
from nashcert.inputs.rules import flags, stored
from nashcert.inputs.rules.record import Good, Person, Rule, Rules

SAMPLES = {
    bool: True,
    int: 2,
    str: "-x y",
    Rule: Rule(name="é", goods="Mon*", at_least="2", or_none=True, soft=3),
    Person: Person(name="Ann", weight="1/2"),
    Good: Good(name="Kiln", seats="4", cancel=True),
}


@pytest.mark.parametrize("field", attrs.fields(Rules), ids=lambda field: field.name)
def test_each_field_survives_as_flags_and_as_plain_data(field):
    rules = Rules(**{field.name: "debt" if field.name == "negatives" else SAMPLES[field.metadata["kind"]]})
    assert flags.with_flags(Rules(), flags.as_flags(rules)) == stored.from_mapping(stored.as_mapping(rules)) == rules


def test_a_later_answer_takes_back_an_earlier_one():
    rules = Rules(must_run=True, side_role=["A=seats", "A=about"])
    later = flags.with_flags(rules, ["--cancel-below-minimum", "--side-role", "A=seats"])
    assert later == Rules(cancel_below_minimum=True, side_role=["A=about", "A=seats"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"max_lode": 2}, "unknown key 'max_lode'; did you mean 'max_load'?"),
        ({"copies": "two"}, "copies: expected a whole number, found the text 'two'"),
        ({"good": [{"seats": 3}]}, "good: entry 1: the key 'name' is missing"),
        ({"rule": ["x"]}, "rule: entry 1: expected keys with values"),
    ],
)
def test_bad_data_is_named_with_its_key(data, cause):
    with pytest.raises(InputError) as caught:
        stored.from_mapping(data)
    assert cause in str(caught.value)
