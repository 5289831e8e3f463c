"""One run: draw an order, search, write the certificate, and have the checker confirm its bytes."""

from ..errors import InputError
from ..model.clock import Clock
from ..model.draw import draw
from ..model.instance import Instance
from ..model.settings import Settings
from ..optimum.highs import released
from ..result import Result


def run(instance: Instance, settings: Settings, clock: Clock) -> Result:
    """Raises `InfeasibleError` with a checked proof if no allocation obeys the limits."""
    if settings.plain and not instance.plain:
        raise InputError(
            "the paper's plain run knows no limits, weights, divisible goods or other rules; do without plain"
        )
    with released():  # each way imports much that the other does not need
        if instance.plain and not (settings.general_proof or settings.full_draw):
            from .priced import with_prices

            return with_prices(draw(instance, settings.seed), settings, clock)
        from .ruled import under_rules

        return under_rules(draw(instance, settings.seed), settings, clock)
