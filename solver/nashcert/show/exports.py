"""A division for other programs: as one JSON object, as CSV, and as a table of assignments."""

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence

from ..inputs.cells.formulas import guarded
from ..model.amounts import exact
from . import details
from .breaches import breaches
from .changes import under_keep
from .draw import ties
from .names import printable
from .occasion import UNKNOWN, Occasion
from .outcome import Outcome, worth
from .payments import transfers
from .roster import cancelled
from .rules import rules
from .terms import Terms

_COLUMNS = ("agent", "good", "count", "value", "amount", "weight", "rule", "binds")


def as_json(outcome: Outcome, notes: Sequence[str], occasion: Occasion = UNKNOWN) -> str:
    """One line of ASCII. Utilities and amounts are spelled here, since `json` would take them through floats."""
    verdict = outcome.verdict
    shares = ({outcome.goods[j]: count for j, count in bundle.items()} for bundle in outcome.bundles)
    fields = {
        "allocation": json.dumps(dict(zip(outcome.agents, shares))),
        "utilities": _object({agent: exact(u, outcome.scale) for agent, u in verdict.utilities.items()}),
    }
    for name in ("served", "ratio", "optimal", "prices", "ef1", "ef1_factor", "fingerprint"):
        fields[name] = json.dumps(getattr(verdict, name))
    fields["notes"] = json.dumps(notes)
    fields["breaches"] = json.dumps(verdict.breaches or 0)
    fields["questions"] = json.dumps([question.as_json() for question in occasion.questions])
    if verdict.seed is not None:
        fields["seed"] = json.dumps(verdict.seed)
        fields["draw"] = json.dumps(verdict.draw)
        fields["lost_a_tie"] = json.dumps([outcome.agents[i] for i in ties(outcome, occasion).losers])
    if outcome.ruled:
        fields |= _under_rules(outcome, occasion)
    fields |= dict(_in_version_3(Terms(outcome, occasion)))
    return _object(fields) + "\n"


def _under_rules(outcome: Outcome, occasion: Occasion) -> dict[str, str]:
    amounts = {
        outcome.goods[j]: _object({outcome.agents[i]: _amount(outcome, j, n) for i, n in outcome.holders[j].items()})
        for j in sorted(outcome.part_values)
    }
    listed = [
        {"name": rule.name, "demand": rule.demand, "binds": rule.binds, "standing": rule.standing}
        for rule in rules(outcome, occasion)
    ]
    return {
        "served_weight": json.dumps(outcome.verdict.served_weight),
        "weights": json.dumps({agent: outcome.weight(i) for i, agent in enumerate(outcome.agents)}),
        "amounts": _object(amounts),
        "left_over": json.dumps({outcome.goods[j]: count for j, count in outcome.left_over().items()}),
        "rules": json.dumps(listed),
    }


def _in_version_3(terms: Terms) -> Iterator[tuple[str, str]]:
    """Each key is there only if the instance gives cause for it."""
    outcome, agents = terms.outcome, terms.outcome.agents
    if outcome.soft:
        keys = "limit", "name", "agent", "good", "count", "breaches", "text"
        yield "breached", json.dumps([dict(zip(keys, each)) for each in breaches(terms)])
    if any(limit.or_none for limit in outcome.limits):
        yield "cancelled", json.dumps([outcome.goods[j] for j in cancelled(outcome)])
    if outcome.base:
        yield "base", _object({agent: exact(base, outcome.scale) for agent, base in zip(agents, outcome.base)})
    if outcome.burdens:
        yield "burdens", _object({agent: exact(terms.result(i), outcome.scale) for i, agent in enumerate(agents)})
    if outcome.cash is not None:
        entries = (
            {
                "from": json.dumps(None if payer is None else agents[payer]),
                "to": json.dumps(agents[receiver]),
                "parts": str(parts),
                "amount": _amount(outcome, outcome.cash, parts) or "null",
            }
            for payer, receiver, parts in transfers(outcome)
        )
        yield "transfers", f"[{', '.join(map(_object, entries))}]"
    if changes := under_keep(terms):
        yield "changes", json.dumps([dict(zip(("agent", "lost", "gained", "remark"), each)) for each in changes.moves])


def _object(spelled: dict[str, str]) -> str:
    return "{" + ", ".join(f"{json.dumps(name)}: {text}" for name, text in spelled.items()) + "}"


def _amount(outcome: Outcome, j: int, count: int) -> str:
    return exact(count * outcome.part_values[j], outcome.scale) if j in outcome.part_values else ""


def as_csv(outcome: Outcome, occasion: Occasion = UNKNOWN) -> bytes:
    """A row for each agent and good held. The byte-order mark tells Excel that the text is UTF-8."""
    text, columns = io.StringIO(), _COLUMNS if outcome.ruled else _COLUMNS[:4]
    writer = csv.writer(text)

    def write(*cells: object) -> None:
        writer.writerow([*cells, *[""] * len(columns)][: len(columns)])

    write(*columns)
    goods = [_inert(good) for good in outcome.goods]
    for i, (agent, row, bundle) in enumerate(zip(map(_inert, outcome.agents), outcome.values, outcome.bundles)):
        for j, count in bundle.items():
            value = exact(worth(row[j], count), outcome.scale)
            write(agent, goods[j], count, value, _amount(outcome, j, count), outcome.weight(i))
        if outcome.start(i):
            write(agent, "", 0, exact(outcome.start(i), outcome.scale), "", outcome.weight(i), "base")
        elif not bundle:
            write(agent, "", 0, 0, "", outcome.weight(i))
    for j, count in outcome.left_over().items():
        write("", goods[j], count, 0, _amount(outcome, j, count))
    for rule in rules(outcome, occasion):
        write("", "", 0, 0, "", "", _inert(f"{rule.name}: {rule.demand}"), "yes" if rule.binds else "no")
    for breach in breaches(Terms(outcome, occasion)):
        write("", "", 0, 0, "", "", _inert(f"Breach of {breach}"), "yes")
    return text.getvalue().encode("utf-8-sig")


def as_table(terms: Terms) -> bytes:
    """A row for each assignment and nothing else, with the input's further columns, for a mail merge."""
    outcome, (people, goods) = terms.outcome, details.columns(terms.occasion)
    held = list(terms.assignments())
    further: dict[str, list[object]] = {
        "Count": [count if j not in outcome.part_values else "" for _, j, count in held],
        "Amount": [_amount(outcome, j, count) for _, j, count in held],
        "Answer given": [_number_or_inert(terms.answer(i, j)) for i, j, _ in held],
    }
    further = {heading: cells for heading, cells in further.items() if set(cells) - {"", 1}}
    writer = csv.writer(text := io.StringIO())
    writer.writerow([*(_inert(heading) for side in details.headings(terms.occasion) for heading in side), *further])
    for (i, j, _), *rest in zip(held, *further.values()):
        writer.writerow([*map(_inert, (outcome.agents[i], *people.of(i), outcome.goods[j], *goods.of(j))), *rest])
    return text.getvalue().encode("utf-8-sig")


def _number_or_inert(answer: str | None) -> str:
    return answer if answer and re.fullmatch(r"-[0-9]+(\.[0-9]+)?", answer) else _inert(answer)


def _inert(text: str | None) -> str:
    return guarded(printable(text or ""))
