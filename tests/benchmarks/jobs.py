"""Made-up instances shaped like organisers' jobs, at their real sizes.

`python -m tests.benchmarks.jobs "rota 12" SEED` prints one in the JSON form.
"""

import json
import random
import sys
from functools import partial


def _instance(values, **more):
    return {
        "agents": [f"a{i + 1}" for i in range(len(values))],
        "goods": [f"g{j + 1}" for j in range(len(values[0]))],
        **more,
        "values": values,
    }


def _popularity(g, m):
    return [g.lognormvariate(0, 0.8) for _ in range(m)]


def _choices(g, popularity, k):
    order = sorted(range(len(popularity)), key=lambda j: g.expovariate(popularity[j]))[:k]
    return [k - order.index(j) if j in order else 0 for j in range(len(popularity))]


def school(n, m, seed, k=4):
    """One workshop each, with a least and a greatest size, and no class filling more than half of one."""
    g = random.Random(seed)
    popular, seats = _popularity(g, m), -(-n * 6 // (5 * m))
    inst = _instance([_choices(g, popular, k) for _ in range(n)], copies=[seats] * m)
    inst["limits"] = [
        {"per": "agent", "at_least": 1, "at_most": 1},
        {"per": "good", "at_least": seats // 3},
        *({"per": "good", "agents": inst["agents"][c::4], "at_most": seats // 2} for c in range(4)),
    ]
    return inst


def periods(n, activities, seed, count=3):
    """One activity in each period, and none twice."""
    g = random.Random(seed)
    popular, seats = _popularity(g, activities), -(-n * 6 // (5 * activities))
    inst = _instance([_choices(g, popular, 6) * count for _ in range(n)], copies=[seats] * activities * count)
    goods = inst["goods"]
    inst["limits"] = [
        *(
            {"per": "agent", "goods": goods[p * activities : (p + 1) * activities], "at_least": 1, "at_most": 1}
            for p in range(count)
        ),
        *({"per": "agent", "goods": goods[a::activities], "at_most": 1} for a in range(activities)),
    ]
    return inst


def rota(n, days, seed):
    """Three shifts a day, each for two people; no early shift after a night; even loads."""
    g = random.Random(seed)
    tastes = [([g.randint(0, 3) for _ in range(3)], [g.randint(0, 2) for _ in range(7)]) for _ in range(n)]
    inst = _instance(
        [
            [(g.random() > 0.1) * (1 + shift[s] + day[d % 7]) for d in range(days) for s in range(3)]
            for shift, day in tastes
        ],
        copies=[2] * 3 * days,
    )
    goods, load = inst["goods"], 6 * days // n
    inst["limits"] = [
        {"per": "good", "at_least": 2},
        {"per": "agent", "at_least": load, "at_most": load + 1},
        *({"per": "agent", "goods": goods[3 * d : 3 * d + 3], "at_most": 1} for d in range(days)),
        *({"per": "agent", "goods": goods[3 * d + 2 : 3 * d + 4], "at_most": 1} for d in range(days - 1)),
    ]
    return inst


def courses(n, m, seed):
    """Points from 1 to 100 on twelve courses, credits, and time clashes."""
    g = random.Random(seed)
    popular = _popularity(g, m)
    values = [[v and max(1, min(100, int(8 * v + g.gauss(0, 8)))) for v in _choices(g, popular, 12)] for _ in range(n)]
    inst = _instance(values, copies=[-(-n * 4 // m)] * m)
    goods = inst["goods"]
    inst["limits"] = [
        {"per": "pair", "at_most": 1},
        {"per": "agent", "goods": goods, "sizes": [g.choice([1, 2, 2, 3]) for _ in goods], "at_most": 8},
        *({"per": "agent", "goods": goods[t::10], "at_most": 1} for t in range(10)),
    ]
    return inst


def affinity(n, m, seed, kept=100):
    """Papers are the agents, and each gets three reviewers; scores of four digits for its best `kept`."""
    g = random.Random(seed)
    where, skill = [(g.random(), g.random()) for _ in range(m)], [g.uniform(0.6, 1) for _ in range(m)]
    values = []
    for _ in range(n):
        x, y = g.betavariate(2, 2), g.betavariate(2, 2)
        row = [int(1e4 * s / (1 + 6 * (abs(x - a) + abs(y - b)))) for (a, b), s in zip(where, skill)]
        floor = sorted(row)[-kept]
        values.append([v * (v >= floor) for v in row])
    inst = _instance(values, copies=[-(-n * 4 // m)] * m)
    inst["limits"] = [{"per": "pair", "at_most": 1}, {"per": "agent", "at_least": 3, "at_most": 3}]
    return inst


def heirs(n, m, seed):
    """A house worth more than any share, belongings valued near their appraisal, and some cash."""
    g = random.Random(seed)
    base = [250000] + [g.lognormvariate(6.5, 1.3) for _ in range(m - 1)]
    values = [[max(10, int(round(b * g.lognormvariate(0, 0.15), -1))) for b in base] + [1] for _ in range(n)]
    return _instance(values, copies=[1] * m + [30000], weights=[2] + [1] * (n - 1), divisible=[f"g{m + 1}"])


def appraised(n, m, seed):
    """Heirs who all go by the appraiser's figures."""
    g = random.Random(seed)
    row = [max(5, int(round(g.lognormvariate(6, 1.2) / 5) * 5)) for _ in range(m)]
    return _instance([row] * n, weights=[2] + [1] * (n - 1))


def workshops(n, m, seed, friends):
    """One workshop each. A workshop runs half full or not at all, and pairs of friends stay together."""
    g = random.Random(seed)
    popular, seats = _popularity(g, m), -(-n * 3 // (2 * m))
    inst = _instance([_choices(g, popular, 4) for _ in range(n)], copies=[seats] * m)
    pairs = [inst["agents"][2 * k : 2 * k + 2] for k in range(friends)]
    for k in range(friends):  # friends choose the same four, each in an order of their own
        first, second = inst["values"][2 * k], [0] * m
        for j, value in zip((j for j in range(m) if first[j]), g.sample(range(1, 5), 4)):
            second[j] = value
        inst["values"][2 * k + 1] = second
    inst["limits"] = [
        {"per": "agent", "at_least": 1, "at_most": 1},
        {"per": "good", "at_least": seats // 2, "or_none": True},
        *({"per": "good", "agents": pair, "at_least": 2, "or_none": True} for pair in pairs),
    ]
    return inst


def paying(inst):
    """The estate, with heirs who may pay each other any amount. One without cash gets a single unit of it."""
    if "divisible" not in inst:
        copies, values = [1] * (len(inst["goods"]) + 1), [[*row, 1] for row in inst["values"]]
        inst = _instance(values, copies=copies, weights=inst["weights"], divisible=[f"g{len(copies)}"])
    most = max(map(sum, inst["values"]))
    return inst | {"payments": {"good": inst["divisible"][0], "at_most": [most] * len(inst["agents"])}}


USUAL = {
    "school 300": partial(school, 300, 15),
    "school 1500": partial(school, 1500, 60),
    "periods 240": partial(periods, 240, 12),
    "rota 12": partial(rota, 12, 28),
    "rota 30": partial(rota, 30, 91),
    "courses 100": partial(courses, 100, 30),
    "courses 800": partial(courses, 800, 120),
    "affinity 300": partial(affinity, 300, 250),
    "affinity 2000": partial(affinity, 2000, 1500),
    "heirs 4": partial(heirs, 4, 40),
    "appraised 4": partial(appraised, 4, 40),
    "appraised 6": partial(appraised, 6, 120),
}
TENFOLD = {"school 15000": partial(school, 15000, 60), "courses 8000": partial(courses, 8000, 120)}
CANCELLING = {
    "workshops 300": partial(workshops, 300, 20, friends=20),
    "workshops 1000": partial(workshops, 1000, 50, friends=40),
}
PAYING = {
    "heirs 6, paying": lambda seed: paying(heirs(6, 120, seed)),
    "appraised 6, paying": lambda seed: paying(appraised(6, 120, seed)),
}
JOBS = USUAL | TENFOLD | CANCELLING | PAYING

if __name__ == "__main__":
    json.dump(JOBS[sys.argv[1]](int(sys.argv[2])), sys.stdout)
