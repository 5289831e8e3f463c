"""The first and last lines of a table, whose headings mean nothing as a whole but which are no agents and no goods."""

from collections.abc import Iterator

from nashcert.inputs.log import Log
from nashcert.inputs.roles import contrast, hints
from nashcert.inputs.roles.lines import Line, Side

_RESULTS = ("winner", "owner", "result", "allocated", "assigned")


def _inwards(side: Side) -> Iterator[Iterator[Line]]:
    """The lines without a role from each end, short of the last good or the last two agents."""
    for step in (1, -1):
        yield (
            Line(side, k)
            for k in side.plain()[::step][: -2 if side.kind == "participant" else -1]
            if k not in side.axis.roles
        )


def descriptions(agents: Side, log: Log) -> None:
    """Leave out the lines among the agents that hold text about each good, such as its room."""
    for lines in _inwards(agents):
        for line in lines:
            if not line.describes_the_others:
                break
            line.leave_out("since it holds no answers like the others", log, doubtful=not line.meaning)


def sections(goods: Side, log: Log) -> None:
    """Leave out the empty lines such as FURNITURE or "Kitchen:" in a list of goods."""
    labels = goods.axis.labels
    marked = {k for k in goods.plain()[:-1] if labels[k].endswith(":") or labels[k].isupper()}
    if subtotals := [k for k, meaning in goods.meanings.items() if meaning == "total" and k + 1 < len(labels)]:
        marked |= {0, *(k + 1 for k in subtotals)}
    for line in (
        Line(goods, k) for k in sorted(marked) if k not in goods.axis.roles and 2 * len(marked) <= len(labels)
    ):
        if not line.texts:
            line.leave_out("as the heading of a section", log)


def hinted(agents: Side, goods: Side) -> Iterator[tuple[Line, str]]:
    """The lines whose role shows in a word of the label, or in a currency. The caller records each in turn."""
    for side in (goods, agents):
        for lines in _inwards(side):
            misses = 0
            for line in lines:
                role = _among_agents(line) if side is agents else _among_goods(line)
                if role and (role == "ignore" or role not in side.axis.roles.values()):
                    yield line, role
                elif (misses := misses + 1) > (side is agents and line.is_odd):
                    break


def unlike(goods: Side) -> Iterator[tuple[Line, str]]:
    """The lines whose label may be a good's, but which it and their numbers together show to be none."""
    for step in (1, -1):
        for line in (Line(goods, k) for k in goods.axis.ordinary()[::step][:4] if k not in goods.axis.roles):
            role = hints.faintly(line.label)
            if not role and line.meaning:
                continue
            if not role or (role != "ignore" and role in goods.axis.roles.values()):
                break
            if line.meaning in ("most", "attribute") or len(line.peers) < 2:
                break
            if role == "weight":
                fits = contrast.is_tiny(line) or contrast.adds_up(line)
            else:
                fits = contrast.is_narrow(line) or (role == "ignore" and contrast.is_huge(line))
                fits &= role == "ignore" or (line.holds_counts and 0 < max(line.numbers) <= len(line.peers))
            if not fits:
                break
            yield line, role


def _among_agents(line: Line) -> str | None:
    role = hints.among_agents(line.label, odd=line.is_odd)
    if role and (role == "ignore" or line.holds_counts):
        return role
    unfilled = line.side.table.turned and not line.texts and (line.is_odd or line.label.casefold() in _RESULTS)
    return "ignore" if line.is_priced_alone or unfilled else None


def _among_goods(line: Line) -> str | None:
    if line.makes_a_whole:
        return "weight"
    role = hints.among_goods(line.label)
    if role == "max-load":
        return role if line.holds_counts and max(line.numbers) <= len(line.peers) else None
    return role if role == "ignore" or (role and line.texts and 0 not in line.numbers) else None
