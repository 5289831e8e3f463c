from tests.benchmarks import manual
from tests.benchmarks.__main__ import GROUPS
from tests.benchmarks.process import ROOT


def test_only_the_tables_of_measured_groups_are_replaced():
    kept = "Text.\n\n<!-- measured: b -->\n\n| B |\n|---|\n| old |\n"
    page = f"<!-- measured: machine -->\n\nold\n\n<!-- measured: a -->\n\n| A |\n|---|\n| old |\n\n{kept}"
    machine = {"hardware": "abacus", "versions": "first"}
    results = {"a": {"rows": [{"Instance": r"x\1", "Time": "2"}], **machine}, "b": {"rows": [], **machine}}
    assert manual.filled(page, results) == (
        "<!-- measured: machine -->\n\n- abacus; first\n\n"
        f"<!-- measured: a -->\n\n| Instance | Time |\n|---|---:|\n| x\\1 | 2 |\n\n{kept}"
    )


def test_each_place_in_the_manual_names_a_group_and_stands_once():
    text = "\n".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    names = manual.places(text)
    assert len(set(names)) == len(names) == text.count("<!-- measured") > 0
    assert set(names) <= {*GROUPS, "machine"}
