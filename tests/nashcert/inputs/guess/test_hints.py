"""Names that hold a telling word, and tables that resemble another layout, stay what they are."""

import pytest

from nashcert.errors import InputError

GOODS = "Cash|Share|Max|Seats|Item|Car seats|Cash register|Deutsche Mark|Dinner served cold|Shares in Acme|Household"
PEOPLE = "Max|Max von Sydow|Min Li|Free Clinic|Capacity Builders|Opening Doors|Used Books|Spot|Winner|Jan van Dam|Ben"
ROWS = [[412, 37, 250, 96], [18, 620, 75, 301], [233, 154, 880, 12], [97, 64, 31, 505]]


def table(agents, goods):
    return "\n".join(",".join(map(str, row)) for row in [["Name", *goods], *([a, *x] for a, x in zip(agents, ROWS))])


@pytest.mark.parametrize("at", [0, 3])
@pytest.mark.parametrize(("good", "agent"), list(zip(GOODS.split("|"), PEOPLE.split("|"), strict=True)))
def test_a_name_at_an_edge_stays_a_name(read, good, agent, at):
    agents, goods = ["Ilka", "Tomo", "Wren"], ["Harp", "Skiff", "Globe"]
    agents.insert(at, agent)
    goods.insert(at, good)
    instance = read(table(agents, goods)).instance
    assert (list(instance.agents), list(instance.goods), list(map(list, instance.values))) == (agents, goods, ROWS)
    assert not instance.limits and not instance.weights and set(instance.copies) == {1}


@pytest.mark.parametrize("goods", [["1a", "2a", "3a", "4a"], [f"Table ({k} seats)" for k in (2, 4, 6, 8)]])
def test_numbered_goods_stay_goods(read, goods):
    instance = read(table("ABCD", goods)).instance
    assert (list(instance.goods), set(instance.copies)) == (goods, {1})


def test_unknown_words_that_happen_not_to_repeat_are_no_choices(run):
    assert "--category-values" in str(run("Name,Kiln,Loom\nAnn,green,red\nBen,red,amber\nCy,amber,green\n"))


def test_many_rows_without_a_repeat_are_choices_under_any_headings(run):
    lists = [(k % 7 + 11, (k + 2) % 7 + 11, (k + 5) % 7 + 11) for k in range(30)]
    for header, prefix in (("Vardas,Pirmas,Antras,Trečias", "T"), ("student,project1,project2,project3", "")):
        rows = [f"s{k}," + ",".join(f"{prefix}{good}" for good in own) for k, own in enumerate(lists)]
        instance = run("\n".join([header, *rows])).instance
        first = dict(zip(instance.goods, instance.values[0]))
        assert (len(first), [first[f"{prefix}{good}"] for good in lists[0]]) == (7, [3, 2, 1])


def test_points_beside_each_choice_are_its_value(run):
    reading = run("Student,Course 1,Points 1,Course 2,Points 2\nAnn,Art,70,Law,30\nBen,Law,55,Art,45\n")
    assert reading.instance.values == ((70, 30), (45, 55))


@pytest.mark.parametrize(("meaning", "bans"), [("0", 0), ("conflict", 1)])
def test_a_word_among_ranks_leaves_them_ranks(run, meaning, bans):
    text = "Rank them (1 = best)\nName,A,B,C\nAnn,2,1,X\nBen,,2,1\n"
    assert isinstance(run(text), InputError)
    instance = run(text, f"--category-values X={meaning}").instance
    assert instance.values == ((1, 2, 0), (0, 1, 2))
    assert [(x.agents, x.goods) for x in instance.limits if x.at_most == 0] == [((0,), (2,))] * bans
