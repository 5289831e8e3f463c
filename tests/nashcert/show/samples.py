"""Accepted certificates for allocations that a test chooses, so that what is shown does not depend on the search."""

import html
import json
import random
import re
from pathlib import Path

import nashcert
import nashcheck
from nashcert import job
from nashcert.inputs import Reading, coerce
from nashcert.show.outcome import Outcome
from nashcert.show.page import allocation_in, render
from nashcheck.kernel.decide import read_agreed
from tests import oracle

ACCEPTED = Path(__file__).parents[3] / "certificates" / "accepted"


def accepted(name):
    return (ACCEPTED / f"{name}.json").read_bytes()


def certificate(instance, allocation, **fields):
    """With even weights, which are admissible where there is no cap and no scarce part."""
    bound = {"weights": dict.fromkeys(instance["agents"], 1), "h": 0, "k": 0}
    head = {"format": "nashcert-certificate", "version": 1}
    return json.dumps(head | {"instance": instance, "allocation": allocation, "bound": bound} | fields).encode()


def one_good_each(agents, goods=None, value=lambda i, j: 1 + (i == j), **fields):
    """Agent i holds good i."""
    goods = goods or [f"g{j}" for j in range(len(agents))]
    values = [[value(i, j) for j in range(len(goods))] for i in range(len(agents))]
    allocation = {agent: {good: 1} for agent, good in zip(agents, goods)}
    return certificate({"agents": agents, "goods": goods, "values": values, **fields}, allocation)


def outcome_of(content):
    verdict = nashcheck.check(content)
    assert verdict, verdict.reason
    return Outcome.of(verdict, allocation_in(content))


def page_of(content, file_name="c.json"):
    return render(outcome_of(content), content, file_name).decode()


def words_of(content, file_name="c.json"):
    return text_of(page_of(content, file_name))


def text_of(page):
    """A page's text, with single spaces."""
    body = re.sub("</?(bdi|wbr|em|a|code)\\b[^>]*>", "", page.partition("<body>")[2])
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def solved(instance, **options):
    """The certificate of a best allocation."""
    return nashcert.solve(instance, optimal=True, **options).certificate


def division(instance, **reading):
    """A best one, as if the instance had been read from a file that also told these things."""
    return job.reopen(solved(instance), Reading(coerce(instance), **reading))


def random_divisions(seed, most, version=2):
    """A small instance with rules, and some of its feasible allocations, each with an outcome that shows it.

    Their verdicts have no proof behind them, so only what is read from the shares can be tested.
    """
    rng, make = random.Random(seed), oracle.random_ruled_instance if version == 2 else oracle.random_instance_3
    while not (tables := list(oracle.feasible_tables(instance := make(rng, 3, 4, 2)))):
        pass
    read, agents, goods = read_agreed(json.dumps(instance).encode()), instance["agents"], instance["goods"]
    tables.sort(key=lambda table: oracle.merit(instance, table), reverse=True)
    for table in tables[: most // 2] + rng.sample(tables, min(most // 2, len(tables))):
        allocation = {agent: {g: n for g, n in zip(goods, row) if n} for agent, row in zip(agents, table)}
        utilities = {agent: oracle.utility(instance, i, table[i]) for i, agent in enumerate(agents)}
        served = sum(map(bool, utilities.values()))
        shown = nashcheck.Verdict(
            0, instance=read, allocation=allocation, utilities=utilities, served=served, version=version
        )
        yield instance, table, Outcome.of(shown)


ESTATE = {
    "agents": ["Ada", "Bo"],
    "goods": ["car", "ring", "cash"],
    "copies": [1, 1, 1000],
    "values": [[9000, 800, 10], [6000, 200, 10]],
    "weights": [2, 1],
    "divisible": ["cash"],
    "limits": [
        {"name": "the will", "per": "pair", "agents": ["Bo"], "goods": ["ring"], "at_least": 1},
        {"name": "no hoarding", "per": "agent", "goods": ["car", "ring"], "at_most": 2},
    ],
}
"""Bo must get the ring. With the car to Ada there is 19,200 in all, best split as 12,800 and 6,400."""

REVIEWING = {
    "agents": ["Ann Lee", "Ben Roy"],
    "goods": ["7", "8", "12"],
    "values": [[20, 0, 0], [5, 0, 20]],
    "limits": [{"per": "good", "at_least": 1}, {"per": "agent", "agents": ["Ben Roy"], "at_most": 1}],
}
"""Ann gets 7 and 8, and Ben gets 12."""

TOO_FEW = {
    "agents": ["Ann", "Ben"],
    "goods": ["paper"],
    "copies": [3],
    "values": [[1], [1]],
    "limits": [
        {"name": "three reviews", "per": "good", "at_least": 3},
        {"name": "harmless", "per": "total", "at_most": 9},
        {"name": "one each", "per": "agent", "at_most": 1},
    ],
}
