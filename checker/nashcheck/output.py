"""A verdict as a line of text, and as a line of JSON."""

import json

from .kernel.reading import SHORT, show
from .kernel.verdict import Verdict

_WORDS = ("VALID", "REJECTED", "MALFORMED", "PAST LIMIT", "INTERNAL ERROR", "INFEASIBLE")


def printable(text: str) -> str:
    """Escape whatever could break a line, move the cursor or reorder text."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def text_line(file: str, verdict: Verdict) -> str:
    """The word comes first, where no file name can stand."""
    facts = _figures(verdict) if verdict else [verdict.reason]
    if verdict or verdict.infeasible:
        facts.append(f"about the {'agreed' if verdict.agreed else 'embedded'} instance, SHA-256 {verdict.fingerprint}")
    return printable(f"{_WORDS[verdict.status]} {file}: {'; '.join(facts)}")


def _figures(verdict: Verdict) -> list[str]:
    served = f"{verdict.served} of {len(verdict.utilities)} served"
    if verdict.served_weight != verdict.served:
        served += f", of weight {verdict.served_weight}"
    figures = [
        "optimal" if verdict.optimal else f"ratio <= {verdict.ratio:.6f}",
        served,
        "no EF1 factor" if verdict.ef1_factor is None else f"EF1 factor {verdict.ef1_factor:.6f}",
        "prices proven" if verdict.prices else "prices absent",
    ]
    if verdict.seed is not None:
        figures.append(f"drawn with the seed {show(verdict.seed)}")
    return figures


def json_line(file: str, verdict: Verdict) -> str:
    names = ["valid", "status"] if verdict else ["valid", "status", "rule", "reason"]
    if verdict.infeasible:
        names += ["infeasible", "conflict", "agreed", "fingerprint", "version"]
    elif verdict.fingerprint:  # every claim is proven, though a requirement may be unmet
        names += ["ratio", "optimal", "served", "prices", "ef1", "ef1_factor", "agreed", "fingerprint"]
        if verdict.version == 2:
            names += ["version", "served_weight", "seed"]
    fields = {"file": file} | {name: getattr(verdict, name) for name in names}
    if (verdict.served_weight or 0) >= SHORT:  # many JSON tools would round it
        fields["served_weight"] = str(verdict.served_weight)
    return json.dumps(fields)
