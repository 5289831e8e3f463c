"""The two checkers agree on the corners of format version 3 that the forger seldom reaches."""

import json

from tests.nashcheck.samples import accepted, edited, general
from tests.nashcheck.web.node import both, outcomes
from tests.oracle import named

FLAT = [{"slope": 0}]
CASH = {"good": "g1", "at_most": [2, 2]}


def weakly_proven(instance, table, outer=(None,), rows=0, trees=None, version=3):
    """In place of each None in the outer tree, a leaf whose multipliers are all 0."""
    leaf = {"unit": 1000, "prices": [0] * (len(instance["goods"]) + rows), "agents": trees or [FLAT] * len(table)}
    return general(instance, table, [node or leaf for node in outer], version=version)


def test_what_only_version_3_may_hold(capsys, tmp_path):
    def files(version):
        limit = {"per": "agent", "at_least": 1}
        plain = weakly_proven(named([[1, 1]], limits=[limit]), [[1, 1]], version=version)
        tree = ("welfare", 0, "agents", 0)
        return {
            "a negative value": edited(
                edited(plain, ("instance", "values", 0), [2, -1]), ("allocation", "a1", "g2"), 0
            ),
            "a base of 0": edited(plain, ("instance", "base"), [0]),
            "payments": edited(plain, ("instance", "payments"), {"good": "g1", "at_most": [0]}),
            "or_none, if false": edited(plain, ("instance", "limits", 0, "or_none"), False),
            "soft": edited(plain, ("instance", "limits", 0, "soft"), 1),
            "a fine of 0": edited(plain, ("welfare", 0, "fine"), 0),
            "no links": edited(plain, ("welfare", 0, "prices", 0), [0, []]),
            "a split on a row": edited(plain, tree, [{"row": 0, "at_most": 1}, *FLAT, *FLAT]),
            "a split below 0": edited(plain, tree, [{"goods": [0], "at_most": -1}, *FLAT, *FLAT]),
        }

    assert set(outcomes(capsys, tmp_path, files(3)).values()) == {"valid"}
    assert set(outcomes(capsys, tmp_path, files(2)).values()) == {"malformed"}


def test_what_no_version_may_hold(capsys, tmp_path):
    plain = weakly_proven(named([[1, 1]] * 2, copies=[2, 2]), [[1, 1]] * 2)
    capped, paying = edited(plain, ("instance", "caps"), [9, 9]), edited(plain, ("instance", "payments"), CASH)
    files = {
        "a cap and a base": edited(capped, ("instance", "base"), [1, 0]),
        "a cap and a payment": edited(capped, ("instance", "payments"), CASH),
        "a cap and a negative value": edited(capped, ("instance", "values", 1), [1, -1]),
        "a negative entry": edited(plain, ("instance", "values", 1), [1, [1, -1]]),
        "an array for cash": edited(paying, ("instance", "values", 1), [[2, 1], 1]),
        "no copies of another good": edited(paying, ("instance", "copies"), [2, 0]),
        "a payment in another good": edited(paying, ("allocation", "a1", "g2"), -1),
        "or_none alone": edited(plain, ("instance", "limits"), [{"per": "good", "at_most": 2, "or_none": True}]),
        "a draw without a seed": plain | {"draw": plain["welfare"]},
        "a toll in welfare": edited(plain, ("welfare", 0, "toll"), 0),
        "a row of two agents": plain | {"welfare": [{"agents": [0, 1], "row": 0, "at_most": 0}]},
        "a row and goods": plain | {"welfare": [{"goods": [0], "row": 0, "at_most": 0}]},
        "the paper's form": accepted("on-paper") | {"version": 3},
    }
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "malformed")


def test_long_negative_values_and_limits_that_count_nothing(capsys, tmp_path):
    """`both` also compares the fingerprints."""
    on_nothing = [{"per": per, "at_most": 0} for per in ("agent", "good", "pair", "total")]
    files = {
        "only cash": weakly_proven(named([[1]] * 2, copies=[2], payments=CASH, limits=on_nothing), [[1], [1]], rows=1),
        "15 and 16 digits": weakly_proven(named([[1 - 10**15, -(10**15)]], base=[10**15]), [[0, 0]]),
    }
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "valid")


def test_twins_whose_own_rows_have_other_numbers(capsys, tmp_path):
    def with_limits(soft, second_rows):
        limit = {"per": "agent", "at_most": 2} | soft
        instance = named([[1]] * 2, copies=[2], limits=[limit, limit | {"agents": ["a2"]}])
        trees = [[{"slope": 0, "rows": [[1, 0]]}], [{"slope": 0, "rows": [[second_rows, 0]]}]]
        leaves = [weakly_proven(instance, [[1], [1]], trees=each)["welfare"][0] for each in (trees, None)]
        return weakly_proven(instance, [[1], [1]], [{"agents": [0, 1], "goods": [0], "at_most": 0}, *leaves])

    files = {"hard": with_limits({}, 2), "past the end": with_limits({}, 3), "soft": with_limits({"soft": 1}, 2)}
    assert outcomes(capsys, tmp_path, files) == {"hard": "valid", "past the end": "proof.rows", "soft": "proof.twins"}


def test_an_agreed_instance_with_another_base_or_payment(capsys, tmp_path):
    instance = named([[1]] * 2, copies=[2], payments=CASH, base=[1, 0])
    outcomes(capsys, tmp_path, {"certificate": weakly_proven(instance, [[1], [1]])})
    for change, status in [({}, 0), ({"base": [0, 1]}, 1), ({"payments": CASH | {"at_most": [2, 3]}}, 1)]:
        (agreed := tmp_path / "agreed").write_text(json.dumps(instance | change))
        assert [line["status"] for line in both(capsys, "--instance", agreed, tmp_path)] == [status]


def test_a_link_must_be_to_a_term_of_its_row(capsys, tmp_path):
    def linked(per, i, j):
        limit = {"per": per, "agents": ["a1"], "goods": ["g1"], "at_least": 1, "or_none": True}
        instance, table, multiplier = named([[1, 1]] * 2, limits=[limit]), [[1, 0], [0, 1]], [0, [[i, j, 1]]]
        if per == "agent":
            return weakly_proven(instance, table, trees=[[{"slope": 0, "rows": [[0, multiplier]]}], FLAT])
        return edited(weakly_proven(instance, table, rows=1), ("welfare", 0, "prices", 2), multiplier)

    files = {f"{per} {i} {j}": linked(per, i, j) for per in ("agent", "good") for i in (0, 1) for j in (0, 1)}
    expected = {name: "valid" if name.endswith("0 0") else "proof.links" for name in files}
    assert outcomes(capsys, tmp_path, files) == expected
