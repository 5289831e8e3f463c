"""What a heading suggests. Letter case, accents, spaces and a unit in brackets do not count.

A heading's words are replaced by their classes, so that one pattern serves every language. It has to match as a
whole: "Cash register" and "Stock pot" suggest nothing.
"""

import re
import unicodedata
from functools import lru_cache

from nashcert.inputs.lexicon.vocabulary import CLASS_OF, ORDINAL_ENDINGS, ORDINAL_OF, PHRASES
from nashcert.inputs.numbers.typed import CURRENCY

NAMING = ("agent", "good", "agent id", "good id", "name", "given", "surname", "id")
"""The meanings of a heading above names."""

_POSITION_DIGITS = 6
_SHORT_HEADING = 3  # words; in a longer one, a spelled ordinal outweighs a number
_UNIT = rf"(?i)[(\[]\s*(?:in )?({CURRENCY}|%|optional|points?)\s*[)\]]"
_SPELLED = {
    "copies": r"(?:(?:number|no|num|n) (?:of )?)?copies",
    "cap": r"(?:utility |value )?caps?",
    "weight": r"how many (?:people|households|clients|families) .*(?:serve|feed).*",
    "most": r"how many (?!hours|credits).* (?:you|i) (?:\w+ ){0,3}(?:take|teach|review|want|like|do|cover|work).*",
    "total": r"(?:\w+ |sub)?totals?(?: .+)?|(?:row |column )?sum(?: (?:of .+|\d+))?|all|overall|median"
    r"|(?:average|avg|mean)(?: rank| score| rating| points| value| bid)?"
    r"|summe|gesamt(?:summe)?|totale|totaal|somme|suma|summa|razem|итого|合計|合计",
}
_PASSWORD = r"pass ?(?:word|wort|wd|code|phrase)|\bpwd?\b|kennwort|mot de passe|\bmdp\b|contrasena|\bsenha\b|wachtwoord"
_PASSWORD += r"|losenord|hasło|salasana|sifre|пароль|パスワード|密码|密碼|비밀번호"
_PASSWORD += r"|(?:access|login|pin|secret) (?:code|token|key)"
_CODES = ("pin", "pass", "token", "secret", "hash", "salt", "clave")
_NUMBER_OF = "(?:(?:no|count) (?:of )?)"
_GOODS = "(?:good|either|load)"
_PATTERNS = {
    "agent": "agent(?: (?:full )?name| agent)?(?: good)?|name (?:of )?agent",
    "good": "(?:good|either)(?: name| description)?(?: agent)?|(?:name|description) (?:of )?(?:good|either)",
    "agent id": "agent (?:id|no|id no)|id (?:of )?agent|no agent",
    "good id": "(?:good|either) (?:id|no)",
    "name": "(?:full )?name(?: full| 0)?",
    "id": r"(?:\S+ )?id|no|(?:id|\?) no",
    "seats": f"(?:max |{_NUMBER_OF}|available )+(?:seats|capacity)(?: available)?|seats (?:available|max|of {_GOODS})"
    f"|(?:max|limit) {_NUMBER_OF}?(?:of )?agent(?: of {_GOODS})?|(?:seats|good|either) (?:capacity|limit)",
    "quantity": "(?:quantity|no|count|stock) available|available (?:quantity|stock)|no of stock|quantity",
    "fewest agents": f"min {_NUMBER_OF}?(?:of )?(?:agent|seats)(?: of {_GOODS})?",
    "most": f"(?:max|limit) {_NUMBER_OF}?(?:of )?(?:{_GOODS} )?(?:{_GOODS}|size)(?: of agent)?"
    f"|{_GOODS} (?:max|limit|load)"
    f"|{_NUMBER_OF}?(?:{_GOODS}|seats) wanted|{_NUMBER_OF}{_GOODS}|size (?:max|limit)|max (?:no|count)",
    "least": f"min {_NUMBER_OF}?(?:of )?(?:{_GOODS} )?(?:{_GOODS}|size)(?: of agent)?|(?:{_GOODS}|size) min",
    "max of": r"max (?:\S+ ){0,3}\S+",
    "min of": r"min (?:\S+ ){0,3}\S+",
    "weight": r"entitlement(?: share| served)?|share (?:of )?estate|(?:estate|agent) share|(?:\S+ ){1,3}served",
    "share": r"share(?: share| of \S+)?",
    "headcount": r"(?:no|count) (?:of )?(?:agent|headcount)|(?:\? )?headcount(?: of \?)?",
    "price": r"(?:appraised |price )+(?:value|price)|value (?:of )?price"
    r"|price(?: of (?:stock|good))?|(?:stock|good) price|value appraised",
    "price of": r"\S+ (?:price|valuation)",
    "cash": "(?:estate )?(?:cash|bank bank)(?: (?:of )?(?:cash|bank|estate))*|bank cash",
    "remark": r"(?:\S+ )*remark|remark of(?: \S+)+",
    "email": r"(?:agent|good|\?) email(?: \?)?|email (?:of )?agent",
    "conflict": r"conflict(?: of value| good)?",
    "rank": "rank(?: rank)?|(?:value|choice) (?:rank|no)|rank of (?:value|choice)",
    "value": "value(?: value)?",
}
_ALONE = {"seats": "places", "load": "limit", "of": None, "full": None, "wanted": None, "estate": None}
_ALONE |= {"served": None, "appraised": None, "bank": None, "available": "stock"}
_NO_POSITION = r"(?i)^Q\d+[\W_]+(?=\w)|\b20\d\d(?:[-/]\d\d)?\b|(?<=\d) ?\(?(?:of |out of |/)\d+\)?"
_SERIES = ("a b c d e f g h", "i ii iii iv v vi vii viii", "one two three four five six seven eight")
_COUNTING = {word: k for series in _SERIES for k, word in enumerate(series.split(), 1)}
_SKIPPED = frozenset(("the", "in", "at", "s", "l", "la", "to", "am"))
_ADDRESSING = frozenset(("your", "ihr", "dein", "votre", "ton", "tu", "su", "seu", "je", "uw"))


