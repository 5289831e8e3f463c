"""Made-up files in the layouts that people use. Each is read right with no flag."""

import json
from pathlib import Path

import pytest

from nashcert import inputs
from nashcert.inputs.formats import clean_table

FILES = Path(__file__).parent / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_the_file_is_read_as_expected(name):
    expected, reading = EXPECTED[name], inputs.read(FILES / name)
    instance = reading.instance
    agents, goods = instance.agents, instance.goods
    assert (list(agents), list(goods)) == (expected["agents"], expected["goods"])
    for agent, best in expected["best"].items():
        firsts = [cell[0] if isinstance(cell, tuple) else cell for cell in instance.values[agents.index(agent)]]
        assert [good for good, value in zip(goods, firsts) if value == max(firsts)] == best
    assert [goods[j] for j in instance.divisible] == expected.get("divisible", [])
    assert dict(zip(agents, instance.weights or ())) == expected.get("weights", {})
    if "copies" in expected:
        assert dict(zip(goods, instance.copies)) == expected["copies"]
    bans = [limit for limit in instance.limits if limit.at_most == 0]
    assert {agents[i]: [goods[j] for j in x.goods] for x in bans for i in x.agents} == expected.get("forbidden", {})
    loads = {agents[i]: x.at_most for x in instance.limits if x not in bans for i in x.agents_of(len(agents))}
    ranked = bool(reading.answers and reading.answers.ranked)
    assert loads == expected.get("at_most", dict.fromkeys(agents, 1) if ranked else {})
    assert not reading.cautions
    if expected.get("ambiguous"):
        assert any("--ranks" in warning for warning in reading.warnings)


@pytest.mark.parametrize("name", EXPECTED)
def test_its_clean_table_is_read_back_without_a_warning(read, name):
    instance = inputs.read(FILES / name).instance
    again = read(clean_table.write(instance))
    assert (again.instance, again.warnings) == (instance, ())
