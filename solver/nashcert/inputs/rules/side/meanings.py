"""The roles of a side table's columns, and what a heading says of them."""

import re

import attrs

from nashcert.inputs.lexicon import headings
from nashcert.inputs.rules.columns import OF_GOODS, OF_PEOPLE
from nashcert.model.nouns import Nouns

NAMING = ("participant", "good")
LINKS = ("together", "apart", "wish-together", "wish-apart", "conflicts", "left-to", "assigned")
"""The roles of a column with other names, each of which is also what a row's `relation` may say."""
_WORDS = {
    "participant": "the {people}",
    "good": "the {goods}",
    "min-load": "the fewest {goods} that each gets",
    "max-load": "the most {goods} that each gets",
    "load": "how many {goods} each gets",
    "weight": "each one's share",
    "cap": "a cap on each one's utility",
    "earlier": "what each has had already",
    "pays": "the most that each can pay",
    "seats": "the places of each {good}",
    "seat-range": "the fewest and the most {people} of each {good}",
    "copies": "the copies of each {good}",
    "min-copies": "the fewest {people} of each {good}",
    "cancel": "whether it is cancelled below its minimum",
    "sessions": "how many times it runs",
    "runs": "whether it runs in that period",
    "size": "what it counts as in a load",
    "divisible": "whether it can be split",
    "staff": "the supervisors",
    "staff-limit": "the most that each supervisor takes",
    "together": "who or what stays together",
    "apart": "who or what is kept apart",
    "wish-together": "who or what stays together if possible",
    "wish-apart": "who or what is kept apart if possible",
    "conflicts": "who must not get what",
    "left-to": "what is left to whom",
    "assigned": "who must get what",
    "forbids": "a tick forbids the pair",
    "allows": "only a tick allows the pair",
    "amount": "how much of it",
    "other": "the other of each pair",
    "relation": "the rule for each pair",
    "about": "no rule",
    "ignore": "left out",
}
ROLES = tuple(_WORDS)

_FOR_GOODS = {
    "copies": ("copies", "quantity", "stock"),
    "seats": ("seats", "places", "capacity", "max", "limit", "most"),
    "min-copies": ("fewest agents", "min", "least"),
    "divisible": ("divisible",),
}
_FOR_PEOPLE = {
    "cap": ("cap",),
    "min-load": ("min", "least", "min of", "fewest agents"),
    "max-load": ("most", "max", "limit", "capacity", "max of", "seats", "places"),
    "weight": ("weight", "share", "entitlement"),
}
_SPELLED = {
    "min-copies": r"最[少小]\w*|.*\bmindest.*",
    "sessions": r"(?:max |no |number of |anzahl )?(?:sessions|runs|repeats|veranstaltungen|durchgange|termine)",
    "seats": r"最大\w*|.*(?:(?:class|course|seat|size) cap|enroll?ment|teilnehmerzahl|platze|how many .*(?:can|fit).*)"
    r"|intake|beds|berths|positions|tickets|headcount|cap",
    "copies": r".*\b(?:in stock|on hand|to (?:distribute|share|give out))\b.*|cases|pallets|crates",
    "size": r"credits?|ects|hours?",
    "cancel": r"(?:may |can )?(?:be )?cancel\w*(?: .*)?|or (?:none|cancell?ed)|optional",
    "amount": r"amount|sum|legacy|betrag",
    "earlier": r"(?:earlier|previous|lifetime|prior) (?:gifts?|burdens?|rounds?)|earlier|gifts?|advances?|base"
    r"|already (?:received|had|done)|received|owes|debts?",
    "pays": r"(?:can|could|may) pay.*|pays(?: at most)?|max(?:imum)? payment",
}
_RELATIONS = {
    "apart": r"\b(?:apart|separat\w*|split|not (?:to )?(?:be )?(?:with|together|in the same)|clash\w*|getrennt"
    r"|never (?:with|together)|trennen|separe\w*)\b",
    "together": r"\b(?:together|same (?:group|workshop|room|team)|zusammen|ensemble|juntos|samen"
    r"|(?:goes|must be) with)\b",
    "wish-together": r"\b(?:friends?|buddy|freund\w*|(?:wants?|like|wish\w*) to be with)\b",
    "conflicts": r"^1 minus$|\b(?:conflicts?|coi|forbidden|excluded?|veto|cannot|can t|must not|unavailable)\b",
    "left-to": r"\b(?:left to|leave to|bequeathed|bequests?|legatee|goes to|will|vermacht|legue)\b",
    "assigned": r"^1$|\b(?:assigned|preassigned|allocated|forced?|fixed|reserved|must (?:get|have|take))\b",
}
_WISH = r"\b(?:wish\w*|prefer\w*|if possible|ideally|would like|try|soft|rather)\b"
_DESCRIBING = (*headings.NAMING, "description", "attribute", "remark", "email", "time", "price", "price of")
RANGE = r"(?:([0-9]+) ?(?:-|–|to|bis) ?)?([0-9]+)"
_NO_COUNTS = ("attribute", "price", "price of", "time", "agent id", "good id", "remark", "description")
_NUMBERING = ("good", "good id", "id", "description", "attribute")


