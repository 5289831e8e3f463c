"""Tables of seats, conflicts and supervisors after --limits."""

import pytest

CHOICES = "Name,Choice 1,Choice 2\nAnn,Kiln,Loom\nBen,Loom,Forge\n"


@pytest.fixture
def with_tables(run, tmp_path):
    def read(*tables):
        for k, content in enumerate(tables):
            (tmp_path / f"{k}.csv").write_text(content, "utf-8")
        return run(CHOICES, " ".join(f"--limits '{tmp_path / f'{k}.csv'}'" for k in range(len(tables))))

    return read


@pytest.mark.parametrize(
    "seats",
    [
        "Kiln,2\nLoom,3\nForge,1\n",
        "Kiln,Loom,Forge\n2,3,1\n",
        "Projekt;Anzahl\nkiln;2\nLOOM;3\nForge;1\n",
        "No.,Workshop,Room,How many can attend\n1,Kiln,101,2\n2,Loom,17,3\n3,Forge,4,1\n",
    ],
)
def test_seats_in_any_shape(with_tables, seats):
    instance = with_tables(seats).instance
    assert (instance.goods, instance.copies) == (("Kiln", "Loom", "Forge"), (2, 3, 1))


def test_conflicts_with_a_row_for_each_pair(with_tables):
    ban = with_tables("Student,Conflict\nAnn,Loom\nAnn,Forge\n").instance.limits[0]
    assert (ban.agents, ban.goods, ban.at_most) == ((0,), (1, 2), 0)


@pytest.mark.parametrize(
    "tables",
    [
        ["Project,Supervisor,Supervisor capacity\nKiln,Oke,1\nLoom,Lim,2\nForge,Oke,1\n"],
        ["Supervisor,Max students\nOke,1\nLim,2\n", "Project,Supervisor\nKiln,Oke\nLoom,Lim\nForge,oke\n"],
    ],
)
def test_a_supervisors_capacity_spans_their_projects(with_tables, tables):
    limits = with_tables(*tables).instance.limits
    assert [(x.name, x.goods, x.at_most) for x in limits if x.per == "total"] == [
        ("capacity of Oke", (0, 2), 1),
        ("capacity of Lim", (1,), 2),
    ]


def test_supervisors_need_their_projects_and_one_capacity(with_tables):
    assert "a column Supervisor" in str(with_tables("Supervisor,Max\nOke,1\n"))
    assert "another capacity" in str(with_tables("Project,Supervisor,Supervisor max\nKiln,Oke,1\nLoom,Oke,2\n"))
