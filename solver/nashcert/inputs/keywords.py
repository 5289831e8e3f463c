"""The headings that mean something in a table. Letter case, spaces and a unit in brackets do not count."""

import re

from nashcert.inputs.numerals import CURRENCY

_UNIT = re.compile(rf"[(\[]\s*(?:in )?(?:{CURRENCY}|%|optional|points?)\s*[)\]]", re.IGNORECASE)
_AGENT = "agent|person|people|heir|participant|student|player|bidder|reviewer|voter|member|user|respondent|who"
_GOOD = "good|item|object|asset|course|paper|product|resource|lot|what"
_MEANINGS = {
    "agent": rf"(?:{_AGENT})s?(?: ?(?:name|id|number|no))?(?: (?:{_GOOD})s?)?",
    "good": rf"(?:{_GOOD})s?(?: ?(?:name|id|number|no))?(?: (?:{_AGENT})s?)?",
    "name": r"(?:full |first |last )?names?|(?:\w+ )?id|index|no|nr|number|unnamed 0",
    "value": r"(?:value|valuation|utility|utilities|bid|score|rating|points|worth)s?",
    "copies": r"(?:(?:number|no|num|n) (?:of )?)?copies",
    "cap": r"(?:utility |value )?caps?",
    "total": r"(?:\w+ |sub)?totals?(?: .+)?|(?:row |column )?sum(?: (?:of .+|\d+))?|all|overall|average|mean|median"
    r"|summe|gesamt(?:summe)?|totale|totaal|somme|suma|summa|razem|итого|合計|合计",
    "like copies": r"quantity|quantities|qty|count|copy|stock|supply|units|available|seats",
    "price": r"(?:\w+ )?(?:price|cost|appraisal|estimate)|(?:appraised|estimated|market) value",
    "remark": r"(?:remark|comment|note|description|detail)s?|e ?mail(?: address)?",
    "time": r"time ?stamp|date",
    "capacity": r"capacity|capacities",
    "constraint": r"budget|limit|max|maximum|entitlements?|weight|share|quota",
}
_ANY = re.compile("|".join(f"({pattern})" for pattern in _MEANINGS.values()))
_NAMES = list(_MEANINGS)


def meaning(heading: str) -> str | None:
    """What a heading stands for, or None for an ordinary name.

    >>> meaning(" Cap (€) "), meaning("Student_ID"), meaning("TOTAL:"), meaning("baseball cap")
    ('cap', 'agent', 'total', None)
    """
    if heading == "#":
        return "name"
    words = " ".join(re.findall(r"[^\W_]+", _UNIT.sub("", heading[:100]).casefold()))
    found = _ANY.fullmatch(words)
    return _NAMES[found.lastindex - 1] if found and found.lastindex else None
