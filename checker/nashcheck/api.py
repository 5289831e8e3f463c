"""The `check` function: fetch the bytes, call the kernel, and put a failure into words."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from .kernel.decide import Policy, apply_policy, decide, read_agreed
from .kernel.failures import DIGITS, FILE_BYTES, Failure, Malformed, PastLimit, Rejected
from .kernel.instance import Instance
from .kernel.reading import Rational, is_name, show
from .kernel.verdict import Verdict
from .messages import explain, explain_conflict

Source = bytes | str | os.PathLike[str] | Mapping[str, object]


def check(
    certificate: Source,
    *,
    instance: Source | None = None,
    max_ratio: object = None,
    require: Iterable[str] | None = (),
    seed: str | None = None,
) -> Verdict:
    """Decide a certificate: a path, JSON bytes or text, or parsed JSON. Bad input gives a verdict, not an error."""
    verdict = Verdict(0)  # an unmet requirement keeps the proven figures
    try:
        policy = Policy(_claims(require), None if max_ratio is None else _decimal(max_ratio), _seed(seed))
        agreed = None if instance is None else _agreed(instance)
        proven = decide(_bytes(certificate), agreed)
        verdict = proven.verdict
        if verdict.infeasible:
            return replace(verdict, reason=explain_conflict(verdict))
        apply_policy(proven, policy)
    except Rejected as rejection:
        return replace(verdict, status=rejection.status, reason=explain(rejection), rule=rejection.rule)
    except Failure as failure:
        return Verdict(failure.status, str(failure))
    except MemoryError:
        return Verdict(3, "the memory ran out")
    return verdict


def _agreed(source: Source) -> Instance:
    hint = ""
    try:
        data = _bytes(source)
        if not re.match(rb"[\s\0\xef\xbb\xbf\xfe\xff]*{", data):  # no brace after any spaces and byte-order mark
            hint = "; if it is a table, `nashcert convert` writes the instance that it holds"
        return read_agreed(data)
    except Failure as failure:
        failure.args = (f"the agreed instance: {failure}{hint}",)
        raise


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
        if not isinstance(claim, str) or claim not in ("prices", "ef1", "optimal", "draw"):
            raise Malformed(f"cannot require {show(_spelled(claim))}: the claims are prices, ef1, optimal and draw")
    return [str(claim) for claim in claims]


def _seed(seed: object) -> str | None:
    if seed is not None and not is_name(seed):
        raise Malformed("the seed must be a non-empty string of Unicode characters")
    return None if seed is None else str(seed)


def _decimal(number: object) -> Rational:
    text = _spelled(number)
    if not re.fullmatch(r"[1-9][0-9]{0,9}(\.[0-9]{1,20})?", text):
        raise Malformed(f"the largest ratio must be a decimal of at least 1, such as 1.01, not {show(text)}")
    whole, _, decimals = text.partition(".")
    return Rational(int(whole + decimals), 10 ** len(decimals))
