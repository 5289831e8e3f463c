"""All that the page shows as proven is true, and it speaks a participant's language."""

import json
import re

import pytest

from tests import oracle
from tests.nashcheck.forging.forger import forgeries
from tests.nashcheck.forging.witnesses2 import general_form
from tests.nashcheck.samples import CERTIFICATES
from tests.nashcheck.web.node import words
from tests.nashcheck.web.sentences import MEANINGS, Division, number
from tests.oracle import named

JARGON = re.compile(r"\b(serve[sd]?|binds?|utilit(y|ies)|agents?)\b", re.IGNORECASE)
ONE_SEAT = [[1], [1]]


def said(instance, table, **options):
    [page] = words([general_form(instance, table, version=3, **options)])
    return page


def claims(page, is_proven=True):
    return [each["text"] for each in page["findings"]["claims"] if each["isProven"] == is_proven]


def assert_persons(page, d):
    """Each is told their own total and goods, and the breaches that are listed add up."""
    for person, total, row in zip(page["persons"], d.totals(d.x), d.x, strict=True):
        [stated] = re.findall(r"(?:your total is|That leaves) ([\d,]+(?:\.\d+)?)", person["share"])
        assert number(stated) * d.instance.get("scale", 1) == total
        received = {good["name"]: good["received"].replace("yes", "1").partition(" ")[0] for good in person["goods"]}
        assert [number(received[good] or "0") for good in d.instance["goods"]] == row
        assert set(person["breaches"]) <= set(page["findings"]["breaches"])
    listed = [re.search(r"([\d,]+) breach(es)?\.$", each)[1] for each in page["findings"]["breaches"]]
    assert sum(map(number, listed)) == d.breaches(d.x)


def parts_seen(certificates):
    seen = set()
    for certificate, page in zip(certificates, words(certificates), strict=True):
        texts = json.dumps(page | {"line": ""}, ensure_ascii=False)
        assert not JARGON.search(texts), texts
        if "findings" in page:
            d = Division(certificate, claims(page))
            for sentence in [page["explanation"], *d.proven]:
                seen |= d.assert_true(sentence)
            if d.x is not None:
                assert_persons(page, d)
    return seen


def forged(seeds):
    return [each for version in (1, 2, 3) for seed in seeds for each in forgeries(version, seed, edits=0)]


def test_each_sentence_and_each_of_its_qualifiers_against_enumeration():
    examples = [json.loads(path.read_bytes()) for path in sorted(CERTIFICATES.glob("*/v3-*.json"))]
    every = {(pattern, part) for pattern in MEANINGS for part in [None, *re.compile(pattern).groupindex]}
    assert parts_seen(forged(range(13)) + examples) == every


@pytest.mark.campaign
def test_the_sentences_on_more_instances():
    assert {pattern for pattern, _ in parts_seen(forged(range(13, 70)))} == set(MEANINGS)


def test_a_division_that_reaches_as_many_but_less_entitlement_may_score_higher():
    instance = named([[1], [100]], weights=[2, 1])
    assert oracle.best_tables(instance) == [[[1], [0]]]
    page = said(instance, [[1], [0]])
    assert "that gives something of value to people with as much entitlement in all has a" in page["explanation"]
    with pytest.raises(AssertionError):
        Division(general_form(instance, [[1], [0]]), claims(page)).assert_true(
            page["explanation"].replace("people with as much entitlement in all", "as many people")
        )


@pytest.mark.parametrize(
    "idle",
    [
        {"caps": [1000, None]},
        {"limits": [{"per": "agent", "agents": ["a1"], "at_least": 0}]},
        {"limits": [{"per": "good", "agents": [name], "at_most": 1} for name in ("a1", "a2")]},
    ],
)
def test_a_seed_that_orders_nobody_is_not_shown_as_a_draw(idle):
    [page] = words([general_form(named(ONE_SEAT, **idle), [[1], [0]]) | {"seed": "s"}])
    assert not any("seed" in each for each in claims(page))
    assert any(each.startswith("That the seed decided anything") for each in claims(page, is_proven=False))


def test_the_parts_of_a_divisible_good_stand_beside_the_verdict():
    assert said(named(ONE_SEAT, divisible=["g1"]), [[1], [0]])["explanation"].endswith("Here “g1” comes in 1 part.")


