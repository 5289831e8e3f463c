"""What each of the four example jobs hands out, from its files as they stand."""

import csv
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from tests.nashcert.show.samples import text_of

pytestmark = pytest.mark.campaign
EXAMPLES = Path(__file__).parents[3] / "examples"
SCHOOL = "--limits school/workshops.csv --limits school/classlist.csv --limits school/pairs.csv --cancel-below-minimum"


@pytest.fixture
def solve(nashcert):
    def run(line, pages="pages"):
        words = [EXAMPLES / word if "/" in word else word for word in line.split()]
        done = nashcert("solve", *words, "--optimal", "--json", "--lists", "l.html", "--pages", pages)
        texts = [text_of(page.read_text("utf-8")) for page in sorted(Path(pages).iterdir())]
        assert texts and not any(re.search("serve|binds|utilit|agent", text) for text in texts)
        return json.loads(done.out), text_of(Path("l.html").read_text("utf-8")), texts

    return run


def rows(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))


def test_the_teacher_gets_class_lists_a_mail_merge_and_the_changes(solve):
    first, lists, pages = solve(f"school/form.csv {SCHOOL} -o c.json --export table=t.csv")
    assert all(f"Class 7{letter} 30 pupils" in lists for letter in "ABCD") and "@" not in Path("c.json").read_text()
    assert not any("fair share" in page or "apart" in page for page in pages)
    addresses = {row["Your full name"]: row["Email Address"] for row in rows(EXAMPLES / "school/form.csv")}
    assert {row["Pupil"]: row["Email Address"] for row in rows("t.csv") if row["Email Address"]} == addresses
    second, lists, _ = solve(f"school/form-after.csv {SCHOOL} --keep c.json", "again")
    moved = {name for name, share in second["allocation"].items() if share != first["allocation"].get(name)}
    assert {each["agent"] for each in second["changes"]} == moved
    assert all(name in lists.partition("Class 7A")[0] for name in moved)


def test_the_executor_gets_a_statement_whose_transfers_add_up(solve):
    result, statement, _ = solve("estate/estate.xlsx --limits estate/will.csv --payments any")
    balance = Counter()
    for each in result["transfers"]:
        balance.update({each["from"]: -each["amount"], each["to"]: each["amount"]})
        assert f"{each['amount']:,}" in statement.partition("Who pays whom")[2]
    assert balance == result["amounts"]["Savings"] | {None: -30_000}


def test_the_planner_gets_a_grid_and_each_person_their_own_numbers(solve):
    result, lists, pages = solve("rota/rota.csv --limits rota/days.csv --burdens --copies 2")
    assert "Early Day Late Night Mon" in lists and not any("conflict" in page for page in pages)
    for row, page, share in zip(rows(EXAMPLES / "rota/rota.csv"), pages, result["allocation"].values(), strict=True):
        assert all(f"{shift} {row[shift]} " in page for shift in share)
        assert f"in all {sum(int(row[shift]) for shift in share)} " in page


def test_the_chair_gets_what_each_system_takes_back(solve):
    rules = "--copies 3 --min-copies all --max-load 12"
    for name, kind in (("allprefs", "hotcrp"), ("easychair-bids", "easychair")):
        result, _, _ = solve(f"reviewing/{name}.csv {rules} --export {kind}=out.csv", kind)
        given, pairs = rows(EXAMPLES / f"reviewing/{name}.csv"), result["allocation"].items()
        if kind == "hotcrp":
            email = {f"{row['given_name']} {row['family_name']}": row["email"] for row in given}
            expected = ["paper,action,email", *(f"{paper},primary,{email[x]}" for x, own in pairs for paper in own)]
        else:
            number = {row["member name"]: row["member #"] for row in given}
            expected = [f"{number[x]},{paper}" for x, own in pairs for paper in own]
        assert sorted(Path("out.csv").read_text().splitlines()) == sorted(expected) and len(expected) >= 210
