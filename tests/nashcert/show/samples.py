"""Accepted certificates for allocations that a test chooses, so that what is shown does not depend on the search."""

import html
import json
import re
from pathlib import Path

import nashcheck
from nashcert.show.outcome import Outcome
from nashcert.show.page import allocation_in, render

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
    """The page's text, with single spaces."""
    body = re.sub("</?(bdi|wbr|em|a)\\b[^>]*>", "", page_of(content, file_name).partition("<body>")[2])
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())
