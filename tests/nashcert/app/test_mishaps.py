"""What goes wrong on the way, in Chromium."""

import csv
import random
import re

import pytest

from tests.nashcert.app.driving import TABLET, answer, ending, press, result, section, solve, step, type_in, upload

pytestmark = pytest.mark.campaign

VALUES = [["Name", "piano", "car", "lamp"], ["Ann", 300, 100, 70], ["Ben", 150, 400, 20]]
STEPS = ("Files", "Check the reading", "Rules", "Agree and draw", "Solve", "Result")


@pytest.fixture
def bring(page, tmp_path):
    def bring(rows, name="values.csv"):
        with open(tmp_path / name, "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        upload(page, tmp_path / name)

    return bring


def holdings(page):
    return {name: sorted(got) for name, got in result(page, "optimal")["allocation"].items()}


def endless():
    """Nearly equal values, whose optimum would take ages to prove."""
    rng = random.Random(1)
    common = [rng.randrange(10**8, 10**9) for _ in range(90)]
    rows = [[f"P{i}", *(value + rng.randrange(1000) for value in common)] for i in range(30)]
    return [["Name", *(f"vase {a}{b}" for a in "ABCDEFGHK" for b in "ABCDEFGHIJ")], *rows]


def test_a_misread_file_is_put_right_by_clicks(page, bring):
    """Nothing but the owner can know that Bardo is no thing to be had, and that Quill takes no part."""
    bring([["Name", "piano", "Bardo", "car"], ["Ann", 300, 250, 100], ["Quill", 900, 120, 800], ["Ben", 150, 380, 400]])
    answer(page)
    assert "Bardo" in page.locator("#sentence").inner_text()
    for line in ("#column-2", "#row-2"):
        page.locator(line).click()
        press(page, re.compile("^Left out$"))
    assert page.locator("td.unused").all_inner_texts() == ["Bardo", "250", "Quill", "900", "120", "800", "380"]
    assert "Bardo" not in page.locator("#sentence").inner_text()
    answer(page)
    solve(page)
    assert holdings(page) == {"Ann": ["piano"], "Ben": ["car"]}


def test_conflicting_rules_are_pointed_out_in_the_form_and_the_nearest_is_offered(page, bring):
    bring(VALUES)
    step(page, "Rules")
    section(page, "loads").get_by_label("At most").fill("1")
    limits = section(page, "limits")
    for who, bound, number in [("Ben", "At most", "3"), ("Ann", "At least", "2")]:
        limits.get_by_role("button", name="Add a limit").click()
        limits.locator("[name$='.participants']").last.fill(who)
        limits.get_by_label(bound).last.fill(number)
    assert solve(page) == "The rules conflict"
    press(page, "Change", "link")
    marked = page.locator(".entry:has(.problem:not(:empty))")
    assert sorted(row.get_by_label("At least").input_value() for row in marked.all()) == ["", "2"]
    assert page.locator(".entry:target .problem").is_visible()

    step(page, "Solve")
    press(page, "Find the nearest allocation")
    assert ending(page) == "Result 1" and result(page, "optimal")["breaches"] == 1


def test_stop_keeps_the_best_so_far(page, bring):
    bring(endless())
    step(page, "Solve")
    press(page, "Solve")
    page.locator("#gap", has_text="%").wait_for()
    page.reload()
    press(page, "Stop")
    assert ending(page) == "Result 1" and page.get_by_text("stopped early").first.is_visible()
    found = result(page)
    assert not found["optimal"] and found["served"] == 30 and found["ratio"] < 1.1


def test_a_killed_server_takes_its_search_along_and_loses_nothing(page, bring, start):
    bring(endless())
    step(page, "Rules")
    section(page, "bequests").get_by_role("button", name="Add a bequest").click()
    type_in(page, "vase AB\tP3")
    page.get_by_text("Saved", exact=True).wait_for()
    page.reload()
    assert page.get_by_label("Goes to").input_value() == "P3"
    step(page, "Agree and draw")
    page.get_by_label("Seed").fill("dice")
    step(page, "Solve")
    press(page, "Solve")
    page.locator("#stage", has_not_text=re.compile("Starting|Reading")).wait_for()

    assert page.server.kill() == ""  # which returns only once the search is gone
    page.locator("#lost").wait_for()
    page.goto("about:blank")
    page.server = start()
    page.goto(page.server.link)
    press(page, "values.csv", "link")
    assert page.get_by_label("Goes to").input_value() == "P3"
    step(page, "Agree and draw")
    assert page.get_by_label("Seed").input_value() == "dice"
    step(page, "Solve")
    assert page.get_by_text("The last search ended with the app").is_visible()


def test_names_that_are_markup_stay_text_on_every_page_at_a_tablets_width(page, bring):
    ann, ben, piano = (
        '<img src=x onerror="document.title=1">',
        "</textarea></option><u>{Ben}",
        "\"'><u>piano</u>{{7*7}}",
    )
    page.set_viewport_size(TABLET)
    bring([["Name", piano, "car", "lamp"], [ann, 300, 100, 70], [ben, 150, 400, 20]], "<u>&amp;.csv")
    answer(page)
    page.locator("td", has_text="300").click()
    assert "<u>piano" in page.locator("dialog h2").first.inner_text()
    page.keyboard.press("Escape")
    page.locator("details:has([name=person])").evaluate("details => details.open = true")
    page.locator("[name=person]").fill("<u>{x}")
    press(page, "Use these words")
    step(page, "Files")
    page.get_by_label("Title").fill("<u>title")
    solve(page)
    assert holdings(page) == {ann: [piano, "lamp"], ben: ["car"]}
    step(page, "Rules")
    section(page, "bequests").get_by_role("button", name="Add a bequest").click()
    type_in(page, f"{piano}\t<u>nobody")
    page.locator(".entry .problem", has_text="<u>nobody").wait_for()
    page.get_by_label("Goes to").fill(ben)
    solve(page)
    assert ann in page.locator("#changes").inner_text()
    for name in STEPS:
        step(page, name)
        assert page.locator(".job").inner_text() == "<u>title"
        assert not any(frame.locator("img, u:not(:empty)").count() for frame in page.frames)
        assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"]


def test_an_estate_is_typed_and_solved_by_keyboard_alone(page):
    def enter(name):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.innerText").startswith(name):
                with page.expect_navigation():
                    return page.keyboard.press("Enter")
        raise AssertionError(f"Tab does not reach {name}")

    enter("Type a small estate")
    page.locator(".typed input:focus").wait_for()
    type_in(page, "Ann\tBen\t\tpiano\t300\t150\t\tcar\t100\t400\t\tlamp\t70\t20")
    enter("Next")
    while page.evaluate("document.activeElement.id") != "column-0":
        page.keyboard.press("Tab")
    for key in ("ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    page.locator("dialog .option:focus").wait_for()
    enter("Left out")
    for name in ("Rules", "Next", "Skip this step"):
        enter(name)
    page.locator("button:focus", has_text="Solve").wait_for()
    with page.expect_navigation():
        page.keyboard.press("Enter")
    ending(page)
    assert holdings(page) == {"Ann": ["piano"], "Ben": ["car"]}


def test_cells_are_pasted_and_a_side_table_is_dropped_anywhere_on_the_page(page):
    press(page, "Paste cells")
    page.get_by_label("The cells").fill("\n".join("\t".join(map(str, row)) for row in VALUES))
    files = page.evaluate_handle("new DataTransfer()")
    files.evaluate("(files, text) => files.items.add(new File([text], 'will.csv'))", "Item,Left to\nlamp,Ben\n")
    with page.expect_navigation():
        page.locator("h1").dispatch_event("drop", {"dataTransfer": files})
    solve(page)
    assert holdings(page) == {"Ann": ["piano"], "Ben": ["car", "lamp"]}


def test_a_sheet_of_20000_rows_is_shown_a_page_at_a_time(page, bring):
    rng = random.Random(2)
    clubs = ["Chess", "Drama", "Judo", "Choir", "Robots"]
    headings = ["Name", "First choice", "Second choice"]
    bring([headings, *([f"Pupil {i}", *rng.sample(clubs, 2)] for i in range(1, 20_001))])
    press(page, "Last", "link")
    assert page.get_by_role("cell", name="Pupil 20000").is_visible() and page.locator(".sheet tr").count() <= 101
    page.locator("#who").fill("pupil 12345")
    page.locator("#sentence", has_text="Pupil 12345").wait_for()
