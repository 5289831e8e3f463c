"""The report, the participants' pages and the workbook, as the commands write them."""

import html
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import openpyxl
import pytest

from tests.nashcert.show.samples import text_of

CHOICES = "Pupil,First choice,Second choice\nIlka,Chess,Judo\nTomo,Chess,Golf\nWren,Polo,Chess\n"


def follow(page, folder):
    """Run the report's steps in a folder that holds only the files that it names. Give what they print."""
    for name in ("nashcert", "nashcheck"):
        (script := folder / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" -m {name} "$@"')
        script.chmod(0o755)
    (new := folder / "new").mkdir()
    for was, name in re.findall('(?:<code>([^<]*)</code>, renamed )?<code class="file">(.*?)</code>', page):
        found = (path for path in folder.glob("[!n]*/*") if path.name == html.unescape(was or name))
        shutil.copy(next(found), new / html.unescape(name))
    commands = map(html.unescape, re.findall('<pre class="sh[^>]*>(.*?)</pre>', re.sub("</?span>", "", page), re.S))
    environment = os.environ | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    return [subprocess.check_output(each, shell=True, cwd=new, env=environment, text=True) for each in commands]


@pytest.mark.parametrize(
    ("source", "certificate", "flags"),
    [
        ("Bob's 50% $list.csv", "-my cert.json", ["--copies", "2", "--one-each", '--seed=-4 & "17"']),
        ("as-read.json", "fresh.html", ["--copies", "2", "--limits", "in/my rules.csv", "--currency", "$"]),
    ],
)
def test_the_steps_for_verifying_work_as_printed(nashcert, folder, source, certificate, flags):
    os.mkdir("in")
    Path("in", source).write_text('{"Ann": {"x": 3, "y": 1}, "Ben": {"x": 2, "y": 2}}')
    Path("in/my rules.csv").write_text("per,at most\nagent,1\n")
    assert nashcert("solve", f"in/{source}", "-o", f"in/{certificate}", "--report", "r.html", *flags).status == 0
    page = Path("r.html").read_text("utf-8")
    checked, _, compared, redrawn = follow(page, folder)
    assert checked.startswith("VALID") and re.search('"fingerprint">(.*)<', page)[1] in checked
    assert compared.startswith("VALID") and "agreed instance" in compared and "is valid" in redrawn
    assert all(path.read_bytes() == Path("in", path.name).read_bytes() for path in Path("new").glob(source))


def test_results_are_given_in_the_users_terms(nashcert):
    Path("class.csv").write_text(CHOICES)
    run = nashcert("solve", "class.csv", "--report", "r.html", "--pages", "pupils", "--title", "5b", "--date", "May")
    report = text_of(Path("r.html").read_text("utf-8"))
    assert "2 got their first choice, 1 their second" in run.out and "Polo (first choice)" in run.out
    assert report.startswith("5b May.") and "first choice 2 second choice 1" in report
    assert "How the file was read" in report and "Participants:" in report
    told = {name: "You lost a tie" in Path("pupils", name).read_text() for name in os.listdir("pupils")}
    assert sorted(told) == ["1-Ilka.html", "2-Tomo.html", "3-Wren.html"]
    assert told["1-Ilka.html"] != told["2-Tomo.html"] and not told["3-Wren.html"] and "Lost a tie" in run.out


def test_the_summarys_command_for_verifying_works_whatever_the_seed(nashcert):
    printed = nashcert("solve", "values.csv", "-o", "my c.json", "--seed", "4\t$7").out.partition("To verify: ")[2]
    assert subprocess.check_output(f'"{sys.executable}" -m {printed}', shell=True).startswith(b"VALID")


def test_a_file_whose_name_is_taken_is_to_be_renamed(nashcert):
    os.mkdir("in")
    shutil.copy("values.csv", "in/c.csv")
    nashcert("solve", "in/c.csv", "-o", "C.csv", "--report", "r.html")
    assert "your own copy of c.csv, renamed c-2.csv, in a new folder" in text_of(Path("r.html").read_text("utf-8"))


def test_the_hint_at_a_minimum_load_comes_only_where_it_works(nashcert):
    Path("class.csv").write_text("Pupil,First choice\nIlka,Chess\nTomo,Chess\nWren,Polo\n")
    assert "--min-load" not in nashcert("solve", "class.csv").out
    Path("seats.csv").write_text("Workshop,Seats\nChess,1\nPolo,2\n")
    assert "add --min-load 1." in " ".join(nashcert("solve", "class.csv", "--limits", "seats.csv").out.split())
    filled = json.loads(nashcert("solve", "class.csv", "--limits", "seats.csv", "--min-load", "1", "--json").out)
    assert [sum(share.values()) for share in filled["allocation"].values()] == [1, 1, 1]


def test_a_warning_on_the_reading_is_in_every_form(nashcert):
    Path("v.csv").write_text("name,x,y,z\nAnn,1,2,3\nBen,3,1,2\nCy,2,3,1\n")
    assert re.search("WARNING: .*--ranks", nashcert("solve", "v.csv", "--report", "r.html").out, re.S)
    assert re.search("Warning: .*--ranks.*How well", text_of(Path("r.html").read_text("utf-8")))
    assert any("--ranks" in note for note in json.loads(nashcert("solve", "v.csv", "--json").out)["notes"])


def test_the_report_says_that_constraints_were_ignored(nashcert):
    instance = {"valuations": {"Ann": {"x": 1, "y": 2}}, "agent_capacities": {"Ann": 1}}
    Path("v.json").write_text(json.dumps(instance))
    assert nashcert("solve", "v.json", "--ignore-constraints", "--report", "r.html", "--pages", "p").status == 0
    assert re.search("left aside.*agent_capacities.*Best possible", text_of(Path("r.html").read_text("utf-8")))
    assert "leave aside some rules" in Path("p/1-Ann.html").read_text("utf-8")


def test_earlier_pages_stop_a_run_before_it_writes_anything(nashcert):
    nashcert("solve", "values.csv", "--pages", "out/")
    Path("out/3-Ben.html").write_text("with my remarks")
    run = nashcert("solve", "values.csv", "--pages", "out", "-o", "c.json")
    assert run.status == 2 and "name a new folder" in run.err and not Path("c.json").exists()
    assert Path("out/3-Ben.html").read_text() == "with my remarks"


def test_report_writes_pages_and_a_workbook_without_the_report(nashcert):
    nashcert("solve", "values.csv", "-o", "c.json", "--xlsx", "1.xlsx")
    assert nashcert("report", "c.json", "--pages", "out", "--xlsx", "2.xlsx", "--currency", "€").status == 0
    assert "€30.50" in Path("out/1-Ann.html").read_text("utf-8") and Path("2.xlsx").read_bytes()[:2] == b"PK"


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("solve values.csv -o r.html", "use --report"),
        ("solve values.csv -o r.XLSX", "use --xlsx"),
        ("solve values.csv --report r.pdf", "print it from a browser"),
        ("solve values.csv --csv r.ods", "use --xlsx FILE.xlsx"),
        ("solve values.csv --xlsx r.csv", "use --csv"),
        ("solve values.csv --report r.docx", "ends in .html"),
        ("convert values.csv -o r.xlsx", "use --table FILE.csv"),
    ],
)
def test_a_misleading_name_gets_a_warning_and_the_file_all_the_same(nashcert, arguments, advice):
    run = nashcert(*arguments.split())
    assert run.status == 0 and Path(arguments.split()[-1]).exists()
    assert re.search(f"nashcert: warning: .*{advice}\n$", run.err)


