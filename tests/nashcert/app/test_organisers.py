"""Four organisers go from their own files to a certificate, in Chromium. The files say what to expect."""

import csv
import subprocess
from collections import Counter

import pytest

from tests.nashcert.app.driving import EXAMPLES, NASHCERT, answer, download, press, result, section, solve, step, upload

pytestmark = pytest.mark.campaign


def rows(path):
    with open(EXAMPLES / path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def bring(page, job, *names):
    upload(page, *(EXAMPLES / job / name for name in names))
    step(page, "Check the reading")


def test_a_teacher_draws_in_public_and_takes_a_later_export(page, tmp_path):
    bring(page, "school", "classlist.csv", "form.csv", "pairs.csv", "workshops.csv")
    answer(page, "^Yes: each runs")
    page.locator("details:has([name=good])").evaluate("details => details.open = true")
    page.get_by_label("One thing").fill("workshop")
    press(page, "Use these words")
    press(page, "Next: the rules", "link")
    assert page.locator("#count").inner_text() == "120 pupils, 10 workshops (161 places)"
    press(page, "Next: agree and draw", "link")
    fingerprint = page.locator("#fingerprint").inner_text()
    page.get_by_label("Seed").fill("4-17-23-31")
    assert solve(page) == "Result 1"

    first = result(page, "optimal", "draw")
    placed = {pupil: next(iter(got)) for pupil, got in first["allocation"].items()}
    assert (first["fingerprint"], first["seed"], len(placed)) == (fingerprint, "4-17-23-31", 120)
    choices = {row["Your full name"]: list(row.values())[4:] for row in rows("school/form.csv")}
    assert all(placed[pupil] in chosen for pupil, chosen in choices.items())
    sizes = Counter(placed.values())
    assert all(
        sizes[name] in (0, *range(int(a), int(b) + 1)) for name, a, b in map(dict.values, rows("school/workshops.csv"))
    )
    assert all(
        (placed[a] == placed[b]) == (rule == "together") for a, b, rule in map(dict.values, rows("school/pairs.csv"))
    )

    (recipe,) = tmp_path.glob("jobs/*/job.toml")
    subprocess.run([NASHCERT, "solve", recipe, "-o", tmp_path / "again.json"], check=True, capture_output=True)
    assert (tmp_path / "again.json").read_bytes() == download(page, "certificate").read_bytes()

    upload(page, EXAMPLES / "school/form-after.csv")
    answer(page)
    assert solve(page) == "Result 2"
    later = result(page, "optimal")["allocation"]
    moved = [pupil for pupil in placed if pupil in later and placed[pupil] not in later[pupil]]
    assert len(moved) <= 5 and all(pupil in page.locator("#changes").text_content() for pupil in moved)
    press(page, "Result 1", "link")
    assert result(page)["allocation"] == first["allocation"]


def test_an_executor_lets_the_heirs_pay_each_other(page):
    bring(page, "estate", "estate.xlsx", "will.csv")
    step(page, "Rules")
    section(page, "payments").get_by_label("pay each other").select_option("any")
    step(page, "Check the reading")
    answer(page)
    assert solve(page) == "Result 1"
    found = result(page, "optimal")
    assert (
        "Mum's engagement ring" in found["allocation"]["Clara"] and "House, 14 Elm Road" in found["allocation"]["Ben"]
    )
    per_share = [
        found["utilities"][heir] / share for heir, share in [("Alice", 2), ("Ben", 1), ("Clara", 1), ("David", 1)]
    ]
    assert max(per_share) < 1.001 * min(per_share)


def test_a_planner_fills_a_rota(page):
    bring(page, "rota", "rota.csv", "days.csv")
    answer(page, "mind")
    assert solve(page) == "Result 1"
    shifts = result(page, "optimal")["allocation"]
    said = {next(iter(row.values())): row for row in rows("rota/rota.csv")}
    assert len({shift for own in shifts.values() for shift in own}) == 28
    assert all(len({shift[:3] for shift in own}) == len(own) for own in shifts.values())
    totals = [sum(int(said[name][shift]) for shift in own) for name, own in shifts.items()]  # an X is no number
    assert max(totals) - min(totals) <= 4


def test_a_chair_types_the_loads_and_exports_to_hotcrp(page):
    bring(page, "reviewing", "allprefs.csv")
    step(page, "Rules")
    places = section(page, "places").locator("#places-0")
    places.get_by_label("Places").fill("3")
    places.get_by_label("Minimum", exact=True).fill("3")
    section(page, "loads").get_by_label("At most").fill("8")
    step(page, "Check the reading")
    answer(page)
    assert solve(page) == "Result 1"
    result(page, "optimal")
    bids = {(row["paper"], row["email"]): row for row in rows("reviewing/allprefs.csv")}
    pairs = [(row["paper"], row["email"]) for row in rows(download(page, "hotcrp"))]
    assert Counter(paper for paper, _ in pairs) == dict.fromkeys({paper for paper, _ in bids}, 3)
    assert max(Counter(email for _, email in pairs).values()) <= 8
    assert not any(bids[pair]["conflict"] or bids[pair]["preference"].startswith("-") for pair in pairs if pair in bids)


def test_the_examples_come_with_the_package(page):
    for title, name in [
        ("school", "Harry Evans"),
        ("An estate", "Alice"),
        ("rota", "Anna"),
        ("Reviewing", "Arthur Wong"),
    ]:
        page.goto(page.server.link)
        press(page, title)
        assert name in page.locator("#sentence").inner_text()
