"""What a label suggests by a phrase in it. That is weaker than what a whole heading means."""

import re
from collections.abc import Iterator

from nashcert.inputs.lexicon import headings
from nashcert.inputs.lexicon.kinds_of_names import is_phrase

_SPELLED = {
    "also a name": r"^(?:place|spot|space|plaza|platz|free|open|left|freie)$",
    "of seats": r"(?:class|course|seat|size) cap$|enroll?ment|teilnehmerzahl|platze\b|(?:^| )how many .*(?:can|fit)"
    r"|^(?:intake|beds|berths|room for|takes up to|can take|positions|tickets|allowed|headcount)$",
    "of stock": r"\b(?:in stock|on hand|to (?:distribute|share|give out)|^(?:number|no) of|^how many)\b"
    r"|^(?:cases|pallets|crates)$",
    "an appraisal": r"^(?:resale|probate|insured|insurance|auction|appraised|estimated|retail|appraiser|valuer"
    r"|auctioneer|ebay|valued at|insured for)$",
    "a statistic": r" (?:used|spent|remaining|left over)$|^(?:highest|lowest|winning) "
    r"|^(?:(?:goes|given|assigned|allocated) to|room|raum|salle|example|beispiel|exemple|ejemplo)$",
    "a result": r"^(?:winner|owner|result|allocated|assigned)$",
    "no": r"^(?:no|number|nr|num)$",
    "a maximum": r"^(?:maximum|maximal|maximale|maximaal|most)\b",
    "a minimum": r"^(?:minimum|minimal|minimale|minimaal|least)\b",
    "a share": r"^(?:share|weight|quota)$",
    "of a share": r"\b(?:served|fed)(?: per .*| \d+| weekly| monthly)?$|^(?:meals|people|visitors|guests) per "
    r"|\b(?:no|number|avg|average|monthly|weekly) .*\b(?:visitors|visits|clients|guests|households|families)\b"
    r"|^(?:clients|households|families) per ",
    "of a load": r"^(?:max|maximum) (?!.*(?:hours|credits)).*\b(?:you|i|to|of|per)\b|\bup to$"
    r"|^how many\b(?! hours| credits).*\b(?:can|would|want)\b"
    r"|^(?:can|will|willing to) (?:review|take|teach|mark|cover|do|supervise)$"
    r"|^how many (?:shifts|papers|reviews|courses|sessions|slots|workshops|projects|items)$",
    "about a person": r"\b(?:\w+ gpa|(?:\d|average|exam|final|overall|year) marks?|average grade|exam score"
    r"|(?:points|votes) (?:used|spent|left|remaining))$|^years (?:of|in|at|with) |^last (?:downloaded|access)",
    "maybe a load": r"^(?:papers|reviews|shifts|slots|courses|items|availability|allowance|target|needs|wants|wanted)$",
    "maybe a share": r"^(?:shares|parts|proportion|ratio|split|due|interest in (?:the )?estate)$",
    "maybe about a person": r"^(?:form|group|level|set|stream|born|height|priority|attendance|(?:exam|test) \w+"
    r"|homeroom \w+|number of \w+ (?:at|in) .*)$",
}
_BY_CLASS = {
    "of seats": {"seats", "capacity", "wanted"},
    "of stock": {"quantity", "available"},
    "with a maximum": {"max", "limit"},
    "with a minimum": {"min"},
    "with a price": {"price", "appraised", "value"},
    "with a fact": {"attribute", "size", "share", "id", "no"},
}
_SURNAMES = ("place", "spot", "space", "plaza", "platz", "free", "open", "left")


def senses(label: str) -> Iterator[str]:
    """
    >>> [list(senses(text)) for text in ("Pallets in stock", "TAs needed", "Capacity Builders", "% of estate")]
    [['of stock'], ['of seats'], [], ['of a share']]
    """
    own = [] if label.startswith("'") else headings.words(label)
    spelled, found = " ".join(own), {headings.class_of(word) for word in own if word not in _SURNAMES}
    yield from (sense for sense, pattern in _SPELLED.items() if re.search(pattern, spelled))
    if len(own) + ("%" in label) < 2:
        return
    if "entitlement" in found or ("estate" in found and ("share" in found or "%" in label)):
        yield "of a share"
    if label[0].isupper() and not is_phrase(label) and headings.class_of(own[-1]) == "?":
        return  # a proper name, such as Capacity Builders or Max Weber
    if label[1:].islower() and re.search(r"s\b|_|\.", label) and not re.search("['’]", label):
        yield from (
            {"max": "a maximum", "min": "a minimum"}[x] for x in headings.classes(label)[:1] if x in ("max", "min")
        )
    if own[1:2] in (["per"], ["pro"], ["par"], ["por"]) and headings.class_of(own[0]) == "agent":
        yield "of seats"
    if "appraised" in found and found & {"value", "price"}:
        yield "an appraisal"
    if not {"offer", "quote", "figure"}.isdisjoint(own):
        yield "with a price"
    if "0" not in found or is_phrase(label):
        yield from (x for x, classes in _BY_CLASS.items() if found & classes and not (x[:2] == "of" and "min" in found))
