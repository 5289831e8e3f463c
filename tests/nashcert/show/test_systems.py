"""The exports for conference systems and for a mail merge."""

import csv
import io
import json

import pytest

from nashcert import job
from nashcert.errors import InputError
from nashcert.inputs.reading import Answers
from tests.nashcert.show.samples import REVIEWING, division

PEOPLE = {"email": ("ann@x.org", "ben@y.org"), "ID": ("4", "11")}
PAPERS = {"title": ("=On graphs", "Trees, again", "Paths")}
BIDS = Answers(False, ("20", "5", "-3"), ({0: 0, 1: 2}, {0: 1, 2: 0}), numeric=True)


def export(kind, instance=REVIEWING, **reading):
    return job.HANDOUTS[kind].make(division(instance, **reading)).decode()


def test_hotcrp_gets_a_primary_review_for_each_paper_and_address():
    assert export("hotcrp", about_people=PEOPLE).splitlines() == [
        "paper,action,email",
        "7,primary,ann@x.org",
        "8,primary,ann@x.org",
        "12,primary,ben@y.org",
    ]


def test_easychair_gets_the_two_numbers_without_a_header():
    assert export("easychair", about_people=PEOPLE) == "4,7\n4,8\n11,12\n"


def test_openreview_gets_each_papers_users_with_the_scores_that_were_read():
    assert json.loads(export("openreview", about_people=PEOPLE, answers=BIDS)) == {
        "7": [{"aggregate_score": 20, "user": "ann@x.org"}],
        "8": [{"aggregate_score": -3, "user": "ann@x.org"}],
        "12": [{"aggregate_score": 20, "user": "ben@y.org"}],
    }


def test_names_serve_where_they_are_the_ids():
    instance = REVIEWING | {"agents": ["~Ann_Lee1", "ben@y.org"], "limits": []}
    assert [each[0]["user"] for each in json.loads(export("openreview", instance)).values()] == instance["agents"]


@pytest.mark.parametrize(
    ("kind", "about", "lacking"),
    [
        ("hotcrp", {}, "the e-mail address of each participant;"),
        ("hotcrp", {"email": ("ann@x.org", "")}, "the e-mail address of Ben Roy;"),
        ("hotcrp", {"email": ("=1+1@x.org", "a;=1@x.org")}, "the e-mail address of each participant;"),
        ("hotcrp", {"email": ("ann@x.org", "ben@y.org\n1,clearreview,all")}, "the e-mail address of Ben Roy;"),
        ("easychair", {"email": PEOPLE["email"]}, "the member number of each participant;"),
        ("openreview", {"ID": PEOPLE["ID"]}, "the profile ID or e-mail address of each participant;"),
    ],
)
def test_a_missing_id_is_named_before_the_search(kind, about, lacking):
    found = division(REVIEWING, about_people=about)
    assert lacking in job.HANDOUTS[kind].lacks(found.occasion) and kind not in job.offered(found)
    with pytest.raises(InputError, match=lacking):
        job.HANDOUTS[kind].make(found)


def test_a_paper_that_hotcrp_would_take_for_a_search_is_refused():
    with pytest.raises(InputError, match="the paper number of all and 1-9;"):
        export("hotcrp", REVIEWING | {"goods": ["all", "1-9", "#3"], "limits": []}, about_people=PEOPLE)


def test_the_table_has_a_row_for_each_assignment_with_the_inputs_columns_as_text():
    text = export("table", about_people=PEOPLE, about_goods=PAPERS | {"id": ("a", "b", "c")}, answers=BIDS)
    assert list(csv.reader(io.StringIO(text.removeprefix("\ufeff")))) == [
        ["Participant", "email", "ID", "Good", "title", "Good id", "Answer given"],
        ["Ann Lee", "ann@x.org", "4", "7", "'=On graphs", "a", "20"],
        ["Ann Lee", "ann@x.org", "4", "8", "Trees, again", "b", "-3"],
        ["Ben Roy", "ben@y.org", "11", "12", "Paths", "c", "20"],
    ]
