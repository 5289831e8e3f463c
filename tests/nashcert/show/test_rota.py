"""A rota's grid, and its calendar files."""

from datetime import date, datetime

import pytest

from nashcert import job
from nashcert.show.occasion import UNKNOWN, Occasion
from nashcert.show.rota.dates import Unclear, times
from nashcert.show.rota.grid import grid
from tests.nashcert.show.samples import division, one_good_each, outcome_of


def grid_of(goods):
    return grid(outcome_of(one_good_each([f"a{j}" for j in range(len(goods))], goods)))


@pytest.mark.parametrize(
    ("form", "days", "shifts"),
    [
        ("{} {}", ["Mon", "Tue"], ["Early", "Day"]),
        ("{1} ({0})", ["Saturday", "Sunday"], ["Bar", "Front door"]),
        ("{}_{}", ["2027-01-04", "2027-01-05"], ["AM", "PM"]),
        ("{} {}", ["Mon 4 Jan", "Tue 5 Jan"], ["07:00-15:00", "15:00-23:00"]),
        ("{} {}", ["Mon", "Tue"], ["9-12", "12-15"]),
        ("{} - {}", ["Mon 4", "Mon 11"], ["early", "late"]),
        ("{} {}", ["Week 1 Mon", "Week 2 Mon"], ["Früh", "Spät"]),
        ("{}: {}", ["Day 1", "Day 2"], ["morning", "evening"]),
        ("{} {}", ["Mo", "Di"], ["Früh", "Spät"]),
    ],
)
def test_names_with_a_day_make_a_grid(form, days, shifts):
    goods = [form.format(day, shift) for day in days for shift in shifts]
    assert grid_of(goods[:3]) == (shifts, {days[0]: [0, 1], days[1]: [2, None]})


@pytest.mark.parametrize(
    "goods", [["piano", "Sun lounger"], ["Money", "Sunny"], ["Mon a", "Mon b"], ["CS 101", "CS 102"]]
)
def test_other_names_make_none(goods):
    assert grid_of(goods) is None


@pytest.mark.parametrize(
    "names",
    [
        ["2027-01-04 Early", "2027-01-05 Early"],
        ["04/01/2027 Early", "05/01/2027 Early"],
        ["1/4/27", "1/5/27"],
        ["4.1.2027 Früh", "5.1.2027 Früh"],
        ["Early, Mon 4th January 2027", "Early, Tue 5th January 2027"],
        ["Jan 4, 2027 Ward 12", "Jan 5, 2027 Ward 12"],
        ["Mon 4 Jan Early", "Tue 5 Jan Early"],
    ],
)
def test_dates_are_read_in_the_usual_forms(names):
    days = [date(2027, 1, day) for day in (4, 5, 6)]
    assert times(names, Occasion("Rota 2027")) == [(days[0], days[1]), (days[1], days[2])]


@pytest.mark.parametrize(
    ("hours", "start", "end"),
    [
        ("07:00-15:30", (4, 7, 0), (4, 15, 30)),
        ("Night 22:00 – 06:00", (4, 22, 0), (5, 6, 0)),
        ("11am-12pm", (4, 11, 0), (4, 12, 0)),
        ("7:30 PM to 12:00 AM", (4, 19, 30), (5, 0, 0)),
        ("1600-2400", (4, 16, 0), (5, 0, 0)),
        ("09:15:00", (4, 9, 15), None),
    ],
)
def test_hours_are_read_and_a_night_ends_on_the_next_day(hours, start, end):
    expected = datetime(2027, 1, *start), end and datetime(2027, 1, *end)
    assert times([f"2027-01-04 {hours}"], UNKNOWN) == [expected]


@pytest.mark.parametrize("hours", ["9-5", "9:00-5:00", "Room 1204", "1-3pm"])
def test_a_shift_with_unclear_hours_takes_the_whole_day(hours):
    assert times([f"2027-01-04 {hours}"], UNKNOWN) == [(date(2027, 1, 4), date(2027, 1, 5))]


def test_january_after_december_is_of_the_next_year():
    assert [each.start.year for each in times(["31 Dec", "1 Jan"], Occasion(date="2026"))] == [2026, 2027]


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (["4 Jan", "5 Jan"], "no year"),
        (["3/4/2027 a", "3/4/2027 b"], "day or the month"),
        (["Mon 5 Jan 2027"], "weekday"),
        (["2027-02-30"], "does not exist"),
    ],
)
def test_dates_in_doubt_are_not_guessed(names, cause):
    with pytest.raises(Unclear, match=cause):
        times(names, UNKNOWN)


def test_each_person_with_a_shift_gets_a_calendar_in_which_names_stay_text():
    goods = ["2027-01-04 22:00-06:00", "2027-01-05 desk;a,b\nEND:VEVENT"]
    found = division({"agents": ["Ann", "Ben", "Cy"], "goods": goods, "values": [[1, 0], [0, 1], [0, 0]]})
    files = dict(job.HANDOUTS["pages"].make(found))
    assert [name for name in files if name.endswith(".ics")] == ["1-Ann.ics", "2-Ben.ics"]
    ann, ben = (files[name].decode().split("\r\n") for name in ("1-Ann.ics", "2-Ben.ics"))
    assert {"VERSION:2.0", "DTSTART:20270104T220000", "DTEND:20270105T060000"} < set(ann)
    assert "DTSTART;VALUE=DATE:20270105" in ben and ben.count("END:VEVENT") == 1
    assert any(line.startswith(r"SUMMARY:2027-01-05 desk\;a\,b") for line in ben)
    assert "4 January 2027 to 5 January 2027" in job.calendar_note(found)
