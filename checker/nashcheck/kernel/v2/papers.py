"""Section 2, the paper's form: version 1 with a draw among agents who are alike."""

from dataclasses import replace

from ..failures import Malformed
from ..instance import Instance
from ..meter import Meter
from ..reading import record
from ..v1 import certificate as version1
from ..v1.prove import prove
from ..verdict import Proven
from .allocation import draw
from .instance import is_plain, read_name, read_ruled_instance


def read_and_prove(node: object, agreed: Instance | None, meter: Meter) -> Proven:
    fields = record(node, "the certificate", version1.REQUIRED, (*version1.OPTIONAL, "seed"))
    instance = read_ruled_instance(fields["instance"], 2)
    if not is_plain(instance):
        raise Malformed("`bound` is only for an instance with equal weights, no divisible good and no limit")
    claims = version1.read_claims(fields, instance)
    seed = read_name(fields["seed"], "seed") if "seed" in fields else None

    verdict, ratio_at_most = prove(claims, agreed, meter)
    draw(instance, list(verdict.utilities.values()), seed)
    return Proven(replace(verdict, version=2, seed=seed), ratio_at_most)
