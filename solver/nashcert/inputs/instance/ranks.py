"""Whether a table's cells are ranks. Numbers alone cannot tell: 1 to 5 in every row may have either end as the best."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance import scales
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, quote
from nashcert.inputs.numbers.marks import Meaning
from nashcert.inputs.options import ReadOptions


class Cells(NamedTuple):
    rows: Sequence[list[Entry]]
    place: Callable[[Entry], str]
    """Where an entry first stands."""
    direction: str | None
    delimiter: str | None


def found_ranks(
    cells: Cells,
    direction: str | None,
    positive: list[Entry],
    spoken: list[Entry],
    meanings: dict[Entry, Meaning],
    options: ReadOptions,
    log: Log,
) -> dict[Entry, int] | None:
    """The rank of each entry, if the cells are ranks."""
    ranks = {entry: rank for entry in spoken if (rank := words.rank(words.key(entry)))}
    if not ranks and (direction in (None, "scores", "bids") or (not positive and not options.says_ranks)):
        return None
    if ranks:
        last = max(len(cells.rows[0]), *ranks.values())
        ranks |= {entry: last for entry in spoken if words.key(entry) in ("last", "last choice")}
    refusals = [entry for entry in spoken if entry not in ranks and words.level(words.key(entry)) == 0]
    if filler := next((x for x in ("99", "999") if x in positive and 2 * len(cells.rows[0]) < int(x)), None):
        positive, refusals = [entry for entry in positive if entry != filler], [*refusals, filler]
    most = len(cells.rows[0]) if direction == "speaks of ranks" and not ranks else scales.MAX_RANK
    for entry in positive:
        value = meanings[entry]
        if isinstance(value, int | Decimal) and 1 <= value <= most:
            tied = direction != "speaks of ranks" and 2 * value == int(2 * value)  # 1.5 is a shared first place
            if tied or value == int(value):
                ranks[entry] = int(value)
    odd = [entry for entry in (*positive, *spoken) if not 0 < ranks.get(entry, 0) <= most and entry not in refusals]
    if direction in ("ranks", "speaks of ranks") and not spoken and (odd or set(ranks.values()) == {1}):
        log.warnings.append(
            "the title or a heading speaks of ranks, but the numbers do not look like them and are read as values, "
            "so the larger is better; pass --scores to confirm"
        )
        return None
    if odd:
        zeros = ",".join(f"{text(entry)}=0" for entry in odd[:12] if entry in spoken)
        raise InputError(
            f"{cells.place(odd[0])}: {quote(text(odd[0]))} is no rank; write 1, 2, 3, ... or leave it empty"
            + (f", or pass {argument('--category-values', zeros)}" if odd[0] in spoken else "")
            + (", or pass --scores if the numbers are values" if not spoken and not options.says_ranks else "")
        )
    if direction in ("ranks", "speaks of ranks", "headed as ranks") and not spoken:
        ties = sum(len(own := [ranks[x] for x in row if x in ranks]) > len(set(own)) for row in cells.rows)
        log.tell(
            "by the title or a heading the numbers are ranks, so 1 is best; pass --scores if the larger is better, "
            "or --ranks to confirm",
            doubtful=direction != "ranks" and 2 * ties > len(cells.rows),
        )
    if all(row.count("0") == 1 for row in cells.rows) and not spoken:
        log.warnings.append("each row has one 0, which is read as not wanted; if it is the first choice, add 1 to all")
    if filler:
        log.notes.append(f"{quote(filler)} is read as not ranked")
    meanings |= dict.fromkeys(refusals, 0)
    return ranks
