"""The runner of `.ci/mutate`: a pytest plugin that tries each of mutmut's mutants of the checker.

The tests run once, to learn which lines each covers. A mutant then replaces its function in a forked process, which
runs just the tests that cover its line: first those that killed a neighbour, and then the quickest.
"""

import dataclasses
import difflib
import fnmatch
import gc
import importlib
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

import coverage
import pytest
from _pytest.runner import runtestprotocol

import nashcheck

PACKAGE = Path(nashcheck.__file__).parent
EXPLAINED = set(Path(__file__).with_name("equivalent_mutants.txt").read_text("utf-8").splitlines())
BRIEF = 1.0  # seconds of tests for a mutant that is explained, in case it is no longer equivalent
FULL = float(os.environ.get("SECONDS_EACH", "inf"))
RETRY = set(Path(os.environ["RETRY"]).read_text("utf-8").splitlines()) if "RETRY" in os.environ else None


def mutants(path):
    """Each as (the changed text, its line, the lines of its function, the new source of the module)."""
    import libcst  # only the environment of .ci/mutate has these two
    from mutmut.mutation.file_mutation import create_mutations

    source = path.read_text("utf-8")
    module, mutations, *_ = create_mutations(str(path), source)
    spans = libcst.MetadataWrapper(module, unsafe_skip_copy=True).resolve(libcst.metadata.PositionProvider)
    tops = [(statement, spans[statement]) for statement in module.body]
    for mutation in (each for each in mutations if each.contained_by_top_level_function):
        line = spans[mutation.original_node].start.line
        statement = next(statement for statement, span in tops if span.end.line >= line)
        changed = statement.deep_replace(mutation.original_node, mutation.mutated_node)
        old, new = module.code_for_node(statement), module.code_for_node(changed)
        diff = list(difflib.unified_diff(old.splitlines(), new.splitlines(), n=0))[2:]
        added, removed = (" ".join(each[1:].strip() for each in diff if each[0] == sign) for sign in "+-")
        span = spans[mutation.contained_by_top_level_function]
        if diff:
            yield (
                added if len(added) > 1 else f"without {removed}",
                line,
                range(span.start.line, span.end.line + 1),
                source.replace(old, new),
            )


def install(module, source):
    """Replace the module's functions, methods and class constants, wherever they have been imported."""
    scratch = {"__name__": module.__name__, "__package__": module.__package__}
    exec(compile(source, module.__file__, "exec"), scratch)
    pairs = [
        (vars(module)[name], new) for name, new in scratch.items() if getattr(new, "__module__", 0) == module.__name__
    ]
    for old, new in list(pairs):
        if hasattr(new, "_field_defaults"):  # a named tuple
            old.__new__.__defaults__ = new.__new__.__defaults__
        for name, member in vars(new).items() if isinstance(new, type) else ():
            made_by_dataclass = dataclasses.is_dataclass(new) and name in ("__init__", "__repr__")
            if made_by_dataclass or (name[0] != "_" and isinstance(member, int | None)):
                setattr(old, name, member)
            else:
                pairs.append((vars(old)[name], member))
    for old, new in pairs:
        if hasattr(new, "__code__") and new.__code__.co_filename == module.__file__:
            old.__code__, old.__defaults__, old.__kwdefaults__ = new.__code__, new.__defaults__, new.__kwdefaults__


def passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def killer(module, source, tests, seconds):
    """The first test that fails, hangs or crashes with the mutant, or None."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            gc.freeze()  # or a collection would copy all of the parent's memory
            install(module, source)
            for item in tests:
                os.write(writing, b".")
                signal.setitimer(signal.ITIMER_PROF, 1 + 5 * seconds[item])
                if not passes(item):
                    os._exit(1)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writing)
    with open(reading, "rb") as pipe:
        started = len(pipe.read())
    if not os.waitpid(child, 0)[1]:
        return None
    return tests[started - 1] if started else "its import"


def first_run(items):
    """The CPU seconds of each test, and the tests that cover each (file, line)."""
    seconds, tracer = {}, coverage.Coverage(data_file=None, include=f"{PACKAGE}/*")
    tracer.start()
    for at, item in enumerate(items):
        tracer.switch_context(str(at))
        start = time.process_time()
        if not passes(item):
            pytest.exit(f"{item.nodeid} fails without a mutant", 2)
        seconds[item] = time.process_time() - start
    tracer.stop()
    data, covering = tracer.get_data(), defaultdict(set)
    for file in data.measured_files():
        for line, contexts in data.contexts_by_lineno(file).items():
            covering[Path(file), line] = {items[int(at)] for at in contexts if at}
    return seconds, covering


def pytest_runtestloop(session):
    seconds, covering = first_run(session.items)
    outcomes, kills = Counter(), defaultdict(Counter)
    for path in sorted(PACKAGE.rglob("[!_]*.py")):
        name = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
        if not any(fnmatch.fnmatch(name, pattern) for pattern in os.environ.get("MODULES", "").split() or ["*"]):
            continue
        module = importlib.import_module(f"nashcheck.{name}")
        own = sorted({item for (file, _), items in covering.items() if file == path for item in items}, key=seconds.get)
        if killer(module, path.read_text("utf-8"), own[:20], seconds):
            pytest.exit(f"{name} fails when it is replaced by itself", 2)
        for text, line, function, source in mutants(path):
            text = f"{name}: {text}"
            if RETRY is not None and text not in RETRY:
                continue
            tests = covering[path, line] or set().union(*(covering[path, each] for each in function)) or session.items
            tests = sorted(
                tests,
                key=lambda item: (
                    seconds[item] / (1 + 30 * kills[path, function][item] + 3 * kills[path][item]),
                    item.nodeid,
                ),
            )
            budget = BRIEF if text in EXPLAINED else FULL
            tests = [item for item in tests if (budget := budget - seconds[item]) > 0]
            found = killer(module, source, tests, seconds)
            outcomes["killed" if found else "explained" if text in EXPLAINED else "unexplained"] += 1
            if found:
                kills[path, function][found] += 1
                kills[path][found] += 1
            elif text not in EXPLAINED:
                print(text, flush=True)
        print(f"# {name}: {dict(outcomes)} so far", file=sys.stderr, flush=True)
    pytest.exit(f"{outcomes.total()} mutants: {dict(outcomes)}", int(not outcomes or outcomes["unexplained"] > 0))
