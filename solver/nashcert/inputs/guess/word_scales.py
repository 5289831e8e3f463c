"""The values of a scale of words, and the question for a word that is not known."""

from nashcert.errors import InputError
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.apply.values import BARRING, BLANK
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted, listing, quote
from nashcert.inputs.options import ReadOptions, flag_with
from nashcert.inputs.questions import Option, Question

MOST_WORDS = 12  # of a scale
WORSE_THAN_BLANK = "-1"
_MOST_STEPS = 4  # of a scale that a question offers
_INITIALS = (("yes", "maybe", "no"), ("high", "medium", "low"))


def of(
    matrix: Matrix, spoken: dict[Entry, str], given: dict[str, str], options: ReadOptions, log: Log
) -> dict[str, str]:
    """Words of refusal are worth 0, and the others 1, 2, ... in their order of liking, unless the user gives values."""
    spelled = {word: text(entry) for entry, word in reversed(spoken.items())}
    valued = [words.key(word) for word, meaning in given.items() if meaning not in ("blank", *BARRING)]
    levels = _levels(list(dict.fromkeys([*spoken.values(), *valued])), matrix)
    if list(levels) == [words.TICK] and spoken:
        ways = {"Wanted, or possible": "1", "Not possible": f"cannot,{BLANK}=1"}
        answers = [Option(x, ["--category-values", f"{spelled[words.TICK]}={way}"]) for x, way in ways.items()]
        log.ask(Question(f"What does an {quote(spelled[words.TICK])} mark?", answers))
    steps = [0, *sorted({level for level in levels.values() if level})]
    values = {x: steps.index(level) for x in dict.fromkeys(spoken.values()) if (level := levels[x]) is not None}
    order = sorted(values, key=values.__getitem__, reverse=True)
    if options.category_values and "=" not in options.category_values:
        if len(listed := options.category_values.split(",")) != len(order):
            names = listing([spelled[word] for word in order], MOST_WORDS)
            raise InputError(f"--category-values: give {counted(len(order), 'number')}, for {names}")
        return given | {spelled[word]: value.strip() for word, value in zip(order, listed)}
    refusal = WORSE_THAN_BLANK if matrix.listed and "" in matrix.entries else "0"
    result = given | {spelled[word]: str(values[word] or refusal) for word in order}
    places = _places({value: quote(spelled[word]) for word, value in values.items() if value}, len(levels))
    for word in (word for word in dict.fromkeys(spoken.values()) if word not in values):
        result[spelled[word]] = ask(f"What does the answer {quote(spelled[word])} mean?", spelled[word], places, log)
    return result


def _levels(found: list[str], matrix: Matrix) -> dict[str, int | None]:
    for scale in _INITIALS:
        if set(found) == {word[0] for word in scale}:
            return {word[0]: words.level(word) for word in scale}
    ticked = found == [words.TICK] or set(found) <= set(map(words.key, matrix.goods.names))  # a box repeats its heading
    return {word: 1 if ticked else words.level(word) for word in found}


def _places(known: dict[int, str], words_in_all: int) -> dict[str, str]:
    """The values that an unknown word may have: in each gap between the known ones, and else beside them."""
    top = max(known, default=0)
    places = {float(top + 1): f"Better than {known[top]}"} if known else {}
    places |= {value - 0.5: f"A little less good than {word}" for value, word in sorted(known.items(), reverse=True)}
    places |= {float(value): f"As good as {word}" for value, word in known.items()}
    places = places or {float(x): f"Worth {x}" for x in range(1, max(words_in_all, 2))}
    offered = sorted(list(places)[:_MOST_STEPS], reverse=True)
    return {f"{value:g}": places[value] for value in offered} | {"0": "Not wanted", "cannot": "Not possible"}


def ask(text: str, word: str, answers: dict[str, str], log: Log) -> str:
    """Ask what a word means, and give the meaning with which to look for further questions."""
    if sum(question.blocking for question in log.questions) < MOST_WORDS:
        options = [Option(label, flag_with("--category-values", f"{word}={x}")) for x, label in answers.items()]
        log.ask(Question(text, options, blocking=True))
    return next(iter(answers))
