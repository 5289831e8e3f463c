"""The keys of version 3: how they are read, written and compared."""

import pytest

from nashcheck import check
from nashcheck.kernel.canonical import canonical_text
from nashcheck.kernel.v2.instance import read_ruled_instance
from tests import oracle
from tests.nashcheck.samples import REMOVED, accepted, edited, infeasible

LIMITS = [
    {"per": "pair", "at_least": 2, "or_none": False, "goods": ["g3", "g1"]},
    {"soft": "2", "or_none": True, "at_most": 4, "at_least": 3, "per": "good", "sizes": [1, 2]},
    {"per": "total", "goods": ["g3", "g2", "g1"], "at_most": 0},
    {"per": "total", "goods": ["g2", "g1"], "at_most": 0, "soft": 1},
]
INSTANCE = oracle.named(
    [[-1, 1, 2], [1, [0], 0], [-(10**15), 1, 1 - 10**15]],
    copies=[1, 0, 1],
    caps=[None, 5, None],
    divisible=["g2"],
    base=[10**15, 0, "1"],
    payments={"at_most": [1, 0, "0"], "good": "g2"},
    limits=LIMITS,
)
CONFLICT = infeasible(INSTANCE, [0]) | {"version": 3}
CAPPED = "'a2' has a cap, and so may have no negative value, base or payment"


def text(instance):
    return canonical_text(read_ruled_instance(instance, 3))


def test_the_canonical_text_is_that_of_the_specification():
    assert text(INSTANCE) == (
        '{"agents":["a1","a2","a3"],\n"goods":["g1","g2","g3"],\n"copies":[1,0,1],\n"caps":[null,5,null],\n'
        '"divisible":["g2"],\n"base":["1000000000000000",0,1],\n"payments":{"good":"g2","at_most":[1,0,0]},\n'
        '"limits":[\n'
        '{"per":"pair","at_least":2},\n'
        '{"per":"good","sizes":[1,2],"at_least":3,"at_most":4,"or_none":true,"soft":2},\n'
        '{"per":"total","goods":["g1","g2","g3"],"at_most":0},\n'
        '{"per":"total","goods":["g1","g2"],"at_most":0,"soft":1}\n'
        '],\n"values":[\n[-1,1,2],\n[1,0,0],\n["-1000000000000000",1,-999999999999999]\n]}\n'
    )


def test_small_negative_values_are_written_as_they_are():
    assert text(oracle.named([[-1, 1, 0], [1, 1, 0]])).endswith("[\n[-1,1,0],\n[1,1,0]\n]}\n")


def test_keys_that_say_nothing_keep_the_fingerprint_of_version_2():
    second = accepted("two-on-paper")
    spelled = edited(second["instance"], ["limits", 0, "or_none"], False) | {"base": [0, 0]}
    third = check(second | {"version": 3, "instance": spelled})
    assert vars(third) == vars(check(second)) | {"version": 3}
    assert check(second, instance=spelled).agreed


def test_a_limit_may_have_no_goods_if_cash_is_the_only_one():
    instance = oracle.named([[1]], payments={"good": "g1", "at_most": [0]}, limits=[{"per": "total", "at_least": 1}])
    proof = [{"unit": 1, "prices": [0, -1], "agents": [[{"slope": 0}]]}]
    assert check(infeasible(instance, [0], proof) | {"version": 3}).infeasible
    assert '"payments":{"good":"g1","at_most":[0]},\n"limits":[\n{"per":"total","at_least":1}\n' in text(instance)


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["base"], [1], "instance.base must be an array of length 3"),
        (["base", 2], -1, "instance.base[2] must be at least 0"),
        (["payments"], None, "instance.payments must be an object"),
        (["payments", "good"], REMOVED, "instance.payments lacks the key 'good'"),
        (["payments", "at_most"], REMOVED, "instance.payments lacks the key 'at_most'"),
        (["payments", "good"], "a1", "instance.payments.good has something other than the names that may stand there"),
        (["payments", "at_most"], [1], "instance.payments.at_most must be an array of length 3"),
        (["payments", "at_most", 0], -1, "instance.payments.at_most[0] must be at least 0"),
        (["copies", 1], -1, "instance.copies[1] must be at least 0"),
        (["copies", 2], 0, "instance.copies[2] must be at least 1"),
        (["payments"], REMOVED, "instance.copies[1] must be at least 1"),
        (["values", 0, 0], [-1], "instance.values[0][0] must be at least 0"),
        (["values", 1, 0], -1, CAPPED),
        (["base", 1], 1, CAPPED),
        (["payments", "at_most", 1], 1, CAPPED),
        (["limits", 1, "sizes"], [1, 1, 2], "instance.limits[1].sizes must be an array of length 2"),
        (["limits", 1, "or_none"], 1, "instance.limits[1].or_none must be true or false"),
        (["limits", 1, "at_least"], REMOVED, "instance.limits[1] has or_none, and so needs at_least"),
        (["limits", 1, "soft"], 0, "instance.limits[1].soft must be at least 1"),
        (["limits", 1, "soft"], True, "instance.limits[1].soft must be an integer"),
    ],
)
def test_a_malformed_key_is_named_whether_embedded_or_agreed(path, value, reason):
    broken = edited(INSTANCE, path, value)
    embedded, agreed = check(CONFLICT | {"instance": broken}), check(CONFLICT, instance=broken)
    assert (embedded.status, embedded.reason) == (2, reason)
    assert (agreed.status, agreed.reason) == (2, f"the agreed instance: {reason}")


