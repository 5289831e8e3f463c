"""Section 2: the whole file as typed records, in one of three forms. No rule is applied here."""

from typing import NamedTuple

from ..failures import Malformed
from ..instance import Bundle, Instance
from ..parsing import read_allocation
from ..reading import boolean, record
from ..v1 import certificate as version1
from .instance import is_plain, read_name, read_ruled_instance
from .trees import Proof, ProofReader, read_set


class General(NamedTuple):
    instance: Instance
    x: list[Bundle]
    seed: str | None
    served: Proof | None
    welfare: Proof
    optimal: bool


class Infeasible(NamedTuple):
    instance: Instance
    limits: list[int]
    proof: Proof | None


class Papers(NamedTuple):
    claims: version1.Certificate
    seed: str | None


def read_certificate(node: dict[str, object]) -> General | Infeasible | Papers:
    if "infeasible" in node:
        return _read_infeasible(node)
    if "bound" in node:
        return _read_papers(node)
    return _read_general(node)


def _read_general(node: object) -> General:
    required = ("format", "version", "instance", "allocation", "welfare")
    fields = record(node, "the certificate", required, ("served", "seed", "optimal"))
    instance = read_ruled_instance(fields["instance"])
    reader = ProofReader(instance)
    return General(
        instance=instance,
        x=read_allocation(fields["allocation"], instance),
        seed=_read_seed(fields),
        served=reader.read(fields["served"], "served") if "served" in fields else None,
        welfare=reader.read(fields["welfare"], "welfare", with_bonus=True),
        optimal=boolean(fields.get("optimal", False), "optimal"),
    )


def _read_infeasible(node: object) -> Infeasible:
    fields = record(node, "the certificate", ("format", "version", "instance", "infeasible"))
    instance = read_ruled_instance(fields["instance"])
    claim = record(fields["infeasible"], "infeasible", ("limits",), ("proof",))
    return Infeasible(
        instance=instance,
        limits=read_set(claim["limits"], "infeasible.limits", len(instance.limits)),
        proof=ProofReader(instance).read(claim["proof"], "infeasible.proof") if "proof" in claim else None,
    )


def _read_papers(node: object) -> Papers:
    fields = record(node, "the certificate", version1.REQUIRED, (*version1.OPTIONAL, "seed"))
    instance = read_ruled_instance(fields["instance"])
    if not is_plain(instance):
        raise Malformed("`bound` is only for an instance with equal weights, no divisible good and no limit")
    return Papers(version1.read_claims(fields, instance), _read_seed(fields))


def _read_seed(fields: dict[str, object]) -> str | None:
    return read_name(fields["seed"], "seed") if "seed" in fields else None
