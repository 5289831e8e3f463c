"""How a certificate fails, with the exit code of each way, and the limits on the checker's time and memory."""

FILE_BYTES, COMMAS, CONTAINERS = 2**28, 25_000_000, 5_000_000
AGENTS, GOODS, COPIES, NAME = 20_000, 1_000_000, 10**9, 1_000
VALUE_DIGITS, EPSILON_DIGITS, EXPONENT_DIGITS, DIGITS = 100, 30, 10, 4_000
PRODUCT_BITS, SCALED_BITS, RATIO = 2**21, 2**32, 2**29
ENVY_LOOKUPS, STEPS = 2 * 10**9, 12_000_000


class Failure(Exception):
    def __init__(self, status: int, reason: str, rule: str | None = None) -> None:
        self.status, self.reason, self.rule = status, reason, rule


def show(text: object) -> str:
    """Quote a user's text, so that it is short and holds no line break or terminal escape."""
    return repr(str(text)[:100])


def rejected(rule: str, reason: str, *names: object) -> Failure:
    """A claim is false or a requirement unmet. The names fill the {} of `reason`."""
    return Failure(1, f"{rule}: {reason.format(*map(show, names))}", rule)


def malformed(reason: str) -> Failure:
    return Failure(2, reason)


def within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise Failure(3, f"the number of {what} is past the limit of {limit:,}")


class Work:
    """Counts the steps whose number the size of the file does not bound. A step takes 1 to 3 microseconds."""

    steps = 0

    def spend(self, steps: int, left_bits: int = 0, right_bits: int = 0) -> None:
        """Charge for steps about to be taken, each of which multiplies numbers of the given lengths."""
        self.steps += steps * (1 + left_bits * right_bits // 200_000)
        within(self.steps, STEPS, "steps")
