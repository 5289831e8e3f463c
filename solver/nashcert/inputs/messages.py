"""Pieces of error messages and notes. A user's text is always quoted, so that it cannot inject escapes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from nashcert.errors import InputError, LimitError


def quote(text: str) -> str:
    """Quote a user's text on one line, shortened if it is long."""
    return repr(text) if len(text) <= 60 else repr(text[:57]) + "..."


def listing(texts: Sequence[str], most: int = 5) -> str:
    """Quote the first few texts and count the others."""
    return ", ".join(map(quote, texts[:most])) + (f" and {len(texts) - most} more" if len(texts) > most else "")


def counted(number: int, one: str, many: str = "") -> str:
    """A number with its noun."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def describe(value: object) -> str:
    """Name a value of the wrong kind, without printing a large one."""
    if isinstance(value, str):
        return f"the text {quote(value)}"
    if value is None:
        return "null"
    if isinstance(value, bool):
        return f"the boolean {str(value).lower()}"
    if isinstance(value, Mapping):
        return "a mapping"
    if isinstance(value, list | tuple):
        return "a list"
    return "a number" if hasattr(value, "as_integer_ratio") else f"a value of type {type(value).__name__}"


def placed(place: str, error: InputError | LimitError) -> InputError | LimitError:
    """The same failure, with its place in front."""
    return type(error)(f"{place}: {error}")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place in front of any failure inside the block."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise placed(place, error) from None


def shown(name: str) -> str:
    """A name without quotes, unless it needs them."""
    return name if name.isprintable() and 0 < len(name) <= 60 and "," not in name else quote(name)


def argument(flag: str, value: str) -> str:
    """A flag with its value, as it can be pasted into a shell.

    >>> print(argument("--role", "Max papers=good"), argument("--role", "-x=good"))
    --role 'Max papers=good' --role=-x=good
    """
    from shlex import quote as for_shell

    return f"{flag}{'=' if value.startswith('-') else ' '}{for_shell(value) if value.isprintable() else quote(value)}"


def suggestion(name: str, known: Sequence[str], kind: str) -> str:
    """The nearest of the known names, or else the first few."""
    from difflib import get_close_matches

    folded = {label.casefold()[:100]: label for label in known[:20_000]}
    near = get_close_matches(name.casefold()[:100], folded, 1)
    return f"did you mean {quote(folded[near[0]])}?" if near else f"the {kind}s are {listing(known, 7)}"
