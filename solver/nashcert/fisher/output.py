"""An equilibrium and its bounds, as text for people and as JSON."""

import json
from decimal import Context, Decimal

from sympy import ZZ, Rational

from nashcert.fisher.bounds import Bound, Bounds
from nashcert.inputs.messages import counted

_SHORT = 10**6


def as_json(bounds: Bounds) -> str:
    """One JSON object in ASCII, without a final newline. Exact numbers are strings such as "27" and "2/3"."""

    def exact(numbers: dict[str, Rational]) -> dict[str, str]:
        return {name: _exact(number) for name, number in numbers.items()}

    def both(bound: Bound) -> dict[str, object]:
        # A float prints a decimal of so few digits unchanged, so it stays rounded up.
        return {"welfare": float(bound.welfare), "product": _exact(bound.product)}

    return json.dumps(
        {
            "cole_gkatzelis": both(bounds.cole_gkatzelis),
            "barman_murthy_vaish": both(bounds.barman_murthy_vaish),
            "prices": exact(bounds.prices),
            "bang_per_buck": exact(bounds.bang_per_buck),
            "spending": {agent: exact(row) for agent, row in bounds.spending.items()},
        }
    )


def as_text(bounds: Bounds) -> str:
    """The bounds, then the prices and the spending, without a final newline."""
    prices = [(_printable(good), _short(price)) for good, price in bounds.prices.items()]
    spending = [
        (_printable(agent), ", ".join(f"{_short(money)} on {_printable(good)}" for good, money in row.items()))
        for agent, row in bounds.spending.items()
    ]
    named = {"Cole-Gkatzelis": bounds.cole_gkatzelis, "Barman-Murthy-Vaish": bounds.barman_murthy_vaish}
    lines = [
        f"Upper bounds on the Nash welfare of {counted(len(spending), 'agent')} with {counted(len(prices), 'good')}:",
        *_table([(name, f"{bound.welfare:f}") for name, bound in named.items()]),
        "",
        "Prices in the spending-restricted equilibrium, whose four conditions were verified exactly:",
        *_table(prices),
        "",
        "Spending, from a budget of 1 each:",
        *_table(spending),
    ]
    amounts = [*bounds.prices.values(), *(money for row in bounds.spending.values() for money in row.values())]
    if not all(map(_is_short, amounts)):
        lines += ["", "~ marks a rounded number; --json gives it exactly."]
    return "\n".join(lines)


def _table(rows: list[tuple[str, str]]) -> list[str]:
    width = min(40, max(len(name) for name, _ in rows))
    return [f"  {name:{width}}  {text}" for name, text in rows]


def _printable(name: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in name)


def _exact(number: Rational) -> str:
    """Python refuses to print an `int` of over 4,300 digits; gmpy2's integers have no such limit."""
    return str(ZZ(number.p)) if number.q == 1 else f"{ZZ(number.p)}/{ZZ(number.q)}"


def _is_short(number: Rational) -> bool:
    return bool(max(number.p, number.q) < _SHORT)


def _short(number: Rational) -> str:
    if _is_short(number):
        return _exact(number)
    return f"~{Context(prec=6).divide(Decimal(number.p), Decimal(number.q)):g}"
