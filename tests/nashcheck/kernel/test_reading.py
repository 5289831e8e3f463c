"""Strict parsing, and the forms of a file that stay valid."""

import json
import shutil
import subprocess
from types import MappingProxyType

import pytest

from nashcheck import check
from tests.nashcheck.samples import ACCEPTED, REMOVED, accepted, edited, places

ON_PAPER = accepted("on-paper")
LONG = accepted("long-integers-and-scale")
TEXT = json.dumps(LONG, indent=2, ensure_ascii=False)
NOT_WRITTEN = "is not written as an integer; `nashcert convert` scales decimals"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        ("\ufeff" + TEXT.replace("\n", "\r\n")).encode("utf-16-le"),
        ("\ufeff" + TEXT).encode("utf-16-be"),
        json.dumps(LONG, sort_keys=True, indent="\t").encode(),
        json.dumps(LONG, separators=(",", ":")).encode(),
        TEXT,
        "\ufeff \n" + TEXT,
        MappingProxyType(LONG),
    ],
    ids=["utf-8", "bom", "crlf", "utf-16-le", "utf-16-be", "sorted", "compact", "text", "text-bom", "mapping"],
)
def test_encoding_line_ends_key_order_and_spacing_change_nothing(data):
    verdict = check(data, instance=LONG["instance"])
    assert (verdict.optimal, verdict.utilities) == (True, {"Zoë": 3 * 10**20, "Ben": 2 * 10**20})


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_a_pass_through_jq_changes_no_verdict():
    lines = subprocess.run(["jq", "-cS", ".", *ACCEPTED], capture_output=True, check=True).stdout.splitlines()
    assert [check(line) for line in lines] == [check(path) for path in ACCEPTED]


def test_a_string_is_a_path_unless_it_starts_with_a_brace(tmp_path):
    (path := tmp_path / "{a}.json").write_text(TEXT, "utf-8")
    assert check(str(path)) and check(path)


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED])
def test_every_integer_may_be_a_string(name):
    spelled = honest = accepted(name)
    for path, value in places(honest):
        spelled = edited(spelled, path, str(value)) if type(value) is int else spelled
    assert check(spelled) == check(honest)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b'{"a": 1, "b": 2, "b": 3}', "an object has 'b' twice"),
        (b'{"a": 1, "\\u0061": 1}', "an object has 'a' twice"),
        (b"[NaN]", f"the number 'NaN' {NOT_WRITTEN}"),
        (b"[-Infinity]", f"the number '-Infinity' {NOT_WRITTEN}"),
        (b"[1e999]", f"the number '1e999' {NOT_WRITTEN}"),
        (b"[2.0]", f"the number '2.0' {NOT_WRITTEN}"),
        (b"", "cannot be read as JSON: Expecting value"),
        (TEXT.encode() + b"{}", "cannot be read as JSON: Extra data"),
        (TEXT.encode()[:-3], "cannot be read as JSON: Expecting"),
        (TEXT.encode("utf-16-le"), "cannot be read as JSON: 'utf-8' codec"),
        (b'["\xed\xa0\x80"]', "cannot be read as JSON: 'utf-8' codec"),
        (b"[" * 200_000, "cannot be read as JSON: maximum recursion depth"),
        ("no/such/file.json", "cannot be read as JSON: No such file or directory"),
        (0, "cannot be read as JSON: expected str"),
        ({"a": {1}}, "cannot be read as JSON: Object of type set"),
        (b"[]", 'not a certificate: it lacks "format": "nashcert-certificate"'),
        (ON_PAPER["instance"], 'not a certificate: it lacks "format": "nashcert-certificate"'),
    ],
    ids=lambda each: each[:40] if isinstance(each, str) else "",
)
def test_what_is_not_strict_json_is_malformed(data, reason):
    verdict = check(data)
    assert (verdict.status, verdict.reason[: len(reason)]) == (2, reason)


