"""The options of a run, as the table [solve] of a recipe holds them. Each key is named after a flag of `solve`."""

from collections.abc import Mapping

from ..errors import InputError
from ..model.settings import Settings
from ..show.occasion import Heading

Options = Mapping[str, str | bool]
SWITCHES = ("optimal", "plain", "general_proof", "full_draw")
TEXTS = ("epsilon", "seed", "title", "date", "currency")


def settings_of(options: Options) -> Settings:
    for key, value in options.items():
        if key not in (*SWITCHES, *TEXTS):
            raise InputError(
                f"the recipe's [solve] has the unknown key {key!r}; it takes {', '.join(SWITCHES + TEXTS)}"
            )
        if not isinstance(value, bool if key in SWITCHES else str):
            raise InputError(
                f"the recipe's [solve]: {key} must be {'true or false' if key in SWITCHES else 'in quotes'}"
            )
    switches = {key: bool(options.get(key)) for key in SWITCHES}
    return Settings(options.get("epsilon", "0.01"), seed=options.get("seed"), **switches)


def heading_of(options: Options) -> Heading:
    return Heading(*(str(options[key]) if key in options else None for key in Heading._fields))