def test_the_browser_checker_is_written_unchanged(nashcert):
    assert nashcert("checker-page", "-o", "check.html").status == 0
    assert Path("check.html").read_bytes() == files("nashcheck").joinpath("nashcheck.html").read_bytes()


def test_the_guide_to_an_audited_run_works_as_written(nashcert):
    root = Path(__file__).parents[3]
    shutil.copytree(root / "examples", "examples")
    *ours, theirs = map(shlex.split, re.findall("```sh\n(.*)", (root / "docs/audited-run.md").read_text("utf-8")))
    assert [nashcert(*words[1:]).status for words in ours] == [0, 0]
    assert subprocess.check_output([sys.executable, "-m", *theirs]).startswith(b"VALID")


def test_a_recipe_brings_back_the_options_of_the_run_and_the_answers(nashcert):
    Path("class.csv").write_text(CHOICES)
    flags = "--seed", "7", "--full-draw", "--title", "5b", "--save-recipe", "job.toml"
    assert "--seed 7 --require draw" in nashcert("solve", "class.csv", "-o", "1.json", *flags).out
    assert nashcert("solve", "job.toml", "-o", "2.json").status == 0
    assert Path("1.json").read_bytes() == Path("2.json").read_bytes()
    assert json.loads(nashcert("solve", "job.toml", "--seed", "8", "--json").out)["seed"] == "8"
    assert nashcert("report", "1.json", "--recipe", "job.toml", "-o", "r.html").status == 0
    assert re.match("5b .* 2 got their first choice", text_of(Path("r.html").read_text("utf-8")))
    Path("class.csv").write_text(CHOICES.replace("Judo", "Polo"))
    run = nashcert("report", "1.json", "--recipe", "job.toml", "--lists", "l.html")
    assert run.status == 2 and "other answers or rules" in run.err and not Path("l.html").exists()


