"""Whether the columns of choices are one list, or a list for each of several periods."""

from nashcert.inputs.guess import pools
from nashcert.inputs.guess.candidate import all_flags
from nashcert.inputs.guess.line import Line
from nashcert.inputs.log import Log
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role, Use

_MOST_PERIODS = 4


def uses(positions: dict[Line, int], log: Log, *, sure: bool) -> dict[Line, Use]:
    """Choices that start again from the first are for another period, unless each row fills in only one such list."""
    steps, lines, lists = sorted(set(positions.values())), list(positions), list[list[Line]]()
    found = {each: Use(Role.CHOICE, steps.index(k) + 1) for each, k in positions.items()}
    for k, each in enumerate(lines):
        if not k or (positions[each] <= positions[lines[k - 1]] and each.label):
            lists.append([])
        lists[-1].append(each)
    restarts = len(lists) > 1 and all(positions[own[0]] == steps[0] for own in lists)
    if restarts and any(sum(map(bool, row)) > 1 for row in zip(*map(pools.rows_of, lists))):
        found = {x: Use(Role.CHOICE, found[x].position, name) for name, own in zip(_names(lists), lists) for x in own}
        options = [Option("Yes: one good in each", _flags(found))]
        for own in lists:
            others = all_flags((each for each in lines if each not in own), Role.IGNORE)
            options.append(Option(f"No: only read those from {own[0].title}", others))
        log.ask(Question(f"Are the {len(lists)} lists of choices for as many periods?", options))
    elif not sure and not any(each.label for each in lines) and pools.repeating(lines) > 1 / 2:
        counts = [count for count in range(1, _MOST_PERIODS + 1) if len(lines) % count == 0]
        options = [Option(f"{n}, with {len(lines) // n} choices in each", _flags(_cut(lines, n))) for n in counts]
        if len(options) > 1:
            log.ask(Question("Most rows name a good twice. For how many periods are their choices?", options))
    return found


def _names(lists: list[list[Line]]) -> list[str]:
    """The words in which the lists' headings differ, or else numbers."""
    stems = [pools.stem(own[0].label).split() for own in lists]
    names = [" ".join(word for word in stem if not all(word in other for other in stems)) for stem in stems]
    return names if all(names) and len(set(names)) == len(names) else [str(k + 1) for k in range(len(lists))]


def _cut(lines: list[Line], count: int) -> dict[Line, Use]:
    size = len(lines) // count
    return {x: Use(Role.CHOICE, k % size + 1, str(k // size + 1) if count > 1 else None) for k, x in enumerate(lines)}


def _flags(found: dict[Line, Use]) -> list[str]:
    return [word for each, use in found.items() for word in each.flags(use)]
