"""The checker as a single file."""

import hashlib
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.nashcheck.samples import CERTIFICATES, ROOT


def python(*arguments):
    """Isolated, and with no package installed."""
    return subprocess.run([sys.executable, "-I", "-S", *arguments], capture_output=True, text=True)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    target = tmp_path_factory.mktemp("pyz") / "nashcheck.pyz"
    done = python(ROOT / "checker" / "build_pyz.py", target)
    assert done.stdout == f"{hashlib.sha256(target.read_bytes()).hexdigest()}  {target}\n"
    return target


@pytest.mark.parametrize(("path", "status"), [("accepted", 0), ("infeasible", 5), ("rejected/optimal--two.json", 1)])
def test_the_single_file_decides_with_nothing_installed(built, path, status):
    done = python(built, CERTIFICATES / path)
    assert (done.returncode, done.stderr) == (status, "")


def test_it_holds_only_python_source(built):
    assert all(name.endswith(".py") for name in zipfile.ZipFile(built).namelist())


def test_another_checkout_gives_the_same_bytes(built, tmp_path):
    copy = shutil.copytree(ROOT / "checker", tmp_path / "elsewhere", ignore=shutil.ignore_patterns("web"))
    for path in copy.rglob("*.py"):
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
        path.chmod(0o600)
        os.utime(path, (10**9, 10**9))
    for _ in range(2):  # an earlier build may be overwritten
        assert python(copy / "build_pyz.py", tmp_path / "again.pyz").returncode == 0
    assert (tmp_path / "again.pyz").read_bytes() == built.read_bytes()


def test_the_build_overwrites_nothing_else(tmp_path):
    (notes := tmp_path / "notes").write_text("keep")
    for target in notes, tmp_path, tmp_path / "missing" / "nashcheck.pyz":
        done = python(ROOT / "checker" / "build_pyz.py", target)
        assert done.returncode == 2 and str(target) in done.stderr and "Traceback" not in done.stderr
    assert notes.read_text() == "keep"
