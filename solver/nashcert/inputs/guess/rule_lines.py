"""The roles of a wide table's lines that stand among the participants or the goods, but may be none."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile

from nashcert.inputs.cells.grid import text
from nashcert.inputs.guess import cues
from nashcert.inputs.guess.candidate import Candidate, advice, all_flags, possible, role_question
from nashcert.inputs.guess.content import Compared
from nashcert.inputs.guess.cues import Belief, Cue
from nashcert.inputs.guess.line import Line
from nashcert.inputs.guess.survey import SAMPLE, Survey
from nashcert.inputs.guess.wide import question_of
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.lexicon.kinds_of_names import is_person, is_slot
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import ORDINARY, Role, Use

_ENOUGH = 50_000  # cells with which a line is compared
_FEWEST_CROSSINGS = 3
_SHORTEST_SERIES = 3
_EDGE = 3  # lines at each end that are looked at whatever their label
_OFFERED = {
    Role.GOOD: (Role.IGNORE, Role.MAX_LOAD, Role.WEIGHT, Role.MIN_LOAD, Role.CAP),
    Role.PARTICIPANT: (Role.IGNORE, Role.SEATS, Role.COPIES, Role.MIN_COPIES),
}
_ODDITIES: Sequence[tuple[Callable[[Compared], bool], Belief, str]] = (
    (
        lambda line: line.among_words() and line.statistic == "count" and len(line.beside) > 1,
        Belief.SURE,
        "counts the answers",
    ),
    (
        lambda line: line.among_words() and not line.worded() and len(line.beside) > 1,
        Belief.OPEN,
        "has numbers where the others have words",
    ),
    (Compared.totals, Belief.LIKELY, "is the sum of the others"),
    (Compared.off_scale, Belief.POSSIBLE, "has larger numbers than all the others"),
    (Compared.tiny, Belief.POSSIBLE, "has far smaller numbers than all the others"),
    (Compared.alone_in_adding_up, Belief.POSSIBLE, "adds up as shares do"),
    (
        lambda line: line.few() and line.narrow() and line.is_long(),
        Belief.POSSIBLE,
        "alone keeps to a few small numbers",
    ),
    (Compared.spoils_a_budget, Belief.POSSIBLE, "breaks the rule that all the others add up alike"),
)


class _Side:
    """The participants' lines or the goods'. `ordinary` is the role of one that is just that."""

    def __init__(self, survey: Survey, found: Candidate, labels: dict[int, str], *, across: bool) -> None:
        self.survey, self.found, self.labels, self.across = survey, found, labels, across
        self.uses = found.columns if across else found.rows
        self.ordinary = Role.GOOD if across != found.turned else Role.PARTICIPANT
        self.cues = cues.AMONG_GOODS if self.ordinary is Role.GOOD else cues.AMONG_PEOPLE
        self.meanings = {k: meaning for k, label in labels.items() if (meaning := headings.meaning(label))}
        self.settled = {each.k for each in survey.columns if each.said} if across else set(found.rows)
        self.open = [k for k in labels if k not in self.uses or self.uses[k].role in ORDINARY]
        """The lines that are ordinary so far."""
        ruled = {k for k, meaning in self.meanings.items() if meaning in cues.RULE_HEADINGS} - self.settled
        self.plain = [k for k in self.open if k not in ruled]
        """Those that are not labelled like rules either."""
        self.doubts: dict[int, tuple[Line, str, list[Role], bool]] = {}
        self.other = self

    def line(self, k: int, crossings: Sequence[int]) -> Line:
        return self.survey.column(k, crossings) if self.across else self.survey.row(k, self.labels[k], crossings)

    def compared(self, k: int, *, peers: list[int] | None = None) -> Compared:
        lines, others = self.open, list(filter(k.__ne__, self.plain)) if peers is None else peers
        crossings = self.other.plain[: min(SAMPLE, max(_FEWEST_CROSSINGS, _ENOUGH // (len(others) + 1)))]
        leads, trails = (k in self._edge(lines[::step]) for step in (1, -1))
        sample = others if self.meanings.get(k) in ("total", "count") else others[: _ENOUGH // SAMPLE]
        return Compared(
            self.line(k, crossings), lambda: [self.line(x, crossings) for x in sample], len(others), leads, trails
        )

    def _edge(self, lines: list[int]) -> list[int]:
        """The outermost line, and those behind any that are labelled like rules."""
        cued = takewhile(lambda k: cues.is_cued(cues.TOTALS + self.cues, self.labels[k]), lines)
        return lines[: len(list(cued)) + 1]

    def examined(self, *, whatever_the_label: bool = True) -> Iterator[int]:
        """From the ends inwards, and then any with a telling label."""
        lines = self.open
        ends = [k for end in (lines, lines[::-1]) for k in end[: len(self._edge(end)) + 1]] * whatever_the_label
        for k in dict.fromkeys([*ends, *self.meanings]):
            if k not in self.settled and self.uses.get(k, Use(self.ordinary)).role in ORDINARY and len(self.open) > 1:
                yield k

    def decide(self, line: Line, role: Role, belief: Belief, why: str = "", *, worded: bool = False) -> None:
        """Among `worded` answers, a line of numbers cannot be an ordinary one."""
        self.settled.add(line.k)
        self.doubts.pop(line.k, None)
        if belief is not Belief.POSSIBLE:
            self.uses[line.k] = Use(role)
            self.open, self.plain = ([k for k in lines if k != line.k] for lines in (self.open, self.plain))
        if belief is not Belief.SURE:
            first = [role] if worded else [self.ordinary, role][:: 1 if belief is Belief.POSSIBLE else -1]
            self.doubts[line.k] = line, why, first, belief is Belief.OPEN
        elif line.meaning not in ("copies", "divisible"):
            read = "is left out" if role in (Role.IGNORE, Role.APPRAISAL) else f"holds {role.label}"
            remedy = f"; if it is a {self.ordinary}, pass {advice(line, self.ordinary)}" * bool(line.numbers)
            self.found.log.notes.append(f"{line.place}: {quote(line.label)} {read}{remedy}")

    def ask(self) -> None:
        """A role that another line has is not offered."""
        for k, (line, why, first, blocking) in self.doubts.items():
            taken = {use.role for other, use in self.uses.items() if other != k} - {Role.IGNORE, *ORDINARY}
            taken |= {Role.COPIES, Role.SEATS} if taken & {Role.COPIES, Role.SEATS} else set()
            roles = [first[0], *(x for x in (*first, *possible(line, _OFFERED[self.ordinary])) if x not in taken)]
            self.found.log.ask(role_question(line, why, roles, blocking=blocking))


def assign(survey: Survey, found: Candidate, row_labels: dict[int, str]) -> None:
    """Fill in the roles that the layout and the user have left open."""
    labels = {c: survey.headings[c] for c, use in found.columns.items() if use.role in ORDINARY}
    columns, rows = _Side(survey, found, labels, across=True), _Side(survey, found, row_labels, across=False)
    columns.other, rows.other = rows, columns
    people, goods = (columns, rows) if found.turned else (rows, columns)
    if found.turned:
        _sections(rows)
        for k in columns.open if len(columns.open) == 1 and not columns.settled & {*columns.open} else ():
            if columns.meanings.get(k) in ("price", "value"):  # an appraisal alone
                columns.decide(columns.line(k, []), Role.APPRAISAL, Belief.SURE)
    for sure in (True, False):  # each line that goes brings another to the edge
        for side in (columns, rows):
            _by_cues(side, only_sure=sure)
    _sizes(people, goods)
    for side in (people, goods):
        _totals(side)
    for side in (columns, rows):
        _by_content(side)
        side.ask()


def _fitting(table: Sequence[Cue], line: Compared) -> Cue | None:
    named = (cue for cue in cues.named_by(table, line.line.label) if cue.anywhere or line.leads or line.trails)
    return next((cue for cue in named if not cue.needs or any(need(line) for need in cue.needs)), None)


def _by_cues(side: _Side, *, only_sure: bool) -> None:
    for k in side.examined():
        line = side.compared(k)
        cue = _fitting(side.cues, line)
        if not cue or (cue.labels == "*" and cue.role is Role.WEIGHT and Use(cue.role) in side.uses.values()):
            continue
        if side.survey.options.ignore_constraints and line.line.meaning == "budget":
            side.decide(line.line, Role.IGNORE, Belief.SURE)
        elif cue.belief is Belief.SURE or not only_sure:
            side.decide(line.line, cue.role, cue.belief, f"may be a {side.ordinary}, or something else")


def _sizes(people: _Side, goods: _Side) -> None:
    """A line of credits or hours counts only beside a load."""
    if any(use.role in (Role.MAX_LOAD, Role.MIN_LOAD) for use in goods.uses.values()):
        for k in [k for k in people.doubts if people.meanings.get(k) == "size"]:
            people.decide(people.doubts[k][0], Role.SIZE, Belief.SURE)


def _totals(side: _Side) -> None:
    totals, start = side.survey.options.totals, -1
    for k in side.examined(whatever_the_label=False) if totals != "keep" else ():
        if cue := _fitting(cues.TOTALS, line := side.compared(k)):
            subtotal = side.compared(k, peers=[x for x in side.plain if start < x < k]).statistic == "sum"
            belief = Belief.SURE if totals == "drop" or subtotal else cue.belief
            if belief is Belief.OPEN and line.line.label.casefold() in ("avg", "suma"):
                belief = Belief.POSSIBLE
            side.decide(line.line, cue.role, belief, "is headed like a total, but does not add up the others")
            start = k


def _sections(goods: _Side) -> None:
    """Leave out the empty rows such as FURNITURE that head the parts of a list of goods, after a gap or a subtotal."""
    grid, columns, rows = goods.survey.grid, goods.other.open, goods.open
    starts = [r for r in rows[1:] if r - 1 not in goods.labels or goods.meanings.get(r - 1) == "total"]
    marked = [r for r in rows if goods.labels[r].endswith(":") or goods.labels[r].isupper()]
    marked = [] if 2 * len(marked) > len(rows) else marked
    for r in {*marked, *starts, *rows[: bool(starts)]} - goods.settled - set(rows[-1:]):
        if not any(text(grid.entry(r, c)) for c in columns):
            goods.decide(goods.line(r, columns[:1]), Role.IGNORE, Belief.SURE)


def _series(label: str) -> str:
    """What a label shares with those of its kind: a form's question, being a time or numbered, or a last word."""
    parts = question_of(label, form=False)
    return parts[0] if parts else "1" if is_slot(label) or any(map(str.isdigit, label)) else label.rpartition(" ")[2]


