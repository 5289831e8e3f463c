"""The roles of the lines that stand among the agents or the goods but are none: seats, loads, shares, totals.

A heading such as "Max papers" is proof enough. One such as "Max" or "Share" may be a name, so its line must also
stand at an edge of the table and hold fitting numbers.
"""

import re

from nashcert.errors import InputError
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import edges, hints
from nashcert.inputs.roles.lines import Line, Side, sides
from nashcert.inputs.roles.table import Table

Guess = tuple[str | None, str | None]
"""The role, or None for an ordinary line; and the other role that it may well have, or None if there is no doubt."""

_HOLDS = {
    "copies": "each good's copies",
    "seats": "each good's seats, of which a participant takes at most one",
    "min-copies": "how many copies of each good must be handed out",
    "size": "what each good counts as in a load",
    "divisible": "which goods are divisible",
    "cap": "each agent's cap on utility",
    "weight": "each participant's share",
    "max-load": "the most goods that each participant gets",
    "min-load": "the fewest goods that each participant gets",
    "conflicts": "the goods that each participant must not get",
}
_AMONG_AGENTS = {"copies": "copies", "quantity": "copies", "seats": "seats", "capacity": "seats", "price": "ignore"}
_AMONG_AGENTS |= {"fewest agents": "min-copies", "divisible": "divisible", "value": "ignore"}
_AMONG_GOODS = {"cap": "cap", "most": "max-load", "least": "min-load", "weight": "weight", "entitlement": "weight"}
_CONSTRAINTS = ("budget", "limit", "max", "maximum", "weight", "share", "quota", "capacity", "capacities")


def assign(table: Table, options: ReadOptions, log: Log) -> None:
    """Fill in the roles that the layout and the user have left open."""
    both = sides(table)
    if not table.listed:
        edges.descriptions(both[0], log)
        for line, role in edges.hinted(*both):
            if role == "ignore" and not line.meaning:
                _record(line, role, None, log)
        for line, role in edges.unlike(both[1]):
            _record(line, role, "good", log)
    if table.turned and not options.transpose:
        edges.sections(both[1], log)
    for totals in (False, True):  # a total is checked against the lines that are left
        for side in both:
            for k, meaning in side.meanings.items():
                if k not in side.axis.roles and (meaning in ("total", "count")) == totals:
                    line = Line(side, k)
                    guess = _total if totals else _among_goods if side.kind == "good" else _among_agents
                    _record(line, *guess(line, options), log)
        if not totals and not table.listed:
            for line, role in edges.hinted(*both):
                _record(line, role, None, log)
    for side in both:
        _check_once(side)


def _record(line: Line, role: str | None, other: str | None, log: Log) -> None:
    kind = line.side.kind
    if role:
        line.side.axis.roles[line.k] = role
    if role == "ignore":
        log.left_out.append(line.label)
    if role or other:
        read = "is left out" if role == "ignore" else f"holds {_HOLDS[role]}" if role else f"is read as a {kind}"
        instead = other or kind
        case = f"it is a {kind}" if instead == kind else f"it holds {_HOLDS[instead]}" if instead in _HOLDS else "not"
        confirm = f", or {line.advice(role or kind)} to confirm" if other else ""
        if line.meaning not in ("copies", "divisible"):
            log.tell(f"{line.subject} {read}; if {case}, pass {line.advice(instead)}{confirm}", doubtful=bool(other))


def _check_once(side: Side) -> None:
    seen: dict[str, int] = {}
    for k, role in sorted(side.axis.roles.items()):
        if role in _HOLDS and role != "conflicts" and seen.setdefault(role, k) != k:
            line = Line(side, k)
            raise InputError(f"{line.subject} repeats {side.axis.place(seen[role])}; keep one of them")


def _total(line: Line, options: ReadOptions) -> Guess:
    if line.meaning == "count":
        if line.at_edge and (line.is_among_words or not line.numbers):
            return "ignore", None
        if line.side.kind == "good" or line.side.table.listed:
            return None, "ignore" if line.sums_up() == "count" else None
        return ("ignore", "copies") if line.sums_up() in ("count", "sum") else ("copies", "ignore")
    if options.totals == "keep":
        return None, None
    if options.totals == "drop" or (line.at_edge and (not line.numbers or line.is_among_words or line.sums_up())):
        return "ignore", None
    if line.is_subtotal:
        return "ignore", None
    if line.side.kind == "participant" and line.at_edge and (role := hints.among_agents(line.label)):
        return role, None
    if line.side.kind == "participant" and hints.may_be_name(line.label):
        return None, "ignore"
    raise InputError(f"{line.subject} looks like a total; pass --totals drop to leave it out, or --totals keep")


def _wrong_side(line: Line, options: ReadOptions) -> InputError:
    turn = "pass --agent-column yes" if line.side.table.turned else "pass --transpose"
    turn = "leave out --transpose" if options.transpose else turn
    return InputError(
        f"{line.subject} stands among the {line.side.kind}s; {turn} if the table is the other way round, "
        f"or else {line.advice(line.side.kind)}"
    )


