"""Apply the rules to one certificate, in the order of the specification, and say what was proven."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from .allocation import check_allocation
from .arithmetic import product, root
from .auxiliary import AuxiliaryBound, check_auxiliary
from .canonical import canonical_text, check_agreed, read_instance
from .envy import ef1_factor
from .failures import Failure, Work, malformed, rejected, show
from .instance import Instance
from .item_prices import check_item_prices
from .prices import check_prices
from .reading import Source, integer, load, record
from .scarce import check_scarce


@dataclass(frozen=True)
class Verdict:
    """True exactly when `valid`. The figures are set once every claim is proven; the floats are rounded up."""

    status: int  # the exit code
    reason: str = ""
    rule: str | None = None  # the rule that rejected it
    fingerprint: str | None = None
    agreed: bool = False  # whether an agreed instance was given, and found equal
    served: int | None = None
    ratio: float | None = None
    ef1_factor: float | None = None
    optimal: bool = False
    prices: bool = False
    ef1: bool = False
    product: int = field(default=0, repr=False)  # this and the next two are in the canonical instance's units
    bound: int = field(default=0, repr=False)
    utilities: dict[str, int] = field(default_factory=dict, repr=False)
    instance: Instance | None = field(default=None, repr=False)  # as the checker read it
    allocation: dict[str, dict[str, int]] = field(default_factory=dict, repr=False)  # every agent; no count of 0
    auxiliary: AuxiliaryBound | None = field(default=None, repr=False)

    @property
    def valid(self) -> bool:
        return self.status == 0

    def __bool__(self) -> bool:
        return self.valid


def check(
    certificate: Source, *, instance: Source | None = None, max_ratio: object = None, require: Iterable[str] = ()
) -> Verdict:
    """Decide a certificate: a path, JSON bytes or text, or parsed JSON. Bad input gives a verdict, not an error."""
    verdict, required = Verdict(0), [require] if isinstance(require, str) else list(require)
    try:
        for claim in (claim for claim in required if claim not in ("prices", "ef1", "optimal")):
            raise malformed(f"cannot require {show(claim)}: the claims are prices, ef1 and optimal")
        limit = re.fullmatch(r"([1-9][0-9]{0,9})(?:\.([0-9]{1,20}))?", str(max_ratio))
        if max_ratio is not None and not limit:
            raise malformed(f"the largest ratio must be a decimal of at least 1, such as 1.01, not {show(max_ratio)}")
        verdict = _prove(load(certificate), None if instance is None else _read_agreed(instance))
        for claim in (claim for claim in required if not getattr(verdict, claim)):
            raise rejected(f"require.{claim}", "the certificate does not prove the required claim {}", claim)
        if limit:
            (whole, decimals), served = limit.groups(""), verdict.served or 0
            if verdict.bound * 10 ** (len(decimals) * served) > verdict.product * int(whole + decimals) ** served:
                raise rejected("require.ratio", f"the proven ratio {verdict.ratio} is above {limit[0]}")
    except Failure as failure:
        return replace(verdict, status=failure.status, reason=failure.reason, rule=failure.rule)
    except MemoryError:
        return Verdict(3, "the memory ran out")
    return verdict


def _read_agreed(source: Source) -> Instance:
    try:
        return read_instance(load(source), "instance")
    except Failure as failure:
        raise Failure(failure.status, f"the agreed instance: {failure.reason}") from None


def _prove(node: object, agreed: Instance | None) -> Verdict:
    if not isinstance(node, dict) or node.get("format") != "nashcert-certificate":
        raise malformed('not a certificate: it lacks "format": "nashcert-certificate"')
    if integer(node.get("version"), "version") != 1:
        raise malformed("unknown version: this checker reads version 1")
    required = ("format", "version", "instance", "allocation", "bound")
    record(node, "the certificate", required, ("scarce", "prices", "item_prices", "optimal"))
    if not isinstance(node.get("optimal", False), bool):
        raise malformed("optimal must be true or false")
    whole, work = read_instance(node["instance"], "instance"), Work()
    if agreed:
        check_agreed(whole, agreed)
    bundles = check_allocation(node["allocation"], whole)
    utilities = [whole.utility(i, bundle) for i, bundle in enumerate(bundles)]
    scarce, scarce_goods = check_scarce(node["scarce"], whole, bundles, work) if "scarce" in node else (set(), set())
    agents = [i for i in range(len(bundles)) if i not in scarce]
    for i in (i for i in agents if not utilities[i]):
        raise rejected("served", "{} gets nothing of value, and is not a scarce agent", whole.agents[i])
    goods = {j: at for at, j in enumerate(j for j in range(len(whole.goods)) if j not in scarce_goods)}
    main, achieved = whole.part(agents, list(goods)), product(utilities[i] for i in agents)
    if "prices" in node:  # by the scarce rules, these agents hold no scarce good
        check_prices(node["prices"], main, [{goods[j]: n for j, n in bundles[i].items()} for i in agents], work)
    bound, _ = auxiliary = check_auxiliary(node["bound"], main)
    if "item_prices" in node:
        bound = min(bound, check_item_prices(node["item_prices"], main, achieved, work))
    if node.get("optimal") and bound > achieved:
        raise rejected("optimal", "the allocation is called optimal, but the bounds leave room for a better one")

    served, assigned = sum(map(bool, utilities)), product(filter(None, (utilities[i] for i in scarce)))
    envy, own = ef1_factor(whole, bundles, utilities)
    return Verdict(
        status=0,
        fingerprint=hashlib.sha256("".join(canonical_text(whole)).encode()).hexdigest(),
        agreed=agreed is not None,
        served=served,
        ratio=root(bound, achieved, served),
        ef1_factor=root(envy, own, 1),
        optimal=bound == achieved,
        prices="prices" in node,
        ef1=envy == own,
        product=achieved * assigned,
        bound=bound * assigned,
        utilities=dict(zip(whole.agents, utilities)),
        instance=whole,
        allocation={agent: {whole.goods[j]: x[j] for j in sorted(x)} for agent, x in zip(whole.agents, bundles)},
        auxiliary=auxiliary,
    )
