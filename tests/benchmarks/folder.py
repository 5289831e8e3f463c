"""The groups that measure a folder of files, in any format that nashcert reads."""

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs import ReadOptions, read
from tests.benchmarks.approximate import RATIO
from tests.benchmarks.exact import race_to_optimum
from tests.benchmarks.section import Section, race_cells, worst_ratio


def _read(path):
    try:
        return read(path).instance, ()
    except InputError as error:
        if "--ignore-constraints" not in str(error):
            raise
    return read(path, ReadOptions(ignore_constraints=True)).instance, ("--ignore-constraints",)


def _measure(bench, options, section, run):
    """Each file's run, or None for a file that cannot be read. The baseline gets the converted instance for free."""
    runs = {}
    for path in sorted(options.files.iterdir()) if options.files else []:
        if not path.is_file() or path.name.startswith("."):
            continue
        try:
            instance, flags = _read(path)
        except (InputError, LimitError) as error:
            section.method += f" Left out: {str(error).replace(str(path), path.name).rstrip('.')}."
            runs[path] = None
            continue
        label = " ".join([path.name, *flags, f"({len(instance.agents):,} x {len(instance.goods):,})"])
        runs[path] = run(attrs.evolve(bench.write(label, instance.text), path=path.resolve(), flags=flags))
    return runs


def _target(section, runs, patterns, goal, reached, detail=lambda runs: ""):
    text = f"Files {', '.join(f'`{pattern}`' for pattern in patterns)}: {goal}"
    chosen = [run for path, run in runs.items() if any(map(path.match, patterns))]
    absent = [pattern for pattern in patterns if not any(path.match(pattern) for path in runs)]
    if absent:
        section.target(text, f"no file matches `{absent[0]}`" if runs else "needs --files", None)
    else:
        good = sum(run is not None and reached(run) for run in chosen)
        section.target(text, f"{good} of {len(chosen)}{detail(chosen) if all(chosen) else ''}", good == len(chosen))


def files(bench, options):
    method = f"The default mode beside the MILP, which is limited to {options.small_limit:g} s."
    section = Section(f"Files: time to a ratio of {RATIO}", method)

    def race(case):
        ours, milp = bench.solve(case), bench.milp(case, RATIO, options.small_limit)
        section.add(case.label, race_cells(ours, ours.within(RATIO), milp), ours=ours, milp=milp)
        section.race(case.label, ours, ours.within(RATIO), milp)
        return ours

    runs, goal = _measure(bench, options, section, race), f"proven ratio <= {RATIO}"
    _target(section, runs, options.ratio_files, goal, lambda run: run.within(RATIO), lambda r: f"; {worst_ratio(r)}")
    return section


def files_optimal(bench, options):
    method = f"`--optimal` beside the MILP at zero gap, each limited to {options.small_limit:g} s."
    section = Section("Files: time to the optimum", method)
    runs = _measure(bench, options, section, lambda case: race_to_optimum(bench, section, case, options.small_limit)[0])
    _target(section, runs, options.optimal_files, "proven optimal", lambda run: run.optimal)
    return section
