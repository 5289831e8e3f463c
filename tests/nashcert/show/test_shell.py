"""Quoted words reach a program unchanged."""

import json
import os
import select
import shutil
import subprocess
import sys

import pytest

from nashcert.show.shell import for_cmd, for_sh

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


@pytest.mark.skipif(not shutil.which("wine") or "WINEPREFIX" not in os.environ, reason="needs wine and a WINEPREFIX")
def test_in_wines_cmd(tmp_path):
    """Wine starts a Unix program without waiting for it, and splits its command line as Windows does."""
    os.mkfifo(pipe := tmp_path / "heard")
    (program := tmp_path / "hear.exe").write_text(
        f'#!/bin/sh\nexec {for_sh([sys.executable, "-c", ECHO])} "$@" >{pipe}'
    )
    program.chmod(0o755)
    with open(os.open(pipe, os.O_RDWR), "rb") as heard:
        typed = for_cmd(["hear", *TYPED]) + "\r\nexit\r\n"
        subprocess.run(["wine", "cmd"], input=typed.encode("cp437"), cwd=tmp_path, check=True, timeout=120)
        assert select.select([heard], [], [], 30)[0] and json.loads(heard.readline()) == TYPED