def test_each_part_of_cash_has_the_same_value():
    uneven = edited(edited(CONFLICT, ["instance", "copies", 1], 2), ["instance", "values", 2, 1], [2, 1])
    assert check(uneven).reason == "'a3' must give each part of the good of instance.payments the same value"
    assert check(edited(uneven, ["instance", "values", 2, 1], [2, 2])).infeasible


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["base"], [0, 0], "instance has the unknown key 'base'"),
        (["payments"], {"good": "piano", "at_most": [0, 0]}, "instance has the unknown key 'payments'"),
        (["limits", 0, "or_none"], False, "instance.limits[0] has the unknown key 'or_none'"),
        (["limits", 0, "soft"], 1, "instance.limits[0] has the unknown key 'soft'"),
        (["values", 0, 0], -1, "instance.values[0][0] must be at least 0"),
    ],
)
def test_version_2_has_none_of_them(path, value, reason):
    assert check(edited(accepted("two-on-paper"), ["instance", *path], value)).reason == reason


def test_the_papers_form_has_none_of_them():
    honest = accepted("two-papers-form-with-a-draw")
    assert check(edited(honest, ["instance", "base"], [])).reason == "instance has the unknown key 'base'"
    assert check(honest | {"version": 3}).reason == "the certificate has the unknown key 'bound'"


@pytest.mark.parametrize(
    ("path", "value", "difference"),
    [
        (["base", 2], 2, "the base of 'a3' is '1' here, but '2'"),
        (["payments", "at_most", 2], 1, """the field 'payments' is '{"good":"g2","at_most":[1,0,0]}' here, but"""),
        (["limits", 1, "soft"], 3, "limit '2' is "),
        (["limits", 1, "or_none"], False, "limit '2' is "),
        (["values", 0, 0], 1, "the value to 'a1' of 'g1' is '-1' here, but '1'"),
    ],
)
def test_the_first_difference_is_named(path, value, difference):
    assert check(CONFLICT, instance=INSTANCE).agreed
    assert check(CONFLICT, instance=edited(INSTANCE, path, value)).reason.startswith(f"instance.agreed: {difference}")


@pytest.mark.parametrize(
    ("path", "longest", "place", "limit"),
    [
        (["base", 0], "9" * 100, "base[0]", 100),
        (["values", 0, 0], "-" + "9" * 100, "values[0][0]", 100),
        (["payments", "at_most", 0], "9" * 15, "payments.at_most[0]", 15),
        (["limits", 1, "soft"], "9" * 15, "limits[1].soft", 15),
    ],
    ids=lambda each: str(each)[:20],
)
@pytest.mark.parametrize("spell", [str, int])
def test_lengths(path, longest, place, limit, spell):
    assert check(edited(CONFLICT, ["instance", *path], spell(longest))).infeasible
    found = check(edited(CONFLICT, ["instance", *path], spell(longest + "9")))
    assert (found.status, found.reason) == (3, f"the number of digits in instance.{place} is past the limit of {limit}")
