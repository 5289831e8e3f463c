"""What a cell says if it is no number: nothing, a rank, a conflict of interest, or a degree of liking."""

import re
from functools import lru_cache

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.lexicon.vocabulary import ORDINAL_ENDINGS, ORDINAL_OF
from nashcert.inputs.numbers.typed import looks_numeric

_LONGEST_WORD = 60  # characters; a longer cell is free text
_MISSING = (
    *("na", "n/a", "n.a.", ".", "?", "nan", "null", "none", "<na>", "--", "no answer", "no response", "no bid"),
    *("not entered", "unranked", "not ranked", "unrated", "not rated", "no preference", "no choice", "not applicable"),
    *(
        "(none)",
        "(blank)",
        "nil",
        "absent",
        "tbc",
        "tbd",
        "no reply",
        "not answered",
        "keine angabe",
        "k.a.",
        "ohne bewertung",
    ),
)
_CONFLICTS = ("conflict", "conflicted", "conflict of interest", "coi", "konflikt", "conflit", "conflicto", "forbidden")
_DEGREES = (
    """no|n|false|never|not at all|no thanks|no way|unwilling|unavailable|cannot|can't|cannot attend|dislike|hate|avoid
    |disagree|strongly disagree|uninterested|don't want|do not want|deny|nein|non|nee|nej|nei|não|nie|нет|falsch|faux
    |not possible|does not work|doesn't work|🙁|☹|😞
    |definitely not|gar nicht|unacceptable|impossible|hate it|dislike it|don't like
    |not for me|not wanted|exclude|ablehnen
    |no interest|kein interesse|pas intéressé|busy|unchecked|not selected
    |nada|pas du tout|hayır|ei|ne|いいえ|否|✗|✘|❌|☐|👎|×""",
    """very low|poor|would rather not|rather not|prefer not|probably not|reluctant|eher nicht|ungern|weniger gern
    |last resort""",
    "low|poco|pouco|un peu|a little|slightly|in a pinch|niedrig|wenig interesse|peu intéressé",
    """maybe|perhaps|possibly|neutral|indifferent|unsure|not sure|medium|moderate|if need be|if needed|if necessary|(ok)
    |(yes)|ifneedbe|no strong feelings|😐|could do
    |under reserve|don't mind|neither agree nor disagree|vielleicht|(ja)|egal|mittel|peut-être|(oui)
    |unter vorbehalt|wenn nötig|notfalls|si besoin|si es necesario|indien nodig|tentative
    |si nécessaire|quizás|quizá|tal vez|talvez|forse|misschien|kanske|może|△""",
    "can|possible|fair|happy with|ok|okay|acceptable|fine|somewhat|nice to have",
    "moderately",
    "quite|probably|bastante|assez",
    """yes|y|true|high|like|want|agree|accept|good|ja|oui|sí|si|sì|sim|tak|да|wahr|vrai|gern|gerne|hoch|interessiert
    |checked|free|works|🙂|😀|😊|selected|prefer
    |would like|like it|akzeptieren|evet|kyllä|ano|はい|是|intéressé|✓|✔|✅|☑|👍|○""",
    """very high|very|very much|love|eager|preferred|really want|strongly agree|yes please|definitely|great|sehr gern
    |works best|very good|love it|would love|strongly prefer|mucho|muito|beaucoup
    |sehr gerne|sehr interessiert|très intéressé""",
    "extremely|excellent|❤|😍|must have|essential|favourite|favorite",
)
_LEVEL_OF = {word.strip(): level for level, words in enumerate(_DEGREES) for word in words.split("|")}
_FEELINGS = r"(?:interested|interest|keen|willing|happy|likely|important|available|preferred|suitable|desirable)"
_HOW_MUCH = {
    "not": 0,
    "not at all": 0,
    "no": 0,
    "not very": 1,
    "not so": 1,
    "not really": 1,
    "not that": 1,
    "very low": 1,
}
_HOW_MUCH |= {"slightly": 2, "a little": 2, "a bit": 2, "little": 2, "low": 2, "mildly": 2, "less": 2, "somewhat": 4}
_HOW_MUCH |= {"some": 4, "moderately": 5, "moderate": 5, "medium": 5, "fairly": 5, "quite": 6, "": 7, "high": 7}
_HOW_MUCH |= {"very": 8, "really": 8, "highly": 8, "strong": 8, "very high": 8, "extremely": 9, "most": 9}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
TICK = "x"
"""Alone it means yes. Beside other answers it may as well mean no."""


