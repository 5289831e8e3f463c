"""The four examples. The wheel has a copy of their folders; a clone has them at its top."""

from pathlib import Path

import attrs

_HERE = Path(__file__).parent


@attrs.frozen
class Example:
    title: str
    about: str
    files: tuple[str, ...]
    """People's answers, and then the side tables."""
    nouns: str = ""
    """Where the files do not tell them."""


EXAMPLES = {
    "school": Example(
        "A school’s workshops",
        "120 pupils name three choices in a form. Each workshop has its places, and some pupils must stay apart.",
        ("form.csv", "workshops.csv", "classlist.csv", "pairs.csv"),
        "pupil,workshop",
    ),
    "estate": Example(
        "An estate",
        "Four heirs with unequal shares value a house and its contents. The will leaves the ring to one of them.",
        ("estate.xlsx", "will.csv"),
    ),
    "rota": Example(
        "A week’s rota",
        "Twelve people say how much they mind each of 28 shifts. Nobody works twice in a day.",
        ("rota.csv", "days.csv"),
    ),
    "reviewing": Example(
        "Reviewing papers",
        "A programme committee’s bids and conflicts of interest, as HotCRP exports them.",
        ("allprefs.csv",),
    ),
}


def files(key: str) -> dict[str, bytes]:
    installed = _HERE / "examples" / key
    folder = installed if installed.is_dir() else _HERE.parents[2] / "examples" / key
    return {name: (folder / name).read_bytes() for name in EXAMPLES[key].files}
