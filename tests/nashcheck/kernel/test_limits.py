"""Each limit admits its stated amount and no more. Where that is too large for a quick test, the limit is lowered."""

import json
import os

import pytest

from nashcheck import api, check
from nashcheck.kernel import arithmetic, failures, parsing, reading
from nashcheck.kernel.failures import Failure
from nashcheck.kernel.v1 import work as counting
from nashcheck.kernel.v1.work import Work
from tests import oracle
from tests.nashcheck.samples import accepted, certificate, edited, leaf, prices

ONE = certificate(oracle.named([[1]]), [[1]], prices=prices([0], [0]))
LISTS = certificate(
    oracle.named([[[3, 2, 1], 1, 1], [1, 1, 1], [1, 1, 1]], copies=[6, 1, 1]), [[2, 1, 0], [3, 0, 0], [1, 0, 1]]
)
TEXT = json.dumps(LISTS).replace("a3", "X").encode()


def assert_past(verdict, what, limit):
    assert (verdict.status, verdict.reason) == (3, f"the number of {what} is past the limit of {limit:,}")


@pytest.mark.parametrize(
    ("path", "spell", "limit", "what"),
    [
        (["instance", "values", 0, 0], int, 100, "instance.values[0][0]"),
        (["instance", "values", 0, 0], lambda digits: [int(digits)], 100, "instance.values[0][0]"),
        (["instance", "caps"], lambda digits: [digits], 100, "instance.caps[0]"),
        (["instance", "scale"], str, 100, "instance.scale"),
        (["prices", "goods", "g1"], lambda digits: -int(digits), 10, "prices.goods['g1']"),
        (["prices", "agents", "a1"], lambda digits: "-" + digits, 10, "prices.agents['a1']"),
        (["prices", "gamma"], "1/{}".format, 30, "the denominator of prices.gamma"),
        (["prices", "epsilon"], lambda digits: f"{digits}/5{digits[1:]}", 30, "prices.epsilon"),
        (["bound", "weights", "a1"], str, 4000, "bound.weights['a1']"),
    ],
)
def test_digits(path, spell, limit, what):
    assert check(edited(ONE, path, spell("1" + "0" * (limit - 1))))
    assert_past(check(edited(ONE, path, spell("1" + "0" * limit))), f"digits in {what}", limit)


def test_an_integer_that_python_refuses_to_parse():
    assert_past(check(b"[" + b"9" * 5000 + b"]"), "digits in an integer", 4000)
    assert_past(check({"version": 10**5000}), "digits in an integer", 4000)


def test_a_limit_in_the_agreed_instance_keeps_its_status():
    assert check(ONE, instance=oracle.named([[10**100]])).status == 3


def test_names():
    assert check(certificate({"agents": ["é" * 1000], "goods": ["g"], "values": [[1]]}, [[1]]))
    assert_past(
        check(edited(ONE, ["instance", "goods"], ["z", "g" * 1001])), "characters in a name of instance.goods", 1000
    )


def test_copies():
    assert check(certificate(oracle.named([[1]], copies=[10**9]), [[10**9]]))
    assert_past(check(edited(LISTS, ["instance", "copies", 1], 10**9 + 1)), "copies of a good", 10**9)


def test_the_ratio_and_the_ef1_factor():
    def lopsided(value):
        return certificate(oracle.named([[1, value, value], [0, value, value]]), [[1, 0, 0], [0, 1, 1]])

    assert check(lopsided(2**29)).ef1_factor == 2**29
    assert (check(lopsided(2**29 + 1)).status, check(lopsided(2**29 + 1)).ef1_factor) == (0, None)
    assert_past(check(edited(lopsided(2**60), ["instance", "values", 1], [0, 1, 1])), "units in a ratio", 2**29)


@pytest.mark.parametrize(
    ("module", "name", "needed", "what"),
    [
        (reading, "FILE_BYTES", len(TEXT), "bytes"),
        (reading, "COMMAS", TEXT.count(b","), "commas"),
        (reading, "CONTAINERS", TEXT.count(b"[") + TEXT.count(b"{") + TEXT.count(b":"), "arrays, objects and keys"),
        (parsing, "AGENTS", 3, "names in instance.agents"),
        (parsing, "GOODS", 3, "names in instance.goods"),
        (arithmetic, "PRODUCT_BITS", 1 + 3 * (11).bit_length(), "bits in a product"),  # the items sum to 11
        (counting, "SCALED_BITS", 9 + 3, "bits in the scaled values"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_sizes(module, name, needed, what, monkeypatch, tmp_path):
    (path := tmp_path / "certificate.json").write_bytes(TEXT)
    monkeypatch.setattr(module, name, needed)
    assert check(path)
    monkeypatch.setattr(module, name, needed - 1)
    assert_past(check(path), what, needed - 1)


def test_a_file_is_not_cut_off_at_the_limit(monkeypatch, tmp_path):
    (path := tmp_path / "certificate.json").write_bytes(TEXT + b"x")
    monkeypatch.setattr(reading, "FILE_BYTES", len(TEXT))
    monkeypatch.setattr(api, "FILE_BYTES", len(TEXT))
    assert check(path).status == 3


def test_long_numbers_make_a_step_count_several_times():
    work = Work()
    work.spend(3)
    work.spend(5, 1000, 199)
    work.spend(7, 1000, 400)
    work.spend(11, 0, 10**9)
    assert work.steps == 3 + 5 + 7 * 3 + 11
    work.spend(12_000_000 - work.steps)
    with pytest.raises(Failure):
        work.spend(1)


def test_steps(monkeypatch):
    monkeypatch.setattr(failures, "STEPS", 1000)
    assert check(accepted("on-paper"))
    many = certificate(oracle.named([[1]], copies=[1000]), [[1000]], item_prices=[leaf(2)])
    assert_past(check(many), "steps", 1000)


def test_an_epsilon_whose_powers_are_all_but_integers_is_stopped():
    epsilon = "950771137494160552100549731/950093947601653582659589187788"  # r**693 is 2, to 50 digits
    stalling = certificate(oracle.named([[2**12]]), [[1]], prices=prices([0], [0], epsilon))
    assert_past(check(stalling), "steps", 12_000_000)


def test_distant_powers_are_compared_without_multiplying_them_out():
    instance = oracle.named([[1, 0], [0, 1]], copies=[1, 2])
    assert check(certificate(instance, [[1, 0], [0, 2]], prices=prices([10**9, 0], [-(10**9), 0])))


def test_the_largest_weight_counts_for_every_scaled_value(monkeypatch):
    monkeypatch.setattr(counting, "SCALED_BITS", 2 * (9 + 3) - 1)
    assert_past(check(edited(LISTS, ["bound", "weights", "a2"], 2)), "bits in the scaled values", 23)


def test_envy_is_measured_with_the_work_that_the_steps_leave(monkeypatch):
    uneven = certificate(oracle.named([[1]] * 2, copies=[4]), [[1], [3]], item_prices=[leaf(2)])
    monkeypatch.setattr(failures, "WORK", 10**4)
    assert check(uneven).ef1_factor == 2
    monkeypatch.setattr(Work, "steps", 10**4 // 8 - 70)
    assert (check(uneven).status, check(uneven).ef1_factor, check(uneven).ef1) == (0, None, False)


@pytest.mark.skipif(not os.path.exists("/dev/zero"), reason="needs an endless file")
def test_an_endless_file_is_not_read_to_its_end(monkeypatch):
    monkeypatch.setattr(reading, "FILE_BYTES", 100)
    monkeypatch.setattr(api, "FILE_BYTES", 100)
    assert_past(check("/dev/zero"), "bytes", 100)
