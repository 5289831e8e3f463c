"""The page that the package holds is made of the modules that node runs."""

import re
from importlib import resources

from tests.nashcheck.web.node import WEB, node

PAGE = (resources.files("nashcheck") / "nashcheck.html").read_text("utf-8")
KERNEL = sorted((WEB / "kernel").rglob("*.js"))


def test_the_page_is_current(tmp_path):
    node(WEB / "build.js", tmp_path / "page.html", check=True)
    is_current = (tmp_path / "page.html").read_text("utf-8") == PAGE
    assert is_current, "run `node checker/web/build.js`"


def test_it_holds_every_line_of_the_kernel_but_the_imports():
    assert len(KERNEL) > 10
    for path in KERNEL:
        after_imports = re.split(r'(?m)^(?:import |\}).*from ".*";$', path.read_text("utf-8"))[-1]
        is_held = re.sub(r"(?m)^export ", "", after_imports) in PAGE
        assert is_held, path


def test_the_kernel_imports_only_itself():
    for path in KERNEL:
        for imported in re.findall(r'from "(.*)"', path.read_text("utf-8")):
            assert (path.parent / imported).resolve() in KERNEL, path
