"""What a label suggests by one word anywhere in it, or by its shape. That is weaker than a heading's meaning.

Among people's names a word such as "capacity" is telling. Among goods it is less so: "Car seats" is one.
"""

import re
from collections.abc import Sequence

from nashcert.inputs.lexicon import headings

_ALSO_NAMES = ("place", "spot", "space", "plaza", "platz", "free", "open", "left", "freie", "avg", "suma")
_SEATS = r"(?:class|course|seat|size) cap$|enroll?ment|teilnehmerzahl|platze\b|(?:^| )how many .*(?:can|fit)"
_SEATS += r"|^(?:intake|beds|berths|room for|takes up to|can take|positions|tickets|allowed|headcount)$"
_APPRAISAL = r"^(?:resale|probate|insured|insurance|auction|appraised|estimated|retail|room|raum|salle)$"
_APPRAISAL += r"|^(?:appraiser|valuer|auctioneer|ebay|example|beispiel|exemple|ejemplo)$"
_FAINT = {
    "max-load": r"papers|reviews|shifts|slots|courses|items|availability|allowance|target|needs|wants|wanted",
    "weight": r"shares|parts|proportion|ratio|split|due|interest in (?:the )?estate",
    "ignore": r"form|group|level|set|stream|born|height|priority|attendance|(?:exam|test) \w+|homeroom \w+"
    r"|number of \w+ (?:at|in) .*",
}
_SUPPLY = r"\b(?:in stock|on hand|to (?:distribute|share|give out)|^(?:number|no) of|^how many)\b|^(?:cases|pallets)$"
_SUPPLY += "|^crates$"
_STATISTIC = r" (?:used|spent|remaining|left over)$|^(?:highest|lowest|winning) |^(?:goes|given|assigned|allocated) to$"
_LOAD = r"^(?:max|maximum) .*\b(?:you|i|to|of|per)\b|\bup to$|^how many\b(?! hours| credits).*\b(?:can|would|want)\b"
_LOAD += r"|^(?:can|will|willing to) (?:review|take|teach|mark|cover|do|supervise)$"
_LOAD += r"|^how many (?:shifts|papers|reviews|courses|sessions|slots|workshops|projects|items)$"
_CROWD = r"\b(?:no|number|avg|average|monthly|weekly) .*\b(?:visitors|visits|clients|guests|households|families)\b"
_CROWD += r"|^(?:meals|people|visitors|guests) per "
_ABOUT = r"\b(?:gpa|(?:\d|average|exam|final|overall|year) marks?|average grade|exam score"
_ABOUT += r"|(?:points|votes) (?:used|spent|left|remaining))$"
_ABOUT += r"|^years (?:of|in|at|with) |^last (?:downloaded|access)"
_ACCOUNTS = (["account"], ["checking"], ["konto"], ["girokonto"])
_PARTICLES = ("van", "von", "der", "den", "del", "dos", "das", "bin", "ibn", "binti", "della", "and", "ter", "ten")


def may_be_name(label: str) -> bool:
    return label.casefold() in _ALSO_NAMES


def among_agents(label: str, *, odd: bool = False) -> str | None:
    """The role of a line among the agents. If the label is `odd` among theirs, weaker words count too.

    >>> [among_agents(text) for text in ("Pallets in stock", "TAs needed", "Value (probate)", "St Mary's Place")]
    ['copies', 'seats', 'ignore', None]
    >>> among_agents("Max Weber"), among_agents("Max enrolment")
    (None, 'seats')
    """
    own = headings.words(label)
    found, spelled = {headings.class_of(word) for word in own if word not in _ALSO_NAMES}, " ".join(own)
    if label.startswith("'") or ("0" in found and not odd):
        return None
    if len(own) > 1 and "?" in found and not is_phrase(label) and label[0].isupper() and _leads(own):
        return None  # a proper name, such as Capacity Builders
    if "min" in found:
        return "min-copies" if odd else None
    if (len(own) > 1 and found & {"seats", "capacity", "wanted"}) or re.search(_SEATS, spelled):
        return "seats"
    if own[1:2] in (["per"], ["pro"], ["par"], ["por"]) and headings.class_of(own[0]) == "agent":
        return "seats"
    if re.search(_APPRAISAL, spelled) or (odd and not {"offer", "quote", "figure", "worth"}.isdisjoint(own)):
        return "ignore"
    if (len(own) > 1 and found & {"quantity", "available"}) or re.search(_SUPPLY, spelled):
        return "copies"
    if ("appraised" in found and found & {"value", "price"}) or re.search(_STATISTIC, spelled):
        return "ignore"
    if odd and found & {"max", "limit"}:
        return "seats"
    if odd and found & {"price", "appraised", "attribute", "size", "share", "id", "no"}:
        return "ignore"
    return "copies" if odd and "stock" in found else None


