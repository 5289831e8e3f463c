"""The bytes of a certificate."""

from ..model.instance import Instance, compact


def as_bytes(version: int, fields: dict[str, object], instance: Instance) -> bytes:
    """One line for each claim, and the instance last, so that the head of a large file can be read."""
    fields = {"format": "nashcert-certificate", "version": version, **fields}
    lines = [f'"{key}":{compact(value)},\n' for key, value in fields.items() if value is not None]
    return "".join(["{", *lines, '"instance":', instance.text, "}\n"]).encode("ascii")
