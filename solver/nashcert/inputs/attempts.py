"""One try at reading a file, which tells how far it got."""

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs.questions import Question
from nashcert.inputs.reading import Reading
from nashcert.inputs.recipe.record import Recipe
from nashcert.inputs.sheet import Sheet


@attrs.frozen(kw_only=True)
class Attempt:
    """Either `reading` or `error` is set."""

    reading: Reading | None = None
    error: InputError | LimitError | None = None
    questions: tuple[Question, ...] = ()
    """The open ones: first those on the layout, then those on rules."""
    recipe: Recipe | None = None
    """With the assumed answer to each of them."""
    sheet: Sheet | None = None
    """None if the file is no table."""