def words(heading: str) -> list[str]:
    """
    >>> words("Élève_No.2 (optional)"), words("maxPapers"), words("member #")
    (['eleve', 'no', '2'], ['max', 'papers'], ['member', 'no'])
    """
    heading = heading[:300]
    if "(" in heading or "[" in heading:
        heading = re.sub(_UNIT, "", heading)
    if not heading.isascii():
        heading = re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", heading))
        heading = unicodedata.normalize("NFC", heading)
    heading = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading).replace("#", " no ")
    return re.findall(r"\d+|[^\W\d_]+", heading.casefold())


def class_of(word: str) -> str:
    return "0" if word.isdigit() else CLASS_OF.get(word) or CLASS_OF.get(word.removesuffix("s"), "?")


def classes(heading: str) -> list[str]:
    return list(map(class_of, words(heading)))


def currency(heading: str) -> str | None:
    found = re.search(_UNIT, heading) if "(" in heading else None
    return found[1] if found and re.fullmatch(CURRENCY, found[1]) else None


def meaning(heading: str) -> str | None:
    """What a heading suggests, or None for an ordinary name. One that starts with an apostrophe is always a name.

    >>> [meaning(text) for text in (" Cap (€) ", "Student_ID", "Max. number of papers", "Plätze", "baseball cap")]
    ['cap', 'agent id', 'most', 'places', None]
    """
    stem = heading.rstrip("0123456789")  # numbered headings share one entry in the cache
    return None if heading.startswith("'") else _meaning(stem[:100] + "0" * (stem != heading))