def key(entry: Entry) -> str:
    """The spelling by which answers are compared."""
    word = text(entry)
    if not word.isascii():
        word = word.translate(_FULL_WIDTH)
    return " ".join(word.casefold().replace("’", "'").replace("\ufe0f", "").split())


def is_missing(word: str) -> bool:
    return word in _MISSING or word in ("", "-", "–", "—")


def is_conflict(word: str) -> bool:
    return word.removeprefix("i have a ").partition(" (")[0] in _CONFLICTS


def is_ticked(entry: Entry) -> bool:
    word = key(entry)
    return not (is_missing(word) or word == "0" or level(word) == 0)


def level(word: str) -> int | None:
    """How strong a liking this is, where 0 is none. Only the order of levels has a meaning.

    >>> level("not interested"), level("maybe") < level("yes") < level("5 - very keen!"), level("blue")
    (0, True, None)
    """
    word = re.sub(r"^\d+ ?[-–=:.)]? (?=\D)|(?<=\D) \(\d+\)$|[.!?]+$", "", word).replace(",", "")
    word = re.sub(r"^i |(?: to)? (?:review|do|take|have) (?:this|it)(?: one| paper)?$", "", word)
    if word in _LEVEL_OF:
        return _LEVEL_OF[word]
    if word and not (word.strip("★⭐☆*") and word.strip("+")):
        return len(word.replace("☆", ""))
    if re.fullmatch(rf"(?:very |somewhat |extremely )?un{_FEELINGS}", word):
        return 1 if word.startswith("somewhat") else 0
    if re.fullmatch(rf"neither {_FEELINGS} nor \w+", word):
        return _LEVEL_OF["maybe"]
    found = re.fullmatch(rf"(.*?) ?\b{_FEELINGS}( at all)?", word)
    return _HOW_MUCH.get(found[1]) if found else None


def without_unit(count: str) -> str:
    """
    >>> without_unit("40 cases"), without_unit("2 or 3")
    ('40', '2 or 3')
    """
    found = re.fullmatch(r"([0-9]+) [^\W\d]{2,}\.?", count) if " " in count else None
    return found[1] if found else count


def labelled(word: str) -> tuple[str, str] | None:
    """The number and the label of a point on a scale.

    >>> [labelled(word) for word in ("5 - love it", "1 (best)", "top (5)", "9/10", "2nd")]
    [('5', 'love it'), ('1', 'best'), ('5', 'top'), ('9', '/10'), None]
    """
    if found := re.fullmatch(r"([0-9]{1,3})(?: ?[-–=:] ?([^\W\d].*)| ?\(([^\W\d].*)\)| ?(/ ?(?:5|10|20|100)))", word):
        return found[1], found[2] or found[3] or found[4]
    found = re.fullmatch(r"(\D+) \(([0-9]{1,3})\)", word)
    return (found[2], found[1]) if found else None


def rank(word: str) -> int | None:
    """
    >>> [rank(word) for word in ("2nd", "third choice", "1. wahl", "choice #4", "2", "first aid", "room 2", "2a")]
    [2, 3, 1, 4, None, None, None, None]
    """
    own = [part for part in headings.words(re.sub(r"\(.*\)$", "", word)) if part != "no"]
    rest = [part for part in own if not (part.isdigit() or part in ORDINAL_ENDINGS or part in ORDINAL_OF)]
    if rest:
        return headings.choice(" ".join(own)) if all(map(headings.speaks_of_choosing, rest)) else None
    if re.fullmatch(r"[#=]\d+|\d+=|\d+ ?(?:st|nd|rd|th|e|de|ste|er|re|ère|ème|º|ª|°)(?: ?\(.*\))?", word):
        return headings.ordinal(own)
    return ORDINAL_OF.get(own[0]) if len(own) == 1 else None


