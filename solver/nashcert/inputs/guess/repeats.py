"""What is to become of a name that comes twice: one person whose later answer stands, or two people."""

from collections.abc import Sequence

from nashcert.inputs.apply import long, respondents, stamps
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import CHOICES, ReadOptions, flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import ORDINARY, Role

_ASKED_BY_NAME = 3  # of more names, one question is asked for all
_ANSWERS = {"later": "One, and the later answer stands", "earlier": "One, and the earlier answer stands"}
_ANSWERS |= {"apart": "Two different ones"}


def settled(frame: Frame, table: Table, options: ReadOptions, log: Log) -> ReadOptions:
    """The options, with a way to read dates and a way for every repeat."""
    if table.layout == "choices" and table.turned:
        return options
    rows = [r for r in frame.kept if r not in frame.rows or frame.rows[r].role in ORDINARY]
    groups, timed = _repeated(frame, table, rows), bool(frame.having(Role.TIME))
    if timed and groups and options.dates is None:
        options = options.but(dates=_dates(frame, rows, groups, log))
    known = not table.turned and (timed or (bool(frame.having(Role.ID)) and table.layout != "long"))
    unsettled = {name: own for name, own in groups.items() if not respondents.way(options, name)}
    if table.layout != "long":
        period = _period(frame, rows, unsettled) if table.layout == "choices" else None
        doubtful = {
            x: own for x, own in unsettled.items() if not known or respondents.differences(frame, own)[0] != "1"
        }
        blocking = bool(period) or (not known and table.layout == "wide")
        _ask_about_names(frame, unsettled if period else doubtful, table, period, log, blocking=blocking)
    elif unsettled and not timed and not frame.having(Role.CONFLICTS):
        _ask_about_pairs(frame, *next(iter(unsettled.items())), log)
    if respondents.way(options, "") or not (known or unsettled or table.layout == "choices"):
        return options
    return options.but(repeats=("apart" if table.turned else "later", *options.repeats))


def _repeated(frame: Frame, table: Table, rows: list[int]) -> dict[str, list[int]]:
    """The rows of each name, or in a long table each pair, that comes more than once."""
    if table.layout == "long":
        pairs = list(zip(*long.pairs(frame, table)))
        names = [f"{x}, {y}" if x and y else "" for x, y in pairs] if len(set(pairs)) < len(pairs) else []
    else:
        names = respondents.labels(frame, rows, frame.naming, "good" if table.turned else "agent")
    parts = respondents.by_period(frame, rows) if frame.periods else [rows]
    name_of = dict(zip(rows, names))
    groups = (respondents.by_name(part, [name_of[r] for r in part]) for part in parts if names)
    return {str(name): own for group in groups for name, own in group.items() if own[1:]}


def _period(frame: Frame, rows: list[int], groups: dict[str, list[int]]) -> Option | None:
    """Where most names repeat, a column such as Day that tells their rows apart, and has few entries."""
    repeated = sum(map(len, groups.values()))
    for c in frame.having(Role.IGNORE) if 2 * repeated > len(rows) else ():
        periods = dict(zip(rows, frame.texts([c], rows)))
        apart = all(len({periods[r] for r in own}) == len(own) for own in groups.values())
        if apart and len(set(periods.values())) <= 2 * max(map(len, groups.values())):
            return Option(f"One, with choices for each {quote(frame.heading(c))}", ["--role", f"column {c + 1}=period"])
    return None


def _ask_about_pairs(frame: Frame, pair: str, rows: Sequence[int], log: Log) -> None:
    where = " and ".join(frame.grid.row_name(r) for r in rows[:2])
    options = [
        Option(f"The {way.replace('best', 'better')} one", ["--repeats", way]) for way in ("later", "earlier", "best")
    ]
    text = f"{quote(pair)} has an answer in both {where}. Which stands? (For several copies, write one such as 9|4|1.)"
    log.ask(Question(text, options, blocking=True))


def _ask_about_names(
    frame: Frame, groups: dict[str, list[int]], table: Table, period: Option | None, log: Log, *, blocking: bool
) -> None:
    ways = list(_ANSWERS)[:: -1 if table.turned else 1]
    if period or len(groups) > _ASKED_BY_NAME:
        options = [*filter(None, [period]), *(Option(_ANSWERS[way], ["--repeats", way]) for way in ways)]
        text = f"{listing(list(groups), 3)} each have several rows. Is each one, or several?"
        log.ask(Question(text, options, blocking=blocking))
        return
    for name, rows in groups.items():
        marks = respondents.differences(frame, rows)
        where = [frame.grid.row_name(r) + f" ({quote(x)})" * (marks[0] != "1") for r, x in zip(rows[:2], marks)]
        options = [Option(_ANSWERS[way], flag_with("--repeats", f"{name}={way}")) for way in ways]
        log.ask(
            Question(f"{quote(name)} is in {' and '.join(where)}. Is that one, or two?", options, blocking=blocking)
        )


def _dates(frame: Frame, rows: Sequence[int], groups: dict[str, list[int]], log: Log) -> str:
    """Where 1/2/2025 can be read both ways, rows in the order of time tell, or else the lack of leading zeros."""
    texts = [frame.joined(r, frame.having(Role.TIME)[:1]) for r in rows]
    readings = {way: found for way in CHOICES["dates"] if (found := stamps.moments(texts, way))}
    ordered = [way for way, found in readings.items() if found in (sorted(found), sorted(found, reverse=True))]
    american = any(len(part) == 1 for text in texts for part in text.split("/")[:2] if "/" in text)
    ways = ordered if len(ordered) == 1 else list(readings)[:: -1 if american else 1] or ["day-first"]
    when = [dict(zip(rows, readings[way])) for way in ways if way in readings]
    for own in groups.values() if not american else ():
        if len({max(own, key=times.__getitem__) for times in when}) > 1:
            options = [Option(way.replace("-", " ").capitalize(), ["--dates", way]) for way in ways]
            log.ask(Question(f"How is the date {quote(texts[rows.index(own[0])])} written?", options))
            break
    return ways[0]