def in_words(role: str, nouns: Nouns) -> str:
    return _WORDS[role].format_map(attrs.asdict(nouns))


def relation(said: str) -> str | None:
    """What a heading, a cell or a table's name says of a pair. OpenReview writes -1 for a conflict, and 1 to force.

    >>> [relation(text) for text in ("Keep apart from", "together, if possible", "Left to", "-1", "Pupil 2")]
    ['apart', 'wish-together', 'left-to', 'conflicts', None]
    """
    spelled = "1 minus" if said == "-1" else " ".join(headings.words(said))
    found = next((role for role, pattern in _RELATIONS.items() if re.search(pattern, spelled)), None)
    if found is None and headings.meaning(said) == "conflict":
        return "conflicts"
    return f"wish-{found}" if found in ("together", "apart") and re.search(_WISH, spelled) else found


def role(heading: str, kind: str) -> str | None:
    """What a heading states in a list of participants, of goods or of staff, if that is beyond doubt.

    >>> [role(text, "good") for text in ("Max Size", "Min students", "Supervisor max", "Room")], role("Max", "staff")
    (['seats', 'min-copies', 'staff-limit', None], 'staff-limit')
    """
    meaning, classes = headings.meaning(heading), set(headings.classes(heading))
    if kind == "staff":
        return "staff-limit" if role(heading, "good") in ("seats", "staff-limit") else None
    if "staff" in classes and kind == "good":
        return "staff-limit" if classes & {"capacity", "max", "limit", "load"} else "staff"
    spelled, own = " ".join(headings.words(heading)), (*OF_GOODS, "amount") if kind == "good" else OF_PEOPLE
    if found := next((x for x, pattern in _SPELLED.items() if x in own and re.fullmatch(pattern, spelled)), None):
        return found
    meanings = _FOR_GOODS if kind == "good" else _FOR_PEOPLE
    if found := next((name for name, each in meanings.items() if meaning in each), None):
        return found
    if meaning not in (None, "max of", "min of"):
        return None
    if "min" in classes:
        return "min-copies" if kind == "good" else "min-load"
    if classes & {"seats", "capacity", "wanted", "max", "limit"}:
        return "seats" if kind == "good" else "max-load"
    return "copies" if kind == "good" and classes & {"quantity", "available", "stock"} else None


def states_a_rule(heading: str, *, numeric: bool) -> bool:
    if numeric:
        return role(heading, "good") not in (None, "size", "amount") or role(heading, "participant") is not None
    return role(heading, "good") == "staff" or relation(heading) is not None or heading.casefold() == "rule"


def stem(heading: str) -> str:
    """
    >>> stem("Pupil 2"), stem("Student B"), stem("Name")
    ('Pupil', 'Student', 'Name')
    """
    return re.sub(r"[ _]*\d+$|[ _][A-Z]$", "", heading)


def is_no_count(heading: str) -> bool:
    """Whether the numbers under this heading are rooms, IDs, ages or prices, and so state no rule."""
    named = {"room", "raum", "salle"} & set(headings.words(heading)) or "id" in headings.classes(heading)
    return bool(named) or headings.meaning(heading) in _NO_COUNTS


def describes(heading: str, *, numeric: bool) -> bool:
    """Whether a heading stands above names, or above something like a room or a class, which is no rule."""
    meaning = headings.meaning(stem(heading))
    return meaning in (_NUMBERING if numeric else _DESCRIBING) or role(heading, "good") == "size"
