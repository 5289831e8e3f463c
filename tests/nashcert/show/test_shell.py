"""Quoted words reach a program unchanged."""

import json
import random
import subprocess
import sys

import pytest

from nashcert.show.shell import for_cmd, for_sh
from tests.nashcert.show.command_prompt import arguments

TYPED = [
    *["plain.json", "my estate.json", "Yes=4,No=0", "it's", "$HOME `id`", "50%", "%PATH%", "a & b | c > d", "^(x)!"],
    *['say "hi" & go', "ends\\", 'a\\"b', "two  spaces", "*", "~", "#1", "Zoë", "", "%OS:W=x%", "a;b"],
]
UNTYPED = ["line\nbreak\n", "\t\x1b[2J'", "\u202ex"]
ECHO = "import json, sys; print(json.dumps(sys.argv[1:]))"


def test_in_sh():
    command = for_sh([sys.executable, "-c", ECHO, *TYPED, *UNTYPED])
    assert json.loads(subprocess.check_output(["sh", "-c", command])) == TYPED + UNTYPED
    assert command.replace("\n", "").isprintable()


def test_what_cannot_be_typed_in_cmd_has_no_command_there():
    assert [for_cmd([word]) for word in UNTYPED] == [None] * len(UNTYPED)


def test_the_model_of_the_command_prompt_has_its_traps():
    assert arguments(r'"a b c" d e') == ["a b c", "d", "e"]
    assert arguments(r'a\\\b d"e f"g a\\\"b a\\\\"b c"') == [r"a\\\b", "de fg", r"a\"b", r"a\\b c"]
    assert arguments('"%path%" a^&b "^" ^%OS:W=x^%') == ["expanded", "a&b", "^", "expanded"]
    with pytest.raises(ValueError, match="operator"):
        arguments(r'"a\" & b"')


def test_by_the_rules_of_the_command_prompt():
    rng, pieces = random.Random(0), [*'%%""\\^&|<>()! :=a', "PATH", "OS"]
    made_up = [["".join(rng.choices(pieces, k=rng.randrange(7))) for _ in range(3)] for _ in range(2_000)]
    for words in [TYPED, *made_up]:
        assert arguments(for_cmd(words)) == words
