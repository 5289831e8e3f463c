"""The three forms, and the nodes of a proof: a malformed field is named."""

import json

import pytest

from nashcheck import check
from tests.nashcheck.samples import ACCEPTED_2, CERTIFICATES, REMOVED, accepted, edited, places

DRAW = accepted("two-draw-for-two-seats")
TWINS = accepted("two-twins-split")
PAPERS = accepted("two-papers-form-with-a-draw")
CONFLICT = json.loads((CERTIFICATES / "infeasible" / "odd-credits.json").read_bytes())
SOFT, FULL, LINKED = (accepted(f"v3-{name}") for name in ("on-paper", "full-draw", "cancelled"))
LINK = ["welfare", 0, "prices", 2, 1, 0]
POSITIONS = "a link in welfare[0].prices must start with the positions of an agent and of a good"
PIECE = ["welfare", 2, "agents", 1, 0]
RISING = "must hold one or more rising positions below"
DISTINCT = "welfare[0].agents must hold one or more distinct positions below 2"


@pytest.mark.parametrize(
    ("honest", "path", "value", "reason"),
    [
        (DRAW, ["welfare"], REMOVED, "the certificate lacks the key 'welfare'"),
        (DRAW, ["prices"], {}, "the certificate has the unknown key 'prices'"),
        (DRAW, ["optimal"], 1, "optimal must be true or false"),
        (DRAW, ["seed"], 7, "seed must be a non-empty string of Unicode characters"),
        (DRAW, ["seed"], "\ud800", "seed must be a non-empty string of Unicode characters"),
        (DRAW, ["served"], {}, "served must be an array"),
        (DRAW, ["served", 0, "bonus"], 0, "served[0] has the unknown key 'bonus'"),
        (DRAW, ["welfare", 0, "agents", 1, 0, "agents"], [1], "welfare[0].agents[1][0] has the unknown key 'agents'"),
        (PAPERS, ["seed"], 7, "seed must be a non-empty string of Unicode characters"),
        (PAPERS, ["welfare"], [], "the certificate has the unknown key 'welfare'"),
        (CONFLICT, ["seed"], "x", "the certificate has the unknown key 'seed'"),
        (CONFLICT, ["infeasible", "limits"], REMOVED, "infeasible lacks the key 'limits'"),
        (CONFLICT, ["infeasible", "limits"], [], f"infeasible.limits {RISING} 1"),
        (CONFLICT, ["infeasible", "limits"], [1], f"infeasible.limits {RISING} 1"),
        (CONFLICT, ["infeasible", "limits"], [-1], "infeasible.limits must be at least 0"),
        (CONFLICT, ["infeasible", "limits"], 0, "infeasible.limits must be an array"),
        (CONFLICT, ["infeasible", "proof", 0, "bonus"], 0, "infeasible.proof[0] has the unknown key 'bonus'"),
        (TWINS, ["welfare", 0], {"at_most": 0}, "welfare[0] needs agents, goods or both"),
        (TWINS, ["welfare", 0], "at_most", "welfare[0] must be an object"),
        (TWINS, ["welfare", 0, "unit"], 1, "welfare[0] has the unknown key 'unit'"),
        (TWINS, ["welfare", 0, "at_most"], -1, "welfare[0].at_most must be at least 0"),
        (TWINS, ["welfare", 0, "goods"], [0, 0], f"welfare[0].goods {RISING} 1"),
        (TWINS, ["welfare", 0, "goods"], [0, 1], f"welfare[0].goods {RISING} 1"),
        (TWINS, ["welfare", 0, "agents"], [], DISTINCT),
        (TWINS, ["welfare", 0, "agents"], [2, 0], DISTINCT),
        (TWINS, ["welfare", 0, "agents"], [1, 0, 1], DISTINCT),
        (TWINS, ["welfare", 0, "agents"], [-1], "welfare[0].agents must be at least 0"),
        (TWINS, ["welfare", 0, "agents"], 0, "welfare[0].agents must be an array"),
        (TWINS, ["welfare", 2, "unit"], 0, "welfare[2].unit must be at least 1"),
        (TWINS, ["welfare", 2, "bonus"], None, "welfare[2].bonus must be an integer"),
        (TWINS, ["welfare", 2, "prices"], 0, "welfare[2].prices must be an array"),
        (TWINS, ["welfare", 2, "prices", 0], True, "welfare[2].prices must be an integer"),
        (TWINS, ["welfare", 2, "agents", 1], REMOVED, "welfare[2].agents must be an array of length 2"),
        (TWINS, ["welfare", 2, "agents", 1], {}, "welfare[2].agents[1] must be an array"),
        (TWINS, [*PIECE, "slope"], REMOVED, "welfare[2].agents[1][0] lacks the key 'slope'"),
        (TWINS, [*PIECE, "slope"], "1/2", "welfare[2].agents[1][0].slope must be an integer"),
        (TWINS, [*PIECE, "rows"], {}, "welfare[2].agents[1][0].rows must be an array"),
        (TWINS, [*PIECE, "rows", 0], [0], "welfare[2].agents[1][0].rows[0] must be an array of length 2"),
        (TWINS, [*PIECE, "rows", 0], [-1, 0], "welfare[2].agents[1][0].rows[0] must be at least 0"),
        (TWINS, [*PIECE, "rows", 0], [0, None], "welfare[2].agents[1][0].rows[0] must be an integer"),
        (TWINS, [*PIECE, "rows", 0, 1], [0, []], "welfare[2].agents[1][0].rows[0] must be an integer"),
        (TWINS, ["welfare", 0, "row"], 0, "welfare[0] has the unknown key 'row'"),
        (TWINS, ["welfare", 2, "fine"], 0, "welfare[2] has the unknown key 'fine'"),
        (DRAW, ["breaches"], [], "the certificate has the unknown key 'breaches'"),
        (DRAW, ["draw"], [], "the certificate has the unknown key 'draw'"),
        (FULL, ["seed"], REMOVED, "`draw` needs a `seed`"),
        (FULL, ["draw", 0, "toll"], -1, "draw[0].toll must be at least 0"),
        (FULL, ["draw", 0, "fine"], -1, "draw[0].fine must be at least 0"),
        (FULL, ["welfare", 0, "toll"], 0, "welfare[0] has the unknown key 'toll'"),
        (FULL, ["served", 0, "fine"], 0, "served[0] has the unknown key 'fine'"),
        (FULL, ["allocation", "Ben", "seat"], -1, "allocation['Ben']['seat'] must be at least 0"),
        (SOFT, ["breaches", 0, "fine"], 1, "breaches[0] has the unknown key 'fine'"),
        (SOFT, ["breaches", 0], {"at_most": 0, "row": -1}, "breaches[0].row must be at least 0"),
        (SOFT, ["welfare", 0], {"at_most": 0, "row": 0, "goods": [0]}, "welfare[0] has both goods and a row"),
        (
            SOFT,
            ["welfare", 0],
            {"at_most": 0, "row": 0, "agents": [0, 1]},
            "welfare[0] is on a row, and so may list only one agent",
        ),
        (LINKED, LINK[:-2], [0], "a multiplier with links in welfare[0].prices must be an array of length 2"),
        (LINKED, [*LINK[:-2], 0], [], "welfare[0].prices must be an integer"),
        (LINKED, LINK[:-1], 0, "a link in welfare[0].prices must be an array"),
        (LINKED, LINK, [0, 0], "a link in welfare[0].prices must be an array of length 3"),
        (LINKED, LINK, [0, 0, -1], "a link in welfare[0].prices must be at least 0"),
        (LINKED, LINK, [3, 0, 1], POSITIONS),
        (LINKED, LINK, [0, 2, 1], POSITIONS),
    ],
    ids=lambda each: each if isinstance(each, str) and each.isascii() else "",
)
def test_a_malformed_field_is_named(honest, path, value, reason):
    found = check(edited(honest, path, value))
    assert (found.status, found.reason, found.rule) == (2, reason, None)


def test_a_malformed_file_is_so_whatever_rules_it_breaks():
    false = edited(TWINS, ["allocation", "Ann", "gem"], 9)
    assert (check(false).status, check(edited(false, [*PIECE, "slope"], None)).status) == (1, 2)


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED_2])
def test_every_integer_may_be_a_string(name):
    spelled = honest = accepted(name)
    for path, value in places(honest):
        spelled = edited(spelled, path, str(value)) if type(value) is int else spelled
    assert check(spelled) == check(honest)
