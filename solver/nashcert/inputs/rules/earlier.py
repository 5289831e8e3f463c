"""What came before: an allocation to keep, and the gifts or burdens that count towards this one."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from nashcert.errors import InputError
from nashcert.inputs import files
from nashcert.inputs.cells.formulas import unguarded
from nashcert.inputs.formats import json_text, objects
from nashcert.inputs.instance.draft import finish
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import facts, limits
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.people import median
from nashcert.inputs.rules.purposes import Purpose, has_burdens
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

Allocation = dict[str, dict[str, int]]
_COLUMNS = (("agent", "participant"), ("good",), ("count",))


def _certificate(path: str) -> Mapping[str, Any] | None:
    """None for a file that is no JSON."""
    try:
        text = Path(path).read_bytes().decode("utf-8-sig", "replace")
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read ({getattr(error, 'strerror', None) or error}); check the path") from None
    return json_text.parse(text) if text.lstrip().startswith("{") else None


def _allocation_in(document: Mapping[str, Any]) -> Allocation:
    held = document.get("allocation")
    if not isinstance(held, dict) or not all(isinstance(bundle, dict) for bundle in held.values()):
        raise InputError("it holds no allocation; give a certificate, or the CSV file that --csv wrote")
    return {agent: {good: _count(count) for good, count in bundle.items()} for agent, bundle in held.items()}


def _count(given: object) -> int:
    """A payment is a negative count."""
    spelled = str(given).removeprefix("'")
    with at(f"the count {quote(spelled)}"):
        return -limits.count(spelled[1:]) if spelled.startswith("-") else limits.count(spelled)


def allocation(path: str) -> Allocation:
    if (document := _certificate(path)) is not None:
        return _allocation_in(document)
    grid = next(iter(files.grids(path, Log()).values()))
    header = [grid.label(0, c).casefold() for c in range(len(grid.rows[0]))]
    columns = [next((header.index(word) for word in own if word in header), -1) for own in _COLUMNS]
    if -1 in columns:
        raise InputError("it lacks the columns agent, good and count; give a certificate, or the file that --csv wrote")
    held: Allocation = {}
    for r in range(1, len(grid.rows)):
        agent, good, count = (grid.label(r, c) for c in columns)
        if agent:
            with at(grid.row_name(r)):
                held.setdefault(unguarded(agent), {}).update({unguarded(good): _count(count)} if good else {})
    return held


def respelled(job: Job, earlier: Allocation) -> Allocation:
    """With today's spelling of each name that is still there."""
    people, goods = job.people(), job.goods()

    def today(name: str, known: Directory, names: Sequence[str]) -> str:
        own = known.members.get(known.find(name) or "", ())
        return names[own[0]] if len(own) == 1 else name

    return {
        today(agent, people, job.draft.agents): {today(good, goods, job.draft.goods): n for good, n in bundle.items()}
        for agent, bundle in earlier.items()
    }


def kept(instance: Instance, earlier: Allocation) -> list[Sourced]:
    """Each good that somebody has to give up is one breach. Sums of money are free to change."""
    if earlier.keys().isdisjoint(instance.agents):
        raise InputError(f"it names none of the participants, but {listing(list(earlier), 3)}; give this job's result")
    whole = {good: j for j, good in enumerate(instance.goods) if j not in instance.divisible}
    holders: dict[tuple[int, int], list[int]] = {}
    for i, agent in enumerate(instance.agents):
        for good, count in earlier.get(agent, {}).items():
            if good in whole and count > 0:
                holders.setdefault((whole[good], min(count, instance.copies[whole[good]])), []).append(i)
    return Origin.flag("keep").of(
        Limit("pair", tuple(agents), (j,), at_least=count, name=Purpose.KEPT.value, soft=1)
        for (j, count), agents in sorted(holders.items())
    )


def amounts(job: Job) -> list[exact.Number]:
    """What each participant has had already, in the user's units: gifts, or burdens."""
    people, stated = job.people(), facts.stated(job.facts, "earlier")
    with Origin.flag("earlier").blamed():
        stated |= {people.named(name): limits.typed(x) or 0 for name, x in limits.by_name(job.rules.earlier or "")}
    totals = [stated.get(agent, 0) for agent in job.draft.agents]
    for k, path in enumerate(job.rules.earlier_round):
        with Origin("earlier_round", k, f"--earlier-round {files.label(path)}").blamed():
            had = {name: total for agent, total in _round(path, job).items() if (name := people.find(agent))}
            if not had:
                raise InputError("it names none of the participants; give a certificate of an earlier round")
        usual = median(had.values())
        if new := [agent for agent in job.draft.agents if agent not in had]:
            job.log.notes.append(f"not in {quote(Path(path).name)}, so counted as its median, {usual}: {listing(new)}")
        totals = [total + had.get(agent, usual) for total, agent in zip(totals, job.draft.agents)]
    return [exact.number(total) for total in totals]


def _round(path: str, job: Job) -> dict[str, Decimal]:
    """What each one's bundle was worth to them in one round, or how much they minded it."""
    document = _certificate(path)
    if document is None or not objects.is_certificate(document):
        raise InputError("this is no certificate; give the file that solve -o wrote")
    held, then = _allocation_in(document), finish(objects.from_object(document))
    if has_burdens(then) != job.rules.burdens:
        raise InputError("only one of the two rounds divides burdens; count like with like")
    goods, totals = Names("good", then.goods), {}
    for i, agent in enumerate(then.agents):
        bundle = [(goods.position(good), count) for good, count in held.get(agent, {}).items()]
        worth = then.total(i, bundle) - then.total(i, ())
        totals[agent] = exact.shifted(max(0, -worth if job.rules.burdens else worth), 1 - len(str(then.scale)))
    return totals
