"""The target of `.ci/fuzz`: any bytes must get a verdict, and a valid one must be true."""

import importlib
import json
import math
import random
import sys

from nashcheck import check
from nashcheck.kernel import failures
from nashcheck.kernel.v2.rows import Supply
from nashcheck.output import json_line, text_line
from tests.nashcheck.samples import REMOVED, edited, places
from tests.nashcheck.truth2 import decide

NUMBERS = [-1, 0, 1, 2, 3, 7, 10**9, 10**15, 2**61 - 1, 10**99, str(10**3999)]
OTHERS = [REMOVED, None, True, 0.5, "", "0/1", "1/1000", "3/2", "caps", "pair", "total", "{}", "\ud800", [], {}, [2, 1]]
KEYS = {"or_none": True, "soft": 1, "row": 0, "fine": 100, "toll": 1, "rows": [[0, [0, [[0, 0, 1]]]]]}


def enumerable(node, instance):
    """Whether brute force can follow: few allocations, and short powers."""
    exponents = [each for key in ("goods", "agents") for each in node.get("prices", {}).get(key, {}).values()]
    held = Supply(instance).high
    n = len(instance.agents) - ("bound" in node)
    splits = math.prod(math.comb(k + n, n) for k in held)
    sizes = [
        splits,
        *(10 * k for k in held),
        *(100 * w for w in instance.weights),
        *(abs(int(each or 0)) for each in exponents),
    ]
    return max(sizes) <= 1000 and ("prices" not in node or max([*instance.tops, *filter(None, instance.caps)]) <= 1000)


def one_input(data):
    verdict = check(data)
    assert verdict.status in (0, 1, 2, 3, 5) and text_line("file", verdict).isprintable()
    assert json.loads(json_line("file", verdict))["valid"] == verdict.valid
    if verdict.status in (0, 5) and enumerable(node := json.loads(data), verdict.instance):
        decide(node)
    assert check(data, instance=data).status in (2, 3)  # no file is both a certificate and an instance


def edit(data, seed):
    """Change one value or add a key, and keep the JSON intact, to get past the parser."""
    rng, node = random.Random(seed), json.loads(data)
    found = list(places(node))
    path, old = rng.choice(found)
    near = [old - 1, old + 1, 2 * old] if type(old) is int else [old * 2, old[::-1]] if type(old) is list else OTHERS
    new = rng.choice(rng.choice([near, near, NUMBERS, OTHERS, [value for _, value in found]]))
    if type(old) is dict and rng.random() < 0.5:
        new = old | dict([rng.choice([*KEYS.items()])])
    return json.dumps(edited(node, path, new)).encode()


def main():
    import atheris

    def mutate(data, size, seed):
        try:
            return edit(data, seed)[:size] if seed % 2 else atheris.Mutate(data, size)
        except (ValueError, IndexError, RecursionError):
            return atheris.Mutate(data, size)

    failures.STEPS = 20_000  # so that a slow input is a loop that no limit counts
    failures.WORK = 5_000_000
    for form in ("prove", "papers"):
        importlib.import_module(f"nashcheck.kernel.v2.{form}")
    for name, module in list(sys.modules.items()):
        if name.startswith("nashcheck."):
            own = [each for each in vars(module).values() if getattr(each, "__module__", None) == name]
            for each in [*own, *(member for kind in own if isinstance(kind, type) for member in vars(kind).values())]:
                if getattr(each, "__module__", None) == name and hasattr(each, "__code__"):
                    atheris.instrument_func(each)
    atheris.Setup(sys.argv, one_input, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
