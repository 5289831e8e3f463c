"""From bytes to a verdict, and the user's requirements. Whatever is not proven raises a Failure."""

from typing import NamedTuple

from .failures import Malformed, Rejected
from .instance import Instance
from .meter import Meter
from .reading import Rational, integer, load
from .v2.instance import read_ruled_instance
from .verdict import Proven


class Policy(NamedTuple):
    """What the user requires."""

    claims: list[str]
    ratio: Rational | None
    seed: str | None


def read_agreed(data: bytes) -> Instance:
    return read_ruled_instance(load(data), 3)


def decide(data: bytes, agreed: Instance | None) -> Proven:
    """Each form's modules are imported only when they are needed, so that the command starts sooner."""
    node = load(data)
    if not isinstance(node, dict) or node.get("format") != "nashcert-certificate":
        raise Malformed('not a certificate: it lacks "format": "nashcert-certificate"')
    version = integer(node.get("version"), "version")
    meter = Meter(len(data))
    if version == 1:
        from .v1 import certificate as certificate1
        from .v1 import prove as prove1

        return prove1.prove(certificate1.read_certificate(node), agreed, meter)
    if version == 2 and "bound" in node:
        from .v2 import papers

        return papers.read_and_prove(node, agreed, meter)
    if version in (2, 3):
        from .v2 import certificate as certificate2
        from .v2 import prove as prove2

        return prove2.prove(certificate2.read_certificate(node, version), agreed, meter)
    raise Malformed("unknown version: this checker reads versions 1, 2 and 3")


def apply_policy(proven: Proven, policy: Policy) -> None:
    verdict = proven.verdict
    if "prices" in policy.claims and not verdict.prices:
        raise Rejected("require.prices")
    if "ef1" in policy.claims and not verdict.ef1:
        raise Rejected("require.ef1")
    if "optimal" in policy.claims and not verdict.optimal:
        raise Rejected("require.optimal")
    if "draw" in policy.claims and not verdict.draw:
        raise Rejected("require.draw")
    if policy.ratio is not None and not proven.ratio_at_most(policy.ratio):
        raise Rejected("require.ratio", ratio=verdict.ratio, R=policy.ratio)
    if policy.seed is not None and verdict.seed != policy.seed:
        raise Rejected("require.seed", seed=verdict.seed, required=policy.seed)
