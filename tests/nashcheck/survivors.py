"""Compare the mutants that survived a run of mutmut with the explained ones. `.ci/mutate` runs this."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

EXPLAINED = Path(__file__).with_name("equivalent_mutants.txt")


def mutmut(*arguments):
    command = [Path(sys.executable).with_name("mutmut"), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


def describe(name):
    """The module and the changed text, which outlast a mutant's number."""
    diff = mutmut("show", name)
    added, removed = (
        [line[1:].strip() for line in diff if line[:2] == sign + " " or line[:4] == sign + "def"] for sign in "+-"
    )
    return f"{name.split('.')[1]}: {' '.join(added) or 'without ' + ' '.join(removed)}"


def main():
    results = dict(line.strip().split(": ") for line in mutmut("results", "--all", "true"))
    results = {name: status for name, status in results.items() if status != "not checked"}
    alive = {describe(name): name for name, status in results.items() if status not in ("killed", "timeout")}
    explained = EXPLAINED.read_text().splitlines()
    unexplained = [text for text in alive if text not in explained]
    for text in unexplained:
        print(f"# {alive[text]}\n{text}")
    print(f"{len(results)} mutants: {dict(Counter(results.values()))}; {len(unexplained)} unexplained")
    return bool(unexplained or not results)


if __name__ == "__main__":
    sys.exit(main())
