import pytest

from nashcert.show.terminal import Screen, summary
from tests.nashcert.show.samples import accepted, certificate, one_good_each, outcome_of


def shown(content, notes=(), **screen):
    return summary(outcome_of(content), notes, Screen(**screen))


def sides(content):
    """What is listed as proven, and what as not."""
    return " ".join(shown(content).split()).split("Not proven:")


def test_lists_shares_and_who_is_not_served():
    assert shown(accepted("on-paper")).startswith(
        "4 participants, 3 goods (4 items)\n\n"
        "  Who  Utility  Gets\n"
        "  Ann        5  piano\n"
        "  Ben        8  chair (x2)\n"
        "  Cy         2  ticket\n"
        "  Di         0  nothing\n\n"
        "Not served: Di\n"
    )


def test_an_optimum_is_best_only_among_divisions_that_serve_as_many():
    proven, _ = sides(accepted("on-paper"))
    assert "more than 3 of the 4 participants" in proven
    assert "No division that serves as many has a higher Nash welfare than this one, 4.308869." in proven  # 80^(1/3)
    assert "Market prices" in proven and "leaves out those who value only scarce goods" in proven


def test_a_gap_envy_and_absent_prices_are_not_called_proven():
    # The items sum to 4 + 2 + 1 = 7, so the bound is 12, the product 6, and the ratio the root of 2.
    instance = {"agents": ["Ann", "Ben"], "goods": ["a", "b", "c"], "values": [[4, 2, 1], [4, 2, 1]]}
    proven, open_ = sides(certificate(instance, {"Ann": {"a": 1, "b": 1}, "Ben": {"c": 1}}))
    assert "at most 41.4214% better. The Nash welfare is 2.449489. No division has more than 3.464102." in proven
    assert not any(word in proven for word in ("Best possible", "EF1", "prices"))
    assert "very best" in open_ and "up to 100% above their own" in open_ and "certificate holds none" in open_


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("nobody-served", "Nobody can be served"),
        ("all-caps-reached", "Ann  5 (cap)  seat (x2)"),
        ("copy-left-over", "Left over, of use to nobody: book\n"),
        ("long-integers-and-scale", "Zoë   ~3e+18  château"),
    ],
)
def test_special_cases_are_named(name, text):
    assert text in shown(accepted(name))


def test_a_long_utility_is_rounded_down():
    assert "~9.99999999e+29" in shown(one_good_each(["Ann"], value=lambda i, j: 10**30 - 1))


def test_many_agents_are_summarised():
    text = shown(one_good_each([f"a{i}" for i in range(101)], value=lambda i, j: (i + 1) * (i == j)))
    assert "... and 91 more" in text and "lowest 1, median 51, highest 101" in text
    assert text.count("\n") < 50


def test_a_large_share_is_cut_and_wrapped():
    goods = [f"g{j}" for j in range(1_000)]
    instance = {"agents": ["Ann"], "goods": goods, "values": [[1] * 1_000]}
    text = shown(certificate(instance, {"Ann": dict.fromkeys(goods, 1)}), ["word " * 30], columns=60)
    assert "and 700 more" in text and "--csv" in text and "Note: word" in text
    assert max(map(len, text.splitlines())) <= 60


def test_names_cannot_move_the_cursor_or_reorder_a_line():
    text = shown(one_good_each(["\x1b[2J", "a\nb\r"], ["\x9b1m", "\u202eevil"]))
    assert text.replace("\n", "").isprintable()
    assert all(name in text for name in (r"\x1b[2J", r"a\nb\r", r"\x9b1m", r"\u202eevil"))


@pytest.mark.parametrize(
    ("encoding", "rows"),
    [("utf-8", "  土地        2  g0\n  Al          2  g1"), ("ascii", "\\u5730        2  g0\n  Al" + " " * 18 + "2")],
)
def test_columns_line_up_with_wide_or_unavailable_characters(encoding, rows):
    assert rows in shown(one_good_each(["土地", "Al"]), encoding=encoding)
