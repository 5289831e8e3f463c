"""The options of a run, validated."""

import math
import re

import attrs

from ..errors import InputError
from .instance import MAX_NAME

_DECIMAL = re.compile(r"([0-9]{0,9})(?:\.([0-9]{0,25}))?(?:[eE]([-+]?[0-9]{1,2}))?")


def read_epsilon(given: object) -> tuple[int, int]:
    """Read a decimal or a fraction exactly, in lowest terms. A float counts as what Python prints for it.

    >>> read_epsilon(0.01), read_epsilon("3/100"), read_epsilon("2.5e-1")
    ((1, 100), (3, 100), (1, 4))
    """
    text, top, bottom = str(given).strip(), 0, 0
    if fraction := re.fullmatch("([0-9]{1,25}) ?/ ?([0-9]{1,25})", text):
        top, bottom = map(int, fraction.groups())
    elif decimal := _DECIMAL.fullmatch(text):
        whole, digits, exponent = decimal.groups("")
        shift = int(exponent or 0) - len(digits)
        top, bottom = int(whole + digits or 0) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    if not top or not 4 * top <= bottom <= 1000 * top:
        raise InputError(f"epsilon: {text[:40]!r} is not a decimal or a fraction from 1/1000 to 1/4")
    return top // (common := math.gcd(top, bottom)), bottom // common


def read_seconds(given: object) -> float | None:
    if given is None:
        return None
    try:
        seconds = float(str(given))
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise InputError(f"time limit: {str(given)[:40]!r} is not a number of seconds, 0 or more")
    return seconds


def read_seed(given: object) -> str | None:
    """A whole number counts as its digits."""
    if given is None:
        return None
    text = str(given) if type(given) is int else given
    if not isinstance(text, str) or not 0 < len(text) <= MAX_NAME or re.search("[\ud800-\udfff]", text):
        raise InputError(f"seed: {str(given)[:40]!r} is not a text of 1 to {MAX_NAME:,} Unicode characters")
    return text


@attrs.frozen
class Settings:
    epsilon: tuple[int, int] = attrs.field(converter=read_epsilon)
    optimal: bool = False
    plain: bool = False
    seed: str | None = attrs.field(default=None, converter=read_seed)
    general_proof: bool = False
    full_draw: bool = False

    def __attrs_post_init__(self) -> None:
        if self.optimal and self.plain:
            raise InputError("plain and optimal exclude each other: the paper's plain run does not seek the optimum")
        if self.full_draw and self.seed is None:
            raise InputError("the full draw needs a seed: it is the seed that picks among the best allocations")
        if self.full_draw and self.plain:
            raise InputError("plain and the full draw exclude each other: the draw picks among the best allocations")
        if self.general_proof and self.plain:
            raise InputError("plain and the general proof exclude each other: the paper's run has the paper's proof")
