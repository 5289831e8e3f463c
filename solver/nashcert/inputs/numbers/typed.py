"""One number as people type it: with a currency sign, a per cent sign, thousands separators or a decimal comma."""

import re
from decimal import Decimal
from typing import NamedTuple

from nashcert.inputs.cells import grid
from nashcert.inputs.numbers import exact

_SIGNS = "$€£¥₹₪₩₽₺₴₫₦₱฿"
_CODES = "USD|EUR|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|CNY|BRL|MXN|ZAR|ILS|RUB|TRY|KRW|SGD|HKD"
CURRENCY = rf"(?:[A-Z]{{1,2}}\$|[{_SIGNS}]|{_CODES}|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|euros?|dollars?|円|元)"
_SAME_CURRENCY = {"eur": "€", "euro": "€", "euros": "€", "gbp": "£", "usd": "$", "us$": "$", "dollar": "$"}
_SAME_CURRENCY |= {"dollars": "$"}

PRINTED = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]+\.[0-9]+(?:e[-+][0-9]{1,3})?")
"""A float as Python prints it, but for the likes of 1.234, where the point may separate thousands."""

_TYPED = re.compile(
    rf"(?P<sign>[-+(]?) ?(?P<before>{CURRENCY})? ?(?P<inner>[-(]?)"
    r"(?P<digits>[\d.,][\d.,' ]*?|-)(?P<exponent>e[-+]?\d+)?(?P<whole>[.,]--?)?(?P<times> ?[km])?"
    rf" ?(?P<after>{CURRENCY}|%)?(?P<close>\)?)",
    re.IGNORECASE,
)
_LOOKALIKES = str.maketrans("\xa0\u202f\u2009’−–—，．＄￥％", "   '---,.$¥%")
_LONGEST = 500


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    western = rf"[1-9]\d{{0,2}}(?P<s>[{separator}' ])\d{{3}}(?:(?P=s)\d{{3}})*"
    indian = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if separator == "," else ""
    return re.compile(rf"(?=.*\d)(?P<whole>\d*|{western}{indian})(?:[{mark}](?P<part>\d*))?")


_POINT, _COMMA = _pattern(".", ","), _pattern(",", ".")


class Numeral(NamedTuple):
    """What a text means if the decimal mark is a point and if it is a comma; None where it means nothing."""

    point: Decimal | None
    comma: Decimal | None
    unit: str = ""


def parse(text: str) -> Numeral | None:
    """Read a trimmed text both ways, or give None if it is no number.

    >>> parse("1,200")
    Numeral(point=Decimal('1200'), comma=Decimal('1.200'), unit='')
    >>> parse("1.200,50 €")
    Numeral(point=None, comma=Decimal('1200.50'), unit='€')
    """
    if text.startswith('="') and text.endswith('"'):  # ="12" and '12 keep a number as text in a spreadsheet
        text = text[2:-1]
    text = " ".join(text.removeprefix("'").translate(_LOOKALIKES).split())
    found = _TYPED.fullmatch(text) if len(text) <= _LONGEST else None
    if not found or (found["before"] and found["after"]):
        return None
    sign = found["sign"].strip("+") + found["inner"]
    if sign + found["close"] not in ("", "-", "()"):
        return None
    unit = (found["before"] or found["after"] or "").lower()
    if found["times"] and unit in ("", "%"):  # 5k may be a race, and 5m a length
        return None
    shift = -2 if unit == "%" else {"": 0, "k": 3, "m": 6}[(found["times"] or "").strip().casefold()]
    digits = "0" if found["digits"] == "-" else found["digits"] + (found["whole"] or "")[:1]

    def reading(pattern: re.Pattern[str]) -> Decimal | None:
        if not (parts := pattern.fullmatch(digits)):
            return None
        whole = re.sub(r"\D", "", parts["whole"])
        value = exact.decimal(f"{'-' if sign else ''}{whole or 0}.{parts['part'] or ''}{found['exponent'] or ''}")
        return exact.shifted(value, shift) if shift and abs(value.adjusted()) < 10**6 else value

    point, comma = reading(_POINT), reading(_COMMA)
    if found["exponent"] and point is not None and comma is not None:  # 1.234e5 has no thousands separator
        point, comma = (None, comma) if "," in digits else (point, None if "." in digits else comma)
    return None if point is None and comma is None else Numeral(point, comma, _SAME_CURRENCY.get(unit, unit))


def looks_numeric(entry: grid.Entry) -> bool:
    """Whether an entry is a number or a list of numbers, valid as a value or not."""
    if not isinstance(entry, str):
        return isinstance(entry, Decimal)
    try:
        return entry.isdigit() or all(parse(grid.text(part)) for part in entry.split("|", 2)[:2])
    except ValueError:  # an exponent out of range
        return True


def roughly(entry: grid.Entry) -> float | None:
    """An entry's likeliest number, which is good enough to guess a role by. None if it is no single number."""
    try:
        if not isinstance(entry, str) or entry.isdecimal():
            return float(entry) if isinstance(entry, str | Decimal) else None
        found = parse(grid.text(entry))
    except ValueError:
        return None
    return found and float(found.point if found.point is not None else found.comma or 0)
