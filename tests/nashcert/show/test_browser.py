"""The page in headless Chromium."""

import os
import re
import shutil

import pytest

import nashcert
from nashcert import job
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.reading import Answers
from nashcert.model.nouns import Nouns
from nashcert.show.occasion import Occasion
from nashcert.show.page import own_pages, render
from tests.nashcert.show.browser import Browser
from tests.nashcert.show.samples import accepted, division, one_good_each, outcome_of, page_of, solved

MARKUP = ["<script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "</table></style><h1>x", "{{ 7*7 }} &amp;"]
TAGS = "[...document.querySelectorAll('*')].map(each => each.tagName + each.getAttributeNames())"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        (pytest.fail if "CI" in os.environ else pytest.skip)("chromium is not on PATH")
    browser = Browser(program, tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture
def visit(browser, tmp_path):
    def visit(page, width=1100):
        (path := tmp_path / "report.html").write_text(page, "utf-8")
        browser.open(path, width)
        return browser

    return visit


def crowd(n):
    return one_good_each([f"Participant {i}" for i in range(n)], value=lambda i, j: 1 + (7 * i + j * j) % 9)


def renamed(name, names):
    """An accepted example with other names for Ann, Ben, Cy and Di, and the same for its goods."""
    content = accepted(name).decode()
    for old, new in [*zip(["Ann", "Ben", "Cy", "Di"], names), *zip(["piano", "chair", "ticket"], names)]:
        content = content.replace(f'"{old}"', '"{}"'.format(new.replace('"', '\\"')))
    return content.encode()


def test_markup_in_names_is_text_and_nothing_is_fetched(visit):
    plain = visit(page_of(accepted("on-paper"), '"a" b c.json')).evaluate(TAGS)
    browser = visit(page_of(renamed("on-paper", MARKUP), MARKUP[1]))
    assert browser.evaluate(TAGS) == plain
    assert browser.texts(".shares tbody th") == browser.texts("article h3") == MARKUP
    assert browser.texts(".prices bdi") == MARKUP[:2]
    assert len(browser.seen("Network.requestWillBeSent")) == 1


def test_markup_in_rules_titles_and_seeds_is_text_on_every_page(visit):
    def pages(texts):
        limits = [{"name": texts[0], "per": "agent", "goods": texts, "at_most": 1}]
        instance = {"agents": texts, "goods": [*texts, "x"], "values": [[5, 4, 3, 2, 1, 0]] * 5, "limits": limits}
        content, occasion = solved(instance, seed=texts[1]), Occasion(*texts[:3])
        outcome = outcome_of(content)
        own = list(own_pages(outcome, occasion))[outcome.utilities.index(3)]
        return [page.decode() for page in (render(outcome, content, "c.json", occasion), own)]

    for plain, marked in zip(pages(['a"', 'b"', "c", "d", "e"]), pages([*MARKUP[:2], "<b>", *MARKUP[2:]])):
        assert set(visit(marked).evaluate(TAGS)) == set(visit(plain).evaluate(TAGS))
        assert visit(marked, 320).texts("h1") == MARKUP[:1] and "&amp;lt;" not in marked
        assert visit(marked, 320).evaluate("document.documentElement.scrollWidth") <= 320


def test_markup_in_nouns_answers_and_further_columns_is_text_on_every_page(visit):
    def pages(text):
        limits = [{"per": "good", "at_least": 1}, {"name": text, "per": "agent", "at_most": 1, "soft": 1}]
        goods = [f"Mon {text}", f"Tue {text}", "Tue x"]
        found = division(
            {"agents": [text, "b"], "goods": goods, "values": [[2, 1, 0], [2, 0, 0]], "limits": limits},
            answers=Answers(False, (text, "no"), ({0: 0, 1: 1}, {0: 0})),
            nouns=Nouns(text, text, text, text),
            about_people={"Class": (text, ""), text: (text, text)},
            about_goods={"Title": (text,) * 3},
            questions=(Question(text, [Option(text, [text])] * 2),),
        )
        made = [job.HANDOUTS[kind].make(found) for kind in ("report", "lists")]
        return [page.decode() for page in (*made, next(job.HANDOUTS["pages"].make(found))[1])]

    for plain, marked in zip(pages("a"), pages(f"{MARKUP[1]} %s {MARKUP[3]}")):
        tags, browser = set(visit(plain).evaluate(TAGS)), visit(marked, 320)
        assert set(browser.evaluate(TAGS)) == tags and browser.evaluate("document.documentElement.scrollWidth") <= 320
        assert MARKUP[1] in browser.texts("main")[0]


def test_the_heat_map_gives_each_share_in_percent_of_ones_own(visit):
    browser = visit(page_of(accepted("envy-remains")))
    assert browser.texts(".heat td[class]") == ["own", "125%", "40%", "own"]  # 5 / 4, and 4 / 10
    colours = "[...document.querySelectorAll('.legend i')].map(each => getComputedStyle(each).backgroundColor)"
    assert len(set(browser.evaluate(colours))) == 5


def test_bars_are_in_proportion(visit):
    widths = "[...document.querySelectorAll('#p0 i')].map(each => each.getBoundingClientRect().width)"
    own, other = visit(page_of(accepted("envy-remains"))).evaluate(widths)
    assert own / other == pytest.approx(4 / 5, rel=0.01)


@pytest.mark.parametrize(
    "content",
    [
        lambda: renamed("on-paper", [letter * 1_000 for letter in "WXYZ"]),
        lambda: nashcert.solve([[10**99, 10**98, 1], [10**97, 10**99 // 3, 10**99 // 7]]).certificate,
        lambda: accepted("nobody-served"),
        lambda: crowd(9),
        lambda: crowd(24),
        lambda: crowd(60),
    ],
    ids=["long names", "long numbers", "nobody served", "9", "24", "60"],
)
def test_the_page_is_no_wider_than_the_screen(visit, content):
    page = page_of(content())
    assert all(visit(page, width).evaluate("document.documentElement.scrollWidth") <= width for width in (320, 1100))


def test_with_300_participants_a_name_leads_to_its_comparison(visit):
    browser = visit(page_of(crowd(300)))
    assert browser.evaluate("document.documentElement.scrollHeight") < 6_000
    browser.evaluate("[...document.querySelectorAll('.shares a')].at(-1).click()")
    assert browser.texts("article:target h3") == ["Participant 299"]
    assert -1 <= browser.evaluate("document.querySelector('article:target').getBoundingClientRect().top") < 800


def test_printing_unrolls_the_long_lists(visit):
    def pages(content):
        return len(re.findall(rb"/Type\s*/Page\b", visit(page_of(content)).pdf()))

    assert 2 <= pages(accepted("on-paper")) <= 5
    assert 6 <= pages(crowd(60)) <= 9  # the overview, two lists of 60 rows, the steps and the appendix
