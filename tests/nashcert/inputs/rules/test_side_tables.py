"""The tables that organisers keep beside the answers, as they write them."""

import pytest

from nashcert import inputs
from nashcert.inputs.recipe import stored
from nashcert.inputs.rules.record import Good, Person

CHOICES = "Name,Choice 1,Choice 2\nAnn Lee,Kiln,Loom\nBen Ng,Loom,Forge\nZoë Müller,Kiln,Forge\n"
PEOPLE = ("Ann Lee", "Ben Ng", "Zoë Müller")
SETTLED = "--one-good --must-run"


@pytest.mark.parametrize(
    "seats",
    [
        "Kiln,2\nLoom,3\nForge,1\n",
        "Kiln,Loom,Forge\n2,3,1\n",
        "Workshop,Kiln,Loom,Forge\nMax,2,3,1\n",
        "Projekt;Anzahl\nkiln;2\nLOOM;3\nForge;1\n",
        "No.,Workshop,Room,How many can attend\n1,Kiln,101,2\n2,Loom,17,3\n3,Forge,4,1\n",
        "Activity Name,Max Size\nKiln,2 pupils\nLoom,unlimited\nForge,1\nTides,0\n",
        "Workshops,draft\n\nWorkshop,Room,Seats\nKiln,A,2\nLoom,B,3\nForge,B,1\nTotal,,6\n\nAsk Oke about the kiln\n",
        "Firm,Max. Teilnehmer,Max. Veranstaltungen\nKiln,1,2\nLoom,3,1\nForge,1,1\n",
    ],
)
def test_seats_in_any_shape(reading, seats):
    found = reading(CHOICES, SETTLED, seats=seats)
    assert (found.instance.goods, found.instance.copies, found.questions) == (("Kiln", "Loom", "Forge"), (2, 3, 1), ())


@pytest.mark.parametrize(
    "seats",
    ["W,Min Size,Max Size\nKiln,1,2\nLoom,2,3\n", "W,Size\nKiln,1-2\nLoom,2 to 3\n", "Kiln,1,2\nLoom,2,3\n"],
)
def test_minimums_beside_seats(limits, seats):
    assert [limit[2:] for limit in limits(CHOICES, seats=seats)] == [("Kiln", 1, None), ("Loom", 2, None)]


def test_a_good_without_seats_is_left_out_and_may_still_be_named(reading):
    seats, rule = "W,Seats\nKiln,0\nLoom,2\nForge,2\n", "rule,goods,at most\nnoisy,Kiln; Forge,1\n"
    found = reading(CHOICES, seats=seats, rules=rule)
    assert (found.instance.goods, found.instance.limits[0].goods) == (("Loom", "Forge"), (1,))
    assert [found.answers.label(0, j) for j in range(2)] == ["second choice", None]


@pytest.mark.parametrize(
    "roll",
    [
        "Name,Class\nAnn Lee,7A\nBen Ng,7B\nZoë Müller,7A\nDi Oak,7B\n",
        "Di Oak,7B\nAnn Lee,7A\nBen Ng,7B\nZoë Müller,7A\n",
        "Surname,First name\nClass 7A\nLee,Ann\nMuller,Zoe\nClass 7B\nNg,Ben\nOak,Di\n",
        'No,Pupil\n1,"Lee, Ann"\n2,BEN NG\n3,Zoë Müller\n4,Di Oak\n',
    ],
)
def test_a_class_list_adds_those_who_never_answered_and_are_content_with_any(reading, roll):
    instance = reading(CHOICES, roll=roll).instance
    assert (instance.agents, instance.values[3]) == ((*PEOPLE, "Di Oak"), (1, 1, 1))


