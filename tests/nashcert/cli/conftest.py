import subprocess
import sys

import attrs
import pytest

from nashcert.cli import main


@attrs.frozen
class Run:
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder. In values.csv, the best is the piano for Ann (30.5) and the chairs for Ben (18)."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "values.csv").write_text("name,piano,chair\nAnn,30.5,9|4\nBen,15,6\ncopies,1,3\n")
    return tmp_path


@pytest.fixture
def nashcert(capsys):
    """Run a command in this process."""

    def run(*arguments):
        return Run(main([*map(str, arguments)]), *capsys.readouterr())

    return run


@pytest.fixture
def process():
    """Run a command in a process of its own, after some lines of Python."""

    def run(*arguments, before="", **settings):
        program = f"{before}\nfrom nashcert.cli import main\nraise SystemExit(main())"
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
        done = subprocess.run([sys.executable, "-c", program, *arguments], timeout=120, **settings)
        return Run(done.returncode, *((stream or b"").decode() for stream in (done.stdout, done.stderr)))

    return run
