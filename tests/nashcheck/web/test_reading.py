"""Both checkers read just what the specification calls well formed, and stop at the same limits."""

import codecs
import json

from tests.nashcheck.samples import accepted, certificate, edited, leaf, split
from tests.nashcheck.web.node import outcomes
from tests.oracle import named

ONE, TWO = accepted("on-paper"), accepted("two-on-paper")
TEXT = json.dumps(ONE)
PIECE = ("welfare", 0, "agents", 1, 0)


def respelt(old, new):
    assert old in TEXT
    return TEXT.replace(old, new).encode("utf-8", "surrogatepass")


def test_every_spelling_of_a_certificate_is_read(capsys, tmp_path):
    files = {
        "utf-8 mark": codecs.BOM_UTF8 + TEXT.encode(),
        "utf-16le": codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
        "utf-16be": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        "spacing": respelt(", ", " \r\n\t, "),
        "minus zero": respelt('"h": 0', '"h": -0'),
        "version in quotes": respelt('"version": 1', '"version": "1"'),
        "escaped key": respelt('"Di": {}', r'"\u0044i": {}'),
        "escapes": respelt("Ann", r"\"\\\/\b\f\n\r\t\u0000\u007f\u2028\ud83d\ude00"),
        "beyond ascii": respelt("Ann", "Zoë 😀 \ufeff"),
        "names of javascript": respelt("Ann", "__proto__").replace(b"Ben", b"constructor").replace(b"Cy", b"0"),
        "zeros past the copies": respelt("[4]", "[4, 0, 0, 0]"),
        "empty cell": respelt("[4], 0]", "[4], []]"),
        "equal weights": ONE | {"version": 2, "instance": ONE["instance"] | {"weights": [7] * 4, "limits": []}},
    }
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "valid")


def test_all_else_is_malformed(capsys, tmp_path):
    numbers = ["00", "-", "+0", "0.0", "0e0", "0E0", "NaN", "Infinity", "0x0", "- 0", "٠", "false", "null", "0,", ""]
    strings = ['"-0"', '"00"', '" 0"', r'"0\n"', '""', '"0_0"', '"٠"', '"0x0"']
    files = {f"h {at}": respelt('"h": 0', f'"h": {text}') for at, text in enumerate(numbers + strings)} | {
        "empty": b"",
        "cut short": TEXT.encode()[:-1],
        "cut in a string": TEXT.encode()[:5],
        "twice": TEXT.encode() * 2,
        "an array": f"[{TEXT}]".encode(),
        "two marks": codecs.BOM_UTF8 * 2 + TEXT.encode(),
        "utf-16 without a mark": TEXT.encode("utf-16-le"),
        "utf-32": TEXT.encode("utf-32"),
        "latin-1": TEXT.replace("Ann", "Zoë").encode("latin-1"),
        "encoded surrogate": respelt("Ann", "\ud800"),
        "escaped surrogate": respelt("Ann", r"\ud800"),
        "raw line feed": respelt("Ann", "A\nn"),
        "unknown escape": respelt("Ann", r"A\qn"),
        "form feed as spacing": respelt(", ", ",\f"),
        "key twice by an escape": respelt('"Di": {}', r'"Di": {}, "\u0044i": {}'),
        "comma at the end": respelt("[4]", "[4,]"),
        "deep": b"[" * 100_000,
        "null for an optional key": ONE | {"optimal": None},
        "seed in version 1": ONE | {"seed": "7"},
        "weights in version 1": edited(ONE, ("instance", "weights"), [1] * 4),
        "scale": edited(ONE, ("instance", "scale"), 20),
        "two forms": TWO | {"bound": "caps"},
        "bonus in served": TWO | {"served": TWO["welfare"]},
    }
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "malformed")


def test_integers_are_not_rounded(capsys, tmp_path):
    """Either agent could have the good, and binary64 cannot tell their values apart."""
    scarce = {"scarce": {"agents": ["a1", "a2"], "prices": {"g1": f"{2**53}/1"}}, "bound": "caps"}
    files = {
        "tie": certificate(named([[2**53], [2**53]]), [[1], [0]], **scarce),
        "one more": certificate(named([[2**53], [2**53 + 1]]), [[1], [0]], **scarce),
    }
    assert outcomes(capsys, tmp_path, files) == {"tie": "valid", "one more": "scarce.choice"}


def chain(depth):
    return edited(TWO, PIECE[:-1], [{"goods": [0], "at_most": 0}] * depth + [{"slope": 75}] * (depth + 1))


def at_the_limits(past):
    """Files that are just within a limit if `past` is 0, and just past it if it is 1."""
    one_good = named([[1]], copies=[10**9 + past])
    return {
        "NAME": respelt("Ann", "😀" * (1000 + past)),
        "COPIES": certificate(one_good, [[10**9 + past]]),
        "VALUE_DIGITS": certificate(named([[10**100 - 1 + past]]), [[1]]),
        "EPSILON_DIGITS": edited(ONE, ("prices", "gamma"), f"0/{10**30 - 1 + past}"),
        "DIGITS": edited(ONE, ("item_prices", 0), leaf(*[str(10**4000 - 1 + past)] * 2, unit=str(10**3999 * 5)))
        | {"optimal": False},
        "RULE_DIGITS": edited(TWO, ("instance", "limits", 0, "at_most"), 10**15 - 1 + past),
        "DEPTH": chain(2000 + past),
        "RATIO": certificate(named([[1, 2**30 - 1 + past], [1, 1]]), [[1, 0], [0, 1]]),
    }


def test_a_file_at_a_limit_is_checked(capsys, tmp_path):
    files = at_the_limits(0)
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "valid")


def test_a_file_past_a_limit_is_not(capsys, tmp_path):
    wide = named([[1] * 2000], limits=[{"per": "agent", "at_most": 9}] * 3000)
    long_cell = named([[list(range(20_000, 0, -1))]], copies=[20_000])
    splits = [split("a1", "g1", at_most) for at_most in range(400, 0, -1)]
    files = at_the_limits(1) | {
        "CONTAINERS": b":" * 5_000_001,
        "AGENTS": certificate(named([[1]] * 20_001), []),
        "STEPS": certificate(long_cell, [[20_000]], item_prices=[*splits, *[leaf(1)] * 401]),
        "WORK": TWO | {"instance": wide, "allocation": {}, "welfare": []},
    }
    assert outcomes(capsys, tmp_path, files) == dict.fromkeys(files, "limit")
