"""Whether a label reads like a person, a thing, a time slot, or a sum of money."""

import re

from nashcert.inputs.lexicon import headings

_FIRST_NAMES = """aaron adam agnes ahmed aisha alan albert alex alexander ali alice alicia amanda amelia amy ana andrea
    andreas andrew andy angela ann anna anne annie anthony antonio arthur barbara beatrice ben benjamin bernd beth betty
    bob brenda brian bruno carl carla carlos carmen carol caroline catherine charles charlie charlotte chloe chris
    christian christine claire clara claudia colin dan daniel dave david deborah dennis diana diane diego donna dorothy
    ed edward elena eleanor elizabeth ella ellen emily emma eric erik eva fatima felix fiona francesca francis fred
    gabriel gary george giulia giuseppe graham greg hannah hans harry heidi helen henry hugo ian ines ingrid irene
    isabel jacob james jan jana jane janet jason javier jean jeff jennifer jenny jessica jill jim joan joe johanna john
    jonas jorge jose joseph juan judith judy julia julie karen karl kate katherine kathy katie keith ken kevin klaus
    lars laura lea lena leo liam linda lisa liz louis louise luca lucas lucia lucy luis luke marc marco margaret maria
    marie marta martha martin mary matt matthew mehmet mia michael michel michelle miguel mike mohammed monica monika
    nancy naomi neil nick nicolas nicole nina noah oliver olivia omar oscar pablo pam paolo patricia patrick paul paula
    pedro pete peter petr petra philip pierre piotr priya rachel raj ravi rebecca richard rita rob robert roger ron ruth
    ryan sally sam samuel sandra sara sarah saul scott sean sharon simon sofia sophie stefan stephen steve steven sue
    susan susanne sven tess theresa thomas tim tina tom tony ursula uwe victor vincent walter wendy william yusuf zoe"""
_THINGS = """album armchair bed bench bicycle bike boat book bookcase bracelet brooch bureau cabinet camera car carpet
    chair chest china clock collection couch cutlery desk dresser earring fridge guitar jewellery jewelry lamp laptop
    medal microwave mirror necklace painting pearl photo piano portrait quilt ring rug set sideboard silverware sofa
    table television tool tv vase violin wardrobe watch auto gemalde klavier schmuck schrank sessel teppich tisch uhr
    armoire bague collier commode fauteuil horloge tapis voiture anillo armario coche collar cuadro reloj"""
_GIVEN, _THING = frozenset(_FIRST_NAMES.split()), frozenset(_THINGS.split())
_PARTICLES = ("van", "von", "der", "den", "del", "dos", "das", "bin", "ibn", "binti", "della", "and", "ter", "ten")
_WEEKDAY = (
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch"
    r"|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo"
)
_SLOT = re.compile(rf"(?i)\b(?:{_WEEKDAY})(?![^\W\d_])|\d:\d\d|\d ?[ap]m\b|\d[-/.]\d\d?[-/.]\d")
_ACCOUNTS = (["account"], ["checking"], ["konto"], ["girokonto"])


def is_person(label: str) -> bool:
    """Whether a label starts with a common first name, or is an address or an OpenReview profile."""
    return not _GIVEN.isdisjoint(headings.words(label)[:1]) or bool(re.fullmatch(r"\S+@\S+|~\S+\d", label))


def is_thing(label: str) -> bool:
    return not is_person(label) and any(word.removesuffix("s") in _THING for word in headings.words(label)[-2:])


def is_slot(label: str) -> bool:
    return bool(_SLOT.search(label))


def is_money(label: str) -> bool:
    """
    >>> [is_money(text) for text in ("Cash in the safe", "House sale proceeds", "Savings (ISA)", "Cash register")]
    [True, True, True, False]
    """
    head = re.split(r"(?i) (?:in|at|from|of|im|auf|en|op) | [-–(]|[:,]", label)[0]
    if re.fullmatch(r"(?i)liquid assets|residue|residuary estate", head) or headings.meaning(head) == "cash":
        return True
    return headings.classes(head)[-1:] == ["cash"] or headings.words(head)[-1:] in _ACCOUNTS


def is_phrase(label: str) -> bool:
    """Whether a label has small words, as a proper name has not.

    >>> is_phrase("Valuer's figure"), is_phrase("Jan van Dam")
    (True, False)
    """
    parts = re.findall(r"[^\W\d_][\w'’-]*", label) if " " in label.strip() and "@" not in label else []
    small = [part for part in parts if part.islower() and part not in _PARTICLES]
    return any(len(part) > 2 or part in ("to", "of", "at", "kg") for part in small)
