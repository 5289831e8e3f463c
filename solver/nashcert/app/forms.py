"""The forms of the rules. Each field is named after the field of `Rules`, or of its rows, that it fills.

Texts may use the job's nouns: {person}, {people}, {good} and {goods}.
"""

from collections.abc import Mapping
from typing import Literal

import attrs

Names = Literal["people", "goods", "both"]


@attrs.frozen
class Field:
    key: str
    label: str
    kind: Literal["text", "number", "tick", "choice", "switch"] = "number"
    """The choices of a switch are themselves fields of `Rules`, of which one is set."""
    example: str = ""
    offers: Names | None = None
    """The names that are suggested while typing."""
    choices: Mapping[str, str] = attrs.field(factory=dict)


@attrs.frozen
class Form:
    key: str
    fields: tuple[Field, ...]
    fills: Literal["rules", "good", "person", "rule", "groups", "divisible", "relax"] = "rules"
    """With "rules" there is one row, of fields of `Rules` itself. Any other form has a row for each entry."""
    heading: str = ""
    add: str = ""
    """The button for a further row."""
    lists: Names | None = None
    """If these are few, each has a row from the start."""


@attrs.frozen
class Section:
    key: str
    title: str
    about: str
    forms: tuple[Form, ...]
    for_amounts: bool | None = None
    """Whether it comes first where values are amounts, as in an estate, or where they are not."""


_PERSON = Field("name", "{Person}", "text", offers="people")
_GOOD = Field("name", "{Good}", "text", offers="goods")
_PERIODS = Field("periods", "Their number, or their names with commas between them", "text")
_LOADS = (Field("min_load", "At least"), Field("max_load", "At most"))
_GROUPS = {
    "together": "must be together",
    "apart": "must be apart",
    "wish_together": "together if possible",
    "wish_apart": "apart if possible",
}
_BELOW = {"cancel_below_minimum": "cancel it", "must_run": "fill it all the same"}
_PER = {"": "each {person}", "good": "each {good}", "pair": "each {person} and {good}", "total": "all of them in total"}

_PLACES = (
    Form(
        "places",
        (
            Field("copies", "Places"),
            Field("min_copies", "Minimum"),
            Field("below", "If too few want it", "switch", choices=_BELOW),
        ),
        heading="For every {good}",
    ),
    Form(
        "seats",
        (
            _GOOD,
            Field("seats", "Places"),
            Field("min_copies", "Minimum"),
            Field("cancel", "Cancel if too few want it", "tick"),
        ),
        "good",
        "For single {goods} (0 places cancels one outright)",
        "Add another {good}",
        "goods",
    ),
    Form("stock", (_GOOD, Field("copies", "Copies")), "good", add="Add copies, of which one {person} may get several"),
)
_LIMIT = (
    Field("name", "Name of the limit", "text"),
    Field("participants", "{People}", "text", "all", "people"),
    Field("goods", "{Goods}", "text", "all", "goods"),
    Field("per", "Counted for", "choice", choices=_PER),
    Field("at_least", "At least"),
    Field("at_most", "At most"),
    Field("or_none", "Or none at all", "tick"),
    Field("soft", "Only a wish", "tick"),
)
_GROUP = (
    Field("first", "{Person} or {good}", "text", offers="both"),
    Field("others", "and (several: Ann; Ben)", "text", offers="both"),
    Field("way", "Rule", "choice", choices=_GROUPS),
)

SECTIONS = (
    Section("places", "Places and cancellations", "How many {people} each {good} takes, and needs", _PLACES, False),
    Section(
        "loads",
        "Loads",
        "How many {goods} each {person} gets",
        (
            Form("loads", _LOADS, heading="For every {person}"),
            Form("own_loads", (_PERSON, *_LOADS), "person", "Exceptions", "Add an exception"),
            Form("periods", (_PERIODS,), heading="If the same choices serve several periods, with one {good} in each"),
        ),
        False,
    ),
    Section(
        "groups",
        "Together and apart",
        "{People} who go together or must not meet, or {goods} that belong together",
        (Form("groups", _GROUP, "groups", add="Add a pair"),),
    ),
    Section(
        "shares",
        "Shares",
        "Unequal claims, such as 2 and 1 or 1/2 and 1/4, and what each has had already",
        (
            Form(
                "shares",
                (_PERSON, Field("weight", "Share"), Field("earlier", "Had already")),
                "person",
                add="Add another {person}",
                lists="people",
            ),
        ),
        True,
    ),
    Section(
        "bequests",
        "Bequests",
        "{Goods} that are promised to somebody",
        (Form("bequests", (_GOOD, Field("left_to", "Goes to", "text", offers="people")), "good", add="Add a bequest"),),
        True,
    ),
    Section(
        "payments",
        "Cash and payments",
        "Money that can be split, and {people} who pay each other to even things out",
        (
            Form(
                "payments",
                (
                    Field(
                        "payments",
                        "May {people} pay each other?",
                        "choice",
                        choices={"any": "yes, any amount", "none": "no"},
                    ),
                ),
            ),
            Form("pays", (_PERSON, Field("pays", "Pays at most")), "person", add="Limit somebody’s payment"),
            Form("cash", (_GOOD,), "divisible", "{Goods} that can be split like cash", "Add a sum of money"),
        ),
        True,
    ),
    Section(
        "burdens",
        "Burdens",
        "For {goods} that must be done, though nobody wants them",
        (
            Form("burdens", (Field("burdens", "The numbers say how much each {person} minds", "tick"),)),
            Form("carried", (_PERSON, Field("earlier", "Burden so far")), "person", add="Count an earlier round"),
        ),
        False,
    ),
    Section(
        "limits",
        "Other limits",
        "Any bound on a count. Name several as Ann; Ben, by their start as Mon*, or by a column as Class = 7A",
        (Form("limits", _LIMIT, "rule", add="Add a limit"),),
    ),
    Section(
        "absent",
        "{People} who gave no answer",
        "They take part all the same. For an appraisal alone, name the heirs here",
        (Form("absent", (Field("participants", "Names, with commas between them", "text"),)),),
    ),
    Section(
        "keep",
        "Keep an earlier result",
        "After a change, move as few {people} as possible",
        (Form("keep", (Field("keep", "Start from", "choice"),)),),
    ),
    Section(
        "relax",
        "If the rules conflict",
        "What to do where no allocation obeys them all",
        (
            Form("relax", (Field("relax", "Find the nearest allocation, and list each breach", "tick"),)),
            Form("yielding", (Field("name", "Name of the limit", "text"),), "relax", add="Let just one limit give way"),
        ),
    ),
)
FORMS = {form.key: form for section in SECTIONS for form in section.forms}