def _leads(own: list[str]) -> bool:
    """Whether a label's last word says nothing, and its first makes no phrase of it."""
    opens = headings.class_of(own[0]) in ("no", "count", "max", "appraised") or own[0] in ("how", "highest", "total")
    return (
        not opens
        and headings.class_of(own[-1]) == "?"
        and not re.search(f"{_SEATS}|{_SUPPLY}|{_STATISTIC}", " ".join(own[1:]))
    )


def among_goods(label: str) -> str | None:
    """The role of a line among the goods.

    >>> [among_goods(text) for text in ("% of estate", "Avg. monthly visitors", "Can review up to", "Year 2 mark")]
    ['weight', 'weight', 'max-load', 'ignore']
    """
    own = headings.words(label)
    found, spelled = set(map(headings.class_of, own)), " ".join(own)
    if label.startswith("'") or len(own) + ("%" in label) < 2:
        return None
    part = "share" in found or "%" in label
    if (
        "entitlement" in found
        or re.search(r"\b(?:served|fed)(?: per .*| \d+| weekly| monthly)?$", spelled)
        or (part and found & {"estate"})
        or re.search(_CROWD, spelled)
    ):
        return "weight"
    if re.search(_LOAD, spelled) and "size" not in found:
        return "max-load"
    return "ignore" if re.search(_ABOUT, spelled) else None


def faintly(label: str) -> str | None:
    """The role of a line among the goods, if its numbers are also unlike theirs."""
    spelled = "" if label.startswith("'") else " ".join(headings.words(label))
    return next((role for role, pattern in _FAINT.items() if re.fullmatch(pattern, spelled)), None)


def names_goods(corner: str) -> bool:
    """Whether a heading of several words stands above goods.

    >>> [names_goods(text) for text in ("Household item", "Things to divide", "Course rep", "Which student or item")]
    [True, True, False, False]
    """
    own, found = headings.words(corner), headings.classes(corner)
    leads = own[1:2] in (["to"], ["for"], ["of"], ["in"], ["from"], ["or"], ["and"]) and found[0] == "good"
    return (leads or found[-1:] in (["good"], ["description"])) and not {"agent", "name"} & set(found)


def names_money(label: str) -> bool:
    """
    >>> [names_money(text) for text in ("Cash in the safe", "House sale proceeds", "Savings (ISA)", "Cash register")]
    [True, True, True, False]
    """
    head = re.split(r"(?i) (?:in|at|from|of|im|auf|en|op) | [-–(]|[:,]", label)[0]
    found = headings.classes(head)
    if re.fullmatch(r"(?i)liquid assets|residue|residuary estate", head):
        return True
    return headings.meaning(head) == "cash" or found[-1:] == ["cash"] or headings.words(head)[-1:] in _ACCOUNTS


def is_odd(label: str, others: Sequence[str]) -> bool:
    """Whether a label is a phrase among proper names.

    >>> is_odd("Valuer's figure", ["Ann Lee", "Bo"]), is_odd("Jan van Dam", ["Ann Lee", "Bo"])
    (True, False)
    """
    if not is_phrase(label):
        return False
    unexplained = [other for other in others if not among_agents(other, odd=is_phrase(other))]
    return len(unexplained) > 1 and 3 * sum(map(is_phrase, unexplained)) < len(unexplained)


def is_phrase(label: str) -> bool:
    parts = re.findall(r"[^\W\d_][\w'’-]*", label) if " " in label.strip() and "@" not in label else []
    small = [part for part in parts if part.islower() and part not in _PARTICLES]
    return any(len(part) > 2 or part in ("to", "of", "at", "kg") for part in small)
