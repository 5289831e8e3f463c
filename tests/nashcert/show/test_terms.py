"""The organiser's nouns and each person's own answers, and what the outputs lead with."""

import html
import json
import re

import pytest

from nashcert import job
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.reading import Answers
from nashcert.model.nouns import Nouns
from nashcert.show.concerns import concerns
from nashcert.show.tally import in_words
from nashcert.show.terminal import Screen, summary
from tests import oracle
from tests.nashcert.show.samples import REVIEWING, division, solved, text_of

CHOICES = ("first choice", "second choice")
SCHOOL = {
    "agents": ["Ida", "Jon", "Kai", "Lou"],
    "goods": ["Chess", "Judo"],
    "copies": [3, 3],
    "values": [[3, 1], [2, 1], [1, 2], [0, 0]],
    "limits": [
        {"name": "one good each", "per": "agent", "at_least": 1, "at_most": 1},
        {"name": "apart: Ida, Jon", "per": "good", "agents": ["Ida", "Jon"], "at_most": 1},
    ],
}
"""Ida gets Chess, which keeps Jon from it. Lou never answered."""


@pytest.fixture(scope="module")
def school():
    return division(
        SCHOOL,
        answers=Answers(True, CHOICES, ({0: 0, 1: 1}, {0: 0, 1: 1}, {0: 1, 1: 0}, {})),
        nouns=Nouns("pupil", "pupils", "workshop", "workshops"),
        about_people={"Class": ("10A", "7B", "7B", ""), "Email": ("ida@x.org", "", "", "")},
    )


def made(found, kind):
    content = job.HANDOUTS[kind].make(found)
    return [page.decode() for _, page in content] if kind == "pages" else content.decode()


def said(found):
    return " ".join(summary(found.outcome, [], Screen(), found.occasion).split())


def test_a_page_has_none_of_the_models_words_and_no_fair_share(school):
    for page in map(text_of, made(school, "pages")):
        assert not re.search(r"serve|bind|utilit|agent|participant|fair share|\bgoods?\b(?! (?:overall|for))", page)


def test_only_who_missed_a_better_choice_is_told_why_and_not_whom_they_are_kept_from(school):
    ida, jon, kai, lou = map(text_of, made(school, "pages"))
    assert "Your answer Chess first choice" in ida and not any("Why did I" in page for page in (ida, kai, lou))
    assert (
        "Chess first choice The rules keep you from what is left" in jon and "a rule that concerns other pupils" in jon
    )
    assert not re.search("Ida|apart|one good each", jon) and "No answer of yours was recorded" in lou


def test_all_who_are_placed_are_said_to_be(school):
    report = text_of(made(school, "report"))
    assert "All 4 pupils have a place 3 get one of their choices. 1 asked for nothing." in report
    assert "2 got their first choice, 1 their second, 1 chose nothing and got a place" in said(school)
    assert "served" not in report + said(school)


def test_the_lists_go_by_class_and_by_workshop_without_answers_rules_or_addresses(school):
    lists = text_of(made(school, "lists"))
    assert "Class 7B 2 pupils Jon Judo Kai Judo Class 10A 1 pupil Ida Chess Class not given" in lists
    assert "Jon 7B Kai 7B" in lists and not re.search("choice|apart|@", lists)
    assert "ida@x.org" in made(school, "report") and b"ida@" not in school.certificate


def test_the_report_warns_of_the_rules_that_a_certificate_shows(school):
    assert 'and every rule, such as "apart: Ida, Jon"' in text_of(made(school, "report"))


def test_a_page_holds_the_key_to_its_own_answers_and_the_report_to_all(school):
    def key(page):
        return json.loads(html.unescape(re.search('name="nashcert-key" content="(.*)"', page)[1]))

    own, whole = key(made(school, "pages")[1]), key(made(school, "report"))
    assert own["participant"] == "Jon" and "fingerprint" not in own and own["nouns"]["people"] == "pupils"
    assert [(each["value"], each["answer"]) for each in own["answers"]] == list(zip("21", CHOICES))
    assert whole["fingerprint"] == school.outcome.verdict.fingerprint and len(whole["answers"]) == 3