@pytest.mark.parametrize(("entry", "cause"), [('optimal = "no"', "true or false"), ('speed = "1"', "unknown key")])
def test_a_bad_option_in_a_recipe_is_named(nashcert, entry, cause):
    nashcert("solve", "values.csv", "--save-recipe", "job.toml", "--title", "x")
    Path("job.toml").write_text(Path("job.toml").read_text().replace('title = "x"', entry))
    run = nashcert("solve", "job.toml")
    assert run.status == 2 and cause in run.err


@pytest.mark.parametrize(
    ("export", "cause"),
    [
        ("hotcrp=h.csv", "--export hotcrp: the input lacks the e-mail address of each"),
        ("cmt=h.csv", "KIND is one of hotcrp"),
        ("table", "KIND=FILE"),
        ("table=values.csv", "it is the input file"),
        ("table=C.JSON", "differs only in capitals"),
    ],
)
def test_an_export_that_cannot_be_made_stops_the_run_before_anything_is_written(nashcert, export, cause):
    run = nashcert("solve", "values.csv", "-o", "c.json", "--export", export)
    assert run.status == 2 and cause in run.err and os.listdir() == ["values.csv"]


def test_names_with_commas_are_told_apart(nashcert):
    Path("v.csv").write_text('Name,"Rug, red",Lamp,Cup\n"Lee, Ann",50,30,0\nBen,0,0,20\n')
    assert "Rug, red; Lamp\n" in nashcert("solve", "v.csv", "--lists", "l.html").out
    assert re.search(r"Rug, red ?; Lamp", text_of(Path("l.html").read_text("utf-8")))


def test_more_places_are_not_advised_where_a_rule_is_the_cause(nashcert):
    """Ann and Ben can be neither together nor apart, so they get nothing, though Loom is free."""
    Path("v.csv").write_text("Name,Choice 1,Choice 2\nAnn,Kiln,Loom\nBen,Kiln,Loom\nCy,Kiln,\nDi,Kiln,\n")
    out = nashcert("solve", "v.csv", "--copies", 2, "--together", "Ann; Ben", "--apart", "Ann; Ben").out
    assert "The rules keep them from what is left." in " ".join(out.split())


def test_somebody_who_gave_no_burdens_is_told_what_was_assumed(nashcert):
    Path("v.csv").write_text("Name,Mon,Tue\nAnn,1,5\nCy,2,5\n")
    out = nashcert("solve", "v.csv", "--burdens", "--copies", 3, "--participants", "Ben", "--pages", "pages").out
    page = text_of(Path("pages/3-Ben.html").read_text("utf-8"))
    assert "Tue (taken as 5)" in out and "as much as the others" in page and "equally good" not in page


def test_the_changes_know_a_name_that_is_now_spelled_differently(nashcert):
    Path("a.csv").write_text('agent,good,count\n"Müller, Zoë",KILN,1\n"Lee, Ann",loom,1\n', "utf-8")
    Path("v.csv").write_text("Name,Choice 1,Choice 2\nZoe Muller,Forge,Loom\nAnn Lee,Kiln,Loom\n")
    changes = json.loads(nashcert("solve", "v.csv", "--copies", 1, "--keep", "a.csv", "--json").out)["changes"]
    assert [(each["agent"], each["lost"], each["gained"]) for each in changes] == [("Zoe Muller", ["Kiln"], ["Forge"])]


@pytest.mark.parametrize(("flags", "is_warned"), [((), True), (("--one-each",), False)])
def test_two_places_in_one_shift_come_first(nashcert, flags, is_warned):
    Path("v.csv").write_text("Name,Mon,Tue\nAnn,90,0\nBen,0,70\n")
    out = nashcert("solve", "v.csv", "--nouns", "nurse,shift", "--copies", 2, *flags).out
    assert ("Ann gets 2 places of Mon." in " ".join(out.split())) == is_warned


def test_the_workbook_lists_each_class_with_what_its_members_get(nashcert):
    Path("v.csv").write_text("Name,Class,Choice 1,Choice 2\nAnn,7B,Kiln,Loom\nBen,7A,Loom,Kiln\nCy,7A,Oven,Kiln\n")
    nashcert("solve", "v.csv", "--copies", 1, "--xlsx", "w.xlsx")
    rows = list(openpyxl.load_workbook("w.xlsx")["Groups"].values)[1:]
    assert [row[1:] for row in rows] == [("Ben", "Loom"), ("Cy", "Oven"), ("Ann", "Kiln")]
