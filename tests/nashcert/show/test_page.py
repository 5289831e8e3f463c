"""What the page says. The figures are worked out by hand from the certificates."""

import json

import pytest

from nashcert.show.occasion import UNKNOWN
from nashcert.show.page import people
from nashcert.show.page.ceiling import ceiling
from nashcert.show.page.witnesses import Witnesses
from nashcert.show.terms import Terms
from tests import oracle
from tests.nashcert.show.samples import (
    ACCEPTED,
    ESTATE,
    accepted,
    certificate,
    one_good_each,
    outcome_of,
    page_of,
    solved,
    words_of,
)

CHOICE = "nobody would choose another bundle"


def amended(name, **fields):
    return json.dumps(json.loads(accepted(name)) | fields).encode()


@pytest.mark.parametrize("path", sorted(ACCEPTED.glob("*.json")), ids=lambda path: path.stem)
def test_every_accepted_example_gets_a_page_that_follows_its_verdict(path):
    verdict, words = outcome_of(path.read_bytes()).verdict, words_of(path.read_bytes())
    assert verdict.fingerprint in words and "nashcheck c.json" in words
    assert ("Best possible" in words) == (verdict.optimal and verdict.served > 0)
    headline = any(each in words for each in ("Some envy remains", "Some envy may remain", "Envy is not ruled out"))
    outcome = outcome_of(path.read_bytes())
    assert ("so this envy remains" in words) == (not verdict.ef1 and not outcome.signed)
    assert headline == (not verdict.ef1 and not outcome.signed and Terms(outcome, UNKNOWN).has_fair_share)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("on-paper", "Ann piano 5 55% of the whole"),
        ("on-paper", "Di asked for ticket, of which there is too little"),
        ("on-paper", "2 participants want only scarce goods, and those come to just 1 item. So 1 of them"),
        ("on-paper", "Cy 1 Without ticket it is worth 0, and the envy ends."),
        ("on-paper", "gives a ceiling of 4.37952."),  # 42 for Ann and Ben, times 2 for Cy: 84^(1/3) = 4.3795191
        ("on-paper", "by as much as 2.5%"),  # one part in 5 * 8
        ("on-paper", "Ann 5 2 2.5 1 Ben 8 4 2 1"),  # worth, price, score, and the score of the other share
        ("envy-remains", "Own share 4 Ben 5 Even without one tea it is worth 5, so this envy remains."),
        ("nobody-served", "Ann asked for nothing."),
        ("nobody-served", "dust: nobody gives it a positive value"),
        ("copy-left-over", "book (1 left): everyone who values it already has"),
        ("all-caps-reached", "5 their cap; 6 without it"),
        ("all-caps-reached", "nothing beats everyone reaching their cap"),
        ("long-integers-and-scale", "Zoë château 3,000,000,000,000,000,000 75%"),
        ("twins-split", "into 2 cases"),
        ("more-agents-than-goods", "The scarce goods have a proof of their own"),
    ],
)
def test_explains(name, text):
    assert text in words_of(accepted(name))


def test_only_one_tight_list_of_prices_says_that_nobody_would_choose_otherwise():
    content = json.loads(accepted("on-paper"))
    content["instance"]["values"] = [[5000, [4000], 0], [2000, 4000, 3000], [0, 0, 2], [0, 0, 1]]
    del content["prices"]
    assert CHOICE in words_of(json.dumps(content).encode())
    assert CHOICE not in words_of(accepted("on-paper")) + words_of(accepted("twins-split"))


def test_prices_that_only_lower_the_ceiling_are_not_called_a_proof():
    # At 2.05 for the piano and 2 for a chair: 2.05 * 4 * (5 / 2.05) * 2 = 40, under the even spread's 42.
    allocation = {"Ann": {"piano": 1, "chair": 1}, "Ben": {"chair": 1}, "Cy": {"ticket": 1}}
    content = json.loads(amended("on-paper", allocation=allocation, item_prices=[{"unit": 20, "prices": [41, 40]}]))
    del content["prices"], content["optimal"]
    words = words_of(json.dumps(content).encode())
    assert "comes down to 4.30887." in words and "do not prove it the best" in words and "nobody would" not in words


