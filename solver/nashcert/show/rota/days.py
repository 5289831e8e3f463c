"""Find the day in a good's name."""

import re
from typing import NamedTuple

_WEEKDAYS = (
    "mon monday mo montag lun lundi lunes ma maandag",
    "tue tues tuesday tu di dienstag mardi martes dinsdag",
    "wed weds wednesday we mi mittwoch mer mercredi miércoles wo woensdag",
    "thu thur thurs thursday th do donnerstag jeu jeudi jueves donderdag",
    "fri friday fr freitag ven vendredi viernes vr vrijdag",
    "sat saturday sa samstag sam samedi sábado za zaterdag",
    "sun sunday su so sonntag dim dimanche domingo zo zondag",
)
WEEKDAY = {word: at for at, words in enumerate(_WEEKDAYS) for word in words.split()}
_MONTHS = "january february march april may june july august september october november december"
MONTH = {name[:size]: at for at, name in enumerate(_MONTHS.split(), 1) for size in (3, len(name))} | {"sept": 9}

_NAMED_DAY = rf"(?P<weekday>{'|'.join(WEEKDAY)})\b\.?"
_MONTH = rf"(?P<name>{'|'.join(MONTH)})\b\.?"
_DAY, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?", r"(?:,?[ -](?P<year>20\d\d)\b(?!-))?"
_DATES = (
    r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)",
    r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4}|\d\d)?",
    r"(?P<either>\d\d?/\d\d?)(?:/(?P<year>\d{4}|\d\d))?",
    r"(?P<either>\d\d?-\d\d?)-(?P<year>\d{4})",
    rf"{_DAY}[ -]{_MONTH}{_YEAR}",
    rf"{_MONTH} {_DAY}(?![:\d]){_YEAR}",
)
_NUMBERED = r"(?:day|week|wk) ?\d+"
_FORMS = [
    re.compile(rf"(?<![^\W_]){form}(?!\d)", re.IGNORECASE)
    for form in (
        *(rf"(?:{_NAMED_DAY},? )?{date}" for date in _DATES),
        rf"(?:{_NUMBERED},? )?{_NAMED_DAY}(?: \d\d?(?:st|nd|rd|th)?(?![\w:.–-]| ?[ap]m| [-–] ?\d))?",
        _NUMBERED,
    )
]
_AROUND = " ,;:-–—_/|()[]"


class Slot(NamedTuple):
    """The day and the rest of a name, as they are written."""

    day: str
    shift: str
    fields: dict[str, str | None]  # of weekday, year, month or its name, day, or "either" order of day and month


def slots(names: list[str]) -> list[Slot] | None:
    """None unless every name holds a day, and all in the same form."""
    for form in _FORMS:
        found = []
        for name in names:
            if not (match := form.search(text := name.replace("_", " "))):
                break
            rest = text[: match.start()].strip(_AROUND), text[match.end() :].strip(_AROUND)
            found.append(Slot(match[0], re.sub(r"^T(?=\d)", "", " ".join(rest).strip()), match.groupdict()))
        else:
            return found
    return None