def test_each_kind_of_limit_in_words():
    expected = {
        "Each person gets at most 2 goods in all, not counting “g3”.": {"per": "agent", "at_most": 2},
        "All people together get from 2 to 3 of each good, not counting “g3”, or none.": {
            "per": "good",
            "at_least": 2,
            "at_most": 3,
            "or_none": True,
        },
        "“ban”: “a1” gets at most 0 of each of “g1” and “g3”.": {
            "name": "ban",
            "per": "pair",
            "agents": ["a1"],
            "goods": ["g1", "g3"],
            "at_most": 0,
        },
        "“a2” gets none of “g1”. It may give way, at 2 breaches for each one too many or too few.": {
            "per": "pair",
            "agents": ["a2"],
            "goods": ["g1"],
            "at_most": 0,
            "soft": 2,
        },
        "Each of “a1” and “a2” gets exactly 0 of “g3”.": {
            "per": "agent",
            "agents": ["a1", "a2"],
            "goods": ["g3"],
            "at_least": 0,
            "at_most": 0,
        },
        "Together, “a1” and “a3” get at least 0 from among “g1” (counts 2) and “g2” (counts 1,000).": {
            "per": "total",
            "agents": ["a1", "a3"],
            "goods": ["g1", "g2"],
            "sizes": [2, 1000],
            "at_least": 0,
        },
    }
    instance = named(
        [[0] * 3] * 3, copies=[1, 1, 0], payments={"good": "g3", "at_most": [0] * 3}, limits=[*expected.values()]
    )
    assert said(instance, [[0] * 3] * 3)["findings"]["limits"] == [*expected]


def cells(person):
    return [[good[key] for key in ("name", "value", "remark", "received")] for good in person["goods"]]


def test_a_rota_shows_burdens_as_they_were_given():
    away = {"name": "unavailable", "per": "pair", "agents": ["a1"], "goods": ["g3"], "at_most": 0}
    instance = named([[-1, -5, 0], [-3, -2, -1]], base=[9, 9], limits=[away, {"per": "good", "at_least": 1}])
    page = said(instance, [[1, 0, 0], [0, 1, 1]])
    person = page["persons"][0]
    assert person["headings"] == ["Good", "Burden", "You get"]
    assert cells(person) == [["g1", "1", "", "yes"], ["g2", "5", "", ""], ["g3", "", "ruled out: “unavailable”", ""]]
    assert person["share"] == "Your burdens add up to 1. That leaves 8 of your starting total of 9."


def test_a_value_for_the_first_copy_alone_is_shown_bare():
    [person] = said(named([[[5], [3, 2], 4]], copies=[2, 3, 2]), [[1, 2, 2]])["persons"]
    assert [good["value"] for good in person["goods"]] == ["5", "3, then 2", "4 each"]


def test_an_heir_sees_their_payment_and_their_earlier_gift():
    payments = {"good": "g2", "at_most": [3, 0]}
    instance = named(
        [[900, 200], [500, 200]], copies=[1, 0], base=[100, 0], divisible=["g2"], payments=payments, scale=100
    )
    [table] = [each for each in oracle.best_tables(instance) if each[0][1] == -2]
    payer, other = said(instance, table)["persons"]
    assert (payer["lead"], other["lead"]) == ("You get “g1”. You pay 2 parts of “g2”.", "You get 2 parts of “g2”.")
    assert payer["share"] == (
        "By the recorded values, your total is 6. It includes 1 that you start from. Your payment counts as −4. "
        "You can be asked to pay up to 3 parts of “g2”."
    )
    assert other["share"].endswith("You cannot be asked to pay.")


def test_a_breach_is_shown_to_those_whom_it_concerns():
    wish = {"name": "friends", "per": "good", "agents": ["a1", "a2"], "at_least": 2, "or_none": True, "soft": 3}
    page = said(named([[1], [0], [0]], limits=[wish]), [[1], [0], [0]])
    breach = (
        "“friends”: Together, “a1” and “a2” get at least 2 of “g1”, or none. They get 1 of “g1” instead: 3 breaches."
    )
    assert [person["breaches"] for person in page["persons"]] == [[breach], [breach], []]


def test_each_is_shown_only_their_own_count_of_a_limit_on_everyone():
    page = said(named([[1], [2]], limits=[{"per": "agent", "at_least": 1, "soft": 1}]), [[0], [1]])
    breach = "Each person gets at least 1 of “g1”. “a1” gets 0 instead: 1 breach."
    assert [person["breaches"] for person in page["persons"]] == [[breach], []]


def test_a_good_that_is_to_be_avoided_and_a_debt():
    avoided = {"name": "avoided", "per": "pair", "goods": ["g2"], "at_most": 0, "soft": 20}
    [person] = said(named([[9, 0, -5]], limits=[avoided], scale=10), [[1, 0, 0]])["persons"]
    assert cells(person) == [
        ["g1", "0.9", "", "yes"],
        ["g3", "−0.5", "", ""],
        ["g2", "0", "to be avoided", ""],
    ]