def _by_content(side: _Side) -> None:
    """Ask about the lines that stand out: the first and the last by their numbers, and any by its label."""
    lines = [k for k in side.open if k not in side.settled]
    ends = [*lines[: _EDGE if side.across else 1], *lines[-1:]]
    typed = len(side.labels) * len(side.other.labels) <= _ENOUGH  # a larger table was written by a program
    series = {k: _series(side.labels[k]) for k in lines} if typed else {}
    name, size = Counter(series.values()).most_common(1)[0] if series else ("", 0)
    long_enough = size >= max(_SHORTEST_SERIES - bool(side.survey.clock), len(lines) - size)
    main = {k: None for k in series if series[k] == name and long_enough}
    odd = [k for k in series if main and k not in main and side.across]
    for k in dict.fromkeys([*ends, *odd]) if side.open[1:] else ():
        line = side.compared(k)
        if side.across and line.identifies():
            side.decide(line.line, Role.IGNORE, Belief.LIKELY, "seems to hold identifiers")
        elif typed and k not in main and (line.leads or line.trails or k in odd) and line.numeric():
            belief, why = next(((x, why) for test, x, why in _ODDITIES if test(line)), (Belief.POSSIBLE, ""))
            why = why or _unlike_people(side, line)
            if why and (belief is not Belief.POSSIBLE or not is_person(line.line.label)):
                side.decide(line.line, Role.IGNORE, belief, why, worded=belief is Belief.OPEN)
    _ask_about_outsiders(side, [side.compared(k).line for k in odd if k not in side.settled], list(main))


