"""Where a careful person could not tell, the reading asks. Every answer on offer works, and settles its question."""

import json
from pathlib import Path

import attrs
import pytest

from nashcert import inputs
from nashcert.inputs import ReadOptions
from nashcert.inputs.recipe import stored

from .test_more_layouts import CASES, as_file

FILES = Path(__file__).parent / "files"
MISREAD = json.loads((FILES / "misread/expected.json").read_text("utf-8"))
PICKS = json.loads((FILES / "misread/picks.json").read_text("utf-8"))
ORDINARY = json.loads((FILES / "expected.json").read_text("utf-8"))
EXPORTERS = ("easychair", "forms", "hotcrp", "moodle", "msforms", "openreview", "qualtrics", "survey")
DOUBTFUL = [
    "Team,Town,Choice 1,Choice 2\n11,Ely,a,b\n12,Ely,b,a\n13,Rye,a,c\n14,Hay,c,b\n",
    "Name,Tenure,Morning Shifts,Noon Shifts,Late Shifts\nAnn,14,40,9,9\nBen,0,6,30,12\n",
    "Name,slots,Mon16,Tue14,Wed13\nAnn,2,2,-5,1\nBen,2,-5,1,2\n",
    "Item,Appraised value\nPiano,900\nRug,50\n",
    "Name,A,B,C\nAnn,1,2,3\nBen,2,3,1\n",
    "Rank these\nName,A,B\nAnn,40,2.5\nBen,2,30\n",
    "Ann,3,1,7\nBen,1,7,3\nCy,7,3,2\n",
    "Name,A,B,C\nAnn,green,amber,red\nBen,red,green,green\n",
    "Name,A,B,C\nAnn,yes,no,dunno\nBen,no,yes,meh\n",
    "Name,A,B\nAnn,5,lots\nBen,3,4\n",
    "Name,A,B\nAnn,yes,no\nBen,no,yes\nHelyek,3,2\n",
    "Name,A,B,Budget\nAnn,5,7,20\nBen,3,4,10\n",
    "Name,A,B,Total\nAnn,5,7,20\nBen,3,4,10\n",
    "Name,A,B,Max\nAnn,5,7,2\nBen,3,4,1\n",
    "Name,A,Max,B\nAnn,5,70,2\nBen,3,40,1\n",
    "Name,A,Share,B\nAnn,5,70,2\nBen,3,40,1\n",
    "Name,A,B,Households\nAnn,5,7,120\nBen,3,4,95\n",
    "Name,Age,A,B\nAnn,14,7,2\nBen,15,4,1\n",
    "Name,A,ID,B\nAnn,5,7,2\nBen,3,7,1\n",
    "Nimi,Numero tai muu,A,B\nAnn,20418833,5,2\nBen,20417521,1,9\n",
    "Nimi,A,B,C\nAnn,50,30,20\nBen,10,10,80\nCy,40,40,20\nHelyek,2,1,2\n",
    "Nimi,A,B,C\nAnn,5,3,2\nBen,1,7,8\nCy,4,4,9\nYhteensä,10,14,19\n",
    "Name,A,B,C\nAnn,5,7,8\nBen,3,4,9\nMax,2,2,2\n",
    "Name,A,B\nAnn,5,7\nBen,3,4\nCount,4,1\n",
    "Project,gpu,disk\nA,5,7\nB,3,4\n",
    "Name,Choice 1,Choice 2,Choice 3\nAnn,50,30,20\nBen,10,15,75\n",
    "Heir,Car,Cash\nAnn,500,300\nBen,400,200\n",
    'Timestamp,Name,Which shifts?\n3/3/2025 9:12,Ann,"Mon, Tue"\n3/3/2025 9:13,Ben,"Tue, Wed"\n',
    "agent,good,value,round\nAnn,a,1,2\nAnn,b,5,2\n",
    "Name,A,B,Max hours\nAnn,5,7,20\nBen,3,4,10\n",
]


def given(name):
    """A file of misread/, with the tables and flags that go with it."""
    beside = MISREAD[name].get("with", [])
    options = ReadOptions(limits=[FILES / "misread" / x for x in ([beside] if isinstance(beside, str) else beside)])
    return FILES / "misread" / name, options.with_flags(MISREAD[name].get("flags", []))


def check_every_answer(path, options, tmp_path):
    """After any one answer, its question is gone, and first answers to those that wait lead to a reading."""
    first = inputs.attempt(path, options)
    for question in first.questions if first.reading or any(x.blocking for x in first.questions) else ():
        assert 1 < len(question.options) <= 6 and str(question).isprintable()
        for option in question.options:
            found = inputs.attempt(path, own := options.with_flags(option.flags))
            assert question not in found.questions, option
            for _ in range(20):
                if waiting := [each for each in found.questions if each.blocking]:
                    found = inputs.attempt(path, own := own.with_flags(waiting[0].options[0].flags))
            assert found.reading, (question.text, option, found.error)
            if option is question.options[-1]:
                check_recipe(found, tmp_path)


def check_recipe(found, tmp_path):
    (job := tmp_path / "job.toml").write_bytes(stored.dumps(found.recipe, tmp_path))
    again = inputs.read(job)
    assert (again.instance, again.answers, again.questions) == (found.reading.instance, found.reading.answers, ())


