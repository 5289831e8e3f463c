"""The key by which the browser checker shows answers beside the values that it has verified."""

import json
from collections.abc import Iterable

import attrs

from ..terms import Terms


def key(terms: Terms, agent: int | None = None) -> str:
    """Of one participant's page, or of the report. Only the report's has the fingerprint."""
    outcome = terms.outcome
    fields: dict[str, object] = {"version": 1, "nouns": attrs.asdict(terms.nouns)}
    fields |= {"fingerprint": outcome.verdict.fingerprint} if agent is None else {"participant": outcome.agents[agent]}
    if terms.answers:
        pairs = recorded(terms, range(len(outcome.agents)) if agent is None else [agent])
        fields["answers"] = [{"value": str(value), "answer": answer} for answer, value in pairs]
    return json.dumps(fields)


def recorded(terms: Terms, agents: Iterable[int]) -> list[tuple[str, int]]:
    """Each answer of theirs with the value that stands for it, from the best down. A bar is a limit, and no value."""
    if not (answers := terms.answers):
        return []
    pairs = {(at, -terms.outcome.first[i][j]) for i in agents for j, at in answers.given[i].items()}
    return [(answers.labels[at], -value) for at, value in sorted(pairs) if at not in answers.barring]
