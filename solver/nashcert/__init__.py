"""Divide indivisible goods by Nash welfare, with a certificate that `nashcheck` verifies in exact arithmetic.

The numerical libraries are imported on first use.
"""

from typing import TYPE_CHECKING

from .errors import InfeasibleError, InputError, LimitError

if TYPE_CHECKING:
    from .fisher import Bounds
    from .result import Result

__all__ = ["InfeasibleError", "InputError", "LimitError", "Result", "bounds", "solve"]
__version__ = "0.1.0"


def __getattr__(name: str) -> object:
    """`Result` needs `nashcheck`. The command must get far enough without that to say that it is missing."""
    if name == "Result":
        from .result import Result

        return Result
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def solve(
    values: object,
    *,
    copies: object = None,
    caps: object = None,
    weights: object = None,
    limits: object = None,
    divisible: object = None,
    base: object = None,
    payments: object = None,
    epsilon: object = "0.01",
    optimal: bool = False,
    plain: bool = False,
    time_limit: float | None = None,
    seed: str | None = None,
    general_proof: bool = False,
    full_draw: bool = False,
) -> "Result":
    """Serve as many agents as possible, and make the product of their utilities large.

    `values` is nested lists, a dict of dicts, an instance in the JSON form, a numpy array or a pandas DataFrame,
    with agents in rows. `copies` (by good) and `caps` (by agent) are a sequence, a dict by name, or one number.
    `weights` (by agent) are the entitlements, `limits` is a list of dicts as in the JSON form, and `divisible` names
    the goods whose copies are small equal parts. `base` (by agent) is what each total starts from, and `payments` lets
    agents pay each other, as in the JSON form. `seed` breaks ties between agents who are alike by a public draw, which
    the certificate records. With `full_draw`, the seed alone picks among all best allocations.
    `optimal` finds and proves the best allocation, and `plain` runs the paper's algorithm alone.
    Raises `InputError` for bad input, `InfeasibleError` if no allocation obeys the limits, and `LimitError`
    for an instance too large to check, or if the time ran out before there was anything to certify.

    >>> result = solve({"Ann": {"piano": 30, "chair": [9, 4]}, "Ben": {"piano": 15, "chair": 6}}, copies={"chair": 3})
    >>> result.allocation
    {'Ann': {'piano': 1}, 'Ben': {'chair': 3}}
    >>> result.utilities, result.optimal
    ({'Ann': 30, 'Ben': 18}, True)
    """
    from .model.clock import Clock
    from .model.settings import Settings, read_seconds

    settings, clock = Settings(epsilon, optimal, plain, seed, general_proof, full_draw), Clock(read_seconds(time_limit))

    from .inputs import coerce
    from .run import run

    instance = coerce(
        values,
        copies=copies,
        caps=caps,
        weights=weights,
        limits=limits,
        divisible=divisible,
        base=base,
        payments=payments,
    )
    return run(instance, settings, clock)


def bounds(values: object) -> "Bounds":
    """The spending-restricted equilibrium and its two bounds on Nash welfare, for single copies without caps.

    >>> found = bounds([[3, 1, 1], [3, 1, 1]])
    >>> found.cole_gkatzelis.product, found.barman_murthy_vaish.product
    (6, 6)
    """
    from .fisher import compute
    from .inputs import coerce

    return compute(coerce(values))
