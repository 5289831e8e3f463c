"""Weights, divisible goods and limits: how they are read, written and compared."""

import pytest

from nashcheck import check
from nashcheck.kernel.canonical import canonical_text
from nashcheck.kernel.v2 import instance as reading
from nashcheck.kernel.v2.instance import read_ruled_instance
from tests import oracle
from tests.nashcheck.samples import REMOVED, accepted, certificate, edited, infeasible

PLAIN = oracle.named([[1, 2, 3]] * 3, scale=10)
LIMITS = [
    {"at_most": "7", "sizes": [5, 2], "goods": ["g3", "g1"], "agents": ["a3", "a1"], "per": "total", "name": "é"},
    {"per": "pair", "at_least": 0, "at_most": 0, "agents": ["a3", "a2", "a1"], "sizes": [1, 1, 1]},
    {"per": "pair", "at_least": 1, "goods": ["g2", "g1", "g3"]},
    {"per": "agent", "at_least": 1, "sizes": [1, 2, 1]},
]
RULED = PLAIN | {"weights": [4, 2, 2], "divisible": ["g3", "g2"], "limits": LIMITS}
CONFLICT = infeasible(RULED, [1, 2])
NAMES = "has something other than the names that may stand there"


def test_the_canonical_text_is_that_of_the_specification():
    assert canonical_text(read_ruled_instance(RULED, 2)) == (
        '{"agents":["a1","a2","a3"],\n"goods":["g1","g2","g3"],\n"copies":[1,1,1],\n"caps":[null,null,null],\n'
        '"scale":10,\n"weights":[4,2,2],\n"divisible":["g2","g3"],\n"limits":[\n'
        '{"name":"\\u00e9","per":"total","agents":["a1","a3"],"goods":["g1","g3"],"sizes":[2,5],"at_most":7},\n'
        '{"per":"pair","at_least":0,"at_most":0},\n'
        '{"per":"pair","at_least":1},\n'
        '{"per":"agent","sizes":[1,2,1],"at_least":1}\n'
        '],\n"values":[\n[1,2,3],\n[1,2,3],\n[1,2,3]\n]}\n'
    )


def test_a_verdict_holds_the_rules_as_read():
    found = check(CONFLICT).instance
    assert (found.weights, found.divisible) == ([4, 2, 2], [1, 2])
    assert found.limits[0] == ("é", "total", [0, 2], [0, 2], [2, 5], None, 7, False, None)
    assert found.limits[2] == (None, "pair", [0, 1, 2], [0, 1, 2], [1, 1, 1], 1, None, False, None)


def test_rules_that_say_nothing_leave_an_instance_plain():
    first = accepted("on-paper")
    spelled = first["instance"] | {"weights": [3] * 4, "divisible": [], "limits": []}
    assert check(first | {"version": 2, "instance": spelled}).fingerprint == check(first).fingerprint
    assert check(first, instance=spelled).agreed


