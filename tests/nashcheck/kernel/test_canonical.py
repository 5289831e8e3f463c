"""The instance: its one canonical text, its fingerprint, and the comparison with the agreed one."""

import hashlib

import pytest

from nashcheck import check
from nashcheck.kernel import parsing
from nashcheck.kernel.canonical import canonical_text
from nashcheck.kernel.parsing import read_instance
from tests import oracle
from tests.nashcheck.samples import REMOVED, accepted, certificate, edited, places

INSTANCE = oracle.named([[4, [3, 1], 2], [1, 2, [5]]], copies=[1, 2, 2], caps=[None, 30], scale=10)
HONEST = certificate(INSTANCE, [[1, 1, 1], [0, 1, 1]])
NAMES = "must hold one or more non-empty strings of Unicode characters"
ORDER = "must not increase, nor have more values than the good has copies"


def text(instance):
    return canonical_text(read_instance(instance))


def test_the_fingerprint_is_that_of_the_text_in_the_specification():
    expected = (
        b'{"agents":["Ann","Ben","Cy","Di"],\n"goods":["piano","chair","ticket"],\n"copies":[1,2,1],\n'
        b'"caps":[null,null,null,null],\n"values":[\n[5,[4],0],\n[2,4,3],\n[0,0,2],\n[0,0,1]\n]}\n'
    )
    assert check(accepted("on-paper")).fingerprint == hashlib.sha256(expected).hexdigest()


def test_the_text_is_ascii_and_quotes_integers_of_16_digits():
    big, name = 10**15, "1234567890123456"
    values = [[big - 1, 0], [1, big], [[big, 1], 0]]
    instance = {"agents": ["é😀", 'a"/\\\n\x7f', name], "goods": [name, "b"], "values": values}
    assert text(instance | {"copies": [2, 1], "caps": [big - 1, big, None], "scale": big}) == (
        '{"agents":["\\u00e9\\ud83d\\ude00","a\\"/\\\\\\n\\u007f","1234567890123456"],\n'
        '"goods":["1234567890123456","b"],\n"copies":[2,1],\n"caps":[999999999999999,"1000000000000000",null],\n'
        '"scale":"1000000000000000",\n"values":[\n[999999999999999,0],\n[1,"1000000000000000"],\n'
        '[["1000000000000000",1],0]\n]}\n'
    )


@pytest.mark.parametrize(
    ("cell", "spelling"),
    [([], "0"), ([0, 0], "0"), ([5, 5], "5"), ([5, "5", 0], "5"), ([5], "[5]"), ([5, 0], "[5]"), ([5, 4], "[5,4]")],
)
def test_a_cell_has_one_canonical_spelling(cell, spelling):
    assert text(oracle.named([[cell]], copies=[2])).endswith(f"[\n[{spelling}]\n]}}\n")


def test_defaults_may_be_written_out():
    assert text(oracle.named([[1, 2]])) == text(oracle.named([[1, 2]], copies=[1, 1], caps=[None], scale=1))


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["shares"], [], " has the unknown key 'shares'"),
        (["values"], REMOVED, " lacks the key 'values'"),
        (["agents"], "ab", ".agents must be an array"),
        (["agents"], [], f".agents {NAMES}"),
        (["agents", 1], "", f".agents {NAMES}"),
        (["agents", 1], "a\ud800", f".agents {NAMES}"),
        (["goods", 0], "\udfff", f".goods {NAMES}"),
        (["goods", 2], 7, f".goods {NAMES}"),
        (["goods", 2], "g1", ".goods has 'g1' twice"),
        (["copies"], [1, 2], ".copies must be an array of length 3"),
        (["caps"], [], ".caps must be an array of length 2"),
        (["caps", 1], 0, ".caps[1] must be at least 1"),
        (["scale"], 0, ".scale must be at least 1"),
        (["scale"], 101, ".scale must be a power of ten"),
        (["values", 1], REMOVED, ".values must be an array of length 2"),
        (["values", 1], [1, 2], ".values[1] must be an array of length 3"),
        (["values", 1], [1, True, 3], ".values[1][1] must be an integer"),
        (["values", 0, 1], [3, -1], ".values[0][1] must be at least 0"),
        (["values", 0, 1], [[3]], ".values[0][1] must be an integer"),
        (["values", 0, 1], [0, 1], f".values[0][1] {ORDER}"),
        (["values", 0, 1], [3, 2, 1], f".values[0][1] {ORDER}"),
    ],
)
def test_a_malformed_instance_is_named_whether_embedded_or_agreed(path, value, reason):
    broken = edited(INSTANCE, path, value)
    embedded, agreed = check(HONEST | {"instance": broken}), check(HONEST, instance=broken)
    assert (embedded.status, embedded.reason) == (2, f"instance{reason}")
    assert (agreed.status, agreed.reason) == (2, f"the agreed instance: instance{reason}")


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [(["values", 1, 2], -1, "values[1][2] must be at least 0"), (["copies", 2], 0, "copies[2] must be at least 1")],
)
def test_version_1_has_no_negative_value_and_no_good_without_copies(path, value, reason):
    assert check(edited(HONEST, ["instance", *path], value)).reason == f"instance.{reason}"


