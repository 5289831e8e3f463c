"""The order in time of the stamps that forms put on their answers."""

import re
from collections.abc import Sequence

_AFTERNOON = r"(?i)\d\W*(?:p\W{0,2}m|nachm|ч\W{0,2}п|ch|ös|μ\W?μ)\b|下午|午後|오후|晚上|م"
_MORNING = r"(?i)\d\W*(?:a\W{0,2}m|vorm|sa|öö|π\W?μ)\b|上午|午前|오전|凌晨|ص"
_MONTHS = (
    *("jan|ene|gen", "f[eé][bv]", "m[aä]a?r|mrt", "a[pvb]r", "ma[yig]|mei", "juin|jun|giu", "juil|jul|lug"),
    *("aug|ao[uû]|ago", "se[pt]", "o[ckut]t", "nov", "d[eéi][czs]"),
)
_NOON = 12
_UNDATED = (10**9,)  # a row that was added by hand is the latest

Moment = tuple[int, ...]


def moments(stamps: Sequence[str], dates: str | None) -> list[Moment] | None:
    """What sorts the stamps, or None if some are no dates when read this way.

    >>> moments(["3/14/2025 1:05 PM", "2025/03/04 9:00:00 上午 GMT+8", "Monday, 3 March 2025, 9:12"], "month-first")
    [(2025, 3, 14, 13, 5), (2025, 3, 4, 9, 0, 0), (2025, 3, 3, 9, 12)]
    """
    found = [_moment(stamp[:100], dates) if stamp else _UNDATED for stamp in stamps]
    return None if None in found else [moment for moment in found if moment]


def _moment(stamp: str, dates: str | None) -> Moment | None:
    clock = re.search(r"(\d\d?):(\d\d)(?::(\d\d))?", stamp) or re.search(r"(?<= )(\d\d?)\.(\d\d)\.(\d\d)\b", stamp)
    day_part = stamp[: clock.start()] if clock else stamp
    numbers = list(map(int, re.findall(r"[0-9]{1,4}", day_part)))
    named = [k for word in re.findall(r"\w+", day_part) for k, x in enumerate(_MONTHS, 1) if re.match(x, word.lower())]
    if len(numbers) == 2 and named:
        year, month, day = max(numbers), named[-1], min(numbers)
    elif len(numbers) < 3:
        return None
    elif numbers[0] > 31:
        year, month, day = numbers[:3]
    else:
        year, month, day = numbers[2], *(numbers[:2] if dates == "month-first" else numbers[1::-1])
    time = [int(part) for part in clock.groups() if part] if clock else []
    afternoon = bool(re.search(_AFTERNOON, stamp))
    if time and (afternoon or re.search(_MORNING, stamp)):
        time[0] = time[0] % _NOON + _NOON * afternoon
    return (year, month, day, *time) if month <= 12 and day <= 31 else None
