"""The groups that measure a folder of files with limits and weights."""

import json

from tests import oracle
from tests.benchmarks import families
from tests.benchmarks.approximate import RATIO
from tests.benchmarks.exact import CLOSE
from tests.benchmarks.folder import cases_in, matches, target_on_all
from tests.benchmarks.runs import welfare_of
from tests.benchmarks.section import (
    Section,
    comparison,
    growth,
    our_cells,
    paired_cells,
    peer_cells,
    proven,
    ratio_text,
)

LOOSE = 1.0001
SECONDS = 60
SLOW = 2  # seconds of the peer, above which there is a race


def rules(bench, options):
    method = f"The default mode, and `--optimal --time-limit {SECONDS}`."
    section, default, optimal = Section("Files with rules", method), [], {}
    for case in cases_in(bench, options.rules, section, with_rules=True):
        default.append(bench.solve(case))
        optimal[case] = bench.prove(case, SECONDS)
        runs = {"Default": default[-1], "`--optimal`": optimal[case]}
        section.add(case.label, paired_cells(runs), **runs)
    target_on_all(section, f"Files with rules: proven ratio <= {RATIO}", default, lambda run: run.within(RATIO))
    loose = [run for case, run in optimal.items() if matches(case, options.loose)]
    others = [run for case, run in optimal.items() if not matches(case, options.loose)]
    exact = [run for case, run in optimal.items() if matches(case, options.proven)]
    target_on_all(section, f"With `--optimal`, of `--loose`: <= {LOOSE}", loose, lambda run: run.within(LOOSE))
    target_on_all(section, f"With `--optimal`, the others: <= {CLOSE}", others, lambda run: run.within(CLOSE))
    target_on_all(section, "With `--optimal`, of `--proven`: proven optimal", exact, lambda run: run.optimal)
    return section


def rules_highs(bench, options):
    method = f"""HiGHS at zero gap, for up to {options.long_limit:g} s. Beside it is our quickest run that proves its
ratio or {CLOSE}: the default mode, or `--optimal` with, if need be, a time limit below HiGHS's time."""
    section, won = Section("Files with rules: time to the gap of HiGHS", method), []
    for case in cases_in(bench, options.rules, section, with_rules=True):
        peer = bench.peer("HiGHS", case, 1, options.long_limit)
        goal = max(CLOSE, peer.ratio or RATIO)
        runs = {"default": bench.solve(case), "--optimal": bench.prove(case, SECONDS)}
        for limit in (round(share * peer.seconds, 1) for share in (0.3, 0.8)):
            if peer.seconds > SLOW and not any(r.within(goal) and r.seconds < peer.seconds for r in runs.values()):
                runs[f"--optimal --time-limit {limit:g}"] = bench.prove(case, limit)
        mode, ours = min(runs.items(), key=lambda each: (not each[1].within(goal), each[1].seconds))
        cells = {"Mode": mode, "Proven ratio": proven(ours), "solve and nashcheck (s)": f"{ours.seconds:.2f}"}
        cells |= peer_cells(peer) | {"Its welfare": comparison(case, ours, peer)}
        section.add(case.label, cells, ours=ours, peer=peer)
        section.race(case.label, ours, ours.within(goal), peer)
        if peer.seconds > SLOW:
            won.append(not peer.failure and ours.within(goal) and ours.seconds < peer.seconds)
    text = f"Where HiGHS needs over {SLOW} s: its gap is reached sooner"
    section.target(text, f"{sum(won)} of {len(won)}", all(won) if won else None)
    return section


def rules_fairpyx(bench, options):
    method = f"""Nash welfare of our default mode, and of the best of fairpyx's algorithms that ends within
{options.limit:g} s in all and obeys every limit. Files with weights are left out: those algorithms ignore them."""
    section = Section("Files with rules: welfare beside fairpyx", method)
    if bench.run("import", "fairpyx", ["-c", "import fairpyx"], 60, options.fairpyx)["status"]:
        section.method = "fairpyx is missing: install it, or name a Python that has it with `--fairpyx`."
        section.target("Welfare no lower than fairpyx's", "fairpyx is missing", None)
        return section
    ahead = []
    for case in cases_in(bench, options.rules, section, with_rules=True):
        if "weights" in (instance := case.load()):
            continue
        command = ["-m", "tests.benchmarks.peers.fairpyx", case.instance]
        lines = bench.run("fairpyx", case.label, command, options.limit, options.fairpyx)["output"].split("\n")[:-1]
        answers = [json.loads(line) for line in lines if line.startswith('{"algorithm"')]
        feasible = {
            each["algorithm"]: welfare_of(instance, each["allocation"])
            for each in answers
            if oracle.obeys(instance, oracle.table_of(instance, each["allocation"]))
        }
        allocation, name = bench.solve(case).allocation, max(feasible, key=feasible.get, default="")
        ours = welfare_of(instance, allocation) if allocation else (0, 0)
        cells = {"Ours": _welfare_text(ours), "fairpyx": _welfare_text(feasible[name]) if name else "none"}
        section.add(case.label, cells | {"Algorithm": name, "Feasible": f"{len(feasible)} of {len(answers)}"})
        if name:
            ahead.append(ours >= (feasible[name][0], feasible[name][1] * (1 - 1e-13)))
    section.target("Welfare no lower than fairpyx's", f"{sum(ahead)} of {len(ahead)}", all(ahead) if ahead else None)
    return section


def _welfare_text(welfare):
    return f"{welfare[1]:.4f} ({welfare[0]:,} served)"


def rules_scale(bench, options):
    method = "The file with the most agents, then ten times its agents and copies, the new values moved by up to 1."
    section = Section("Growth under rules", method)
    cases = list(cases_in(bench, options.rules, section, with_rules=True))
    if not cases:
        section.target("Ten times the agents and copies", "no file was given", None)
        return section
    case = max(cases, key=lambda case: len(case.load()["agents"]))
    larger = bench.write(f"{case.label}, ten times", families.multiplied(case.load(), 10, seed=1))
    before, after = runs = [bench.solve(case), bench.solve(larger)]
    for each, ours in zip((case, larger), runs):
        section.add(each.label, our_cells(ours), ours=ours)
    growth(section, f"{case.path.name} with ten times the agents and copies", [(before, after)], 15)
    section.target(f"The same: proven ratio <= {RATIO}", ratio_text(after.ratio), after.within(RATIO))
    searching = after.solve_seconds - after.check_seconds  # `solve` checks too
    measured = after.failure or f"{after.check_seconds:.1f} s, against {searching:.1f} s of `solve` without its check"
    met = not after.failure and after.check_seconds < searching
    section.target("The same: checking takes less time than solving", measured, met)
    return section
