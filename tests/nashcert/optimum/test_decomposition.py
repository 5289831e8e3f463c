import itertools
import math
import random

import nashcert
from nashcert.optimum.budget import OutOfReach
from nashcert.optimum.pieces import prover
from nashcert.optimum.pieces.compact.lp import Compact
from nashcert.optimum.pieces.relaxation import Relaxation
from tests import oracle


def test_a_budget_that_ends_while_agents_go_over_to_bundles_still_leaves_a_true_bound(monkeypatch):
    """One agent's bundles are listed. The other's go into the LP after its last solution, which then lacks a row."""
    rng = random.Random(1)
    values = [[rng.randint(10, 99) for _ in range(14)] for _ in range(2)]
    instance = oracle.named(values, limits=[{"per": "agent", "agents": ["a1"], "at_most": 3}])
    opened, interrupted = prover.Prover.open, []

    def refuse(*_):
        interrupted.append(True)
        raise OutOfReach

    def open_and_run_out(self, precise=False):
        opened(self, precise)
        with monkeypatch.context() as patch:
            patch.setattr(Compact, "solve", refuse)
            patch.setattr(Compact, "_generate", refuse)
            patch.setattr(Relaxation, "is_settled", False)
            patch.setattr(Relaxation, "mixes_bundles", False)
            patch.setattr(Relaxation, "torn", (~self.relaxation.compact.is_listed).nonzero()[0])
            self.relaxation.decompose()
        self.relaxation.round(200, 20)
        self.relaxation.exact_bound()

    monkeypatch.setattr(prover.Prover, "open", open_and_run_out)
    result = nashcert.solve(instance, optimal=True)
    assert interrupted and result.optimal
    picks = (pick for size in (1, 2, 3) for pick in itertools.combinations(zip(*values), size))
    best = max(sum(a for a, _ in pick) * (sum(values[1]) - sum(b for _, b in pick)) for pick in picks)
    assert math.prod(result.utilities.values()) == best
