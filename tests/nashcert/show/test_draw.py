import json

from nashcert.show import draw
from nashcert.show.occasion import Occasion
from nashcert.show.page import own_pages
from nashcert.show.terminal import Screen, summary
from tests import oracle
from tests.nashcert.show.samples import certificate, outcome_of, solved, words_of


def test_the_losers_of_a_public_draw_are_named():
    outcome = outcome_of(solved(oracle.named([[1]] * 5, copies=[3]), seed="7"))
    unserved = [agent for agent, bundle in outcome.verdict.allocation.items() if not bundle]
    text = " ".join(summary(outcome, [], Screen()).split())
    assert "A draw decided: 2 participants" in text and f"Lost the draw: {', '.join(unserved)} " in text
    assert 'the seed "7"' in text and "The draw is respected" in text.partition("Not proven")[0]


def test_a_tie_between_participants_who_are_not_alike_is_found_but_not_put_down_to_the_draw():
    instance = oracle.named([[2, 1, 0], [2, 0, 1]], limits=[{"per": "agent", "at_most": 1}])
    outcome = outcome_of(content := solved(instance, seed="7"))
    loser = outcome.utilities.index(1)
    assert draw.ties(outcome, Occasion()) == ([], [loser], True)
    shown = [summary(outcome, [], Screen()), words_of(content), list(own_pages(outcome, Occasion()))[loser].decode()]
    assert all("ost a tie" in text and "draw decided" not in text for text in shown)


def test_where_ties_are_not_sought_the_summary_still_says_how_they_are_settled():
    outcome = outcome_of(solved(oracle.named([[2, 1], [1, 2]])))
    assert "settled" in summary(outcome, [], Screen(), effort=0) and "settled" not in summary(outcome, [], Screen())


def test_twins_who_do_equally_well_lost_nothing():
    assert not draw.ties(outcome_of(solved(oracle.named([[3, 2, 1]] * 2))), Occasion()).losers


def test_a_certificate_without_a_seed_is_not_said_to_be_drawn():
    content = certificate(oracle.named([[2, 1]] * 2), {"a1": {"g1": 1}, "a2": {"g2": 1}})
    assert "seed" not in json.loads(content) and draw.ties(outcome_of(content), Occasion()).others == [1]
    assert "records no draw" in draw.method(outcome_of(content), Occasion())
    assert "Lost a tie." in words_of(content) and "draw decided" not in words_of(content)
