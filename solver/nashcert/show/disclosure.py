"""What a certificate tells to whoever verifies it."""

from ..inputs.rules.purposes import Purpose
from ..model.phrases import label
from .names import shortened
from .terms import Terms


def disclosure(terms: Terms) -> str:
    """With the rule as an example that is most likely to be private."""
    outcome = terms.outcome
    text = f"Whoever verifies the certificate can read every {terms.nouns.person}'s {terms.stated}"
    if not (personal := [at for at, limit in enumerate(outcome.limits) if limit.agents]):
        return f"{text}{' and every rule' * bool(outcome.limits or outcome.signed)}."
    at = min(personal, key=lambda at: (outcome.purposes[at] is not Purpose.APART, outcome.limits[at].at_most is None))
    return f'{text} and every rule, such as "{shortened(label(outcome.limits[at], at), 80)}".'
