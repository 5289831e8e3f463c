"""The page in headless Chromium, opened from a file."""

import html
import json
import time
from importlib import resources
from pathlib import Path

import pytest

from tests.nashcert.show.browser import Browser
from tests.nashcheck.samples import CERTIFICATES, accepted, certificate, edited
from tests.nashcheck.web.node import program
from tests.nashcheck.web.test_command import FINGERPRINT
from tests.oracle import named

PAGE = Path(str(resources.files("nashcheck") / "nashcheck.html"))
MARKUP = {"Ann": "<img src=x onerror=alert(1)>", "Ben": "</script><h1>x", "piano": "<b>&amp;", "chair": "'></td>"}
TAGS = "[...document.querySelectorAll('*')].map(each => each.tagName + each.getAttributeNames())"


class Visitor:
    def __init__(self, browser, folder):
        self.browser, self.folder = browser, folder
        self.evaluate, self.texts = browser.evaluate, browser.texts

    def shows(self, name):
        return self.evaluate(f"document.getElementById('{name}').checkVisibility()")

    def wait_for(self, name):
        for _ in range(3000):
            if self.shows(name):
                return
            time.sleep(0.02)
        pytest.fail(f"#{name} does not appear")

    def verdict(self):
        self.wait_for("verdict")
        self.evaluate("document.getElementById('details').open = true")
        return " ".join(self.texts("#verdict")[0].split())

    def choose(self, content, slot="certificate"):
        path = self.folder / f"{slot}.{'html' if slot == 'page' else 'json'}"
        path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        field = self.browser.call("Runtime.evaluate", expression=f"document.getElementById('{slot}')")["result"]
        self.browser.call("DOM.setFileInputFiles", files=[str(path)], objectId=field["objectId"])
        return self.verdict()

    def enter(self, name, value, event="input"):
        field = f"document.getElementById('{name}')"
        self.evaluate(f"{field}.value = {json.dumps(value)}; {field}.dispatchEvent(new Event('{event}'))")

    def person(self, position):
        self.enter("agent", str(position), "change")
        self.wait_for("person")
        return self.evaluate("[...goods.rows].map(row => [...row.cells].map(cell => cell.innerText))")


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    browser = Browser(program("chromium", "chromium-browser"), tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture
def page(browser, tmp_path):
    browser.open(PAGE, width=360)
    return Visitor(browser, tmp_path)


def test_a_valid_certificate_and_what_it_records_for_a_person(page):
    assert page.choose(accepted("on-paper")).startswith("The certificate is valid")
    assert "to as many people has a higher score" in page.verdict() and "3 of the 4 people" in page.texts("#proven")[0]
    assert "the ones that were agreed" in page.texts("#unproven")[0]
    assert page.texts("#fingerprint") == [FINGERPRINT]
    assert page.person(1) == [["chair\n2 in all", "4 each", "2"], ["piano", "2", ""], ["ticket", "3", ""]]
    assert page.texts("#lead, #share") == ["You get 2 of “chair”.", "By the recorded values, your total is 8."]
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_ratio_weights_limits_and_a_scale(page):
    verdict = page.choose(edited(accepted("two-on-paper"), ("instance", "scale"), 100))
    assert "more than 6.5382% higher" in verdict and "a higher score" not in verdict
    assert page.person(0) == [["piano", "0.03", "yes"], ["chair\n2 in all", "0.01 each", "yes"]]
    assert "total is 0.04. Your entitlement is 2 out of 3." in page.texts("#share")[0]
    assert page.texts("#own-limits li") == ["“Ann takes two”: “Ann” gets at most 2 goods in all."]


@pytest.mark.parametrize(
    ("content", "headline", "reason"),
    [
        (edited(accepted("on-paper"), ("allocation", "Di"), {"piano": 1}), "fails the check", "allocation.supply"),
        (accepted("two-on-paper") | {"optimal": True}, "fails the check", "but does not prove that"),
        ("name,piano\nAnn,5\n", "cannot be read", "at line 1, column 1"),
        (edited(accepted("on-paper"), ("instance", "copies", 0), 10**10), "was not checked", "past the limit"),
    ],
)
def test_a_failure_leaves_nothing_of_the_verdict_before(page, content, headline, reason):
    page.choose(accepted("on-paper"))
    verdict = page.choose(content)
    assert headline in page.texts("#headline")[0] and reason in verdict
    assert not page.shows("findings")


def test_a_proof_that_no_allocation_exists(page):
    verdict = page.choose((CERTIFICATES / "infeasible" / "bequest-and-ban.json").read_text("utf-8"))
    assert verdict.startswith("The limits cannot all be met")
    assert "“Ann” gets at least 1 of “ring”" in page.texts("#proven")[0]
    assert "“Ann” gets none of “ring”" in page.texts("#proven")[0]


def test_the_agreed_instance_its_fingerprint_and_the_seed(page):
    file = accepted("on-paper")
    page.evaluate("document.getElementById('agreement').open = true")
    page.choose(file)
    assert "For the agreed values" in page.choose(file["instance"], "instance")
    assert "not about the agreed instance" in page.choose(edited(file["instance"], ("values", 0, 0), 6), "instance")
    page.evaluate("document.getElementById('forget-instance').click()")
    assert "written in this file" in page.verdict()
    for name, text, expected in [
        ("agreed-fingerprint", FINGERPRINT[:16], "was not checked"),
        ("agreed-fingerprint", FINGERPRINT[::-1], "not about the agreed instance"),
        ("agreed-fingerprint", f" {FINGERPRINT.upper()} ", "For the agreed values"),
        ("agreed-seed", "7", "require.seed"),
    ]:
        page.enter(name, text)
        assert expected in page.verdict()


def handout(**key):
    """A participant's page, as far as the checker reads it."""
    return (
        f'<meta name="nashcert-key" content="{html.escape(json.dumps({"version": 1} | key))}"><script>ran = 1</script>'
    )


def test_the_organisers_page_adds_words_beside_the_numbers_and_proves_nothing(page):
    nouns = {"person": "pupil", "people": "pupils", "good": "workshop", "goods": "workshops"}
    answers = [{"value": "4", "answer": "<b>first</b> & 'best'"}, *({"value": "2", "answer": each} for each in "xy")]
    answers += [{"value": "3", "answer": "3"}, {"value": "0", "answer": "no"}]
    page.choose(accepted("on-paper"))
    proven = page.texts("#proven")[0]
    page.choose(handout(participant="Ben", nouns=nouns, answers=answers), "page")
    page.wait_for("person")
    assert page.texts("#goods td:nth-child(2)") == ["4 each\nyour answer: <b>first</b> & 'best'", "2", "3"]
    assert page.texts("#key li") == ["4 stands for <b>first</b> & 'best'", "2 stands for x, y", "0 stands for no"]
    assert "are not checked" in page.texts("#key-note")[0] and page.evaluate("window.ran") is None
    assert page.texts("#proven") == [proven.replace("people", "pupils").replace("good", "workshop")]
    assert page.person(0)[-1] == ["ticket", "0", ""]
    page.choose(handout(nouns=nouns | {"people": "pupils. Each has their first choice"}), "page")
    assert page.texts("#proven") == [proven]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (handout(participant="Zoe"), "another division"),
        (handout(fingerprint=FINGERPRINT[::-1]), "another division"),
        (handout(version=2), "no key"),
        ("<p>Dear Ben", "no key"),
    ],
)
def test_a_page_that_does_not_fit_is_not_used(page, content, note):
    page.choose(accepted("on-paper"))
    assert page.choose(content, "page").startswith("The certificate is valid")
    assert note in page.texts("#key-note")[0] and not page.shows("person")