@pytest.mark.parametrize("key", ["weights", "divisible", "limits"])
def test_any_rule_keeps_the_papers_form_away(key):
    honest, ruled = certificate(PLAIN, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]), PLAIN | {key: RULED[key]}
    found = check(honest | {"version": 2, "instance": ruled})
    reason = "`bound` is only for an instance with equal weights, no divisible good and no limit"
    assert (found.status, found.reason) == (2, reason)
    assert check(honest | {"instance": ruled}).reason == f"instance has the unknown key '{key}'"
    assert check(honest) and check(honest, instance=ruled).rule == "instance.agreed"


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["weights"], [1, 1], "weights must be an array of length 3"),
        (["weights", 1], 0, "weights[1] must be at least 1"),
        (["divisible"], "g1", "divisible must be an array"),
        (["divisible", 0], "a1", f"divisible {NAMES}"),
        (["divisible", 0], "g2", "divisible has 'g2' twice"),
        (["limits"], {}, "limits must be an array"),
        (["limits", 1, "per"], REMOVED, "limits[1] lacks the key 'per'"),
        (["limits", 1, "per"], ["pair"], 'limits[1].per must be "agent", "good", "pair" or "total"'),
        (["limits", 1, "exactly"], 1, "limits[1] has the unknown key 'exactly'"),
        (["limits", 0, "name"], "", "limits[0].name must be a non-empty string of Unicode characters"),
        (["limits", 0, "agents"], [], "limits[0].agents must not be empty"),
        (["limits", 0, "agents", 0], "a1", "limits[0].agents has 'a1' twice"),
        (["limits", 0, "goods", 0], "a1", f"limits[0].goods {NAMES}"),
        (["limits", 0, "sizes"], [1], "limits[0].sizes must be an array of length 2"),
        (["limits", 0, "sizes", 1], 0, "limits[0].sizes[1] must be at least 1"),
        (["limits", 0, "at_most"], REMOVED, "limits[0] needs at_least, at_most or both"),
        (["limits", 0, "at_most"], -1, "limits[0].at_most must be at least 0"),
        (["limits", 0, "at_least"], -1, "limits[0].at_least must be at least 0"),
        (["limits", 0, "at_least"], 8, "limits[0] has at_least above at_most"),
    ],
)
def test_a_malformed_rule_is_named_whether_embedded_or_agreed(path, value, reason):
    broken = edited(RULED, path, value)
    embedded, agreed = check(CONFLICT | {"instance": broken}), check(CONFLICT, instance=broken)
    assert (embedded.status, embedded.reason) == (2, f"instance.{reason}")
    assert (agreed.status, agreed.reason) == (2, f"the agreed instance: instance.{reason}")


@pytest.mark.parametrize(
    ("path", "value", "difference"),
    [
        (["weights", 2], 3, "the weight of 'a3' is '2' here, but '3'"),
        (["divisible"], ["g1"], "divisible good '1' is 'g2' here, but 'g1'"),
        (["limits", 3], REMOVED, """limit '4' is '{"per":"agent","sizes":[1,2,1],"at_least":1}' here, but 'None'"""),
        (["limits"], [*LIMITS, LIMITS[2]], """limit '5' is 'None' here, but '{"per":"pair","at_least":1}'"""),
    ],
)
def test_the_first_difference_in_the_rules_is_named(path, value, difference):
    found = check(CONFLICT, instance=edited(RULED, path, value))
    assert (found.status, found.reason) == (1, f"instance.agreed: {difference} in the agreed instance")


@pytest.mark.parametrize(
    ("key", "value"),
    [("name", "e"), ("per", "agent"), ("agents", ["a1"]), ("goods", ["g1", "g3"]), ("at_least", 0), ("at_most", 8)],
)
def test_any_difference_in_a_limit_is_found(key, value):
    assert check(CONFLICT, instance=RULED).agreed
    assert check(CONFLICT, instance=edited(RULED, ["limits", 0, key], value)).rule == "instance.agreed"


@pytest.mark.parametrize(
    ("path", "longest", "what", "limit"),
    [
        (["weights", 0], "9" * 15, "digits in instance.weights[0]", "15"),
        (["limits", 0, "sizes", 1], "9" * 15, "digits in instance.limits[0].sizes[1]", "15"),
        (["limits", 0, "at_most"], "9" * 15, "digits in instance.limits[0].at_most", "15"),
        (["limits", 3, "at_least"], "9" * 15, "digits in instance.limits[3].at_least", "15"),
        (["limits", 0, "name"], "x" * 1000, "characters in instance.limits[0].name", "1,000"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_lengths(path, longest, what, limit):
    assert check(edited(CONFLICT, ["instance", *path], longest)).infeasible
    found = check(edited(CONFLICT, ["instance", *path], longest + "9"))
    assert (found.status, found.reason) == (3, f"the number of {what} is past the limit of {limit}")


def test_the_number_of_limits(monkeypatch):
    monkeypatch.setattr(reading, "LIMITS", 4)
    assert check(CONFLICT).infeasible
    monkeypatch.setattr(reading, "LIMITS", 3)
    assert check(CONFLICT).reason == "the number of limits in an instance is past the limit of 3"
