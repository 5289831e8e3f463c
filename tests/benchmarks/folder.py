"""The groups that measure a folder of files without rules, in any format that nashcert reads."""

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs import ReadOptions, read
from tests.benchmarks.approximate import RATIO
from tests.benchmarks.exact import race_to_optimum
from tests.benchmarks.section import Section, race_cells, worst_ratio


def cases_in(bench, folder, section, with_rules):
    """Each file that can be read. The peers get the converted instance for free."""
    for path in sorted(folder.iterdir()) if folder else []:
        if not path.is_file() or path.name.startswith(".") or path.suffix == ".jsonl":
            continue
        try:
            instance, flags = read(path).instance, ()
            if instance.limits and not with_rules:
                instance, flags = read(path, ReadOptions(ignore_constraints=True)).instance, ("--ignore-constraints",)
        except (InputError, LimitError) as error:
            section.target(f"{path.name}: read", str(error).replace(str(path), path.name), False)
            continue
        label = " ".join([path.name, *flags, f"({len(instance.agents):,} x {len(instance.goods):,})"])
        yield attrs.evolve(bench.write(label, instance.text), path=path.resolve(), flags=flags)


def target_on_all(section, text, runs, reached):
    """Without a file, the target is not measured."""
    good = sum(map(reached, runs))
    measured = f"{good} of {len(runs)}; {worst_ratio(runs)}" if runs else "no file was given"
    section.target(text, measured, good == len(runs) if runs else None)


def matches(case, patterns):
    return any(map(case.path.match, patterns))


def files(bench, options):
    method = f"The default mode beside the quicker peer, which is limited to {options.limit:g} s."
    section, runs = Section(f"Files without rules: time to a ratio of {RATIO}", method), []
    for case in cases_in(bench, options.files, section, with_rules=False):
        ours, peer = bench.solve(case), bench.quicker_peer(case, RATIO, options.limit)
        section.add(case.label, race_cells(ours, ours.within(RATIO), peer), ours=ours, peer=peer)
        section.race(case.label, ours, ours.within(RATIO), peer)
        runs.append(ours)
    target_on_all(section, f"Files without rules: proven ratio <= {RATIO}", runs, lambda run: run.within(RATIO))
    return section


def files_optimal(bench, options):
    method = f"`--optimal` beside the quicker peer at zero gap, each limited to {options.limit:g} s."
    section = Section("Files without rules: time to the optimum", method)
    cases = cases_in(bench, options.files, section, with_rules=False)
    runs = [race_to_optimum(bench, section, case, options.limit)[0] for case in cases if matches(case, options.proven)]
    target_on_all(section, "The same, of `--proven`: proven optimal", runs, lambda run: run.optimal)
    return section
