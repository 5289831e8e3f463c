"""A participant's page."""

import pytest

from nashcert.show.occasion import Occasion
from nashcert.show.page import own_pages
from tests import oracle
from tests.nashcert.show.samples import ACCEPTED, ESTATE, outcome_of, solved, text_of


def pages(content, **occasion):
    return [page.decode() for page in own_pages(outcome_of(content), Occasion(**occasion))]


@pytest.mark.parametrize("rules", [{}, {"weights": [2, 1, 1], "limits": [{"per": "agent", "at_most": 1}]}])
def test_other_values_and_caps_that_lead_to_the_same_shares_give_the_same_page(rules):
    own = [500, 700, 100]
    first = oracle.named([own, [1, 90, 2], [3, 1, 80]], **rules)
    second = oracle.named([own, [[14], 9731, 5], [0, 3, 77]], caps=[None, None, 60], **rules)
    one, other = pages(solved(first)), pages(solved(second))
    assert one[0] == other[0] and one[1] != other[1]
    assert "a2" not in text_of(one[0]) and "would cost someone else more" in text_of(one[0])


def test_shows_the_share_the_values_and_the_rule_in_the_way():
    ada, bo = map(text_of, pages(solved(ESTATE), title="Aunt May", date="1 May", currency="$"))
    assert ada.startswith("Aunt May For Ada , 1 May This page")
    assert "car $9,000 cash $3,800 In all $12,800" in ada
    assert "A fair share $13,200 You get 96%" in ada  # two thirds of 19,800
    assert "ring A rule stands in the way:" in ada and "“the will” (Bo gets at least 1 of ring)" in ada
    assert "car $6,000 ring $200 cash $10,000 in all" in bo and "9,000" not in bo


def test_only_the_loser_is_told_of_the_draw():
    content = solved(oracle.named([[5], [5]]), seed="x")
    told = ["A draw decided against you" in page for page in pages(content)]
    assert told == [not utility for utility in outcome_of(content).utilities]


def test_a_clash_names_the_good_that_is_held():
    limit = {"name": "Monday", "per": "agent", "goods": ["g1", "g2"], "at_most": 1}
    (page,) = pages(solved(oracle.named([[3, 2, 1]], limits=[{"per": "agent", "at_most": 2}, limit])))
    assert "g2 A rule leaves no room for it beside g1: “Monday”" in text_of(page)


def test_ones_own_conflicts_of_interest_are_listed_and_no_others():
    limits = [{"per": "pair", "agents": [a], "goods": [g], "at_most": 0} for a, g in (("a1", "g3"), ("a2", "g1"))]
    first, second = map(text_of, pages(solved(oracle.named([[1, 1, 0], [0, 1, 1]], limits=limits))))
    assert "The rules keep you from g3." in first and "The rules keep you from g1." in second


def test_a_good_of_no_value_comes_with_the_rule_that_forces_it():
    limits = [{"per": "agent", "at_least": 1}, {"name": "all must go", "per": "good", "at_least": 1}]
    (page,) = map(text_of, pages(solved(oracle.named([[3, 0]], limits=limits))))
    assert "g1 3 g2 You did not want it, but without it the division would break “all must go”" in page


@pytest.mark.parametrize("path", sorted(ACCEPTED.glob("*.json")), ids=lambda path: path.stem)
def test_every_accepted_example_gets_pages_without_the_fingerprint(path):
    verdict, found = outcome_of(path.read_bytes()).verdict, pages(path.read_bytes())
    assert len(found) == len(verdict.utilities)
    assert all(verdict.fingerprint not in page and ("Best possible" in page) == verdict.optimal for page in found)
