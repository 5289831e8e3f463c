"""The kept examples, and ways to write and edit a certificate."""

import copy
import json
from pathlib import Path

import jsonschema
from referencing import Registry

from nashcheck.kernel.v1.work import Work

ROOT = Path(__file__).parents[2]
CERTIFICATES = ROOT / "certificates"
# The files of version 2 are named two-NAME.json if accepted, and RULE--two.json or RULE--two-NAME.json if rejected.
# Those of version 3 have v3 in place of two. The lists that end in 2 hold both, as does that specification.
ACCEPTED_2 = sorted(path for mark in ("two", "v3") for path in (CERTIFICATES / "accepted").glob(f"{mark}-*.json"))
REJECTED_2 = sorted(path for mark in ("two", "v3") for path in (CERTIFICATES / "rejected").glob(f"*--{mark}*.json"))
INFEASIBLE = sorted((CERTIFICATES / "infeasible").glob("*.json"))
ACCEPTED = sorted({*(CERTIFICATES / "accepted").glob("*.json")} - {*ACCEPTED_2})
REJECTED = sorted({*(CERTIFICATES / "rejected").glob("*.json")} - {*REJECTED_2})
_SCHEMAS = {f"schema{mark}.json": (CERTIFICATES / f"schema{mark}.json").read_bytes() for mark in ("", "-2", "-3")}
_REGISTRY = Registry().with_contents((name, json.loads(text)) for name, text in _SCHEMAS.items())
SCHEMA, SCHEMA_2, SCHEMA_3 = (
    jsonschema.Draft202012Validator(_REGISTRY.contents(name), registry=_REGISTRY) for name in _SCHEMAS
)
REMOVED = object()


def fits_schema(node):
    return {"2": SCHEMA_2, "3": SCHEMA_3}.get(str(node["version"]), SCHEMA).is_valid(node)


def accepted(name):
    return json.loads((CERTIFICATES / "accepted" / f"{name}.json").read_bytes())


def rejected(name):
    return json.loads((CERTIFICATES / "rejected" / f"{name}.json").read_bytes())


def certificate(instance, table, **parts):
    """Unless `parts` has a bound, it has weights 1 and h = k = 0, which is admissible without caps."""
    allocation = {a: {g: n for g, n in zip(instance["goods"], row) if n} for a, row in zip(instance["agents"], table)}
    bound = {"weights": dict.fromkeys(instance["agents"], 1), "h": 0, "k": 0}
    head = {"format": "nashcert-certificate", "version": 1}
    return head | {"instance": instance, "allocation": allocation, "bound": bound} | parts


def general(instance, table, welfare, **parts):
    allocation = certificate(instance, table)["allocation"]
    head = {"format": "nashcert-certificate", "version": 2}
    return head | {"instance": instance, "allocation": allocation, "welfare": welfare} | parts


def infeasible(instance, limits, proof=None):
    claim = {"limits": limits} if proof is None else {"limits": limits, "proof": proof}
    return {"format": "nashcert-certificate", "version": 2, "instance": instance, "infeasible": claim}


def edited(node, path, value):
    """A copy with `value` at the path of keys and indexes, or nothing if it is REMOVED. It shares all else."""
    parent = node = copy.copy(node)
    for key in path[:-1]:
        parent[key] = copy.copy(parent[key])
        parent = parent[key]
    if value is REMOVED:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return node


def places(node, path=()):
    """Every (path, value) below the root."""
    for key, child in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield (*path, key), child
        yield from places(child, (*path, key))


def leaf(*prices, unit=1):
    return {"unit": unit, "prices": list(prices)}


def split(agents, good, at_most):
    return {"agents": agents.split(), "good": good, "at_most": at_most}


def prices(goods, agents, epsilon="1/4", gamma="0/1"):
    """Exponents for the goods g1, g2, ... and the agents a1, a2, ..."""
    return {
        "epsilon": epsilon,
        "gamma": gamma,
        "goods": {f"g{j + 1}": each for j, each in enumerate(goods)},
        "agents": {f"a{i + 1}": each for i, each in enumerate(agents)},
    }


def record_charges(monkeypatch):
    """From now on, list each charge of work as (steps, left bits, right bits)."""
    charges = []
    monkeypatch.setattr(Work, "spend", lambda _, steps, left=0, right=0: charges.append((steps, left, right)))
    return charges
