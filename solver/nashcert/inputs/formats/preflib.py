"""PrefLib's orders (.soc, .soi, .toc, .toi) and categorical preferences (.cat), such as reviewers' bids."""

import re
from collections import Counter

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply import scales
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, counted, listing, quote
from nashcert.inputs.numbers import exact
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Answers
from nashcert.inputs.rules import limits as rules

ORDERS = ("soc", "soi", "toc", "toi")
_NUMBER = "[0-9]{1,12}"
_GROUP = re.compile(rf"\{{(?:{_NUMBER}(?:,{_NUMBER})*)?\}}|{_NUMBER}")
_BALLOT = re.compile(rf"({_NUMBER}):((?:{_GROUP.pattern})(?:,(?:{_GROUP.pattern}))*)")
_MAX_CATEGORIES = 1_000

Header = dict[str, tuple[int, str]]
"""A key in capitals -> its line number and its text."""


def read(text: str, kind: str, options: ReadOptions, log: Log) -> Draft:
    """Make an agent of each voter and a good of each alternative. One missing from a voter's line is worth 0."""
    header, ballots = _sections(_with_header(text))
    line, kind = header.get("DATA TYPE", (0, kind))
    if (kind := kind.lower()) not in ("cat", *ORDERS):
        raise InputError(f"line {line}: PrefLib data of type {quote(kind)} gives no values; use orders or a .cat file")
    size, voters = _count(header, "NUMBER ALTERNATIVES"), sum(count for _, count, _ in ballots)
    if "NUMBER VOTERS" in header and _count(header, "NUMBER VOTERS") != voters:
        line, stated = header["NUMBER VOTERS"]
        raise InputError(f"line {line}: {stated} voters are announced but {voters} follow; is the file complete?")
    names.check_size(voters, size)
    start = 0 if "ALTERNATIVE NAME 0" in header else 1
    if options.scores or (kind == "cat" and options.says_ranks):
        raise InputError("the file says whether it holds ranks; give their values with --category-values alone")
    if kind == "cat":
        labels, values, barred = _categories(header, options, log)
    else:
        values, barred = scales.rank_values(max(len(groups) for _, _, groups in ballots), options, log), []
        labels = list(map(scales.rank_label, range(1, len(values) + 1)))
    given: list[dict[int, int]] = []
    for line, count, groups in ballots:
        with at(f"line {line}"):
            if kind == "cat" and len(groups) != len(values):
                raise InputError(
                    f"{counted(len(groups), 'category', 'categories')} where the header has {len(values)}; "
                    "write {} for an empty one"
                )
            given += [_places(groups, start, size)] * count
    titles = [header.get(f"ALTERNATIVE NAME {k}", (0, ""))[1] or f"g{k}" for k in range(start, start + size)]
    uses = Counter(titles)
    goods = [title if uses[title] == 1 else f"{title} ({k})" for k, title in enumerate(titles, start)]
    conflicts = [[j for j in range(size) if own.get(j, -1) in (-1, *barred)] for own in given if kind == "cat"]
    if missing := sum(size - len(own) for own in given if kind == "cat"):
        log.notes.append(
            f"{counted(missing, 'missing bid')} read as conflicts of interest: such a pair is never matched"
        )
    log.title = header.get("TITLE", (0, ""))[1] or None
    return Draft(
        names.numbered("agent", voters),
        names.distinct(goods, "alternative"),
        ([values[own[j]] if j in own else 0 for j in range(size)] for own in given),
        one_each=True,
        dormant=rules.conflicts(conflicts),
        answers=Answers(kind != "cat", tuple(labels), tuple(given)),
    )


def _with_header(text: str) -> str:
    """Rewrite the format from before 2022, line for line: a count, the alternatives, the totals, then the orders."""
    lines = text.split("\n")
    if not re.fullmatch(_NUMBER, lines[0].strip()):
        return text
    size = int(lines[0])
    parts = [line.partition(",") for line in lines[1:]]
    named = [f"# ALTERNATIVE NAME {number}: {name}" for number, _, name in parts[:size]]
    voters = [f"# NUMBER VOTERS: {count}" for count, _, _ in parts[size : size + 1]]
    orders = [f"{count}:{order}" if order else count for count, _, order in parts[size + 1 :]]
    return "\n".join([f"# NUMBER ALTERNATIVES: {size}", *named, *voters, *orders])


