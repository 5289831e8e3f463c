"""Small certificates that are made to hold a checker for as long as they can.

Where work is counted in advance, a file asks for a little less than its limit, since more is refused at once.

python -m tests.nashcheck.web.stalling FOLDER [NAME...]    writes them, and prints each checker's CPU time and status
"""

import itertools
import json
import os
import resource
import string
import subprocess
import sys
from pathlib import Path

from tests.nashcheck.web.node import WEB, program

PATIENCE = 12  # CPU seconds, after which a checker is stopped
FLAT = {"slope": 0}
FILES = {}


def stalls(function):
    FILES[function.__name__.replace("_", "-")] = function
    return function


def names(count):
    spellings = (itertools.product(string.ascii_letters, repeat=length) for length in itertools.count(1))
    return ["".join(each) for each in itertools.islice(itertools.chain.from_iterable(spellings), count)]


def file(version, values, table, instance, /, **claims):
    """`table` has a dictionary from goods to copies for the first so many agents."""
    agents, goods = names(len(values)), names(len(values[0]))
    allocation = {agent: {goods[j]: count for j, count in row.items()} for agent, row in zip(agents, table)}
    instance = {"agents": agents, "goods": goods, "values": values, **instance}
    return {
        "format": "nashcert-certificate",
        "version": version,
        "instance": instance,
        "allocation": allocation,
    } | claims


def general(values, table, trees=None, unit=1, price=0, claims=None, **instance):
    leaf = {"unit": unit, "prices": [price] * len(values[0]), "agents": trees or [[FLAT]] * len(values)}
    return file(2, values, table, instance, **{"welfare": [leaf]} | (claims or {}))


def papers(values, table, claims=None, **instance):
    bound = {"weights": dict.fromkeys(names(len(values)), 1), "h": 0, "k": 0}
    return file(1, values, table, instance, bound=bound, **(claims or {}))


def on_totals(first, count, step, end):
    """A balanced tree with a case for each of `count` totals. `end` gives the node for the total's number."""
    if count == 1:
        return [end(first)]
    half = count // 2
    split = {"at_most": (first + half - 1) * step}
    return [split, *on_totals(first, half, step, end), *on_totals(first + half, count - half, step, end)]


def many_pieces(count, piece=FLAT):
    return on_totals(0, count, 1, lambda _: piece)


@stalls
def long_shapes():
    limits = [{"per": "agent", "at_least": 0}] * 85
    return general([[1] + [0] * 59_999], [{0: 1}], limits=limits, claims={"seed": "s"})


@stalls
def long_limits_in_the_fingerprint():
    return general([[1] + [0] * 49_999], [{0: 1}], limits=[{"per": "pair", "at_most": 1}] * 17_000)


@stalls
def limits_on_everyone():
    n = 10_000
    return general([[1]] * n, [{0: 1}] * n, copies=[n], limits=[{"per": "agent", "at_most": 1}] * 260)


@stalls
def least_copies_of_every_pair():
    m = 20_000
    return general([[1] * m], [dict.fromkeys(range(m), 1)], limits=[{"per": "pair", "at_least": 1}] * 85)


@stalls
def repeated_pairs():
    piece = {"slope": 0, "rows": [[0, 1000], [0, -1000]] * 32_000}
    return general([[1] + [0] * 29_999], [{0: 1}], [[piece]], limits=[{"per": "agent", "at_most": 1}])


@stalls
def pieces_on_many_goods():
    m = 24_000
    return general([[1] * m], [dict.fromkeys(range(m), 1)], [many_pieces(20_000)], price=-1, unit=10**9)


@stalls
def pieces_on_goods_with_a_least():
    m, limits = 24_000, [{"per": "pair", "at_least": 1}]
    return general([[1] * m], [dict.fromkeys(range(m), 1)], [many_pieces(20_000)], limits=limits)


@stalls
def pieces_on_a_long_array():
    return general([[[1] * 200_000]], [{0: 200_000}], [many_pieces(2400)], copies=[200_001])


@stalls
def long_slopes():
    m, piece = 10_000, {"slope": 2**510}
    return general([[10**33 + j for j in range(m)]], [{0: 1}], [many_pieces(2500, piece)], unit=2**511 - 1)


