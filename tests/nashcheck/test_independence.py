"""What each package may import and use, read from its source."""

import ast
import sys
import tomllib

import pytest

import nashcheck
from tests.nashcheck.samples import ROOT

CHECKER = sorted((ROOT / "checker" / "nashcheck").rglob("*.py"))
SOLVER = sorted((ROOT / "solver" / "nashcert").rglob("*.py"))
INEXACT = {"fractions", "decimal", "math", "cmath", "statistics", "random", "time"}


def nodes(path):
    return list(ast.walk(ast.parse(path.read_bytes())))


def imports(path):
    """The dotted names that a file imports from outside its own package."""
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def packages(path):
    return {name.partition(".")[0] for name in imports(path)}


def test_both_packages_are_found():
    assert len(CHECKER) > 10 and len(SOLVER) > 10


def test_the_checker_has_no_dependency_and_at_most_1000_lines():
    assert tomllib.loads((ROOT / "checker" / "pyproject.toml").read_text())["project"]["dependencies"] == []
    assert sum(len(path.read_bytes().splitlines()) for path in CHECKER) <= 1000


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_the_checker_imports_only_exact_parts_of_the_standard_library(path):
    assert packages(path) <= sys.stdlib_module_names - INEXACT - {"importlib", "runpy", "subprocess"}
    assert not {node.id for node in nodes(path) if isinstance(node, ast.Name)} & {"__import__", "eval", "exec"}
    assert all(node.level <= 1 for node in nodes(path) if isinstance(node, ast.ImportFrom))


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_the_checker_has_no_assert(path):
    assert not any(isinstance(node, ast.Assert) for node in nodes(path))


def test_the_only_float_in_the_checker_is_the_one_that_root_returns():
    def makes_a_float(node):
        if isinstance(node, ast.Call):
            return any(getattr(each, "id", None) in ("float", "complex", "truediv") for each in (node.func, *node.args))
        return isinstance(node, ast.Div) or (isinstance(node, ast.Constant) and isinstance(node.value, float | complex))

    assert [path.name for path in CHECKER for node in nodes(path) if makes_a_float(node)] == ["arithmetic.py"]
    last = ast.parse((ROOT / "checker" / "nashcheck" / "arithmetic.py").read_bytes()).body[-1]
    assert last.name == "root" and isinstance(last.body[-1].value.op, ast.Div)


def test_a_root_is_only_ever_a_figure_of_the_verdict():
    everything = [node for path in CHECKER for node in nodes(path)]
    calls = [node for node in everything if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "root"]
    figures = [
        node.value for node in everything if isinstance(node, ast.keyword) and node.arg in ("ratio", "ef1_factor")
    ]
    assert calls == figures


def test_the_solver_imports_no_fractions():
    assert [path.name for path in SOLVER if "fractions" in packages(path)] == []


def test_the_solver_uses_only_the_public_names_of_the_checker():
    used = {name for path in SOLVER for name in imports(path) if name.partition(".")[0] == "nashcheck"}
    for node in (node for path in SOLVER for node in nodes(path) if isinstance(node, ast.Attribute)):
        if getattr(node.value, "id", None) == "nashcheck":
            used.add(f"nashcheck.{node.attr}")
    assert used <= {"nashcheck", *(f"nashcheck.{name}" for name in nashcheck.__all__)}
