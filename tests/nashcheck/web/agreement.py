"""Put forged certificates through both checkers, and hold all that they accept against enumeration.

python -m tests.nashcheck.web.agreement VERSION FIRST_SEED SEEDS    prints how many had each outcome
"""

import json
import sys
from collections import Counter
from fractions import Fraction

import nashcheck
from tests import oracle
from tests.nashcheck.forging.forger import forgeries
from tests.nashcheck.truth2 import best_tables
from tests.nashcheck.web.node import Kernel

OUTCOMES = {0: "valid", 2: "malformed", 3: "past a limit", 5: "infeasible"}
PLAIN = {"served_weight": int, "breaches": int, "conflict": list}
ROOM = 50_000  # bytes of copies of one certificate, so that a few full trees do not take all the time
TEXTS = ("agents", "goods", "divisible", "name", "per", "good")


def agreed_verdicts(kernel, certificates):
    """The verdicts as `--json` gives them, once both checkers are seen to agree on all but the words of a reason."""
    texts = [json.dumps(each) for each in certificates]
    pythons = [nashcheck.check(text.encode()) for text in texts]
    webs = kernel.verdicts(texts)
    for text, python, web in zip(texts, pythons, webs, strict=True):
        for key in web.keys() - {"file", "reason"}:
            plain = PLAIN.get(key, lambda each: each)
            assert plain(web[key]) == plain(getattr(python, key)), f"{key}: {web}, but {python.reason} in {text}"
        assert web["status"] != 4, text
    return webs


def with_integers(node):
    """An instance or allocation in which no integer is spelt as a string."""
    if isinstance(node, dict):
        return {key: each if key in TEXTS else with_integers(each) for key, each in node.items()}
    if isinstance(node, list):
        return [with_integers(each) for each in node]
    return int(node) if isinstance(node, str) else node


def best_merit(instance):
    if instance.keys() <= {"agents", "goods", "values", "copies", "caps", "scale"} and "-" not in str(
        instance["values"]
    ):
        served, product = oracle.optimum(instance)  # which is far quicker
        return served, 0, product
    return oracle.merit(instance, best_tables(instance)[0])


def assert_true(certificate, verdict):
    instance = with_integers(certificate["instance"])
    if verdict["status"] == 5:
        assert not best_tables(instance | {"limits": [instance["limits"][at] for at in verdict["conflict"]]})
        return
    table = table_in(certificate)
    weight, less_breaches, product = oracle.merit(instance, table)
    best = best_merit(instance)
    assert oracle.obeys(instance, table)
    assert verdict["served"] == oracle.score(instance, table)[0]
    assert (int(verdict.get("served_weight", verdict["served"])), -int(verdict["breaches"])) == best[:2]
    assert (weight, less_breaches) == best[:2]
    assert best[2] <= product * Fraction(str(verdict["ratio"])) ** weight
    assert best[2] == product or not verdict["optimal"]
    if verdict["draw"]:
        assert table == min(best_tables(instance), key=lambda each: oracle.draw_cost(instance, each, verdict["seed"]))


def table_in(certificate):
    instance = certificate["instance"]
    return oracle.table_of(
        instance, {name: {} for name in instance["agents"]} | with_integers(certificate["allocation"])
    )


def campaign(version, seeds, edits=6):
    """How many certificates had each outcome, or broke each rule. A repeat within a seed is left out."""
    outcomes = Counter()
    with Kernel() as kernel:
        for seed in seeds:
            batch = list({json.dumps(each): each for each in forgeries(version, seed, edits, ROOM)}.values())
            for forged, verdict in zip(batch, agreed_verdicts(kernel, batch)):
                if verdict["status"] in (0, 5):
                    try:
                        assert_true(forged, verdict)
                    except AssertionError as error:
                        raise AssertionError(f"both checkers accept a false claim: {json.dumps(forged)}") from error
                outcomes[OUTCOMES.get(verdict["status"]) or verdict["rule"]] += 1
    return outcomes


if __name__ == "__main__":
    version, first, count = map(int, sys.argv[1:])
    found = campaign(version, range(first, first + count), edits=80)
    print(json.dumps({"all": found.total(), **dict(found.most_common())}))
