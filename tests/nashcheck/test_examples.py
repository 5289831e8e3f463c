"""The kept examples of format version 1, found in certificates/."""

import json

import pytest

from nashcheck import check
from nashcheck.cli import main
from nashcheck.kernel.v1 import certificate
from tests.nashcheck.reference import Judgement
from tests.nashcheck.samples import ACCEPTED, REJECTED, accepted, rejected
from tests.nashcheck.truth import decide

REASONS = {
    "instance.agreed": "the value to 'Ben' of 'vase' is '1' here, but '2' in the agreed instance",
    "allocation.supply": "the shares of 'lamp' add up to 2, which is not from 0 to its 1 copies",
    "allocation.waste": "a copy of 'lamp' is left over, but 'Ann' values it",
    "scarce.shortage": "1 scarce copies are not too few for 1 scarce agents",
    "scarce.closed": "'Ben' is scarce, but values 'desk'",
    "scarce.filled": "the 2 scarce copies do not each serve a different scarce agent",
    "scarce.price": "'room' costs 0, or over its value to 'Ann'",
    "scarce.choice": "at these prices 'Ben' prefers 'room'",
    "served": "'Ben' gets nothing of value, and is not a scarce agent",
    "prices.epsilon": "epsilon is not between 1/1000 and 1/4",
    "prices.gamma": "gamma is above 4 epsilon",
    "prices.next": "one more 'car' is worth more to 'Ben' than it costs",
    "prices.last": "the last 'car' of 'Ann' is worth less than it costs",
    "prices.unsold": "a copy of 'book' is unsold, but its price is not 0",
    "prices.envy": "less any copy, 'Ann' outspends 'Ben' by over 1 + gamma",
    "bound.caps": "the bound is the product of the caps, but 'Ben' has none",
    "bound.counts": "h + k must be below the number of agents, and k at most that of the caps",
    "bound.filled": "one of the k smallest scaled caps is above delta",
    "bound.level": "a scaled cap that is not among the k smallest is below delta",
    "bound.large": "one of the h largest items is below delta",
    "tree.extra": "item_prices[1] comes after the tree is complete",
    "tree.missing": "1 of the tree's cases have no prices",
    "tree.twins": "item_prices[0] must list one agent, or several that are interchangeable",
    "tree.split": "item_prices[0] leaves an empty case for 'Ann' and 'gem'",
    "tree.price": "the price of 'dust' in item_prices[0] is below 1",
    "optimal": "the allocation is called optimal, but the bounds leave room for a better one",
    "require.prices": "the certificate does not prove the required claim 'prices'",
    "require.ef1": "the certificate does not prove the required claim 'ef1'",
    "require.optimal": "the certificate does not prove the required claim 'optimal'",
    "require.ratio": "the proven ratio 1.224745 is above 1.2247",  # the root of 6/4 is 1.2247448...
}


def kind(path):
    return path.stem.partition("--")[0]


def options(path):
    return path.with_suffix(".args").read_text().split() if path.with_suffix(".args").exists() else []


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED])
def test_an_accepted_example_is_valid_and_true(name):
    assert decide(accepted(name)).valid


@pytest.mark.parametrize("path", REJECTED, ids=lambda path: path.stem)
def test_a_rejected_example_fails_as_its_name_says(path, capsys, monkeypatch):
    monkeypatch.chdir(path.parent)
    status = main([path.name, "--json", *options(path)])
    line, rule = json.loads(capsys.readouterr().out), kind(path)
    if rule in ("malformed", "limit"):
        assert (status, line["valid"], line["rule"]) == (2 if rule == "malformed" else 3, False, None)
    else:
        assert (status, line["valid"], line["rule"], line["reason"]) == (1, False, rule, f"{rule}: {REASONS[rule]}")


@pytest.mark.parametrize("path", [path for path in REJECTED if kind(path) in REASONS], ids=lambda path: path.stem)
def test_a_rejected_example_breaks_its_rule_alone(path):
    assert Judgement(rejected(path.stem)).broken == (set() if options(path) else {kind(path)})


def test_the_example_past_a_limit_is_valid_without_it(monkeypatch):
    monkeypatch.setattr(certificate, "EXPONENT_DIGITS", 11)
    assert check(rejected("limit--exponent"))
