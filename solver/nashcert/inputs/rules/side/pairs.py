"""The rows of a side table that link names: pairs apart or together, conflicts, bequests."""

from collections.abc import Iterator, Sequence

from nashcert.errors import InputError
from nashcert.inputs.lexicon import words
from nashcert.inputs.messages import at, listing, quote, suggestion
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules import limits
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.job import Job, Link
from nashcert.inputs.rules.side import meanings
from nashcert.inputs.rules.side.layout import Table
from nashcert.inputs.rules.side.parsed import Parsed

_ACROSS = {"apart": "conflicts", "together": "assigned", "wish-together": "wish-assigned", "wish-apart": "avoided"}
"""What a relation between two of a kind says of a participant and a good."""


def read(each: Parsed, names: Sequence[str], job: Job) -> list[Link]:
    table, said, _, roles = each
    if not each.having(*meanings.LINKS, "other", "relation"):
        return []
    own, across = each.directories(job)
    as_one, amounts = not each.having(*meanings.LINKS), each.having("amount")
    links, strangers = [], dict[str, Directory]()
    for r, cell in zip(table.rows, names):
        is_group = cell not in own.members and each.having("relation")
        first, *company = (own.pieces(cell) if is_group else []) or [cell]
        name, origin = own.find(first) or first, table.side.source.at(table.grid.row_name(r))
        with at(table.grid.row_name(r)):
            amount = limits.typed(table.grid.entry(r, amounts[0]), table.grid.delimiter) if amounts else None
            for relation, cells in _relations(table, r, roles, company):
                kinds = (own, across) if relation in _ACROSS else (across, own)
                known = next((kind for kind in kinds if kind.starts(cells[0])), kinds[0])
                found = {piece: known.find(piece) for cell in cells for piece in _spelled_out(cell, known)}
                strangers |= {piece: known for piece, other in found.items() if not other}
                if name not in own.members:
                    strangers[name] = own
                elif others := list(filter(None, found.values())):
                    link = Link(relation, (), (), origin, None if amount is None else str(amount))
                    links += _linked(link, name, others, own.kind, alike=known is own, as_one=as_one)
    if strangers and not said.way("skip-names"):
        _ask_of_strangers(strangers, table, job)
    return links


def _spelled_out(cell: str, known: Directory) -> Iterator[str]:
    """The names in a cell, with those that fit a pattern such as `Mon*`. A star after a name is only a mark."""
    for piece in known.pieces(cell):
        yield from known.names_in(piece)[0] if "*" in piece and not known.find(piece) else [piece]


def _relations(table: Table, r: int, roles: dict[int, str], company: list[str]) -> Iterator[tuple[str, list[str]]]:
    """What a row says, each time with the cells of other names that it says it of."""
    cells = {c: table.grid.label(r, c) for c, role in roles.items() if role in (*meanings.LINKS, "other", "relation")}
    cells = {c: cell for c, cell in cells.items() if not words.is_missing(words.key(cell))}
    for role in meanings.LINKS:
        if own := [cell for c, cell in cells.items() if roles[c] == role]:
            yield role, own
    others = company + [cell for c, cell in cells.items() if roles[c] == "other"]
    said = " ".join(cell for c, cell in cells.items() if roles[c] == "relation")
    if others and said != "0":
        if (relation := said if said in meanings.LINKS else meanings.relation(said)) is None:
            problem = f"{quote(said)} is no rule for a pair" if said else "the rule for this pair is missing"
            raise InputError(f"{problem}; write one of {', '.join(meanings.LINKS)}")
        yield relation, others


def _linked(link: Link, name: str, others: list[str], kind: str, *, alike: bool, as_one: bool) -> list[Link]:
    """A row of equals is one group. But those whom somebody is kept apart from may well meet each other."""
    if not alike:
        people, goods = (others, [name]) if kind == "good" else ([name], others)
        relation = _ACROSS.get(link.relation, link.relation)
        return [link._replace(relation=relation, people=tuple(people), goods=tuple(goods))]
    if link.relation in ("left-to", "assigned"):
        raise InputError(f"{quote(name)} and {quote(others[0])} are both {kind}s; name a participant and a good")
    relation = "apart" if link.relation == "conflicts" else link.relation
    groups = [(name, *others)] if as_one or relation == "together" else [(name, other) for other in others]
    groups = [group for group in (tuple(dict.fromkeys(each)) for each in groups) if len(group) > 1]
    link = link._replace(relation=relation)
    return [link._replace(goods=group) if kind == "good" else link._replace(people=group) for group in groups]


def _ask_of_strangers(strangers: dict[str, Directory], table: Table, job: Job) -> None:
    """A misspelt name would lose a rule, so the reading stops until it is put right or given up."""
    name, known = next(iter(strangers.items()))
    if not name:
        raise InputError("a row has a rule but no name in front of it; fill it in")
    options = [Option("Pass over the rules for unknown names", table.way_flags("skip-names"))]
    options[:0] = [
        Option(f"It is {quote(near)}", flag_with("--same-name", f"{name}={near}")) for near in known.nearest(name)
    ]
    asked = f"{quote(table.side.name)} has a rule for {quote(name)}, which is no name in the answers. What is meant?"
    job.log.ask(Question(asked, options, on_rules=True, blocking=True))
    raise InputError(
        f"there is no {known.kind} {listing(list(strangers))}; {suggestion(name, known.labels, known.kind)}"
    )


def barred(links: Sequence[Link]) -> dict[str, set[str]]:
    """The goods that each participant must not get."""
    found: dict[str, set[str]] = {}
    for link in links:
        for person in link.people if link.relation == "conflicts" else ():
            found.setdefault(person, set()).update(link.goods)
    return found
