"""The canonical text of an instance, and its fingerprint."""

import hashlib
import json
import re

from .instance import Instance
from .reading import SHORT


def fingerprint(instance: Instance) -> str:
    return hashlib.sha256(canonical_text(instance).encode()).hexdigest()


def canonical_text(instance: Instance) -> str:
    lines = [
        f'"agents":{_compact(instance.agents)}',
        f'"goods":{_compact(instance.goods)}',
        f'"copies":{_numbers(instance.copies)}',
        f'"caps":{_numbers(instance.caps)}',
    ]
    if instance.scale != 1:
        lines.append(f'"scale":{_numbers(instance.scale)}')
    rows = [_compact(row) if top < SHORT else _numbers(row) for row, top in zip(instance.values, instance.tops)]
    lines.append('"values":[\n' + ",\n".join(rows) + "\n]")
    return "{" + ",\n".join(lines) + "}\n"


def _compact(node: object) -> str:
    return json.dumps(node, separators=(",", ":"))


def _numbers(node: object) -> str:
    """Something that holds no name, with its integers of 16 digits or more in quotes."""
    return re.sub("[0-9]{16,}", r'"\g<0>"', _compact(node))
