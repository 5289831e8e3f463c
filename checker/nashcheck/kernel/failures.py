"""How a certificate fails, and the limits on the checker's time and memory."""

# Version 1, section 10
FILE_BYTES = 2**28
COMMAS = 25_000_000
CONTAINERS = 5_000_000
AGENTS = 20_000
GOODS = 1_000_000
COPIES = 10**9
NAME = 1_000
VALUE_DIGITS = 100
EPSILON_DIGITS = 30
EXPONENT_DIGITS = 10
DIGITS = 4_000
PRODUCT_BITS = 2**21
SCALED_BITS = 2**32
RATIO = 2**29
STEPS = 12_000_000

# Versions 2 and 3, section 9
LIMITS = 200_000
RULE_DIGITS = 15
DEPTH = 2_000
WORK = 10**9
WORK_FOR_ANY_FILE = 10**8
WORK_PER_BYTE = 50


class Failure(Exception):
    status: int  # the exit code


class Rejected(Failure):
    """A rule is broken. The details say where, and serve the message alone."""

    status = 1

    def __init__(self, rule: str, **details: object) -> None:
        self.rule = rule
        self.details = details


class Malformed(Failure):
    status = 2


class PastLimit(Failure):
    status = 3

    def __init__(self, what: str, limit: int) -> None:
        super().__init__(f"the number of {what} is past the limit of {limit:,}")


class Contradiction(Failure):
    """The rules have proven something that cannot be true, so the checker is at fault."""

    status = 4


def within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise PastLimit(what, limit)
