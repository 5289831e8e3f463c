"""The `check` function: its requirements, and what a verdict holds."""

import dataclasses
import re

import pytest

from nashcheck import Verdict, check
from nashcheck.kernel.v1 import prove
from nashcheck.kernel.verdict import AuxiliaryBound
from tests import oracle
from tests.nashcheck.samples import accepted, certificate, edited, rejected

ON_PAPER = accepted("on-paper")
UNEVEN = certificate(oracle.named([[1], [1]], copies=[6]), [[1], [5]])  # 9 against 5


def test_the_example_on_paper_has_the_figures_of_the_specification():
    found = check(ON_PAPER, require=["prices", "ef1", "optimal"], max_ratio=1)
    assert (found.valid, found.reason, found.rule) == (True, "", None)
    assert (found.served, found.product, found.bound, found.ratio, found.ef1_factor) == (3, 80, 80, 1, 1)
    assert found.utilities == {"Ann": 5, "Ben": 8, "Cy": 2, "Di": 0}
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.status = 1


def test_a_false_claim_leaves_no_figure():
    found = check(rejected("optimal"))
    assert not found and found == Verdict(1, found.reason, "optimal")
    assert (found.optimal, found.prices, found.ef1, found.agreed, found.ratio) == (False, False, False, False, None)


def test_an_unmet_requirement_keeps_the_proven_figures():
    found = check(accepted("three-one-one"), require=iter(["prices", "ef1", "optimal"]))
    assert (bool(found), found.rule, found.ratio) == (False, "require.optimal", 1.224745)


@pytest.mark.parametrize("claim", ["valid", "served", "", "Optimal"])
def test_only_a_claim_can_be_required(claim):
    found = check(ON_PAPER, require=["prices", claim])
    assert (found.status, found.reason) == (
        2,
        f"cannot require '{claim}': the claims are prices, ef1, optimal and draw",
    )


@pytest.mark.parametrize(
    ("limit", "status"),
    [("1.34164078649987381785", 0), ("1.34164078649987381784", 1), (2, 0), (1, 1), (1.35, 0), (1.34, 1), ("10", 0)],
)
def test_the_ratio_is_compared_exactly_and_not_as_printed(limit, status):
    assert check(UNEVEN, max_ratio=limit).status == status  # the root of 9/5 is 1.341640786499873817845...


def test_a_ratio_equal_to_the_limit_meets_it():
    honest = certificate(oracle.named([[1], [1]], copies=[10]), [[2], [8]])  # 25 against 16
    assert check(honest, max_ratio="1.25") and not check(honest, max_ratio="1.2499")


def test_any_limit_is_met_when_nobody_can_be_served():
    assert check(accepted("nobody-served"), max_ratio=1, require="optimal").served == 0


@pytest.mark.parametrize("limit", [0, "0.99", "1,01", "1e1", "1.", "", "inf", float("nan"), True, "1." + "0" * 21])
def test_a_limit_on_the_ratio_is_a_plain_decimal(limit):
    found = check(ON_PAPER, max_ratio=limit)
    reason = f"the largest ratio must be a decimal of at least 1, such as 1.01, not '{limit}'"
    assert (found.status, found.reason) == (2, reason)


def test_running_out_of_memory_is_past_a_limit(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(prove, "ef1_factor", exhausted)
    assert check(ON_PAPER) == Verdict(3, "the memory ran out")


def test_a_verdict_holds_the_instance_the_allocation_and_the_auxiliary_bound():
    found = check(ON_PAPER)
    assert found.instance.agents == ["Ann", "Ben", "Cy", "Di"] and found.instance.values[0] == [5, [4], 0]
    assert found.allocation == {"Ann": {"piano": 1}, "Ben": {"chair": 2}, "Cy": {"ticket": 1}, "Di": {}}
    assert (found.auxiliary.bound, found.auxiliary.factors) == (42, [13, 13])


def test_none_stands_for_no_option():
    assert check(ON_PAPER, instance=None, max_ratio=None, require=None) == check(ON_PAPER)


@pytest.mark.parametrize("option", ["require", "max_ratio", "instance"])
@pytest.mark.parametrize("junk", [0, False, b"ef1", [None], [[]], object(), 10**5000, [10**5000]], ids=type)
def test_an_option_of_any_other_type_is_malformed(option, junk):
    assert check(ON_PAPER, **{option: junk}).status == 2


def test_a_bound_below_the_product_is_a_fault_of_the_checker(monkeypatch):
    monkeypatch.setattr(prove, "check_auxiliary", lambda *_: AuxiliaryBound(39, []))
    assert check(ON_PAPER) == Verdict(4, "the bound is below the allocation's own product")


@pytest.mark.parametrize("option", ["require", "max_ratio"])
def test_an_integer_too_long_to_print_is_described(option):
    assert "'a very long integer'" in check(ON_PAPER, **{option: 10**5000}).reason


def test_a_verdict_without_a_proof_claims_nothing():
    unknown = ["rule", "fingerprint", "served", "ratio", "ef1_factor", "version", "served_weight", "seed", "breaches"]
    shown = dict.fromkeys(unknown) | dict.fromkeys(["agreed", "optimal", "prices", "ef1", "draw"], False)
    shown |= {"status": 2, "reason": "", "conflict": ()}
    hidden = {"product": 0, "bound": 0, "utilities": {}, "allocation": {}, "instance": None, "auxiliary": None}
    assert vars(Verdict(2)) == shown | hidden | {"breached": ()}
    assert set(re.findall(r"(\w+)=", repr(Verdict(2)))) == set(shown)  # a long product cannot even be printed


def test_a_count_of_0_is_the_same_as_none():
    assert check(edited(ON_PAPER, ["allocation", "Di"], {"piano": 0})) == check(ON_PAPER)


@pytest.mark.parametrize("version", [1, 2])
def test_the_papers_form_meets_the_same_requirements_in_both_versions(version):
    uneven = UNEVEN | {"version": version}
    found = check(uneven, instance=UNEVEN["instance"], max_ratio="1.35")
    assert (found.valid, found.agreed, found.version) == (True, True, version)
    assert check(uneven, max_ratio="1.34").rule == "require.ratio"
    assert check(uneven, instance=ON_PAPER["instance"]).rule == "instance.agreed"
