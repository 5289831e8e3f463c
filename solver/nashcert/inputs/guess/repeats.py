"""What is to become of a name that comes twice: one person whose later answer stands, or two people."""

from collections.abc import Sequence

import attrs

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
    timed, general = bool(frame.having(Role.TIME)), respondents.way(options, "")
    if table.layout == "long":
        names = [f"{person}, {good}" if person and good else "" for person, good in zip(*long.pairs(frame, table))]
    else:
        names = respondents.labels(frame, rows, frame.naming, "good" if table.turned else "agent")
    groups = (
        {str(x): own for x, own in respondents.by_name(rows, names).items() if own[1:]}
        if len(set(names)) < len(names)
        else {}
    )
    if timed and options.dates is None:
        options = attrs.evolve(options, dates=_dates(frame, rows, groups, log))
    known = not table.turned and (timed or (bool(frame.having(Role.ID)) and table.layout != "long"))
    open_ = {name: own for name, own in groups.items() if not respondents.way(options, name)}
    if table.layout == "long":
        if open_ and not timed and not frame.having(Role.CONFLICTS):
            _ask_about_pairs(frame, *next(iter(open_.items())), log)
    else:
        doubtful = {x: own for x, own in open_.items() if not known or respondents.differences(frame, own)[0] != "1"}
        _ask_about_names(frame, doubtful, table, log, blocking=not known and table.layout == "wide")
    if general or not (known or open_ or table.layout == "choices"):
        return options
    return attrs.evolve(options, repeats=("apart" if table.turned else "later", *options.repeats))


def _ask_about_pairs(frame: Frame, pair: str, rows: Sequence[int], log: Log) -> None:
    where = " and ".join(frame.grid.row_name(r) for r in rows[:2])
    options = [
        Option(f"The {way.replace('best', 'better')} one", ["--repeats", way]) for way in ("later", "earlier", "best")
    ]
    text = f"{quote(pair)} has an answer in both {where}. Which stands? (For several copies, write one such as 9|4|1.)"
    log.ask(Question(text, options, blocking=True))


def _ask_about_names(frame: Frame, groups: dict[str, list[int]], table: Table, log: Log, *, blocking: bool) -> None:
    ways = list(_ANSWERS)[:: -1 if table.turned else 1]
    if len(groups) > _ASKED_BY_NAME:
        options = [Option(_ANSWERS[way], ["--repeats", way]) for way in ways]
        log.ask(
            Question(f"{listing(list(groups), 3)} each come twice. Is each one, or two?", options, blocking=blocking)
        )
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
