"""The files of layouts.txt, in the shapes and languages of teachers, executors, chairs and food banks."""

import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest

from nashcert.inputs.formats import clean_table

CASES = {}
for block in re.split(r"(?m)^=== ", (Path(__file__).parent / "files/layouts.txt").read_text("utf-8"))[1:]:
    title, claims, content = re.fullmatch(r"(.*)\n((?:\? .*\n)+)((?s:.*))", block).groups()
    CASES[title] = {key: rest.split("; ") for key, rest in re.findall(r"\? (\w+) ?(.*)", claims)}, content


def as_file(content):
    if not content.startswith("--- "):
        return content
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in re.findall(r"--- (.*)\n((?:(?!--- ).*\n)*)", content):
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(rows)):
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(data := io.BytesIO())
    return data.getvalue()


def position(short, names):
    """The name that is this one, or else the only one that has all its words."""
    words = set(re.findall(r"[^\W_]+", short.casefold()))
    fitting = [k for k, name in enumerate(names) if words <= set(re.findall(r"[^\W_]+", name.casefold()))]
    (found,) = [names.index(short)] if short in names else fitting
    return found


@pytest.mark.parametrize("name", [name for name, (expected, _) in CASES.items() if "warns" not in expected])
def test_the_file_is_read_as_expected(read, name):
    expected, content = CASES[name]
    reading = read(as_file(content))
    instance = reading.instance
    n, m = len(instance.agents), len(instance.goods)
    goods = {good: position(good, instance.goods) for good in expected["goods"]}
    agents = {likes.split(">")[0]: position(likes.split(">")[0], instance.agents) for likes in expected["likes"]}
    assert (sorted(agents.values()), sorted(goods.values())) == (list(range(n)), list(range(m)))

    for agent, *chain in (likes.split(">") for likes in expected["likes"] if ">" in likes):
        row = [cell[0] if isinstance(cell, tuple) else cell for cell in instance.values[agents[agent]]]
        assert {j for j in range(m) if row[j] == max(row)} == {goods[good] for good in chain[0].split("+")}
        steps = [row[goods[step.split("+")[0]]] for step in chain]
        assert steps == sorted(set(steps) - {0}, reverse=True)

    def numbers(key, default):
        return list(map(int, expected.get(key, default)))

    assert set(instance.divisible) == {goods[good] for good in expected.get("divisible", ())}
    copies = [instance.copies[j] for j in goods.values() if j not in instance.divisible]
    assert copies == numbers("copies", [1] * len(copies))
    weights, shares = instance.weights or [1] * n, numbers("weights", [1] * n)
    assert [weight * shares[0] for weight in weights] == [share * weights[0] for share in shares]
    barred = {(i, j) for x in instance.limits if x.at_most == 0 for i in x.agents_of(n) for j in x.goods_of(m)}
    assert barred == {(agents[a], goods[g]) for a, g in (pair.split(">") for pair in expected.get("barred", ()))}
    loads = {i: x.at_most for x in instance.limits if x.per == "agent" for i in x.agents_of(n)}
    assert [loads[i] for i in sorted(loads)] == numbers(
        "most", [1] * n * bool(reading.answers and reading.answers.ranked)
    )
    assert read(clean_table.write(instance)).instance == instance


@pytest.mark.parametrize("name", [name for name, (expected, _) in CASES.items() if "warns" in expected])
def test_a_doubtful_file_gets_a_question(run, name):
    assert not run(CASES[name][1]).questions[0].on_rules
