"""The machine's description, and the results as Markdown."""

import os
import platform
from importlib.metadata import version
from pathlib import Path

METHOD = """Unless a table says otherwise, a time is the wall time of one whole process. `solve` reads, searches, and
writes and checks the certificate; `nashcheck` then checks it again. A speed-up is the peer's time over the sum of the
two. A peer's time-out counts as its limit and is marked `>`. A peer's ratio is its own claim, in floating point."""


def machine():
    processor, cpuinfo = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in cpuinfo.read_text().splitlines() if cpuinfo.exists() else []:
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("nashcert", "highspy", "pyscipopt", "numpy", "scipy", "sympy", "gmpy2")
    )
    return {
        "hardware": f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}",
        "versions": f"Python {platform.python_version()}, {packages}",
    }


def machines(results):
    """One line for each distinct set-up. Groups from separate runs can differ, and are then named."""
    groups = {}
    for name, group in results.items():
        groups.setdefault(f"{group['hardware']}; {group['versions']}", []).append(name)
    return [line if len(groups) == 1 else f"{line} ({', '.join(names)})" for line, names in groups.items()]


def table(rows, numeric=True):
    def line(cells):
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"

    rule = "|---|" + ("---:|" if numeric else "---|") * (len(rows[0]) - 1)
    return "\n".join([line(rows[0]), rule, *(line(row.values()) for row in rows)])


def markdown(results):
    targets = [target for group in results.values() for target in group["targets"]]
    parts = ["# Benchmark results", *machines(results), METHOD]
    for name, group in results.items():
        parts += [
            f"## {group['title']}",
            f"{group['method']} (`--only {name}`, {group['seconds']:.0f} s)",
            table(group["rows"]) if group["rows"] else "Nothing was run.",
        ]
    return "\n\n".join([*parts, "## Targets", table(targets, numeric=False)]) + "\n"