@lru_cache(maxsize=4096)
def _meaning(heading: str) -> str | None:
    own = words(heading)
    spelled = " ".join(own)
    if spelled in PHRASES or heading == "%":
        return PHRASES.get(spelled, "share")
    for name, pattern in _SPELLED.items():
        if re.fullmatch(pattern, spelled):
            return name
    kept = [word for k, word in enumerate(own) if word not in (_SKIPPED if k else _ADDRESSING)]
    found = list(map(class_of, kept))
    if not set(found) - {"?", "0"}:
        return None
    if len(found) == 1 and found[0] not in ("no", "either"):
        return _ALONE.get(found[0], found[0])
    return next((name for name, pattern in _PATTERNS.items() if re.fullmatch(pattern, " ".join(found))), None)


def names_people(heading: str, holds_text: bool) -> bool:
    """Whether a corner such as "PC member" or "Student/Event" stands above people. "Student 1" is one of them."""
    found = classes(heading)
    return found[-1:] == ["agent"] or (found[:1] == ["agent"] and not holds_text and "0" not in found)


def is_secret(heading: str, holds_text: bool) -> bool:
    """Whether a heading stands above passwords. A pin or a token may be a good, which has numbers under it.

    >>> is_secret("Your pass word", False), is_secret("Tie pin", True), is_secret("Token", True)
    (True, False, True)
    """
    spelled = " ".join(words(heading))
    return bool(re.search(_PASSWORD, spelled)) or heading == "PIN" or (holds_text and spelled in _CODES)


def is_basic(heading: str) -> bool:
    """Whether this is one of the few English headings beside which a table of numbers keeps its names as they stand."""
    agent = "agent|person|people|heir|participant|student|player|bidder|reviewer|voter|member|user|respondent|who"
    good = "good|item|object|asset|course|paper|product|resource|lot|what"
    pattern = (
        rf"(?:{agent}|{good})s?(?: ?(?:name|id|number|no))?|(?:full |first |last )?names?|(?:\w+ )?id|index|no|nr"
        r"|number|unnamed 0|(?:remark|comment|note|description|detail)s?|e ?mail(?: address)?|time ?stamp|date|"
    )
    return bool(re.fullmatch(pattern, " ".join(words(heading))))


def ordinal(own: list[str]) -> int | None:
    """The only position that these words name."""
    found = {
        int(word) if word.isdecimal() and len(word) <= _POSITION_DIGITS else _spelled_ordinal(word) for word in own
    } - {None}
    return found.pop() if len(found) == 1 else None


def _spelled_ordinal(word: str) -> int | None:
    return ORDINAL_OF.get(word) or ORDINAL_OF.get(re.sub("(?:wahl|wunsch|val|valg|希望|志愿|志願|(?<=te)r)$", "", word))


def choice(heading: str) -> int | None:
    """The position of the choice that a column is headed with.

    >>> [choice(text) for text in ("pref2", "Your 3rd choice?", "Erstwunsch", "Pick 3 [Second choice]", "Paper 2")]
    [2, 3, 1, 2, None]
    >>> choice("Q4. Choice 2 (of 3)"), choice("2025 preference 1"), choice("Q01_Rank->Optics")
    (2, 1, None)
    """
    if "[" in heading and heading.endswith("]"):
        return choice(heading[heading.rindex("[") + 1 : -1])
    own = words(re.sub(_NO_POSITION, " ", heading))
    if "remark" in map(class_of, own):
        return None
    spelled = [word for word in own if word != "top" and _spelled_ordinal(word)]
    said = any(map(_is_choosing, own))
    if said and len(own) > 1 and own[-1] in _COUNTING and _is_choosing(own[-2]):
        return _COUNTING[own[-1]]
    if said and len(own) > _SHORT_HEADING and spelled:
        own = spelled  # "Term 2: your first choice"
    rest = [word for word in own if not (word.isdigit() or word in ORDINAL_ENDINGS or _spelled_ordinal(word))]
    return ordinal(own) if said or (not rest and not all(map(str.isdigit, own))) else None


def _is_choosing(word: str) -> bool:
    return class_of(word) in ("choice", "rank") or bool(
        re.search("^pref|^priorit|^picks?$|wahl$|wunsch$|希望$|志愿$|志願$", word)
    )


def speaks_of_choosing(heading: str) -> bool:
    return any(map(_is_choosing, words(heading)))
