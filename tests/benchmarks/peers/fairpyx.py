"""Run fairpyx's algorithms on an instance in the JSON form, and print a line with each one's allocation.

fairpyx is told what it can state: greatest loads, conflicts of interest and clashes. It has no minimums and no limits
on totals, so the caller must test each allocation. This file needs fairpyx and nothing else of the project.
"""

import json
import sys

ALGORITHMS = (  # the quickest first, since the caller stops this process at a time limit
    "round_robin",
    "bidirectional_round_robin",
    "serial_dictatorship",
    "utilitarian_matching",
    "iterated_maximum_matching_unadjusted",
    "iterated_maximum_matching_adjusted",
    "almost_egalitarian_with_donation",
)


def convert(instance):
    """The arguments of `fairpyx.Instance`."""
    agents, goods = instance["agents"], instance["goods"]
    loads, seats = dict.fromkeys(agents, len(goods)), dict(zip(goods, instance.get("copies") or [1] * len(goods)))
    conflicts, clashes = {agent: set() for agent in agents}, {good: set() for good in goods}
    for limit in instance.get("limits", []):
        most, theirs = limit.get("at_most"), limit.get("goods", goods)
        for agent in limit.get("agents", agents):
            if most == 0:
                conflicts[agent].update(theirs)
            elif most and limit["per"] == "agent" and "goods" not in limit:
                loads[agent] = min(loads[agent], most)
        if most == 1 and limit["per"] == "agent" and "goods" in limit and "agents" not in limit:
            for good in theirs:
                clashes[good].update(set(theirs) - {good})
    firsts = [[cell[0] if isinstance(cell, list) else int(cell) for cell in row] for row in instance["values"]]
    return {
        "valuations": {agent: dict(zip(goods, row)) for agent, row in zip(agents, firsts)},
        "agent_capacities": loads,
        "item_capacities": seats,
        "agent_conflicts": conflicts,
        "item_conflicts": clashes,
    }


if __name__ == "__main__":
    import fairpyx

    with open(sys.argv[1], "rb") as file:
        converted = fairpyx.Instance(**convert(json.load(file)))
    for name in ALGORITHMS:
        try:
            bundles = fairpyx.divide(getattr(fairpyx.algorithms, name), converted)
        except Exception as error:  # several of them raise on instances that they do not expect
            print(f"{name}: {error!r}", file=sys.stderr)
        else:
            allocation = {agent: dict.fromkeys(bundle, 1) for agent, bundle in bundles.items()}
            print(json.dumps({"algorithm": name, "allocation": allocation}), flush=True)
