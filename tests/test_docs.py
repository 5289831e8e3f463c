"""The examples in the README and the docs work, and their links lead somewhere."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = (".", "docs", "docs/guides", "checker", "certificates")
PAGES = sorted(page for folder in FOLDERS for page in (ROOT / folder).glob("*.md"))


def name(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=name)
def test_python_examples(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_readmes_commands(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    commands = re.findall(
        r"(?:^|\.venv/bin/)(nash(?:cert (?:solve|convert)|check) .*)", shell(ROOT / "README.md"), re.M
    )
    assert len(commands) == 4
    for command in commands:
        subprocess.run([sys.executable, "-m", *shlex.split(command)], cwd=tmp_path, check=True)
    assert "Carla" in (tmp_path / "estate.html").read_text("utf-8")


@pytest.mark.parametrize("job", ["school", "estate", "rota", "reviewing"])
def test_a_guides_commands_leave_no_question_open_and_write_what_it_names(job, tmp_path):
    guide, folder = ROOT / "docs" / "guides" / f"{job}.md", shutil.copytree(ROOT / "examples" / job, tmp_path / job)
    for command in shell(guide).splitlines():
        strict = ["--strict"] * command.startswith(("nashcert solve", "nashcert convert"))
        subprocess.run([sys.executable, "-m", *shlex.split(command), *strict], cwd=folder, check=True)
    named = re.findall(r"`([\w.-]+(?:/|\.(?:csv|html|json|toml|xlsx)))`", guide.read_text("utf-8"))
    assert named and [file for file in named if not (folder / file).exists()] == []


def shell(page):
    """The page's commands, each on one line."""
    return "".join(re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.S)).replace("\\\n", "")


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
