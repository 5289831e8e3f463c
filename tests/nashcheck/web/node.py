"""Ways to run the JavaScript checker."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from nashcheck.cli import main

WEB = Path(__file__).parents[3] / "checker" / "web"


def program(*names):
    """The first of these on the PATH. Without one the test is skipped, except in CI."""
    for name in names:
        if found := shutil.which(name):
            return found
    (pytest.fail if "CI" in os.environ else pytest.skip)(f"{names[0]} is not on PATH")


def node(*arguments, **options):
    return subprocess.run([program("node"), *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def command(*arguments, **options):
    return node(WEB / "nashcheck.js", *arguments, **options)


def both(capsys, *arguments):
    """The JSON lines of both commands, once they are seen to be equal but for the words of a reason."""
    status = main(["--json", *map(str, arguments)])
    web = command("--json", *arguments)
    ours, theirs = ([json.loads(line) for line in out.splitlines()] for out in (web.stdout, capsys.readouterr().out))
    for line in ours + theirs:
        line["reason"] = bool(line.get("reason"))
    assert ours == theirs
    assert (web.returncode, web.stderr) == (status, "")
    return ours


def outcome(line):
    return line.get("rule") or {0: "valid", 2: "malformed", 3: "limit", 5: "infeasible"}[line["status"]]


def outcomes(capsys, folder, files):
    """What both commands say of each of these named files, given as bytes or as JSON values."""
    for name, content in files.items():
        (folder / f"{name}.json").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return {Path(line["file"]).stem: outcome(line) for line in both(capsys, folder)}


def evaluate(module, expression):
    """The value of an expression, in which `kernel` is this module of the kernel. Each bigint becomes a string."""
    script = f"""import * as kernel from {json.dumps((WEB / "kernel" / module).as_uri())};
        console.log(JSON.stringify({expression}, (_, each) => (typeof each === "bigint" ? `${{each}}` : each)));"""
    return json.loads(node("--input-type=module", input=script, check=True).stdout)


def words(certificates):
    """What the page says of each certificate, with `persons` for what it says to each participant."""
    done = node(Path(__file__).with_name("words.mjs"), input="\n".join(map(json.dumps, certificates)), check=True)
    return [json.loads(line) for line in done.stdout.split("\n")[:-1]]


class Kernel:
    """One node process for many certificates."""

    def __enter__(self):
        server = [program("node"), Path(__file__).with_name("serve.mjs")]
        self.process = subprocess.Popen(server, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def verdicts(self, texts):
        self.process.stdin.write("\t".join(texts) + "\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())
