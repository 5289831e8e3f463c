"""From bytes to a verdict, and the user's requirements. Whatever is not proven raises a Failure."""

from collections.abc import Collection

from .failures import Malformed, Rejected
from .instance import Instance
from .parsing import read_instance
from .reading import Rational, integer, load
from .v1.certificate import read_certificate
from .v1.prove import prove, ratio_at_most
from .verdict import Verdict


def read_agreed(data: bytes) -> Instance:
    return read_instance(load(data))


def decide(data: bytes, agreed: Instance | None) -> Verdict:
    node = load(data)
    if not isinstance(node, dict) or node.get("format") != "nashcert-certificate":
        raise Malformed('not a certificate: it lacks "format": "nashcert-certificate"')
    if integer(node.get("version"), "version") != 1:
        raise Malformed("unknown version: this checker reads version 1")
    return prove(read_certificate(node), agreed)


def require_claims(verdict: Verdict, claims: Collection[str]) -> None:
    if "prices" in claims and not verdict.prices:
        raise Rejected("require.prices")
    if "ef1" in claims and not verdict.ef1:
        raise Rejected("require.ef1")
    if "optimal" in claims and not verdict.optimal:
        raise Rejected("require.optimal")


def require_ratio(verdict: Verdict, R: Rational, spelling: str) -> None:
    if not ratio_at_most(verdict, R.top, R.bottom):
        raise Rejected("require.ratio", ratio=verdict.ratio, limit=spelling)
