"""A verdict as a line of text, and as a line of JSON."""

import json

from .kernel.verdict import Verdict


def printable(text: str) -> str:
    """Escape whatever could break a line, move the cursor or reorder text."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def text_line(file: str, verdict: Verdict) -> str:
    """The word comes first, where no file name can stand."""
    word, facts = ("VALID", "REJECTED", "MALFORMED", "PAST LIMIT", "INTERNAL ERROR")[verdict.status], verdict.reason
    if verdict:
        facts = "optimal" if verdict.optimal else f"ratio <= {verdict.ratio:.6f}"
        facts += f"; {verdict.served} of {len(verdict.utilities)} served; EF1 factor {verdict.ef1_factor:.6f}"
        facts += f"; prices {'proven' if verdict.prices else 'absent'}"
        facts += f"; about the {'agreed' if verdict.agreed else 'embedded'} instance, SHA-256 {verdict.fingerprint}"
    return printable(f"{word} {file}: {facts}")


def json_line(file: str, verdict: Verdict) -> str:
    names = ["valid", "status"] if verdict else ["valid", "status", "rule", "reason"]
    if verdict.fingerprint:  # every claim is proven, though a requirement may be unmet
        names += ["ratio", "optimal", "served", "prices", "ef1", "ef1_factor", "agreed", "fingerprint"]
    return json.dumps({"file": file} | {name: getattr(verdict, name) for name in names})
