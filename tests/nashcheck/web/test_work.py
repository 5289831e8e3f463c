"""The two checkers count the same work."""

import json
from bisect import bisect_left

import pytest

import nashcheck
from nashcheck.kernel import failures
from tests.nashcheck.forging.forger import forgeries
from tests.nashcheck.samples import ACCEPTED_2, INFEASIBLE, certificate
from tests.nashcheck.web.node import Kernel, both
from tests.nashcheck.web.stalling import written
from tests.oracle import named


def needs_no_other_work(text):
    """A ratio above 1 needs logarithms that are counted apart from the proof."""
    verdict = nashcheck.check(text.encode())
    return '"unit"' in text and '"bound"' not in text and (verdict.status == 5 or (verdict.valid and verdict.optimal))


def test_both_refuse_a_proof_at_the_same_amount_of_work(monkeypatch):
    def is_enough(text, work):
        monkeypatch.setattr(failures, "WORK", work)
        return nashcheck.check(text.encode()).status != 3

    examples = [json.loads(path.read_bytes()) for path in [*ACCEPTED_2, *INFEASIBLE]]
    forged = [each for seed in range(6) for each in forgeries(3, seed, edits=0)]
    texts = [text for text in map(json.dumps, examples + forged) if len(text) < 5000 and needs_no_other_work(text)]
    assert any('"draw"' in text for text in texts) and any('"breaches"' in text for text in texts)
    with Kernel() as kernel:
        for text in texts:
            work = bisect_left(range(2**18), True, key=lambda work, text=text: is_enough(text, work))
            enough, too_little = kernel.verdicts([f"{work}{text}", f"{work - 1}{text}"])
            assert enough["status"] in (0, 5) and too_little["status"] == 3, text


def test_envy_that_runs_out_of_work_leaves_the_certificate_valid():
    text = json.dumps(certificate(named([[1, 1, 1, 1]] * 2), [[1, 0, 0, 0], [0, 1, 1, 1]]))
    with Kernel() as kernel:
        verdicts = kernel.verdicts([text, f"0{text}"])
    assert [(each["status"], each["ef1_factor"]) for each in verdicts] == [(0, 2), (0, None)]


@pytest.mark.campaign
@pytest.mark.parametrize(
    ("name", "status"),
    [("long-limits-in-the-fingerprint", 3), ("totals-with-one-hash-in-node", 0), ("envy-of-many-bundles", 0)],
)
def test_files_that_are_made_to_stall_a_checker(capsys, tmp_path, name, status):
    assert [line["status"] for line in both(capsys, written(tmp_path, name))] == [status]
