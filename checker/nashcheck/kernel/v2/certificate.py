"""Section 2: the whole file as typed records, in the general or the infeasible form. No rule is applied here."""

from typing import NamedTuple

from ..failures import Malformed
from ..instance import Bundle, Instance
from ..parsing import read_allocation
from ..reading import boolean, record
from .instance import from_version_3, read_name, read_ruled_instance
from .trees import Proof, ProofReader, read_set


class General(NamedTuple):
    version: int
    instance: Instance
    x: list[Bundle]
    seed: str | None
    served: Proof | None
    breaches: Proof | None
    welfare: Proof
    draw: Proof | None
    optimal: bool


class Infeasible(NamedTuple):
    version: int
    instance: Instance
    limits: list[int]
    proof: Proof | None


def read_certificate(node: dict[str, object], version: int) -> General | Infeasible:
    if "infeasible" in node:
        return _read_infeasible(node, version)
    return _read_general(node, version)


def _read_general(node: object, version: int) -> General:
    required = ("format", "version", "instance", "allocation", "welfare")
    optional = ("served", "seed", "optimal", *from_version_3(version, "breaches", "draw"))
    fields = record(node, "the certificate", required, optional)
    if "draw" in fields and "seed" not in fields:
        raise Malformed("`draw` needs a `seed`")
    instance = read_ruled_instance(fields["instance"], version)
    reader = ProofReader(instance, version)
    return General(
        version=version,
        instance=instance,
        x=read_allocation(fields["allocation"], instance),
        seed=read_name(fields["seed"], "seed") if "seed" in fields else None,
        served=reader.read(fields["served"], "served") if "served" in fields else None,
        breaches=reader.read(fields["breaches"], "breaches", "bonus") if "breaches" in fields else None,
        welfare=reader.read(fields["welfare"], "welfare", "bonus", *from_version_3(version, "fine")),
        draw=reader.read(fields["draw"], "draw", "bonus", "fine", "toll") if "draw" in fields else None,
        optimal=boolean(fields.get("optimal", False), "optimal"),
    )


def _read_infeasible(node: object, version: int) -> Infeasible:
    fields = record(node, "the certificate", ("format", "version", "instance", "infeasible"))
    instance = read_ruled_instance(fields["instance"], version)
    claim = record(fields["infeasible"], "infeasible", ("limits",), ("proof",))
    return Infeasible(
        version=version,
        instance=instance,
        limits=read_set(claim["limits"], "infeasible.limits", len(instance.limits)),
        proof=ProofReader(instance, version).read(claim["proof"], "infeasible.proof") if "proof" in claim else None,
    )
