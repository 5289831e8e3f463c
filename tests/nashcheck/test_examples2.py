"""The kept examples of format versions 2 and 3, found in certificates/."""

import json

import pytest

from nashcheck import check
from nashcheck.cli import main
from nashcheck.kernel.v2 import instance
from tests.nashcheck.reference2 import Judgement2
from tests.nashcheck.samples import ACCEPTED_2, CERTIFICATES, INFEASIBLE, REJECTED_2, fits_schema, rejected
from tests.nashcheck.test_examples import REASONS as VERSION_1
from tests.nashcheck.test_examples import kind, options
from tests.nashcheck.truth2 import decide

NO_PAIR = "a proof must be given exactly when the limits per pair leave each pair some number of copies"
LIMIT = '\'{"name":"Ann takes two","per":"agent","agents":["Ann"],"at_most":%d}\''
REASONS = VERSION_1 | {
    "instance.agreed": f"limit '1' is {LIMIT % 2} here, but {LIMIT % 3} in the agreed instance",
    "allocation.supply": "the shares of 'chair' add up to 3, which is not from 0 to its 2 copies",
    "allocation.supply--v3": "the shares of 'cash' add up to -1, which is not from 0 to its 0 copies",
    "allocation.payment": "'Ann' pays 5, but may pay at most 4",
    "allocation.total": "the total of 'Ann' is negative",
    "allocation.limit--v3": "the limit 'three or cancelled' needs none or at least 3 of 'Bells', but the count is 1",
    "breaches.missing": "the allocation breaks a soft limit, and no proof says that this must be",
    "breaches.bound": "breaches[0] leaves room for an allocation that serves as much with fewer breaches",
    "draw.bound": "draw[0] leaves room for a best allocation that costs less in the draw",
    "proof.twins--v3-draw": "draw[0] lists agents who are not interchangeable in its case",
    "proof.narrow": "welfare[1] does not split a row of its case into two ranges that each allow a count",
    "proof.soft": "breaches[0].agents[1][0] names a soft row twice",
    "proof.links": "welfare[0] has a link that is not a term of a row with or_none and without cash",
    "require.draw": "the certificate does not prove the required claim 'draw'",
    "allocation.limit": "the limit 'Dr Day takes one student' allows at most 1, but the count is 2",
    "allocation.limit--two-at-least": "the limit 'everything must go' needs at least 3 of 'gem', but the count is 2",
    "draw": "'Ann' has an earlier ticket than 'Ben', who is alike, but does worse",
    "proof.missing": "welfare ends with 1 of its cases unproven",
    "proof.missing--two-inner": "welfare[0].agents[0] ends with 1 of its cases unproven",
    "proof.extra": "welfare[1] comes after the tree is complete",
    "proof.extra--two-inner": "welfare[0].agents[1][1] comes after the tree is complete",
    "proof.twins": "welfare[0] lists agents who are not interchangeable in its case",
    "proof.range": "welfare[2].agents[0][0] does not split the range of 'Ann' at a total that it can have",
    "proof.rows": "the multipliers of welfare[0] do not match the 2 rows of its case",
    "proof.rows--two-piece": "the multipliers of welfare[0].agents[1][0] do not match the 0 rows of its case",
    "infeasible.pair": NO_PAIR,
    "infeasible.bound": "infeasible.proof[0] leaves room for an allocation that obeys the limits",
    "served.missing": "'Ben' values something and gets nothing, and no proof says that this must be",
    "served.bound": "served[0] leaves room for an allocation that serves more weight",
    "require.ratio": "the proven ratio 1.065382 is above 1.065381",
    "require.seed": "the certificate has the seed 'lottery 7', not 'another'",
}
BREAKING_A_RULE = [path for path in REJECTED_2 if kind(path) not in ("malformed", "limit")]


def stem(path):
    return path.stem


@pytest.mark.parametrize("path", ACCEPTED_2 + INFEASIBLE, ids=stem)
def test_an_example_that_is_not_rejected_is_true(path):
    assert decide(json.loads(path.read_bytes())).status == (5 if path in INFEASIBLE else 0)


@pytest.mark.parametrize(("folder", "status"), [("accepted", 0), ("infeasible", 5)])
def test_a_whole_folder_has_its_exit_code(folder, status):
    assert main([str(CERTIFICATES / folder)]) == status


@pytest.mark.parametrize("path", REJECTED_2, ids=stem)
def test_a_rejected_example_fails_as_its_name_says(path, capsys, monkeypatch):
    monkeypatch.chdir(path.parent)
    status = main([path.name, "--json", *options(path)])
    line, rule = json.loads(capsys.readouterr().out), kind(path)
    if path in BREAKING_A_RULE:
        assert (status, line["rule"], line["reason"]) == (1, rule, f"{rule}: {REASONS.get(path.stem, REASONS[rule])}")
    else:
        assert (status, line["rule"]) == ({"malformed": 2, "limit": 3}[rule], None)


@pytest.mark.parametrize("path", BREAKING_A_RULE, ids=stem)
def test_a_rejected_example_breaks_its_rule_alone(path):
    assert Judgement2(rejected(path.stem)).broken == (set() if options(path) else {kind(path)})


def test_the_example_past_a_limit_is_valid_without_it(monkeypatch):
    monkeypatch.setattr(instance, "RULE_DIGITS", 16)
    assert check(rejected("limit--two-rule-digits"))


@pytest.mark.parametrize("path", ACCEPTED_2 + INFEASIBLE + BREAKING_A_RULE, ids=stem)
def test_a_well_formed_example_fits_the_schema(path):
    assert fits_schema(json.loads(path.read_bytes()))


@pytest.mark.parametrize(
    "fault",
    [
        *("two-forms", "two-bonus-in-served", "two-goods-not-rising", "two-limits-in-version-1"),
        *("v3-keys-in-version-2", "v3-or-none-without-minimum", "v3-draw-without-seed", "v3-negative-fine"),
    ],
)
def test_the_schema_refuses_a_wrong_shape(fault):
    assert not fits_schema(rejected(f"malformed--{fault}"))