def test_a_table_of_loads_adds_a_silent_reviewer_who_wants_nothing(reading):
    bids = "Reviewer,P1,P2\nAnn,yes,maybe\nBen,no,yes\n"
    instance = reading(bids, loads="reviewer,max papers\nAnn,2\nBen,2\nDi,1\n").instance
    assert (instance.agents[2], instance.values[2]) == ("Di", (0, 0))
    assert [(x.agents, x.at_most) for x in instance.limits] == [((0, 1), 2), ((2,), 1)]


def test_every_column_is_accounted_for_and_no_password_is_kept(reading):
    found = reading(CHOICES, roll="Name,Class,Age,Password\nAnn Lee,7A,12,hunter2\n")
    assert found.ruled.sides == (
        "'roll.csv': 'Name' = the participants; 'Class', 'Age' = no rule; 'Password' = left out",
    )
    assert found.ruled.sides[0] in found.notes and "hunter2" not in repr((found, found.about_people))
    assert found.about_people["Class"] == ("7A", "", "")


@pytest.mark.parametrize(
    "pairs",
    [
        "Pupil 1,Pupil 2,Rule\nAnn Lee,Ben Ng,apart\n",
        "Rule,Student A,Student B\nkeep them apart,Ben Ng,Ann Lee\n",
        "Pupil,Not with,Reason\nAnn Lee,Ben Ng,they fight\nBen Ng,Ann Lee,\n",
        "Pupils,Rule\nAnn Lee; Ben Ng,apart\n",
    ],
)
def test_pairs_in_any_shape(limits, pairs):
    assert limits(CHOICES, pairs=pairs) == [("apart: Ann Lee, Ben Ng", "Ann Lee+Ben Ng", None, None, 1)]


def test_a_files_name_may_say_what_its_pairs_are(limits):
    assert limits(CHOICES, apart="Kiln,Loom\n") == [("apart: Kiln, Loom", None, "Kiln+Loom", None, 1)]


@pytest.mark.parametrize(
    "conflicts",
    [
        "Student,Conflict\nAnn Lee,Loom\nAnn Lee,Forge\n",
        "Student,Conflict\nAnn Lee,Loom; Forge\nBen Ng,\n",
        "Loom,Ann Lee,-1\nForge,Ann Lee,-1\nKiln,Ben Ng,0\n",
        "Name,Kiln,Loom,Forge\nAnn Lee,,x,x\nBen Ng,,,\n",
    ],
)
def test_conflicts_in_any_shape(limits, conflicts):
    assert limits(CHOICES, conflicts=conflicts) == [("conflict of interest", "Ann Lee", "Loom+Forge", None, 0)]


def test_a_will_leaves_things_and_sums(limits):
    estate = "Heir,Car,Ring,Cash\nAnn,900,50,2000\nBen,700,80,2000\n"
    assert limits(estate, will='Item,Left to,Amount\nRing,Ben,\nCash,Ann,"$1,500"\n') == [
        ("left in the will: Ring", "Ben", "Ring", 1, None),
        ("left in the will: Cash", "Ann", "Cash", 1500, None),
    ]


@pytest.mark.parametrize(
    "tables",
    [
        {"a": "Project,Supervisor,Supervisor capacity\nKiln,Oke,1\nLoom,Lim,2\nForge,Oke,1\n"},
        {"a": "Supervisor,Max students\nOke,1\nLim,2\n", "b": "Project,Supervisor\nKiln,Oke\nLoom,Lim\nForge,oke\n"},
    ],
)
def test_a_supervisors_capacity_spans_their_projects(limits, tables):
    assert limits(CHOICES, **tables) == [
        ("capacity of Oke", None, "Kiln+Forge", None, 1),
        ("capacity of Lim", None, "Loom", None, 2),
    ]


def test_any_reading_can_be_stated(reading):
    flags = "--side-table t.csv=header-row-2 --side-role t.csv:#3=good --side-role 'Max=about' --side-role Ann=seats"
    found = reading(CHOICES, flags, t="Kiln,Loom,Forge\nMax,Ann,\n9,4,Kiln\n9,5,Loom\n9,6,Forge\n")
    assert found.instance.copies == (4, 5, 6)


