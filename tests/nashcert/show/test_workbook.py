"""The workbook, read back by another library."""

import io

import openpyxl

from nashcert.show.occasion import Occasion
from nashcert.show.workbook import as_workbook
from tests.nashcert.show.samples import ESTATE, accepted, one_good_each, outcome_of, solved


def book(content, **occasion):
    return openpyxl.load_workbook(io.BytesIO(as_workbook(outcome_of(content), Occasion(**occasion))))


def test_has_the_allocation_the_roster_and_the_places_left():
    found = book(accepted("on-paper"))
    assert list(found["Allocation"].values) == [
        ("Participant", "Gets", "Count", "Worth to them"),
        ("Ann", "piano", 1, 5),
        ("Ben", "chair", 2, 8),
        ("Cy", "ticket", 1, 2),
        ("Di", None, 0, 0),
    ]
    assert list(found["Roster"].values)[1:] == [("piano", "Ann", 1), ("chair", "Ben", 2), ("ticket", "Cy", 1)]
    assert ("book", 3, 2, 1) in book(accepted("copy-left-over"))["Goods"].values


def test_shows_cash_weights_and_rules():
    found = book(solved(ESTATE), title="Aunt May")
    assert ("cash", "Bo", None, 6200) in found["Roster"].values
    assert ("Ada", 2, 12800, 13200, 96) in found["Participants"].values
    assert [row[::2] for row in found["Rules"].values][1:] == [("the will", "yes"), ("no hoarding", "no")]
    assert ("Title", "Aunt May") in found["About"].values


def test_users_text_stays_text():
    names = ["=1+1", "{=A1}", "007", "1e3", "https://example.org", "<r><t>x</t></r>", "<r>&</r>", "<r>", " a ", "#N/A"]
    cells = [row[0] for row in book(one_good_each(names))["Allocation"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [(name, "s", None) for name in names]


def test_a_long_number_keeps_every_digit():
    found = book(one_good_each(["Ann"], value=lambda i, j: 10**30 + 1, scale=100))
    assert found["Allocation"]["D2"].value == "10000000000000000000000000000.01"