def _sections(text: str) -> tuple[Header, list[tuple[int, int, list[list[int]]]]]:
    header: Header = {}
    ballots = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("#"):
            key, _, value = line[1:].partition(":")
            header[" ".join(key.upper().split())] = number, value.strip()
        elif line:
            found = None if re.search(r"\d\s+\d", line) else _BALLOT.fullmatch("".join(line.split()))
            if not found:
                raise InputError(f"line {number}: {quote(line)} is no line of bids; write it like 1: {{1,4}},{{}},2")
            groups = [list(map(int, re.findall(_NUMBER, group))) for group in _GROUP.findall(found[2])]
            ballots.append((number, int(found[1]), groups))
    return header, [ballot for ballot in ballots if ballot[1]]


def _count(header: Header, key: str) -> int:
    if key not in header:
        raise InputError(f"the header has no line '# {key}: ...'; add it, or pass the right --format")
    line, value = header[key]
    if not re.fullmatch(_NUMBER, value):
        raise InputError(f"line {line}: {quote(value)} is not a count; write a whole number")
    return int(value)


def _places(groups: list[list[int]], start: int, size: int) -> dict[int, int]:
    """The position of each listed alternative's category, or of its rank."""
    places: dict[int, int] = {}
    for place, group in enumerate(groups):
        for k in group:
            if not start <= k < start + size:
                raise InputError(f"there is no alternative {k}; use {start} to {start + size - 1}")
            if k - start in places:
                raise InputError(f"alternative {k} is listed twice; keep it in one place")
            places[k - start] = place
    return places


def _categories(header: Header, options: ReadOptions, log: Log) -> tuple[list[str], list[exact.Number], list[int]]:
    """Their names, their values, and the positions of those that mark conflicts of interest."""
    count = _count(header, "NUMBER CATEGORIES")
    if not 1 <= count <= _MAX_CATEGORIES:
        raise InputError(f"line {header['NUMBER CATEGORIES'][0]}: give 1 to {_MAX_CATEGORIES:,} categories")
    labels = [header.get(f"CATEGORY NAME {k}", (0, ""))[1] or f"category {k}" for k in range(1, count + 1)]
    conflicts = [k for k, label in enumerate(labels) if re.match(r"conflict|coi\b", label, re.IGNORECASE)]
    values: list[exact.Number]
    if options.category_values is None:
        ranked = [k for k in range(count) if k not in conflicts]
        if len(ranked) > 1 and labels[ranked[0]].casefold() in ("no", "disapproved", "not approved"):
            raise InputError(f"the categories {listing(labels)} do not start with the best; pass --category-values")
        worth = {k: max(len(ranked) - 1, 1) - rank for rank, k in enumerate(ranked)}
        values = [worth.get(k, 0) for k in range(count)]
    elif given := scales.named_values(options.category_values):
        scales.check_known(given, labels)
        if absent := [
            label
            for k, label in enumerate(labels)
            if words.key(label) not in given and k not in conflicts and words.level(words.key(label)) != 0
        ]:
            raise InputError(f"--category-values: there is none for {listing(absent)}; add it")
        values = [given.get(words.key(label), 0) for label in labels]
    else:
        parts = [part.strip() for part in options.category_values.split(",")]
        if len(parts) != count or not all(re.fullmatch(r"[0-9]*\.?[0-9]+", part) for part in parts):
            raise InputError(
                f"--category-values: give {counted(count, 'number')} of 0 or more, separated by commas, "
                f"for {listing(labels, 10)}"
            )
        with at("--category-values"):
            values = [exact.number(exact.decimal(part)) for part in parts]
    for k in conflicts:
        if values[k] and not options.ignore_constraints:
            raise InputError(
                f"--category-values: {quote(labels[k])} marks conflicts of interest; give it 0, "
                "or pass --ignore-constraints"
            )
        if values[k]:
            log.notes.append(f"the conflicts of interest in {quote(labels[k])} are ignored: the result may break them")
    pairs = ", ".join(f"{quote(label)} = {value}" for label, value in zip(labels, values))
    log.notes.append(f"category values: {pairs}; --category-values changes them")
    log.scale = scales.describe(labels, values)
    return labels, values, [k for k in conflicts if not values[k]]
