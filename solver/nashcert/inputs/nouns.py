"""What the organiser calls the participants and the goods."""

import re

from nashcert.errors import InputError
from nashcert.inputs.messages import quote
from nashcert.model.nouns import Nouns

PEOPLE = """heir student pupil reviewer player volunteer employee camper member trainee candidate applicant nurse
    doctor tutor teacher judge referee assistant beneficiary child delegate resident intern agency pantry"""
GOODS = """item asset course paper project workshop topic activity shift task room slot submission module elective
    seminar chore club product session placement"""
_IRREGULAR = {"person": "people", "child": "children", "staff member": "staff", "thesis": "theses"}


def parse(flag: str | None) -> Nouns:
    """
    >>> parse("pupil,activity"), parse("Kind/Kinder,").people
    (Nouns(person='pupil', people='pupils', good='activity', goods='activities'), 'Kinder')
    """
    sides = [[form.strip() for form in side.split("/")] for side in (flag or ",").split(",")]
    if len(sides) != 2 or max(map(len, sides)) > 2 or not (flag or "").isprintable():
        raise InputError(f"--nouns: write {quote(flag or '')} as PERSON,GOOD, such as pupil,workshop")
    forms = []
    for (one, *many), usual in zip(sides, ("participant", "good")):
        forms += [one or usual, "".join(many) or plural(one or usual)]
    return Nouns(*forms)


def plural(noun: str) -> str:
    if re.search("[^aeiou]y$", noun):
        return noun[:-1] + "ies"
    return _IRREGULAR.get(noun) or noun + ("es" if noun.endswith(("s", "sh", "ch", "x")) else "s")
