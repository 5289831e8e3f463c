"""The four organisers of the examples, from their files as they stand to a checked certificate."""

import csv
import shlex
from pathlib import Path

import pytest

import nashcert
from nashcert import inputs

EXAMPLES = Path(__file__).parents[4] / "examples"
SCHOOL = "--limits workshops.csv --limits pairs.csv --cancel-below-minimum"

pytestmark = pytest.mark.campaign


@pytest.fixture
def solved(monkeypatch):
    def solve(path, flags, optimal=True):
        monkeypatch.chdir((EXAMPLES / path).parent)
        instance = inputs.read(EXAMPLES / path, inputs.ReadOptions().with_flags(shlex.split(flags))).instance
        result = nashcert.solve(instance, optimal=optimal)
        assert result.optimal or not optimal
        return instance, result

    return solve


def rows(path):
    with (EXAMPLES / path).open(encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def test_all_pupils_are_placed_and_a_late_change_moves_at_most_one(solved, tmp_path):
    _, result = solved("school/form.csv", f"{SCHOOL} --limits classlist.csv")
    placed = {pupil: workshop for pupil, bundle in result.allocation.items() for workshop in bundle}
    assert sorted(placed) == sorted(name for name, _ in rows("school/classlist.csv"))
    assert all(placed[name] in choices for _, _, name, _, *choices in rows("school/form.csv"))
    assert all((placed[a] == placed[b]) == (rule == "together") for a, b, rule in rows("school/pairs.csv"))
    for workshop, least, most in rows("school/workshops.csv"):
        assert list(placed.values()).count(workshop) in (0, *range(int(least), int(most) + 1))

    (tmp_path / "before.json").write_bytes(result.certificate)
    _, later = solved("school/form-after.csv", f"{SCHOOL} --keep '{tmp_path / 'before.json'}'")
    assert later.allocation["Arthur Brown"]
    assert sum(placed[pupil] not in bundle for pupil, bundle in later.allocation.items() if pupil in placed) <= 1


@pytest.mark.parametrize(
    ("path", "flags"),
    [
        ("estate.xlsx", ""),
        ("appraised-alike.csv", ""),
        ("appraisal-only.csv", "--participants Alice,Ben,Clara,David --weights Alice=2"),
    ],
)
def test_the_heirs_totals_follow_their_shares(solved, path, flags):
    _, result = solved(f"estate/{path}", f"--limits will.csv --payments any {flags}")
    alice, *others = result.utilities.values()
    assert all(abs(alice - 2 * other) <= 2 for other in others)
    assert "Mum's engagement ring" in result.allocation["Clara"]


@pytest.mark.parametrize("needed", [1, 2])
def test_the_rotas_burdens_differ_by_at_most_four(solved, needed):
    instance, result = solved("rota/rota.csv", f"--burdens --copies {needed} --limits days.csv")
    minds = {name: dict(zip(instance.goods, cells)) for name, *cells in rows("rota/rota.csv")}
    totals = [sum(int(minds[name][shift]) for shift in bundle) for name, bundle in result.allocation.items()]
    assert max(totals) - min(totals) <= 4
    assert sum(map(len, result.allocation.values())) == 28 * needed
    assert all(len({shift[:3] for shift in bundle}) == len(bundle) for bundle in result.allocation.values())


@pytest.mark.parametrize("export", ["allprefs.csv", "easychair-bids.csv"])
def test_no_reviewer_gets_a_negative_bid_or_a_conflict(solved, export):
    _, result = solved(f"reviewing/{export}", "--copies 3 --min-copies 3 --max-load 8", optimal=False)
    assigned = {(reviewer, paper) for reviewer, bundle in result.allocation.items() for paper in bundle}
    if export == "allprefs.csv":
        bids = {(f"{x[2]} {x[3]}", x[0]): x[7] or x[5] for x in rows("reviewing/allprefs.csv")}
    else:
        bids = {(name, paper): bid for _, name, paper, bid in rows("reviewing/easychair-bids.csv")}
    assert len(assigned) == 3 * len({paper for _, paper in bids}) and assigned & set(bids)
    assert not [pair for pair in assigned if bids.get(pair, "").startswith(("-", "no", "conflict"))]