@stalls
def long_logarithms():
    n = 38
    values = [[[10**99 - 7**110 - i], 10**99 // 3 + i] for i in range(n)]
    return general(values, [{0: 1}] * n, unit=10**3989 + 1, copies=[n, 1])


@stalls
def many_logarithms():
    tree = on_totals(0, 20_000, 1, lambda total: {"slope": 1})
    return general([[1]], [{0: 10**6}], [tree], unit=2**1500, copies=[10**6])


@stalls
def totals_with_one_hash_in_python():
    step = 2**61 - 1
    return general([[step]], [{0: 10**6}], [on_totals(0, 19_000, 2 * step, lambda _: FLAT)], copies=[10**6])


@stalls
def totals_with_one_hash_in_node():
    step = 2**64
    return general([[step]], [{0: 10**6}], [on_totals(0, 19_000, 2 * step, lambda _: FLAT)], copies=[10**6])


@stalls
def units_with_one_hash():
    outer = on_totals(0, 8500, 1, lambda at: {"unit": (at + 1) * (2**61 - 1), "prices": [0], "agents": [[FLAT]]})
    outer = [node | {"agents": [0]} if "at_most" in node else node for node in outer]
    return general([[1]], [{0: 10**6}], copies=[10**6], claims={"welfare": outer})


@stalls
def twins_with_long_cases():
    m, depth = 60, 600
    own = [{"agents": [i], "goods": list(range(m)), "at_most": 1} for _ in range(depth) for i in (0, 1)]
    splits = own + [{"agents": [0, 1], "goods": [0], "at_most": 1}] * 790
    leaf = {"unit": 1, "prices": [0] * m, "agents": [[FLAT]] * 2}
    return general([[1] * m] * 2, [{0: 1}, {1: 1}], claims={"welfare": splits + [leaf] * (len(splits) + 1)})


@stalls
def breaches_of_every_pair():
    return general(
        [[1] * 2000], [{0: 1}], claims={"version": 3}, limits=[{"per": "pair", "at_least": 1, "soft": 1}] * 200
    )


@stalls
def costs_of_every_pair():
    n, m = 600, 600
    leaf = {"unit": 1, "prices": [0] * m, "agents": [[{"slope": 1}]] * n}
    draw = {"version": 3, "seed": "s" * 1000, "draw": [leaf | {"toll": 1}]}
    return general([[1] * m] * n, [{i: 1} for i in range(n)], claims=draw, caps=[1] * n)


@stalls
def narrowed_rows():
    depth, limits = 1900, [{"per": "agent", "at_most": 1, "soft": 1}, {"per": "agent", "at_least": 0}]
    splits = [{"row": 0, "at_most": at_most} for at_most in range(depth, 0, -1)]
    tree = [*splits, {"slope": 0, "rows": [[1, 0]] * 150_000}, *[FLAT] * depth]
    return general([[1]], [{0: 1}], [tree], claims={"version": 3}, copies=[10**6], limits=limits)


@stalls
def agents_in_many_groups():
    n, m, groups = 300, 300, 9
    members = [[name for i, name in enumerate(names(n)) if i >> bit & 1] for bit in range(groups)]
    limits = [{"per": "total", "agents": agents, "at_least": 0} for agents in members] * 20
    leaf = {"unit": 1, "prices": [0] * m + [1] * len(limits), "agents": [[FLAT]] * n}
    outer = [{"agents": [0], "goods": [0], "at_most": 0}, leaf] * 100 + [leaf]
    return general([[1] * m] * n, [{i: 1} for i in range(n)], claims={"welfare": outer}, limits=limits)


def rising_bundles(n, m):
    """Everyone has other values and another bundle, and each bundle is worth more than those before it."""
    values = [[1000 + i] * m for i in range(n)]
    table = [dict.fromkeys(range(m), 2 + i) for i in range(n)]
    return values, table, [sum(2 + i for i in range(n))] * m


@stalls
def envy_of_many_bundles():
    values, table, copies = rising_bundles(9500, 1)
    return general(values, table, copies=copies)


@stalls
def envy_of_many_lots():
    values, table, copies = rising_bundles(1600, 36)
    return general(values, table, copies=copies)


@stalls
def envy_of_many_weights():
    n = 9000
    return general([[1]] * n, [{0: 2}] * n, copies=[2 * n], weights=list(range(10**6 + n, 10**6, -1)))


def near_ties(n, m, value, **instance):
    """All shares are worth the same. Each has many worthless copies too, so that no quick test passes it over."""
    table = [dict.fromkeys(range(2, m), 1) | {0: 1 + i, 1: n - i, m: 10**5} for i in range(n)]
    return general([[value] * m + [0]] * n, table, copies=[10**9] * (m + 1), **instance)


@stalls
def envy_that_is_all_but_there():
    return near_ties(9000, 2, 1)


@stalls
def envy_of_long_values():
    return near_ties(3000, 2, 10**99)


@stalls
def envy_of_shares_above_a_load():
    n, m = 1500, 36
    table = [{0: 1, 1: 1}] * n + [dict.fromkeys(range(m), 1) | {m: 2 + k} for k in range(n)]
    limits = [{"per": "agent", "agents": names(n), "at_most": 2}]
    values = [[3, 3] + [1] * (m - 3) + [4, 0]] * (2 * n)
    return general(values, table, copies=[10**7] * (m + 1), limits=limits)


@stalls
def envy_in_version_1():
    values, table, copies = rising_bundles(5000, 1)
    return papers(values, table, copies=copies)


@stalls
def steps_for_free_copies():
    k, leaf = 11_000_000, {"unit": 10**12, "prices": [10**12 + 1]}
    return papers([[1]], [{0: k}], {"item_prices": [leaf]}, copies=[k])


@stalls
def steps_for_a_list_of_pairs():
    k, leaf = 4500, {"unit": 10**12, "prices": [10**12 + 1]}
    return papers([[1]], [{0: k}], {"item_prices": [leaf]}, copies=[k])


@stalls
def long_products():
    n = 6000
    return papers([[10**99 + i] for i in range(n)], [{0: 1}] * (n - 1) + [{0: 100 * n}], copies=[101 * n - 1])


def timed(command):
    """The CPU seconds and the exit code, which is negative if the process had to be stopped."""
    process = subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (PATIENCE, PATIENCE)),
    )
    _, status, usage = os.wait4(process.pid, 0)
    return usage.ru_utime + usage.ru_stime, os.waitstatus_to_exitcode(status)


def written(folder, name):
    path = Path(folder) / f"{name}.json"
    path.write_text(json.dumps(FILES[name](), separators=(",", ":")), "utf-8")
    return path


if __name__ == "__main__":
    commands = {"Python": [sys.executable, "-m", "nashcheck"], "node": [program("node"), WEB / "nashcheck.js"]}
    for name in sys.argv[2:] or FILES:
        path = written(sys.argv[1], name)
        runs = [(checker, *timed([*command, path])) for checker, command in commands.items()]
        results = ", ".join(f"{checker} {seconds:4.1f} s (status {status})" for checker, seconds, status in runs)
        print(f"{name:32} {path.stat().st_size // 1000:5} kB: {results}", flush=True)