def test_a_recipe_holds_the_role_of_each_column(reading, tmp_path):
    found = reading(CHOICES, SETTLED, seats="Workshop,Min,Max\nKiln,1,2\nLoom,0,2\nForge,1,1\n")
    assert found.ruled.rules.side_role == ("seats.csv:Workshop=good", "seats.csv:Min=min-copies", "seats.csv:Max=seats")
    recipe = stored.Recipe(file="answers.csv", options=inputs.ReadOptions(rules=found.ruled.rules))
    (tmp_path / "job.toml").write_bytes(stored.dumps(recipe, tmp_path))
    assert inputs.attempt("job.toml").reading.instance == found.instance
    (tmp_path / "seats.csv").write_text("Workshop,Min,Room\nKiln,1,2\n")
    assert "it has no column 'Max'" in str(inputs.attempt("job.toml").error)


def test_what_the_files_state_is_given_back_and_an_entry_replaces_it(reading):
    flags = """--good '{"name": "Kiln", "seats": 3}' --person '{"name": "Ann Lee", "max_load": 2}' --max-load 1"""
    found = reading(CHOICES, flags, seats="W,Seats\nKiln,2\nLoom,2\nForge,1\n", loads="Name,Max\nAnn Lee,3\n")
    assert (found.ruled.people, found.ruled.goods[0]) == (
        (Person(name="Ann Lee", max_load="3"),),
        Good(name="Kiln", seats="2"),
    )
    assert found.instance.copies == (3, 2, 1)
    assert [(x.agents, x.at_most) for x in found.instance.limits] == [((0,), 2), ((1, 2), 1)]


def test_an_entry_never_takes_back_a_conflict(limits):
    found = limits(CHOICES, """--person '{"name": "Ann Lee", "conflicts": "Kiln"}'""", conflicts="Ann Lee,Loom\n")
    assert [limit[1:3] for limit in found] == [("Ann Lee", "Loom"), ("Ann Lee", "Kiln")]


@pytest.mark.parametrize(
    ("table", "flags", "cause"),
    [
        ("Supervisor,Max\nOke,1\n", "", "a column Supervisor"),
        ("Project,Supervisor,Supervisor max\nKiln,Oke,1\nLoom,Oke,2\n", "", "line 3, column 3: 'Oke' has another"),
        ("W,Seats\nKiln,2\nkiln,3\n", "", "line 3, column 1: 'Kiln' is listed twice"),
        ("W,Seats\nKiln,two\nLoom,3\nForge,1\n", "", "line 2, column 2: 'two' is not a number"),
        ("Name,Share\nAnn Lee,2\nBen Ng,1\n", "", "there is no share for 'Zoë Müller'"),
        ("Pupil 1,Pupil 2,Rule\nAnn Lee,Ben Ng,cousins\n", "", "line 2: 'cousins' is no rule for a pair"),
        ("Item,Left to\nKiln,Anne Lee\n", "", "there is no participant 'Anne Lee'; did you mean 'Ann Lee'?"),
        ("foo,bar\nx,y\n", "", "it names none of the participants"),
        ("W,Seats\nKiln,2\n", "--side-role Seats=weight", "'Seats' cannot be weight"),
        ("W,Seats\nKiln,2\n", "--side-role Seets=seats", "no side table has this column"),
        ("W,Seats\nKiln,2\n", "--side-role Seats=seets", "did you mean 'seats'?"),
        ("W,Seats\nKiln,2\n", "--side-table u.csv=skip", "there is no side table 'u.csv'"),
        ("W,Seats\nKiln,2\n", "--same-name 'Anne=Ann Leigh'", "there is no participant 'Ann Leigh'"),
    ],
)
def test_a_fault_is_named_with_its_place(attempt, table, flags, cause):
    assert cause in str(attempt(CHOICES, flags, t=table).error)