def _ask_about_outsiders(side: _Side, odd: list[Line], main: list[int]) -> None:
    """Beside Monday to Friday, or a form's grid, other columns may well describe the people."""
    beside = listing([side.labels[k] for k in main], 2)
    if len(odd) < _SHORTEST_SERIES and not any(each.label.endswith("]") for each in odd):
        for each in odd:
            side.decide(each, Role.IGNORE, Belief.POSSIBLE, f"is unlike {beside}")
    elif odd:
        options = [Option("Yes", all_flags(odd, side.ordinary)), Option("No", all_flags(odd, Role.IGNORE))]
        if all(each.label.endswith("]") for each in odd):
            options.append(Option("Yes, and only those", all_flags((side.line(k, []) for k in main), Role.IGNORE)))
        text = f"Beside {beside}, are {listing([each.label for each in odd], 4)} also {side.ordinary}s?"
        side.found.log.ask(Question(text, options))


def _unlike_people(side: _Side, line: Compared) -> str:
    label, k, others = line.line.label, line.line.k, [peer.k for peer in line.peers]
    if side.ordinary is Role.GOOD or line.count < 2 or side.survey.clock:
        return ""
    kinds = {words.kind(peer.label) for peer in line.peers}
    if line.phrase() or (kinds in ({"email"}, {"number"}) and words.kind(label) == "text"):
        return "is not written like the other names"
    if (
        not side.across
        and others[-1] - others[0] < len(others)
        and others[2:]
        and {k - 1, k + 1}.isdisjoint(side.labels)
    ):
        return "stands apart"
    for column in () if side.across else side.survey.columns:
        personal = side.found.columns[column.k].role in (Role.ID, Role.IGNORE) and column.meaning != "remark"
        if (
            personal
            and not text(side.survey.grid.entry(k, column.k))
            and all(side.survey.column(column.k, others).cells)
        ):
            return f"alone has nothing under {quote(column.label)}"
    return "has numbers that would give everybody a seat" if line.seats_everybody() else ""