def test_a_negative_bid_and_a_bar_are_shown_as_they_were_given():
    instance = REVIEWING | {
        "limits": [*REVIEWING["limits"], {"per": "pair", "agents": ["Ben Roy"], "goods": ["8"], "at_most": 0}]
    }
    found = division(instance, answers=Answers(False, ("20", "5", "-20", "X"), ({0: 0, 1: 2}, {0: 1, 1: 3, 2: 0}), {3}))
    ann, ben = map(text_of, made(found, "pages"))
    assert re.search("8 You did not want it, .*? -20 ", ann) and "no value" not in ann
    assert "X 8" in ben and "conflict" not in ben


def test_assignments_are_counted_and_not_people_where_some_hold_several():
    answers = Answers(True, CHOICES, ({0: 0}, {0: 1, 2: 0}))
    assert in_words(division(REVIEWING, answers=answers).terms) == (
        '3 assignments, by the answer that the participant gave: 2 with "first choice", 1 with none'
    )


def test_an_open_question_stands_beside_best_possible():
    question = Question("Is 5 best?", [Option("Yes", ["--scores"]), Option("No", ["--ranks"])])
    found = division(oracle.named([[5, 1], [1, 5]]), questions=(question,))
    assert re.search(r"Best possible\. [^-]* 1 open question: WARNING: Is 5 best\?", said(found))
    assert re.search("Best possible, as the file was read.*Is 5 best.*How well", text_of(made(found, "report")))
    assert json.loads(made(found, "json"))["questions"] == [question.as_json()]


def test_an_uneven_result_comes_first_with_its_cause_and_a_remedy_that_works():
    estate = oracle.named([[900, 1]] * 2, copies=[1, 100], divisible=["g2"])
    found = division(estate)
    for text in (said(found), text_of(made(found, "report"))):
        assert re.search(
            "180% of a fair share, and a. 20%. g1 alone is worth more.*--payments any.*Best possible", text
        )
    assert not concerns(division(estate | {"payments": {"good": "g2", "at_most": [999, 999]}}).terms)


@pytest.mark.parametrize(
    ("values", "fields"),
    [([[1]] * 2, {"copies": [21], "divisible": ["g1"]}), ([[50_000, 50_001]] * 2, {})],
    ids=["the odd part", "a trifle"],
)
def test_nobody_is_said_to_lose_a_draw_over_next_to_nothing(values, fields):
    found = division(oracle.named(values, **fields))
    assert len(set(found.outcome.utilities)) == 2
    assert not any(re.search("[Ll]ost|draw decided", text) for text in (said(found), *made(found, "pages")))


def test_a_good_that_goes_to_nobody_is_explained():
    found = division(oracle.named([[1, 0]]))
    assert "Nobody gets g2: nobody gives it a positive value" in said(found) and "--min-copies all" in said(found)
    assert "Left over g2. Nobody gives it a positive value" in text_of(made(found, "report"))


def test_the_changes_name_who_moved_came_and_went():
    earlier = job.reopen(
        solved({"agents": ["A", "B", "C"], "goods": ["x", "y", "z"], "values": [[1, 0, 0], [0, 2, 0], [0, 0, 4]]})
    )
    later = job.reopen(
        solved({"agents": ["A", "B", "D"], "goods": ["x", "y", "z"], "values": [[1, 0, 0], [0, 0, 1], [0, 1, 0]]})
    )
    found = job.changes(earlier, later)
    assert list(map(str, found.moves)) == ["B: from y to z", "D (new): y", "C (gone): had z"]
    assert found.summary == "Something changed for 1 participant; 1 is new; 1 has gone."
    assert re.fullmatch("Before: .* welfare of 2. Now: .* welfare of 1.", found.cost)
