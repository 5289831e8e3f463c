import shlex

import pytest

from nashcert import inputs


@pytest.fixture
def attempt(tmp_path, monkeypatch):
    """Read answers with flags as they are typed. Each further argument is a side table, in a file of that name."""
    monkeypatch.chdir(tmp_path)

    def read(answers, flags="", **tables):
        words = shlex.split(flags) if isinstance(flags, str) else list(flags)
        for name, content in {"answers": answers, **tables}.items():
            (tmp_path / f"{name}.csv").write_text(content, "utf-8")
        limits = [word for name in tables for word in ("--limits", f"{name}.csv")]
        return inputs.attempt("answers.csv", inputs.ReadOptions().with_flags([*limits, *words]))

    return read


@pytest.fixture
def reading(attempt):
    def read(*arguments, **tables):
        found = attempt(*arguments, **tables)
        assert found.error is None
        return found.reading

    return read


@pytest.fixture
def limits(reading):
    """The limits in brief, as (name, participants, goods, at least, at most), without those that choices imply."""

    def read(*arguments, **tables):
        instance = reading(*arguments, **tables).instance

        def named(positions, names):
            return positions and "+".join(names[k] for k in positions)

        return [
            (x.name, named(x.agents, instance.agents), named(x.goods, instance.goods), x.at_least, x.at_most)
            for x in instance.limits
            if x.name not in ("one good each", "one copy each")
        ]

    return read