@lru_cache(maxsize=4096)
def kind(entry: Entry) -> str:
    """One of blank, number, rank, word, time, email and text. A faulty cell counts as a number, and so is reported."""
    if not isinstance(entry, str) or entry.isdecimal():
        return "number"
    word = key(entry)
    if is_missing(word):
        return "blank"
    if looks_numeric(entry):
        return "number"
    if re.match(
        r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}(?:$|[ t,])|\d{4}[-/.]\d\d?[-/.]\d|.*\b20\d\d\b.*\d:\d\d", word[:_LONGEST_WORD]
    ):
        return "time"
    if "@" in word and re.fullmatch(r"[^@ ]+@[^@ ]+", word):
        return "email"
    if len(word) > _LONGEST_WORD:
        return "text"
    if is_conflict(word) or word == TICK or level(word) is not None:
        return "word"
    if (point := labelled(word)) and (point[1][0] == "/" or direction(f"1 = {point[1]}")):
        return "number"
    return "rank" if rank(word) else "text"


def given_values(flag: str) -> dict[str, str]:
    """The pairs in the text of --category-values. A word may hold a comma.

    >>> given_values("Yes, please=5, no=0"), given_values("5,2,0")
    ({'yes, please': '5', 'no': '0'}, {})
    """
    return {key(word): value.strip() for word, value in re.findall(r"(?s)(.+?)=([^,=]*)(?:,|$)", flag)}


def direction(context: str) -> str | None:
    """Whether a title or a question says "ranks" or "scores", or merely "speaks of ranks".

    >>> [direction(text) for text in ("Rate each (1 = best)", "Rank them, 5 is the best", "Our ranking", "Frank")]
    ['ranks', 'scores', 'speaks of ranks', None]
    """
    said = " ".join(headings.words(context[:300]) + headings.words(context[300:600]))
    link = r"(?: (?:is|being|for|as|means|indicates|denotes|represents|next to|by|"
    link += r"the|your|you|my|one|ist|die|der|am|le|la|el|pour|est|es))*"
    best = (
        r"(?:best|most|top|first|1 st|highest|high|favou?rite|greatest|beste\w*|liebste\w*|hochste\w*|erst\w+|sehr g\w+"
        r"|meilleure?|prefere\w*|premier|plus|mejor|favorit\w|mas|migliore|melhor|hoogste|liefste?|love|very|really)"
    )
    worst = r"(?:worst|least|lowest|low|last|not|no|poor|bad|hate|dislike|very low|schlecht\w*|moins|pire|peor|menos)"
    if re.search(rf"\b[01]{link} {worst}\b|\b(?:higher|larger|bigger|more)(?: \w+)?(?: is| are)? better", said):
        return "scores"
    if re.search(
        r"(?i)\b(?:most|best|highest|favou?rite) \(1\)|\b1 (?:[a-z]+ ){1,5}(?:want|like) (?:the )?most", context
    ):
        return "ranks"
    if re.search(rf"(?i)\b(?:[2-9]|10) ?= ?{worst}\b", context) and re.search(r"\b1 ?=", context):
        return "ranks"
    tops = {int(number) for number in re.findall(rf"\b(\d{{1,3}}){link} {best}\b", said)}
    if 1 in tops or re.search(r"\b(?:lower|smaller)(?: \w+)?(?: is| are)? better", said):
        return "ranks"
    if re.search(r"(?i)\d\s*(?:[=:(]|is |being |for |ist )", context) and tops:
        return "scores"
    spoken = (
        r"\b(?:rank(?:s|ed|ings?)?|rang|rang(?:folge|liste|orde)|rangschik\w*|reihenfolge|classement|classez"
        r"|orden[ae]\w*|ord\w+ (?:of|de|di) pref\w+|in order|順位)\b"
    )
    return "speaks of ranks" if re.search(spoken, said) else None
