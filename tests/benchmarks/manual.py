"""Put the measured tables into the manual. A line `<!-- measured: GROUP -->` there stands above that group's table."""

import re

from tests.benchmarks import report

_PLACE = re.compile(r"^(<!-- measured: ([\w-]+) -->\n\n)(?:.+\n)+", re.M)


def filled(text, results):
    """A place whose group has no results stays as it is. The place `machine` takes the hardware and the versions."""
    blocks = {name: report.table(group["rows"]) for name, group in results.items() if group["rows"]}
    blocks["machine"] = "\n".join(f"- {line}" for line in report.machines(results))
    return _PLACE.sub(lambda place: f"{place[1]}{blocks[place[2]]}\n" if place[2] in blocks else place[0], text)


def places(text):
    return [name for _, name in _PLACE.findall(text)]


def update(folder, results):
    for page in folder.glob("*.md"):
        if places(text := page.read_text("utf-8")):
            page.write_text(filled(text, results), "utf-8")
