"""Which of the further columns about people or goods hold their addresses, IDs, titles and groups."""

import attrs

from nashcert.inputs.lexicon import headings
from nashcert.inputs.reading import About

_IDS = ("agent id", "good id", "id")
_GROUPS = frozenset(("class", "form", "group", "homeroom", "cohort", "team", "year", "grade", "department"))
_GROUPS |= {"groups", "klasse", "classe", "klas", "klasa", "klass", "turma", "luokka", "класс", "班级"}


@attrs.frozen
class Details:
    """Each field is the heading of such a column, if there is one."""

    email: str | None = None
    id: str | None = None
    title: str | None = None
    group: str | None = None

    @classmethod
    def of(cls, about: About) -> "Details":
        filled = {heading: texts for heading, entries in about.items() if (texts := list(filter(None, entries)))}
        meanings = {heading: headings.meaning(heading) for heading in filled}
        numbered = [x for x, texts in filled.items() if meanings[x] == "good" and all(map(str.isdecimal, texts))]
        return cls(
            next((x for x, texts in filled.items() if all("@" in text for text in texts)), None),
            next(iter([x for meaning in _IDS for x in filled if meanings[x] == meaning] + numbered), None),
            next((x for x in filled if meanings[x] == "description"), None),
            next((x for x in filled if _GROUPS.intersection(headings.words(x))), None),
        )
