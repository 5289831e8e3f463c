"""What each package may import and use, read from its source."""

import ast
import functools
import sys
import tomllib

import pytest

import nashcheck
from tests.nashcheck.samples import ROOT

CHECKER = sorted((ROOT / "checker" / "nashcheck").rglob("*.py"))
KERNEL = ROOT / "checker" / "nashcheck" / "kernel"
SOLVER = sorted((ROOT / "solver" / "nashcert").rglob("*.py"))
INEXACT = {"fractions", "decimal", "math", "cmath", "statistics", "random", "time"}


@functools.cache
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


def mentioning(word):
    """Only these of the solver's files need to be parsed."""
    return [path for path in SOLVER if word.encode() in path.read_bytes()]


def test_both_packages_are_found():
    assert len(CHECKER) > 10 and len(SOLVER) > 10


def test_the_checker_has_no_dependency():
    assert tomllib.loads((ROOT / "checker" / "pyproject.toml").read_text())["project"]["dependencies"] == []


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_the_checker_imports_only_exact_parts_of_the_standard_library(path):
    exact = {name.partition(".")[0] for name in imports(path) if name != "math.gcd"}
    assert exact <= sys.stdlib_module_names - INEXACT - {"importlib", "runpy", "subprocess"}
    assert not {node.id for node in nodes(path) if isinstance(node, ast.Name)} & {"__import__", "eval", "exec"}


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_no_import_leaves_the_package_and_none_of_the_kernels_leaves_the_kernel(path):
    depth = len(path.relative_to(KERNEL if KERNEL in path.parents else KERNEL.parent).parts)
    assert all(node.level <= depth for node in nodes(path) if isinstance(node, ast.ImportFrom))
    assert KERNEL not in path.parents or not packages(path) & {"os", "sys", "io", "pathlib"}


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_the_checker_has_no_assert(path):
    assert not any(isinstance(node, ast.Assert) for node in nodes(path))


def test_the_only_float_in_the_checker_is_the_one_that_decimal_returns():
    def makes_a_float(node):
        if isinstance(node, ast.Call):
            return any(getattr(each, "id", None) in ("float", "complex", "truediv") for each in (node.func, *node.args))
        return isinstance(node, ast.Div) or (isinstance(node, ast.Constant) and isinstance(node.value, float | complex))

    assert [path.name for path in CHECKER for node in nodes(path) if makes_a_float(node)] == ["arithmetic.py"]
    last = ast.parse((KERNEL / "arithmetic.py").read_bytes()).body[-1]
    assert last.name == "decimal" and isinstance(last.body[-1].value.op, ast.Div)


def test_a_decimal_is_only_ever_a_figure_of_the_verdict():
    everything = [node for path in CHECKER for node in nodes(path)]
    calls = [node for node in everything if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "decimal"]
    keywords = [node for node in everything if isinstance(node, ast.keyword) and node.arg in ("ratio", "ef1_factor")]
    figures = [node for keyword in keywords for node in ast.walk(keyword)]
    assert calls and set(calls) <= set(figures)


def test_the_solver_imports_no_fractions():
    assert [path.name for path in mentioning("fractions") if "fractions" in packages(path)] == []


def test_the_solver_uses_only_the_public_names_of_the_checker():
    used = {name for path in mentioning("nashcheck") for name in imports(path) if name.partition(".")[0] == "nashcheck"}
    for node in (node for path in mentioning("nashcheck") for node in nodes(path) if isinstance(node, ast.Attribute)):
        if getattr(node.value, "id", None) == "nashcheck":
            used.add(f"nashcheck.{node.attr}")
    assert used <= {"nashcheck", *(f"nashcheck.{name}" for name in nashcheck.__all__)}