def test_prices_that_add_nothing_are_left_out():
    assert "a price on every item" not in words_of(
        amended("on-paper", optimal=False, item_prices=[{"unit": 1, "prices": [1, 1]}])
    )


def test_scaling_ones_values_is_called_harmless_only_without_a_shortage():
    assert "doubled" in words_of(accepted("twins-split")) and "doubled" not in words_of(accepted("on-paper"))


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("on-paper", [(1, 100, 81.2), (0, 62.5, 81.2)]),  # 8 and 5, under 13 / 2
        ("large-item-and-filled-cap", [(0, 100, 100), (1, 33.3, 33.3), (2, 16.6, 16.6)]),  # 20 cut at 12, 4, 2
        ("all-caps-reached", [(0, 100, 100), (1, 100, 100)]),
        ("more-agents-than-goods", []),
    ],
)
def test_columns_and_line_share_one_scale(name, columns):
    outcome = outcome_of(accepted(name))
    found = ceiling(outcome, Witnesses.of(outcome, accepted(name))).columns
    assert [(each.agent, each.reached, each.ideal) for each in found] == columns


def test_the_command_can_be_pasted_and_a_missing_certificate_is_admitted():
    assert 'nashcheck "a b;.json" --instance' in words_of(accepted("on-paper"), "a b;.json")
    assert "was not kept" in words_of(accepted("on-paper"), None)


def test_the_page_stops_growing_and_says_what_it_leaves_out():
    def crowd(n):
        agents = [f"a{i}" for i in range(n)]
        instance = {"agents": agents, "goods": ["seat", "x"], "copies": [n, 1], "values": [[1, 0]] * n}
        return certificate(instance, {agent: {"seat": 1} for agent in agents})

    page = page_of(crowd(4 * people.LISTED))
    assert len(page) < 1.01 * len(page_of(crowd(people.LISTED + 1))) < 1_000_000
    assert "lists the first 1,000 of the 4,000 participants" in " ".join(page.split())
    assert "Nobody prefers" not in page  # only the listed were compared


def test_no_name_is_kept_from_an_earlier_page():
    first, second = (words_of(one_good_each([f"{name}{i}" for i in range(25)])) for name in ("Ann", "Ben"))
    assert "run from Ann0" in first and "run from Ben0" in second


def test_a_large_share_is_cut():
    goods = [f"g{j}" for j in range(5_000)]
    instance = {"agents": ["Ann"], "goods": goods, "values": [[1] * 5_000]}
    assert "g199 and 4,800 more" in words_of(certificate(instance, {"Ann": dict.fromkeys(goods, 1)}))


def test_no_envy_is_said_only_where_there_is_none():
    assert "Nobody prefers" in words_of(one_good_each(["Ann", "Ben"]))
    assert "Nobody prefers" not in words_of(one_good_each(["Ann", "Ben"], value=lambda i, j: 1 + j))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (
            lambda i, j: 1 + 2 * (i == j) * (i < 5),
            "own values. 200 to 299% 5 150 to 199% 0",
        ),
        (
            lambda i, j: 3 * (i == j) + (i < 4 and j == 12),
            "wanted anything. 100% 9 90 to 99% 0 80 to 89% 0 70 to 79% 4 ",
        ),
    ],
    ids=["3 of 15 is 260% of a fair share", "3 of 4 is 75% of the most"],
)
def test_the_overview_counts_many_participants_in_bands(value, text):
    assert text in words_of(one_good_each([f"a{i}" for i in range(13)], value=value))


@pytest.mark.parametrize(
    ("instance", "text"),
    [
        (ESTATE, "the will Bo gets at least 1 of ring No room: it is at its minimum"),
        (ESTATE, "Ada 2 in 3 car 9,000 cash 3,800 In all 12,800 Fair share (got 96%) 13,200"),
        (ESTATE, "cash Ada: 3,800, Bo: 6,200"),
        (
            oracle.named([[1]], copies=[3], limits=[{"per": "pair", "at_most": 1}]),
            "(2 left): whoever would gain by one",
        ),
        (oracle.named([[1], [1]], copies=[2], limits=[{"per": "good", "at_most": 1}]), "without, or break a rule"),
    ],
)
def test_explains_rules(instance, text):
    assert text in words_of(solved(instance))