@pytest.mark.parametrize("name", MISREAD)
def test_a_file_that_was_misread_is_read_right_after_at_most_six_answers(name, tmp_path):
    expected, (path, options), picks = MISREAD[name], given(name), PICKS.get(name, [])
    assert len(picks) <= (0 if name.startswith(EXPORTERS) else 6)
    for flags in picks:
        assert flags in [
            list(x.flags) for question in inputs.attempt(path, options).questions for x in question.options
        ]
        options = options.with_flags(flags)
    check_recipe(found := inputs.attempt(path, options), tmp_path)
    instance = found.reading.instance
    agents, goods, limits = instance.agents, instance.goods, [x for x in instance.limits if not x.soft]
    n, m = len(agents), len(goods)
    assert (set(agents), n) == (set(expected.get("agents", agents)), expected.get("agent_count", n))
    assert (set(goods), m) == (set(expected.get("goods", goods)), expected.get("good_count", m))
    for agent, best in expected.get("best", {}).items():
        firsts = [cell[0] if isinstance(cell, tuple) else cell for cell in instance.values[agents.index(agent)]]
        assert not best or {good for good, value in zip(goods, firsts) if value == max(firsts)} == set(best)
    assert expected.get("copies", {}).items() <= dict(zip(goods, instance.copies)).items()
    loads = {agents[i]: x.at_most for x in limits if x.per == "agent" and x.at_most for i in x.agents_of(n)}
    assert expected.get("at_most", {}).items() <= loads.items()
    if "forbidden" in expected:
        barred = {
            (agents[i], goods[j]) for x in limits if x.at_most == 0 for i in x.agents_of(n) for j in x.goods_of(m)
        }
        assert barred == {(agent, good) for agent, own in expected["forbidden"].items() for good in own}


@pytest.mark.parametrize("text", DOUBTFUL, ids=lambda text: text[:32])
def test_a_doubtful_file_gets_a_question_or_a_warning(text, tmp_path):
    (path := tmp_path / "input.csv").write_text(text, "utf-8")
    found = inputs.attempt(path)
    assert [x for x in found.questions if not x.on_rules] or found.error or found.reading.cautions
    check_every_answer(path, ReadOptions(), tmp_path)


@pytest.mark.parametrize("name", [name for name in ORDINARY if not ORDINARY[name].get("ambiguous")])
def test_a_tidy_file_gets_at_most_one_question(name):
    asked = inputs.read(FILES / name).questions
    assert len([question for question in asked if question.options[0].flags[0] != "--negatives"]) <= 1


@pytest.mark.campaign
@pytest.mark.parametrize("name", [*MISREAD, *ORDINARY, *CASES])
def test_every_answer_works_on_every_sample(name, tmp_path):
    path, options = given(name) if name in MISREAD else (FILES / name, ReadOptions())
    if name in CASES:
        content = as_file(CASES[name][1])
        (path := tmp_path / "input").write_bytes(content.encode() if isinstance(content, str) else content)
    check_every_answer(path, options, tmp_path)


def test_a_question_uses_the_owners_cells(read):
    text = "Name,Mon Day,Sat Night,Sun\nAnna,1,5,2\nBilal,2,4,4\n"
    assert read(text).questions[0].text == "Does Anna most want Sat Night (5) or Mon Day (1)?"


def test_a_key_that_says_hate_makes_burdens_and_still_asks(read):
    reading = read('"Name (1 = fine, 5 = hate it, X = can\'t)",Mon,Sat,Sun\nAnna,1,5,X\nBilal,2,4,4\n')
    assert reading.questions[0].options[0].flags == ("--burdens",)
    assert reading.instance.values == ((-1, -5, 0), (-2, -4, -4))
    assert reading.sentence(0) == "Anna most wants Mon (1), least Sat (5), and never gets Sun."


def test_questions_on_the_layout_come_before_those_on_rules(read):
    questions = read(",Kiln,Loom\nIlka,1,2\nTomo,2,1\nWren,1,2\n").questions
    assert [question.on_rules for question in questions] == [False, False, True]


def test_people_under_title_are_the_participants(read):
    assert read("Title,Kiln,Loom\nAnn,50,7\nBen,1,90\nClara,4,30\n").instance.agents == ("Ann", "Ben", "Clara")
    assert "Who are" in read("Title,Kiln,Loom\nIlka,50,7\nTomo,1,90\n").questions[0].text


def test_a_password_is_never_shown():
    found = inputs.attempt(*given("password-as-name.csv"))
    shown = [found.sheet.cells(r) for r in range(found.sheet.height)], attrs.asdict(found.reading), found.questions
    assert "madeUp" not in f"{shown} {stored.dumps(found.recipe, '.')}"


def test_people_who_choose_people_are_told_that_this_is_not_modelled(read):
    assert "choose people" in read("Name,Choice 1,Choice 2\nAnn,Ben,Cy\nBen,Cy,Ann\nCy,Ann,Ben\n").cautions[0]


def test_many_notes_of_one_kind_become_one(read):
    rows = "".join(f"2025-03-01 10:{k // 2:02}:0{k % 2},P{k // 2},{k + 20},7\n" for k in range(80))
    (note,) = [note for note in read(f"Timestamp,Name,A,B\n{rows}").notes if "also answers" in note]
    assert note.endswith("(and 39 more like it)")
