"""The `check` function: fetch the bytes, call the kernel, and put a failure into words."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from .kernel.decide import decide, read_agreed, require_claims, require_ratio
from .kernel.failures import DIGITS, FILE_BYTES, Failure, Malformed, PastLimit, Rejected
from .kernel.reading import Rational, show
from .kernel.verdict import Verdict
from .messages import explain

Source = bytes | str | os.PathLike[str] | Mapping[str, object]


def check(
    certificate: Source,
    *,
    instance: Source | None = None,
    max_ratio: object = None,
    require: Iterable[str] | None = (),
) -> Verdict:
    """Decide a certificate: a path, JSON bytes or text, or parsed JSON. Bad input gives a verdict, not an error."""
    proven = Verdict(0)  # an unmet requirement keeps the proven figures
    context = ""
    try:
        claims = _claims(require)
        largest_ratio = None if max_ratio is None else _decimal(max_ratio)
        context = "the agreed instance: "
        agreed = None if instance is None else read_agreed(_bytes(instance))
        context = ""
        proven = decide(_bytes(certificate), agreed)
        require_claims(proven, claims)
        if largest_ratio is not None:
            require_ratio(proven, largest_ratio, str(max_ratio))
    except Rejected as rejection:
        return replace(proven, status=rejection.status, reason=explain(rejection), rule=rejection.rule)
    except Failure as failure:
        return Verdict(failure.status, context + str(failure))
    except MemoryError:
        return Verdict(3, "the memory ran out")
    return proven


def _bytes(source: Source) -> bytes:
    """A string is a path unless it starts with a brace."""
    try:
        if isinstance(source, bytes):
            return source
        if isinstance(source, Mapping):
            return json.dumps(dict(source)).encode()
        if isinstance(source, str) and re.match(r"\ufeff?\s*{", source):
            return source.encode()
        with open(os.fspath(source), "rb") as file:
            return file.read(FILE_BYTES + 1)
    except (OSError, TypeError, ValueError, RecursionError) as error:
        if str(error).startswith("Exceeds the limit"):  # Python will not write so long an integer
            raise PastLimit("digits in an integer", DIGITS) from None
        raise Malformed(f"cannot be read as JSON: {getattr(error, 'strerror', None) or error}") from None


def _spelled(option: object) -> str:
    try:
        return str(option)
    except ValueError:
        return "a very long integer"


def _claims(require: object) -> list[str]:
    if require is None:
        return []
    claims = list(require) if isinstance(require, Iterable) and not isinstance(require, str | bytes) else [require]
    for claim in claims:
        if not isinstance(claim, str) or claim not in ("prices", "ef1", "optimal"):
            raise Malformed(f"cannot require {show(_spelled(claim))}: the claims are prices, ef1 and optimal")
    return [str(claim) for claim in claims]


def _decimal(number: object) -> Rational:
    text = _spelled(number)
    if not re.fullmatch(r"[1-9][0-9]{0,9}(\.[0-9]{1,20})?", text):
        raise Malformed(f"the largest ratio must be a decimal of at least 1, such as 1.01, not {show(text)}")
    whole, _, decimals = text.partition(".")
    return Rational(int(whole + decimals), 10 ** len(decimals))
