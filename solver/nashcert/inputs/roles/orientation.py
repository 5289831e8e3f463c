"""Signs in a table's content that its columns are the people, where no heading says what the rows are."""

from nashcert.inputs.lexicon import headings
from nashcert.inputs.numbers.typed import roughly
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
_THINGS = """album armchair bed bench bicycle bike boat book bookcase bracelet brooch bureau cabinet camera car carpet
    chair chest china clock collection couch cutlery desk dresser earring fridge guitar jewellery jewelry lamp laptop
    medal microwave mirror necklace painting pearl photo piano portrait quilt ring rug set sideboard silverware sofa
    table television tool tv vase violin wardrobe watch auto gemalde klavier schmuck schrank sessel teppich tisch uhr
    armoire bague collier commode fauteuil horloge tapis voiture anillo armario coche collar cuadro reloj"""
_KNOWN = frozenset(_FIRST_NAMES.split())


def is_named(label: str) -> bool:
    """Whether a label starts with a common first name."""
    return not _KNOWN.isdisjoint(headings.words(label)[:1])


def lists_things(first: Column, values: list[Column]) -> bool:
    """Whether many rows are named like things in a household, and no column is."""
    things = frozenset(_THINGS.split())

    def kinds(label: str) -> frozenset[str]:
        return things & {word.removesuffix("s") for word in headings.words(label)[-2:]}

    if not 2 <= len(values) <= _MOST_PEOPLE or any(kinds(each.heading) for each in values):
        return False
    found = [own for label in first.filled if not is_named(label) and (own := kinds(label))]
    return len(set(found)) > 1 and 3 * len(found) >= len(first.filled) > 3 * sum(map(is_named, first.filled))


def reason(first: Column, values: list[Column]) -> str | None:
    """Why the columns are likely the people."""
    rows = first.sheet.body
    if not 2 <= len(values) <= _MOST_PEOPLE or not 2 <= len(rows) <= _MOST_ROWS or first.kind == "email":
        return None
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
