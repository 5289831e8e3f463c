"""Nested lists, mappings, arrays and data frames, whether from Python or from a JSON file."""

from collections.abc import Callable, Mapping, Sequence, Set
from typing import Any, TypeVar, cast

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs import names
from nashcert.inputs.formats import arrays, json_limits
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.messages import at, counted, describe, listing, placed, quote
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import limits as rules
from nashcert.inputs.rules import weights as shares
from nashcert.model.instance import Instance, Payments

T = TypeVar("T")

KEYS = ("agents", "goods", "copies", "caps", "scale", "values")
RULES = ("weights", "divisible", "limits", "base", "payments")


def is_document(data: object) -> bool:
    """Whether this is meant as our JSON form or a certificate, and not as values by agent."""
    return isinstance(data, Mapping) and (any(key in data for key in KEYS) or is_certificate(data))


def is_certificate(data: object) -> bool:
    return isinstance(data, Mapping) and isinstance(data.get("instance"), Mapping) and "values" in data["instance"]


def from_object(data: Any) -> Draft:
    """Read an instance in our JSON form, that of a certificate, or values alone."""
    if isinstance(data, Instance):
        draft = Draft(data.agents, data.goods, data.values, data.copies, data.caps, len(str(data.scale)) - 1)
        return attrs.evolve(draft, **{key: getattr(data, key) for key in RULES})
    if is_document(data):
        return _from_document(data["instance"] if is_certificate(data) else data)
    return from_values(data)


def from_values(values: Any, agents: tuple[str, ...] | None = None, goods: tuple[str, ...] | None = None) -> Draft:
    """Read a row for each agent. Names that are given fix the order; the others come from the values."""
    if arrays.is_frame(values) and agents is None and goods is None:
        return arrays.from_frame(values)
    if arrays.is_frame(values):
        raise InputError("values: a data frame has its own names; leave out 'agents' and 'goods'")
    if isinstance(values, Mapping):
        own = names.distinct(values, "agent")
        rows = list(values.values())
        if agents is not None:
            rows = _by_name(dict(zip(own, rows)), agents, "agent", None)
        agents = own if agents is None else agents
    else:
        rows = as_list(values, "values: expected a row for each agent, as a list or by name")
        agents = names.numbered("agent", len(rows)) if agents is None else agents
        if len(rows) != len(agents):
            raise InputError(f"values: {counted(len(rows), 'row')} for {counted(len(agents), 'agent')}; give one each")
    if not rows:
        names.check_size(0, 0)
    if all(_is_named(row) for row in rows):
        return _from_named_rows(agents, goods, rows)
    rows = [as_list(row, f"agent {quote(agent)}: expected a list of values") for agent, row in zip(agents, rows)]
    goods = names.numbered("good", len(rows[0])) if goods is None else goods
    for agent, row in zip(agents, rows):
        if len(row) != len(goods):
            raise InputError(
                f"agent {quote(agent)}: the row has {counted(len(row), 'value')} for {counted(len(goods), 'good')}; "
                "give one for each good, with 0 for no value"
            )
    return Draft(agents, goods, rows)


def transposed(draft: Draft) -> Draft:
    """Swap the agents and the goods of bare values. Default names stay on their side."""
    agents, goods = (
        names.numbered(new, len(labels)) if labels == names.numbered(old, len(labels)) else labels
        for labels, old, new in ((draft.goods, "good", "agent"), (draft.agents, "agent", "good"))
    )
    return Draft(agents, goods, list(zip(*draft.rows)))


def amended(draft: Draft, copies: object, caps: object, payments: object = None) -> Draft:
    """Replace the copies, the caps and the payments that are given. The caps are in the user's units."""
    if payments is not None:
        with at("payments"):
            draft = attrs.evolve(draft, payments=_payments(payments, draft))
    if copies is not None:
        with at("copies"):
            draft = attrs.evolve(draft, copies=_copies(copies, draft))
    if caps is not None:

        def cap(value: object) -> exact.Number | None:
            amount = exact.cap(value)
            return amount and exact.number(exact.shifted(amount, draft.places))

        with at("caps"):
            draft = attrs.evolve(draft, caps=spread(caps, draft.agents, "agent", cap, draft.caps, None))
    return draft


def _copies(given: object, draft: Draft) -> tuple[int, ...]:
    """Only the good that is paid in may have none."""
    entries = spread(given, draft.goods, "good", lambda entry: entry, draft.copies, 1)
    cash = draft.payments.good if draft.payments else None
    if cash is None or entries[cash] not in (0, "0") or entries[cash] is False:
        return spread(given, draft.goods, "good", exact.copy_count, draft.copies, 1)
    copies = spread([*entries[:cash], 1, *entries[cash + 1 :]], draft.goods, "good", exact.copy_count, None, 1)
    return *copies[:cash], 0, *copies[cash + 1 :]


def _payments(given: object, draft: Draft) -> Payments:
    if not isinstance(given, Mapping) or set(given) != {"good", "at_most"}:
        raise InputError('expected just the keys good and at_most, as in {"good": "cash", "at_most": [500, 0]}')
    with at("good"):
        good = names.Names("good", draft.goods).position(given["good"])
    with at("at_most"):
        return Payments(good, spread(given["at_most"], draft.agents, "agent", rules.count, None, 0))


