"""The results as a picture: a panel for each group, a row for each instance, and time on a logarithmic axis."""

from tests.benchmarks.report import machines

STYLES = {
    "nashcert": ("#0072b2", "o"),
    "HiGHS": ("#d55e00", "s"),
    "SCIP": ("#009e73", "^"),
}


def draw(results, path):
    """Write a PNG, and say whether there was anything to draw."""
    from matplotlib.figure import Figure  # only the benchmark extra installs it
    from matplotlib.lines import Line2D

    groups = [group for group in results.values() if group["points"]]
    if not groups:
        return False
    heights = [len({point["label"] for point in group["points"]}) + 1 for group in groups]
    figure = Figure(figsize=(10, 1.2 + 0.2 * sum(heights) + 0.5 * len(groups)), layout="constrained")
    panels = figure.subplots(len(groups), squeeze=False, sharex=True, height_ratios=heights)[:, 0]
    for panel, group in zip(panels, groups):
        _panel(panel, group)
    panels[-1].set_xlabel("seconds for the whole process (further left is sooner)")

    used = {point["series"] for group in groups for point in group["points"]}
    keys = [Line2D([], [], color=c, marker=m, ls="", label=name) for name, (c, m) in STYLES.items() if name in used]
    keys.append(Line2D([], [], color="black", marker="o", mfc="none", ls="", label="hollow: goal not reached"))
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys), frameon=False, fontsize=9)
    figure.supxlabel("\n".join(machines(results)), fontsize=7, color="#555555")
    figure.savefig(path, dpi=110)
    return True


def _panel(panel, group):
    labels = list(dict.fromkeys(point["label"] for point in group["points"]))
    for row, label in enumerate(labels):
        points = [point for point in group["points"] if point["label"] == label and point["seconds"]]
        panel.plot([point["seconds"] for point in points], [row] * len(points), color="#cccccc", zorder=1)
        for point in points:
            colour, marker = STYLES[point["series"]]
            panel.plot(point["seconds"], row, marker, color=colour, mfc=colour if point["finished"] else "none")
    panel.set_xscale("log")
    panel.xaxis.set_major_formatter("{x:g}")
    panel.xaxis.set_minor_formatter("")
    panel.set_yticks(range(len(labels)), labels, fontsize=8, parse_math=False)
    panel.set_ylim(len(labels) - 0.3, -0.7)
    panel.set_title(group["title"], loc="left", fontsize=10, fontweight="bold")
    panel.tick_params(axis="x", labelbottom=True, labelsize=8)
    panel.grid(axis="x", which="both", color="#eeeeee")
    panel.spines[["top", "right"]].set_visible(False)