def _among_agents(line: Line, options: ReadOptions) -> Guess:
    meaning, side = line.meaning, line.side
    if meaning == "cap":
        raise InputError(f"{_wrong_side(line, options)}; if it holds seats, pass {line.advice('seats')}")
    if meaning == "copies" or (meaning in _AMONG_AGENTS and len(headings.words(line.label)) > 1 and line.at_edge):
        return _AMONG_AGENTS[meaning], None
    role = _AMONG_AGENTS.get(meaning or "") or {"places": "seats", "stock": "copies", "limit": "seats"}.get(
        meaning or ""
    )
    if role and (role in ("ignore", "divisible") or line.numbers):
        return (role, None) if line.at_edge and not hints.may_be_name(line.label) else (None, role)
    if not line.at_edge:
        return None, None
    if meaning in ("max", "min", "max of", "min of", "most", "least") and line.holds_counts:
        role = "min-copies" if meaning in ("min", "min of", "least") else "seats"
        if line.is_among_words or ((line.is_odd or line.is_shouted) and line.sums_up() != "greatest"):
            return role, None
        first = headings.words(line.label)[0]
        if first not in ("max", "min", "maximo", "massimo", "maxima") or meaning in ("most", "least"):
            return ("ignore", role) if line.sums_up() == "greatest" else (role, None)
        unlike = (
            (len(set(line.texts)) == 1 and len(line.texts) > 2)
            or "rank" in (side.table.direction or "")
            or {"max", "min"} <= set(side.meanings.values())
        )
        return None, role if (unlike and meaning in ("max", "min")) or line.label.split()[-1].islower() else None
    if meaning == "size" and {"most", "least", "max", "min", "limit"} & set(side.other.meanings.values()):
        return "size", None
    if meaning == "price of" and list(side.meanings.values()).count(meaning) == 1:
        return ("ignore", side.kind) if line.label.split()[-1].islower() else (None, "ignore")
    if line.label.casefold() == "size" and line.holds_counts and not side.table.turned:
        return "ignore", "seats"
    if meaning in ("good id", "size") or (meaning in ("attribute", "share") and side.table.turned):
        sure = meaning == "good id" or (meaning == "size" and side.table.turned)
        return "ignore", None if sure else side.kind
    return None, "ignore" if meaning in ("weight", "entitlement", "budget", "attribute", "share") else None


def _among_goods(line: Line, options: ReadOptions) -> Guess:
    meaning, side = line.meaning, line.side
    if meaning == "copies":
        raise _wrong_side(line, options)
    spelled = " ".join(headings.words(line.label))
    if spelled in _CONSTRAINTS and options.ignore_constraints:
        return "max-load", None  # to be dropped with the other constraints, whatever it holds
    if meaning in _AMONG_GOODS and (meaning == "cap" or line.at_edge or len(spelled.split()) > 1):
        return _AMONG_GOODS[meaning], None
    if side.table.listed:
        return None, None
    if meaning == "conflict" and len(line.numbers) < len(line.texts) + (not line.texts):
        return "conflicts", None
    if meaning == "budget":
        raise InputError(
            f"{line.subject} may limit what each participant gets; pass {line.advice('cap')} if it limits their "
            f"utility, {line.advice('weight')} if it is their share, {line.advice('good')}, or --ignore-constraints"
        )
    if meaning in ("share", "entitlement"):
        usual = spelled in _CONSTRAINTS or meaning == "entitlement"
        if line.holds_shares and (line.at_edge or usual or not line.holds_counts):
            return "weight", None if (line.at_edge and usual) or re.search("[/%]", "".join(line.texts)) else "good"
        small = (
            line.numbers and min(line.numbers) > 0 and max(line.numbers) <= 5 and len(line.numbers) == len(line.texts)
        )
        if line.at_edge and (line.is_among_words or (usual and small)):
            return "weight", None if line.is_among_words else "good"
        return None, "weight" if usual or (line.at_edge and small) else None
    if meaning in ("max", "min", "max of", "min of", "limit", "capacity"):
        role = "min-load" if meaning in ("min", "min of") else "max-load"
        fits = line.holds_counts and max(line.numbers) <= len(line.peers)
        if "'" in line.label or "’" in line.label:
            return None, None
        named = meaning in ("max of", "min of") and not (
            line.label[1:].islower() and re.search(r"s\b|_|\.", line.label)
        )
        if line.at_edge and (line.is_among_words or (fits and not named)):
            statistic = line.sums_up() == "greatest" and len(line.crossings) > 2
            sure = line.is_among_words or " " in spelled or {"max", "min"} <= set(side.meanings.values())
            return ("ignore", role) if statistic else (role, None if sure else "good")
        return None, role if line.holds_counts and (fits if " " in spelled else meaning != "min" or fits) else None
    if not line.at_edge:
        return None, None
    if meaning == "headcount" and line.holds_counts:
        return ("weight", "good") if min(line.numbers) > 0 else (None, "weight")
    if meaning == "attribute" or spelled == "rank":
        if line.is_among_words or not line.numbers:
            return "ignore", None
        return (
            ("ignore", "good")
            if line.k < side.inner.start
            and line.holds_counts
            and not (line.blends_in and " " not in spelled)
            and (max(line.numbers) < 2100 or spelled.startswith(("zip", "post")))
            else (None, "ignore")
        )
    return None, "ignore" if meaning in ("quantity", "seats", "price", "fewest agents", "size") else None