def ruled(draft: Draft, weights: object, divisible: object, limits: object, base: object = None) -> Draft:
    """Replace the rules that are given. The base is in the user's units."""
    if base is not None:

        def start(value: object) -> exact.Number:
            return exact.number(exact.shifted(rules.amount(value), draft.places))

        with at("base"):
            draft = attrs.evolve(draft, base=spread(base, draft.agents, "agent", start, draft.base, 0))
    if weights is not None:
        with at("weights"):
            if _is_named(weights):
                names.Names("agent", draft.agents).all_of(label for label, _ in cast(Any, weights).items())
            entries = spread(weights, draft.agents, "agent", lambda entry: entry, None, ...)
            draft = attrs.evolve(draft, weights=shares.read(entries, draft.agents))
    if divisible is not None:
        with at("divisible"):
            labels = [divisible] if isinstance(divisible, str) else divisible
            labels = labels if isinstance(labels, Set) else as_list(labels, "expected a list of goods")
            draft = attrs.evolve(draft, divisible=names.Names("good", draft.goods).all_of(labels))
    if limits is not None:
        given = as_list(limits, "limits: expected a list of limits")
        agents, goods = names.Names("agent", draft.agents), names.Names("good", draft.goods)
        cash = draft.payments.good if draft.payments else None
        draft = attrs.evolve(draft, limits=json_limits.read(given, agents, goods, cash))
    return draft


def spread(
    given: Any, owners: tuple[str, ...], kind: str, read: Callable[[Any], T], old: Sequence[T] | None, default: T
) -> tuple[T, ...]:
    """Read one entry for each owner from a list, a mapping by name, or one entry for all."""
    result = list(old or [default] * len(owners))
    if _is_named(given):
        pairs = list(given.items())
        known = _by_name(_named(pairs, kind), owners, kind, ...)
        entries = [(k, entry) for k, entry in enumerate(known) if entry is not ...]
    elif _is_sequence(given):
        if len(given) != len(owners):
            raise InputError(
                f"{counted(len(given), 'entry', 'entries')} for {counted(len(owners), kind)}; give one each"
            )
        entries = list(enumerate(given))
    else:
        return (read(given),) * len(owners)
    for k, entry in entries:
        try:
            result[k] = read(entry)
        except (InputError, LimitError) as error:
            raise placed(f"{kind} {quote(owners[k])}", error) from None
    return tuple(result)


def _from_document(data: Mapping[Any, Any]) -> Draft:
    if unknown := [str(key) for key in data if key not in KEYS + RULES]:
        raise InputError(
            f"unknown key {listing(unknown)} beside {next(key for key in KEYS if key in data)!r}; "
            f"an instance has only the keys {', '.join(KEYS + RULES)}, and the agents' rows go under 'values'"
        )
    if "values" not in data:
        raise InputError("the key 'values' is missing; add a row of values for each agent")
    agents, goods = (
        names.distinct(as_list(data[key], f"{key}: expected a list of names"), key[:-1]) if key in data else None
        for key in ("agents", "goods")
    )
    draft = amended(from_values(data["values"], agents, goods), *map(data.get, ("copies", "caps", "payments")))
    draft = ruled(draft, *map(data.get, ("weights", "divisible", "limits", "base")))
    with at("scale"):
        scale = str(exact.number(data.get("scale", 1)))
        if scale.rstrip("0") != "1":
            raise InputError(f"{scale} is not one of 1, 10, 100, ...; give the power of ten that divides the values")
    return attrs.evolve(draft, places=len(scale) - 1)


def _from_named_rows(agents: tuple[str, ...], goods: tuple[str, ...] | None, rows: list[Any]) -> Draft:
    """Read rows of the form {good: value}, where a good left out is worth 0."""
    labels: dict[Any, None] = {}
    for row in rows:
        labels.update(dict.fromkeys(row.keys()))
    spelled = dict(zip(names.distinct(labels, "good"), labels))
    goods = tuple(spelled) if goods is None else goods
    names.check_size(len(agents), len(goods))
    keys = _by_name(spelled, goods, "good", ...)
    zeros = [0] * len(keys)
    return Draft(agents, goods, [list(map(dict(row.items()).get, keys, zeros)) for row in rows])


def _named(pairs: list[tuple[Any, Any]], kind: str) -> dict[str, Any]:
    return dict(zip(names.distinct((label for label, _ in pairs), kind), (entry for _, entry in pairs)))


def _by_name(entries: dict[str, Any], owners: tuple[str, ...], kind: str, default: object) -> list[Any]:
    known = set(owners)
    if unknown := [name for name in entries if name not in known]:
        raise InputError(f"there is no {kind} {listing(unknown)}; the {kind}s are {listing(owners)}")
    return [entries.get(owner, default) for owner in owners]


def _is_named(data: object) -> bool:
    return isinstance(data, Mapping) or arrays.is_series(data)


def _is_sequence(data: object) -> bool:
    return getattr(data, "ndim", 0) > 0 or (isinstance(data, Sequence) and not isinstance(data, str | bytes))


def as_list(data: Any, expectation: str) -> list[Any]:
    """Read a sequence or an array, or fail with what was expected."""
    if not _is_sequence(data):
        raise InputError(f"{expectation}, found {describe(data)}")
    if arrays.is_array(data):
        return arrays.to_lists(data)
    return data if type(data) is list else list(data)
