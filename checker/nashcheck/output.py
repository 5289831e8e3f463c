"""A verdict as a line of text, and as a line of JSON."""

import json
from typing import Any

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
    if verdict.instance and any(limit.soft for limit in verdict.instance.limits):
        figures.insert(2, f"{verdict.breaches} {'breach' if verdict.breaches == 1 else 'breaches'}")
    if verdict.draw:
        figures.append(f"drawn among all best allocations by the seed {show(verdict.seed)}")
    elif verdict.seed is not None:
        figures.append(f"exactly alike participants ordered by the seed {show(verdict.seed)}")
    return figures


def json_line(file: str, verdict: Verdict) -> str:
    names = ["valid", "status"] if verdict else ["valid", "status", "rule", "reason"]
    if verdict.infeasible:
        names += ["infeasible", "conflict", "agreed", "fingerprint", "version"]
    elif verdict.fingerprint:  # every claim is proven, though a requirement may be unmet
        names += ["ratio", "optimal", "served", "prices", "ef1", "ef1_factor", "agreed", "fingerprint"]
        names += ["breaches", "draw"]
        if verdict.version != 1:
            names += ["version", "served_weight", "seed"]
    fields: dict[str, Any] = {"file": file} | {name: getattr(verdict, name) for name in names}
    for name in ("served_weight", "breaches"):
        if fields.get(name, 0) >= SHORT:  # many JSON tools would round it
            fields[name] = str(fields[name])
    return json.dumps(fields)