def test_the_agreed_instance_may_be_spelled_another_way():
    assert check(HONEST, instance=edited(INSTANCE, ["values", 1, 1], ["2", 2, 0])).agreed
    assert check(HONEST) and not check(HONEST).agreed


def test_a_difference_at_any_index_is_found():
    for path, value in places(INSTANCE):
        if not isinstance(value, list):
            other = value + "x" if isinstance(value, str) else 100 if path[0] in ("scale", "caps") else value + 1
            assert check(HONEST, instance=edited(INSTANCE, path, other)).rule == "instance.agreed", path


@pytest.mark.parametrize(
    ("agreed", "difference"),
    [
        (INSTANCE | {"agents": ["a2", "a1"]}, "the name of agent '1' is 'a1' here, but 'a2'"),
        (oracle.named([[1, 1, 1]] * 3), "the name of agent '3' is 'None' here, but 'a3'"),
        (oracle.named([[1, 1]] * 2), "the name of good '3' is 'g3' here, but 'None'"),
        (INSTANCE | {"scale": 1}, "the field 'scale' is '10' here, but '1'"),
        (INSTANCE | {"copies": [1, 3, 4]}, "the number of copies of 'g2' is '2' here, but '3'"),
        (INSTANCE | {"caps": [None, None]}, "the cap of 'a2' is '30' here, but 'None'"),
        (edited(INSTANCE, ["values", 1, 2], 5), "the value to 'a2' of 'g3' is '[5]' here, but '5'"),
    ],
)
def test_the_first_difference_is_named(agreed, difference):
    verdict = check(HONEST, instance=agreed)
    assert (verdict.status, verdict.reason) == (1, f"instance.agreed: {difference} in the agreed instance")


def test_braces_in_a_name_are_no_format_string():
    ours = {"agents": ["{0.x}"], "goods": ["{}"], "values": [[1]]}
    verdict = check(certificate(ours, [[1]]), instance=ours | {"values": [[2]]})
    assert verdict.reason == "instance.agreed: the value to '{0.x}' of '{}' is '1' here, but '2' in the agreed instance"


@pytest.mark.parametrize(
    ("here", "there", "at"), [("Zo\u00eb", "Zoe\u0308", 3), ("x" * 100 + "a", "x" * 100 + "b", 101)]
)
def test_names_that_look_alike_are_told_apart(here, there, at):
    ours = {"agents": [here], "goods": ["g"], "values": [[1]]}
    verdict = check(certificate(ours, [[1]]), instance=ours | {"agents": [there]})
    assert verdict.reason.endswith(f" in the agreed instance; they look alike, but differ at character {at}")


@pytest.mark.parametrize(("key", "limit", "label"), [("agents", "AGENTS", "agent '2'"), ("goods", "GOODS", "good '3'")])
def test_the_last_name_that_the_limit_allows_has_its_number(key, limit, label, monkeypatch):
    monkeypatch.setattr(parsing, limit, len(INSTANCE[key]))
    assert f"the name of {label} is" in check(HONEST, instance=edited(INSTANCE, [key, -1], "other")).reason


def test_small_values_in_a_long_row_keep_their_arrays():
    instance = oracle.named([[1, [2, 1], 0, 2], [1, 2, 0, 2]], copies=[2] * 4)
    assert text(instance).endswith("[\n[1,[2,1],0,2],\n[1,2,0,2]\n]}\n")
