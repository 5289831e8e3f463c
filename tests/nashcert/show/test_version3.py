"""Negative values, bases, payments and breaches, in every output of a certificate alone."""

import csv
import io
import json
import random
from collections import Counter

import openpyxl
import pytest

from nashcert import job
from nashcert.show.payments import transfers
from nashcert.show.terminal import Screen, summary
from tests import oracle
from tests.nashcert.show.samples import random_divisions, solved, text_of

HOUSE = {
    "agents": ["Ada", "Bo"],
    "goods": ["house", "debt", "cash"],
    "copies": [1, 1, 10],
    "divisible": ["cash"],
    "base": [0, 20],
    "payments": {"good": "cash", "at_most": [99, 99]},
    "values": [[100, -10, 1], [50, -30, 1]],
    "limits": [{"name": "debts", "per": "good", "goods": ["debt"], "at_least": 1}],
}
"""Ada takes the house and the debt. There is 120 in all, so she pays 30, and Bo has that, the cash and his 20."""
NIGHTS = {
    "agents": ["Ada", "Bo"],
    "goods": ["Mon day", "Tue night"],
    "base": [9, 9],
    "values": [[-1, -5], [-2, -3]],
    "limits": [{"per": "good", "at_least": 1}],
}
SPLIT = {
    "agents": ["Ada", "Bo"],
    "goods": ["Bells", "Chess", "Drama"],
    "copies": [2, 2, 3],
    "values": [[3, 0, 4], [0, 3, 0]],
    "limits": [
        {"per": "agent", "at_most": 1},
        {
            "name": "together: Ada, Bo",
            "per": "good",
            "at_least": 2,
            "or_none": True,
            "soft": 1,
            "goods": ["Bells", "Chess"],
        },
        {"name": "three", "per": "good", "goods": ["Drama"], "at_least": 3, "or_none": True},
    ],
}


def outputs(instance):
    found = job.reopen(solved(instance))
    made = {kind: handout.make(found) for kind, handout in job.offered(found).items()}
    book = openpyxl.load_workbook(io.BytesIO(made["xlsx"]))
    return {
        "summary": " ".join(summary(found.outcome, [], Screen()).split()),
        "report": text_of(made["report"].decode()),
        "overview": job.overview(found).decode(),
        "lists": text_of(made["lists"].decode()),
        "pages": [text_of(page.decode()) for _, page in made["pages"]],
        "json": json.loads(made["json"]),
        "csv": [row[:4] for row in csv.reader(io.StringIO(made["csv"].decode()))],
        "xlsx": {sheet.title: list(sheet.values) for sheet in book},
    }


def test_a_payment_a_debt_and_an_earlier_gift():
    made = outputs(HOUSE)
    assert "Ada 0 60 house, debt (worth -10), pays 30 Bo 20 60 cash (40)" in made["summary"]
    assert "Ada pays Bo 30 - Bo gets 10 from cash" in made["summary"]
    for page in (made["report"], made["lists"]):
        assert (
            "Ada house 100 debt -10 Payment to the others -30 In all 60" in page
            and "Amount Ada Bo 30 cash Bo 10" in page
        )
        assert "Given earlier 20 Money received 40 In all 60" in page
    assert "You pay Bo 30" in made["pages"][0] and "Ada pays you 30" in made["pages"][1]
    assert made["json"]["transfers"][0] == {"from": "Ada", "to": "Bo", "parts": 30, "amount": 30}
    assert (made["json"]["base"], made["json"]["amounts"]) == ({"Ada": 0, "Bo": 20}, {"cash": {"Ada": -30, "Bo": 40}})
    assert [sum(int(row[3]) for row in made["csv"] if row[0] == name) for name in ("Ada", "Bo")] == [60, 60]
    assert ("Ada", "Bo", 30) in made["xlsx"]["Payments"] and "<a " not in made["overview"]


def test_burdens_are_shown_as_they_were_given_and_without_a_fair_share():
    made = outputs(NIGHTS)
    assert "Who Allowance Burden Gets (their answer) Ada 9 1 Mon day (1) Bo 9 3 Tue night (3)" in made["summary"]
    assert "Burdens run from 1 to 3" in made["report"] and made["json"]["burdens"] == {"Ada": 1, "Bo": 3}
    assert "Your answer Tue night 3" in made["pages"][1] and "Mon day 2" in made["pages"][1]
    assert made["xlsx"]["Grid"] == [("Day", "day", "night"), ("Mon", "Ada", None), ("Tue", None, "Bo")]
    assert not any("fair share" in text.lower() for text in (made["summary"], made["report"], *made["pages"]))


def test_each_breach_and_cancellation_is_listed():
    made = outputs(SPLIT)
    assert (made["json"]["breaches"], made["json"]["cancelled"]) == (2, ["Drama"])
    assert [(each["good"], each["count"]) for each in made["json"]["breached"]] == [("Bells", 1), ("Chess", 1)]
    assert all("2 breaches" in made[kind] for kind in ("summary", "report")) and len(made["xlsx"]["Breaches"]) == 3
    assert "Cancelled: Drama" in made["summary"] and "Cancelled: Drama" in made["lists"]
    assert "Drama It is cancelled." in made["pages"][0]
    assert all("together: Ada gets Bells, while Bo gets Chess" in made[kind] for kind in ("summary", "report"))


@pytest.mark.parametrize("seed", range(8))
def test_any_division_can_be_shown_in_every_form(seed):
    rng = random.Random(seed)
    while not any(oracle.feasible_tables(instance := oracle.random_instance_3(rng, 3, 3, 2))):
        pass
    made = outputs(instance)
    table = oracle.table_of(instance, made["json"]["allocation"])
    assert sum(each["breaches"] for each in made["json"].get("breached", [])) == oracle.breaches(instance, table)


def test_the_transfers_add_up_to_what_each_pays_or_receives():
    paid = 0
    for seed in range(60):
        for _, _, outcome in random_divisions(seed, 6, 3):
            balance = Counter()
            for payer, receiver, parts in transfers(outcome):
                assert parts > 0
                balance.update({payer: -parts, receiver: parts})
                paid += payer is not None
            del balance[None]
            assert balance == ({} if outcome.cash is None else outcome.holders[outcome.cash])
    assert paid > 20
