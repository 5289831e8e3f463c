"""Section 10: the count of work. It can only stop the checker, so no proof depends on this module."""

from .. import failures
from ..failures import SCALED_BITS, within
from .certificate import Certificate

UNITS_OF_A_STEP = 8  # what a step takes from the work that is left for measuring envy


class Work:
    """Counts the steps whose number the size of the file does not bound. A step takes 1 to 3 microseconds."""

    steps = 0

    def spend(self, s: int, a: int = 0, b: int = 0) -> None:
        """Charge for s multiplications of an a-bit by a b-bit number, which are about to be made."""
        self.steps += s * (1 + a * b // 200_000)
        within(self.steps, failures.STEPS, "steps")


def charge_in_advance(certificate: Certificate, work: Work) -> None:
    """All that the file spells out. The rest shows only while powers are compared and leaves are computed."""
    size = certificate.instance.size
    if certificate.scarce is not None:
        agents, rho = certificate.scarce
        bits = max((max(price).bit_length() for price in rho.values()), default=0)
        work.spend(len(agents) * len(rho) // 4, 2 * bits, 2 * bits)
    if certificate.auxiliary is not None:
        largest = max(certificate.auxiliary.w.values(), default=0)
        within(size * largest.bit_length(), SCALED_BITS, "bits in the scaled values")
    if certificate.tree is not None:
        work.spend(len(certificate.tree) * (size + 20))