def test_names_that_are_markup_stay_text(page):
    text = json.dumps(accepted("two-on-paper"))
    page.choose(text)
    page.person(0)
    plain = page.evaluate(TAGS)
    for name, markup in MARKUP.items():
        text = text.replace(name, markup)
    page.choose(text)
    assert [row[0].split("\n")[0] for row in page.person(0)] == [MARKUP["piano"], MARKUP["chair"]]
    assert set(page.texts("#agent option")[1:]) == {MARKUP["Ann"], MARKUP["Ben"]}
    assert page.evaluate(TAGS) == plain
    assert f"'{MARKUP['piano']}'" in page.choose(
        edited(json.loads(text), ("allocation", MARKUP["Ben"], MARKUP["piano"]), 1)
    )
    assert page.texts("#line *") == []
    urls = [each["request"]["url"] for each in page.browser.seen("Network.requestWillBeSent")]
    assert [url for url in urls if not url.startswith("blob:")] == [PAGE.as_uri()]


def test_the_policy_stops_any_other_script_and_any_request(page):
    page.evaluate("""window.stopped = [];
        addEventListener("securitypolicyviolation", (event) => stopped.push(event.effectiveDirective));
        document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));""")
    fetched = "fetch('data:,x').then(() => 'fetched', () => new Promise((done) => setTimeout(done, 50, 'refused')))"
    assert page.browser.call("Runtime.evaluate", expression=fetched, awaitPromise=True)["result"]["value"] == "refused"
    assert page.evaluate("[window.ran ?? false, ...stopped.sort()]") == [False, "connect-src", "script-src-elem"]


def test_a_dropped_file_is_checked_off_the_page_and_a_long_list_comes_in_parts(page):
    text = json.dumps(certificate(named([[1] * 450]), [[1] * 450]))
    at_once = page.evaluate(f"""{{ const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([{json.dumps(text)}], "dropped.json"));
        document.body.dispatchEvent(new DragEvent("drop", {{ dataTransfer, bubbles: true }}));
        ["working", "verdict"].map((id) => document.getElementById(id).checkVisibility()) }}""")
    assert at_once == [True, False]
    assert page.verdict().startswith("The certificate is valid") and not page.shows("working")
    assert len(page.person(0)) == 200
    page.evaluate("for (const _ of [1, 2]) document.getElementById('more-goods').click()")
    assert len(page.texts("#goods tr")) == 450 and not page.shows("more-goods")
