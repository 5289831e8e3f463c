import pytest

from nashcert.show.occasion import Occasion
from nashcert.show.terminal import Screen, summary
from tests import oracle
from tests.nashcert.show.samples import ESTATE, accepted, certificate, one_good_each, outcome_of, solved


def shown(content, notes=(), **screen):
    return summary(outcome_of(content), notes, Screen(**screen))


def sides(content):
    """What is listed as proven, and what as not."""
    return " ".join(shown(content).split()).split("Not proven:")


def test_lists_shares_and_who_goes_without():
    text = shown(accepted("on-paper"))
    assert text.startswith("4 participants, 3 goods (4 items)\n\n")
    assert (
        "  Who  Worth  Gets\n"
        "  Ann      5  piano\n"
        "  Ben      8  chair (x2)\n"
        "  Cy       2  ticket\n"
        "  Di       0  nothing\n\n"
        "Without something that they value: Di\n"
    ) in text


def test_an_optimum_is_best_only_among_divisions_that_serve_as_many():
    proven, _ = sides(accepted("on-paper"))
    assert "more than 3 of the 4 participants" in proven
    assert "No division that gives as many participants something that they value has a higher Nash" in proven
    assert "than this one, 4.308869." in proven  # 80^(1/3)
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
        ("nobody-served", "Nobody can gain"),
        ("all-caps-reached", "Ann  5 (cap)  seat (x2)"),
        ("copy-left-over", "Left over: book\n"),
        ("long-integers-and-scale", "Zoë  ~3e+18  château"),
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
    [("utf-8", "  土地      2  g0\n  Al        2  g1"), ("ascii", "\\u5730      2  g0\n  Al" + " " * 16 + "2")],
)
def test_columns_line_up_with_wide_or_unavailable_characters(encoding, rows):
    assert rows in shown(one_good_each(["土地", "Al"]), encoding=encoding)


def test_weights_cash_and_rules_are_shown():
    text = summary(outcome_of(solved(ESTATE)), [], Screen(), Occasion(currency="$"))
    assert text.startswith(
        "2 participants, 3 goods\n\n"
        "  Who  Weight   Worth  Gets\n"
        "  Ada       2  12,800  car, cash ($3,800)\n"
        "  Bo        1   6,400  ring, cash ($6,200)\n\n"
        "Rules:\n"
        "  - the will: Bo gets at least 1 of ring. It is at its minimum.\n"
    )


def test_a_divisible_good_that_is_not_valued_alike_is_counted_in_parts():
    instance = oracle.named([[1], [2]], copies=[10], divisible=["g1"])
    assert shown(solved(instance)).count("g1 (5 parts)") == 2


def test_claims_under_rules_are_about_divisions_within_them():
    proven, open_ = sides(solved(ESTATE))  # the cube root of 12,800 ** 2 * 6,400 is 10,159.3667
    assert "Best possible under these rules. No division within the rules has a higher weighted" in proven
    assert "10,159.36." in proven and "or a rule is broken" in proven and "Market prices" not in proven + open_


def test_under_weights_it_is_the_served_weight_that_is_greatest():
    # The limit lets either the first be served, or both others.
    limit = {"per": "total", "sizes": [2, 1], "goods": ["g1", "g2"], "at_most": 2}
    instance = oracle.named([[1, 0], [0, 1], [0, 1]], copies=[1, 2], weights=[6, 2, 2], limits=[limit])
    text = shown(solved(instance))
    assert "1 of the 3 participants something that they value. They have a weight of 6 out of 10" in " ".join(
        text.split()
    )
    assert "as many" not in text.lower() and "Nobody gets g2: whoever would gain" in text


def test_an_absent_figure_for_envy_is_explained():
    instance = oracle.named([[1], [1]], copies=[2], limits=[{"per": "agent", "agents": ["a1"], "at_least": 2}])
    assert "no figure for envy. That happens when someone who gets nothing" in sides(solved(instance))[1]
