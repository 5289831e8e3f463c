"""Signs in a table's content that its columns are the people, where no heading says what the rows are."""

from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.roles import headings
from nashcert.inputs.roles.columns import Column

_MOST_PEOPLE, _MOST_ROWS = 30, 2000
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


def reason(first: Column, values: list[Column]) -> str | None:
    """Why the columns are likely the people."""
    rows = first.sheet.body
    if not 2 <= len(values) <= _MOST_PEOPLE or not 2 <= len(rows) <= _MOST_ROWS or first.kind == "email":
        return None
    known = frozenset(_FIRST_NAMES.split())

    def is_named(label: str) -> bool:
        return not known.isdisjoint(headings.words(label)[:1])

    if any(map(is_named, first.filled)):
        return None
    if 3 * sum(is_named(each.heading) for each in values) >= 2 * len(values) and not _are_numbered(first.filled):
        if len(rows) > len(values):
            return "the columns are headed like people"
        first.sheet.log.warnings.append(
            f"{first.place}: the rows are read as participants, though the columns are headed like people; pass "
            "--transpose if the rows are goods, or --agent-column yes to confirm"
        )
        return None
    table = [[roughly(entry) or 0 for entry in each.entries(rows)] for each in values]
    down, across = ({round(sum(line), 6) for line in lines} for lines in (table, zip(*table)))
    if len(down) > 1 or len(across) == 1 or len(rows) < 3 or len(set(map(tuple, table))) == 1:
        return None
    if (total := down.pop()) in (100, 1000, 10_000):
        return f"each column adds up to {total:g}"
    counting = all(sorted(line) == list(range(1, len(rows) + 1)) for line in table)
    return "each column counts 1, 2, 3, ..." if counting and len(rows) * len(values) > 9 else None


def _are_numbered(labels: list[str]) -> bool:
    return all(label[-1].isdigit() for label in labels)
