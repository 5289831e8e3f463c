"""The rows of each sheet of the workbook. The first row holds the headings."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..model.amounts import exact
from ..model.phrases import joined
from . import details, draw, tally
from .breaches import breaches
from .changes import under_keep
from .claims import claims
from .concerns import concerns
from .details import capital
from .fair_share import fair_shares
from .outcome import worth
from .payments import transfers
from .roster import cancelled
from .rota.grid import grid
from .rules import rules
from .terms import Terms

Row = Sequence[str | int | Decimal | None]


def sheets(terms: Terms) -> Iterator[tuple[str, list[Row]]]:
    """Without those that would have only their headings."""
    makers = {"Allocation": _allocation, "Grid": _grid, "Payments": _payments, "Changes": _changes}
    makers |= {"Participants": _participants, "Roster": _roster, "Groups": _groups, "Goods": _goods}
    for name, make in (makers | {"Breaches": _breaches, "Rules": _rules, "About": _about}).items():
        if len(rows := list(make(terms))) > 1:
            yield name, rows


def _number(terms: Terms, value: int, scale: int | None = None) -> Decimal:
    return Decimal(exact(value, scale or terms.outcome.scale))


def _quantity(terms: Terms, j: int, count: int) -> Row:
    """A count, or else an amount."""
    part = terms.outcome.part_values.get(j)
    return (None, _number(terms, count * part)) if part else (count, None)


def _allocation(terms: Terms) -> Iterator[Row]:
    outcome, (people, goods) = terms.outcome, details.columns(terms.occasion)
    about_people, about_goods = details.headings(terms.occasion)
    yield *about_people, "Gets", *about_goods[1:], "Count", "Amount", "Their answer", "Worth to them"
    for i, (agent, bundle) in enumerate(zip(outcome.agents, outcome.bundles)):
        for j, count in bundle.items():
            value = _number(terms, worth(outcome.values[i][j], count)) if terms.kind == "amounts" else None
            good = outcome.goods[j], *goods.of(j), *_quantity(terms, j, count)
            yield agent, *people.of(i), *good, terms.answer(i, j), value
        if not bundle:
            yield (
                agent,
                *people.of(i),
                *[None] * len(about_goods),
                0,
                None,
                None,
                0 if terms.kind == "amounts" else None,
            )


def _participants(terms: Terms) -> Iterator[Row]:
    outcome, (people, _) = terms.outcome, details.columns(terms.occasion)
    figures = "Weight", "Earlier", "Worth to them" if terms.figure == "worth" else capital(terms.figure)
    further = "Fair share", "% of fair share", capital(f"{terms.nouns.copy}s"), "Lost a tie"
    yield *details.headings(terms.occasion)[0], *figures, *further
    lost = set(draw.ties(outcome, terms.occasion).losers)
    shares = fair_shares(outcome) if terms.has_fair_share else None
    for i, agent in enumerate(outcome.agents):
        yield (
            agent,
            *people.of(i),
            outcome.weights[i] if outcome.weights else None,
            _number(terms, terms.earlier(i)) if terms.has_earlier else None,
            _number(terms, terms.result(i)) if terms.kind != "answers" else None,
            *((_number(terms, shares[i].value, shares[i].scale), shares[i].percent) if shares else (None, None)),
            None if shares else sum(terms.items(i).values()),
            "yes" * (i in lost) or None,
        )


def _roster(terms: Terms) -> Iterator[Row]:
    outcome, (people, goods), dropped = terms.outcome, details.columns(terms.occasion), cancelled(terms.outcome)
    about_people, about_goods = details.headings(terms.occasion)
    yield *about_goods, "Goes to", *about_people[1:], "Count", "Amount", "Their answer", "Cancelled"
    for j, (good, holders) in enumerate(zip(outcome.goods, outcome.holders)):
        for i, count in holders.items():
            holder = outcome.agents[i], *people.of(i)
            yield good, *goods.of(j), *holder, *_quantity(terms, j, count), terms.answer(i, j), None
        if not holders:
            yield good, *goods.of(j), *[None] * len(about_people), 0, None, None, "yes" if j in dropped else None


def _groups(terms: Terms) -> Iterator[Row]:
    yield "Group", capital(terms.nouns.person), "Gets"
    for group, members in details.groups(terms.occasion).items():
        for i in sorted(members, key=lambda i: details.natural(terms.outcome.agents[i])):
            held = [terms.holding(j, count) for j, count in terms.outcome.bundles[i].items()]
            yield group, terms.outcome.agents[i], joined(held) or None


def _grid(terms: Terms) -> Iterator[Row]:
    outcome = terms.outcome
    if found := grid(outcome):
        yield "Day", *(shift or capital(terms.nouns.people) for shift in found.shifts)
        for day, goods in found.days.items():
            names = (None if j is None else joined([outcome.agents[i] for i in outcome.holders[j]]) for j in goods)
            yield day, *(each if each != "" else "nobody" for each in names)


def _payments(terms: Terms) -> Iterator[Row]:
    outcome = terms.outcome
    yield "From", "To", "Parts", "Amount"
    for payer, receiver, parts in transfers(outcome):
        assert outcome.cash is not None
        source = outcome.goods[outcome.cash] if payer is None else outcome.agents[payer]
        yield source, outcome.agents[receiver], *_quantity(terms, outcome.cash, parts)


def _changes(terms: Terms) -> Iterator[Row]:
    yield capital(terms.nouns.person), "Before", "Now", "Remark"
    for move in found.moves if (found := under_keep(terms)) else ():
        yield move.name, joined(move.lost) or None, joined(move.gained) or None, move.remark or None


def _goods(terms: Terms) -> Iterator[Row]:
    outcome, (_, goods), dropped = terms.outcome, details.columns(terms.occasion), cancelled(terms.outcome)
    yield *details.headings(terms.occasion)[1], "Available", "Given out", "Left", "Counted as", "Cancelled"
    for j, (good, copies, holders) in enumerate(zip(outcome.goods, outcome.copies, outcome.holders)):
        given, part = sum(holders.values()), outcome.part_values.get(j, outcome.scale)
        unit = "an amount" if j in outcome.part_values else "parts" if j in outcome.divisible else None
        counts = (_number(terms, count * part) for count in (copies, given, copies - given))
        yield good, *goods.of(j), *counts, unit, "yes" if j in dropped else None


def _breaches(terms: Terms) -> Iterator[Row]:
    yield "Rule", capital(terms.nouns.person), capital(terms.nouns.good), "What happens", "Counts as"
    for each in breaches(terms):
        yield each.name, each.agent, each.good, each.fact, each.breaches


def _rules(terms: Terms) -> Iterator[Row]:
    yield "Rule", "Demands", "Binds", "Standing"
    for rule in rules(terms.outcome, terms.occasion) if terms.outcome.limits else ():
        yield rule.name, rule.demand, "yes" if rule.binds else "no", rule.standing


def _about(terms: Terms) -> Iterator[Row]:
    outcome, occasion = terms.outcome, terms.occasion
    yield "About", "This division"
    given = {"Title": occasion.title, "Date": occasion.date, "Currency": occasion.currency}
    yield from (pair for pair in (given | {"Result": tally.in_words(terms)}).items() if pair[1])
    yield from concerns(terms)
    yield from (("Warning", warning) for warning in occasion.warnings(outcome))
    for claim in sorted(claims(terms), key=lambda claim: not claim.proven):
        yield "Proven" if claim.proven else "Not proven", f"{claim.title}. {claim.text}"
        yield from (("Open question", str(question)) for question in occasion.questions if claim.is_central)
    yield "Ties", draw.account(outcome, occasion, draw.ties(outcome, occasion)) or draw.method(outcome, occasion)
    if reading := occasion.reading:
        yield from (("How the file was read", line) for line in (*reading.lines, *reading.notes))
    yield "Fingerprint", outcome.verdict.fingerprint