@pytest.mark.parametrize("spelling", [True, None, [1], " 1", "1\n", "+1", "01", "-0", "1_0", "١", "1.0", "0x1", ""])
def test_an_integer_has_one_spelling(spelling):
    verdict = check(edited(ON_PAPER, ["allocation", "Ann", "piano"], spelling))
    assert (verdict.status, verdict.reason) == (2, "allocation['Ann']['piano'] must be an integer")


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["version"], 0, "unknown version: this checker reads versions 1, 2 and 3"),
        (["version"], REMOVED, "version must be an integer"),
        (["comment"], "", "the certificate has the unknown key 'comment'"),
        (["bound"], REMOVED, "the certificate lacks the key 'bound'"),
        (["optimal"], 1, "optimal must be true or false"),
        (["instance"], [], "instance must be an object"),
        (["allocation", "Eve"], {}, "allocation has the unknown key 'Eve'"),
        (["allocation", "Di", "x" * 101], 0, f"allocation['Di'] has the unknown key '{'x' * 100}'"),
        (["allocation", "Di", "chair"], -1, "allocation['Di']['chair'] must be at least 0"),
        (["scarce"], None, "scarce must be an object"),
        (["scarce", "agents"], "Cy", "scarce.agents must be an array"),
        (["scarce", "agents", 0], 2, "scarce.agents has something other than the names that may stand there"),
        (["scarce", "prices", "cake"], "1/1", "scarce.prices has the unknown key 'cake'"),
        (["scarce", "prices", "ticket"], 1, "scarce.prices['ticket'] must be a string such as \"3/2\""),
        (["scarce", "prices", "ticket"], "-1/1", "scarce.prices['ticket'] must be at least 0"),
        (["scarce", "prices", "ticket"], "1/0", "the denominator of scarce.prices['ticket'] must be at least 1"),
        (["prices"], {}, "prices lacks the key 'epsilon'"),
        (["prices", "epsilon"], "0.25", 'prices.epsilon must be a string such as "3/2"'),
        (["prices", "gamma"], "1/2/3", 'prices.gamma must be a string such as "3/2"'),
        (["prices", "goods", "ticket"], 0, "prices.goods has the unknown key 'ticket'"),
        (["prices", "goods", "chair"], "x", "prices.goods['chair'] must be an integer"),
        (["prices", "agents", "Ben"], REMOVED, "prices.agents lacks the key 'Ben'"),
        (["prices", "agents", "Ben"], None, "prices.agents['Ben'] must be an integer"),
        (["bound"], "cap", "bound must be an object"),
        (["bound", "weights", "Ben"], 0, "bound.weights['Ben'] must be at least 1"),
        (["bound", "h"], -1, "bound.h must be at least 0"),
        (["bound", "k"], -1, "bound.k must be at least 0"),
        (["item_prices"], {}, "item_prices must be an array"),
        (["item_prices", 0], "agents", "item_prices[0] must be an object"),
        (["item_prices", 0, "unit"], 0, "item_prices[0].unit must be at least 1"),
        (["item_prices", 0, "prices"], [2], "item_prices[0].prices must be an array of length 2"),
        (["item_prices", 0, "prices"], [2, 2, 2], "item_prices[0].prices must be an array of length 2"),
        (["item_prices", 0, "prices", 1], -2, "item_prices[0].prices must be at least 0"),
        (["item_prices", 0, "at_most"], 0, "item_prices[0] has the unknown key 'at_most'"),
    ],
)
def test_a_malformed_field_is_named(path, value, reason):
    verdict = check(edited(ON_PAPER, path, value))
    assert (verdict.status, verdict.reason, verdict.rule) == (2, reason, None)


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("unit", 1, " has the unknown key 'unit'"),
        ("agents", "Ann", ".agents must be an array"),
        ("agents", ["Cy"], " has something other than the names that may stand there"),
        ("good", "ticket", " has something other than the names that may stand there"),
        ("good", ["piano"], " has something other than the names that may stand there"),
        ("at_most", -1, ".at_most must be at least 0"),
    ],
)
def test_a_split_names_only_main_agents_and_goods(key, value, reason):
    step = {"agents": ["Ann"], "good": "piano", "at_most": 0, key: value}
    verdict = check(edited(ON_PAPER, ["item_prices"], [step, *ON_PAPER["item_prices"] * 2]))
    assert (verdict.status, verdict.reason) == (2, "item_prices[0]" + reason)
