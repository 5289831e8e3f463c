"""What each rule means, by enumerating the best allocations of the instance that it gives."""

import json

import pytest

import nashcert
from nashcert.inputs.rules import purposes
from nashcert.inputs.rules.ruled import Origin, origin_of
from tests import oracle

CHOICES = "Name,Choice 1,Choice 2\nAda,Bells,Chess\nBo,Chess,Bells\nCy,Chess,Bells\n"
CHORES = "Name,dishes,laundry,toilet\nAda,10,20,90\nBo,30,10,40\n"
ESTATE = "Heir,House,Clock\nAnn,$9,$1\nBen,$7,$2\n"


@pytest.fixture
def best(reading):
    """Each best allocation, as each participant's goods in one text."""

    def enumerate_best(*arguments, **tables):
        instance = json.loads(reading(*arguments, **tables).instance.text)
        return {
            "; ".join(
                " ".join(good for good, count in zip(instance["goods"], row) for _ in range(count)) for row in table
            )
            for table in oracle.best_tables(instance)
        }

    return enumerate_best


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--copies 3", {"Bells; Chess; Chess"}),
        ("--copies 3 --min-copies 2", set()),
        ("--copies 3 --min-copies 2 --cancel-below-minimum", {"Chess; Chess; Chess"}),
        ("--copies 3 --min-copies 2 --relax", {"Bells; Chess; Chess"}),
        ("--copies 3 --together 'Ada; Bo'", {"Bells; Bells; Chess", "Chess; Chess; Chess"}),
        ("--copies 3 --apart 'Bo; Cy'", {"Bells; Bells; Chess", "Bells; Chess; Bells"}),
        ("--copies 2 --wish-together 'Ada; Bo; Cy' --wish-apart 'Ada; Bo'", {"Bells; Chess; Chess"}),
        (
            "--copies 2 --max-load 2 --together 'Bells; Chess' --apart 'Ada; B*'",
            {"Bells Chess; ; Bells Chess", "; Bells Chess; Bells Chess"},
        ),
    ],
)
def test_cancellations_pairs_and_the_nearest_allocation(best, flags, expected):
    assert best(CHOICES, flags) == expected


def test_a_column_cancels_only_the_goods_that_it_ticks(best):
    seats = "W,Min,Max,May be cancelled\nBells,2,3,no\nChess,2,3,yes\n"
    assert best(CHOICES, seats=seats) == {"Bells; Bells; Bells"}


def test_two_copies_do_not_stand_in_for_a_friend(best):
    assert best("Name,cake,tea\nAda,50,0\nBo,0,10\ncopies,2,1\n", "--together 'Ada;Bo'") == {"cake; cake"}


def test_only_the_named_limit_gives_way_and_never_a_conflict(best, attempt):
    rules = "rule,participants,goods,at least,at most\nsolo,Bo,Bells,1,\nduet,Cy,Bells,1,\ncousin,Ada,Chess,,0\n"
    assert best(CHOICES, "--relax solo", rules=rules) == {"; Chess; Bells"}
    assert best(CHOICES, "--relax --min-load 1", rules=rules) == {"; Chess; Bells", "; Bells; Chess"}
    assert "never gives way" in str(attempt(CHOICES, "--relax cousin", rules=rules).error)
    assert "did you mean 'solo'?" in str(attempt(CHOICES, "--relax sola", rules=rules).error)


def test_a_relaxed_limit_outweighs_all_wishes(best, tmp_path):
    (tmp_path / "before.csv").write_text("agent,good,count\nAda,Bells,1\nBo,Bells,1\nCy,Chess,1\n")
    rule = """--rule '{"goods": "Bells", "per": "total", "at_most": 1}'"""
    assert best(CHOICES, f"--copies 3 --relax --keep before.csv {rule}") == {"Bells; Chess; Chess"}


@pytest.mark.parametrize(
    "earlier",
    [
        "agent,good,count,value\nAda,Chess,1,1\nBo,Bells,1,1\nDi,Bells,1,2\nCy,Drama,1,2\n,Chess,1,0\n",
        json.dumps({"allocation": {"Ada": {"Chess": 1}, "Bo": {"Bells": 1}, "Di": {"Bells": 1}, "Cy": {"Drama": 1}}}),
    ],
)
def test_those_who_can_stay_do_though_people_and_goods_have_gone(best, reading, tmp_path, earlier):
    (tmp_path / "before").write_text(earlier)
    assert best(CHOICES, "--copies 2 --keep before") == {"Chess; Bells; Chess"}
    found = reading(CHOICES, "--copies 2 --keep before")
    assert purposes.earlier_allocation(found.instance) == {"Ada": {"Chess": 1}, "Bo": {"Bells": 1}}
    assert found.ruled.earlier["Di"] == {"Bells": 1}


def test_one_activity_in_each_period_and_none_twice(best):
    runs = "Activity,Seats,Mon,Tue\nBells,2,1,1\nChess,2,1,0\nDrama,1,0,1\n"
    assert best("Name,Choice 1,Choice 2\nAda,Bells,Drama\nBo,Chess,Bells\n", "--periods Mon,Tue", seats=runs) == {
        "Bells (Mon) Drama (Tue); Chess (Mon) Bells (Tue)"
    }


@pytest.mark.parametrize(
    "bids", ["Name,a,b,c\nAda,50,-99,-1\nBo,0,-20,-5\nCy,9,-99,-99\n", "[[50,-99,-1],[0,-20,-5],[9,-99,-99]]"]
)
def test_a_forced_good_goes_to_whoever_dislikes_it_least(best, reading, bids):
    found = best(bids, "--min-copies all")
    assert found in ({"a c; b; "}, {"g1 g3; g2; "})
    assert reading(bids).instance.version == 1
    assert best(bids, "--min-copies all --negatives forbid") == set()


def test_a_debt_of_the_estate_goes_to_an_heir_who_can_bear_it(best):
    assert best("Heir,Boat,Loan,Desk\nAnn,$9,-$4,$2\nBen,$3,-$4,$3\n") == {"Boat Loan; Desk"}


def test_burdens_may_be_written_with_a_minus_sign(reading):
    signed = "[[-10, -20, -90], [-30, -10, -40]]"
    assert reading(signed, "--burdens").instance.values == reading(CHORES, "--burdens").instance.values


def test_a_mix_in_each_group(best):
    rule, roll = "rule,participants,at most,per\nmix,each Class,1,good\n", "Name,Class\nAda,7A\nBo,7B\nCy,7b\n"
    assert best(CHOICES, "--copies 3", mix=rule, roll=roll) == {"Bells; Bells; Chess", "Bells; Chess; Bells"}


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", {"dishes laundry; toilet"}),
        ("--earlier Bo=200", {"dishes toilet; laundry"}),
        ("""--person '{"name": "Bo", "conflicts": "*"}'""", {"dishes laundry toilet; "}),
    ],
)
def test_all_burdens_are_taken_and_evened_out(best, flags, expected):
    assert best(CHORES, f"--burdens {flags}") == expected


def test_the_base_is_one_more_than_the_worst_bundle(reading):
    instance = reading(CHORES, "--burdens --earlier Ada=5").instance
    assert (instance.values[0], instance.base) == ((-10, -20, -90), (111, 76))
    assert purposes.has_burdens(instance)


def test_an_earlier_round_counts_as_its_totals(reading, tmp_path):
    (tmp_path / "week1.json").write_bytes(
        nashcert.solve(reading(CHORES, "--burdens").instance, optimal=True).certificate
    )
    expected = reading(CHORES, "--burdens --earlier Ada=30,Bo=40").instance
    assert reading(CHORES, "--burdens --earlier-round week1.json").instance == expected


def test_payments_without_cash_add_a_good_with_none_to_hand_out(reading):
    instance = reading(ESTATE, "--payments Ann=any,Ben=2.5 --earlier Ben=1").instance
    assert (instance.goods[2], instance.copies, instance.divisible, instance.scale) == (
        "Payments",
        (1, 1, 0),
        (2,),
        100,
    )
    assert (instance.values[1], instance.payments.at_most, instance.base) == ((700, 200, 1), (1000, 250), (0, 100))
    assert nashcert.solve(instance, optimal=True).allocation == {
        "Ann": {"House": 1, "Payments": -300},
        "Ben": {"Clock": 1, "Payments": 300},
    }


def test_an_appraisal_is_every_heirs_value(reading):
    appraisal = 'Item,Appraised value\nHouse,"£420,000"\nClock,"£3,500"\nSavings,"£30,000"\n'
    instance = reading(appraisal, "--participants A,B,C --payments A=50,000").instance
    assert (instance.agents, set(instance.values)) == (("A", "B", "C"), {(420000, 3500, 1)})
    assert (instance.copies, instance.payments.at_most) == ((1, 1, 30000), (50000, 0, 0))


def test_each_limit_and_each_fault_knows_its_origin(reading, attempt):
    found = reading(CHOICES, """--apart 'Ada;Bo' --rule '{"at_most": 2}'""", t="rule,goods,at most\nx,B*,1\n")
    assert found.ruled.origins == (
        Origin("limits", 0, "--limits t.csv: line 2 ('x')"),
        Origin("rule", 0, "--rule 1"),
        Origin("apart", 0, "--apart 1"),
    )
    assert origin_of(attempt(CHOICES, "--apart 'Ada;Bo' --apart 'Ada;Bob'").error) == Origin("apart", 1, "--apart 2")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--together Ada", "--together 1: 'Ada' names fewer than two"),
        ("--together 'Ada; Bo'", "no good has 2 places"),
        ("--apart 'Bells; Chest'", "there is no good 'Chest'; did you mean 'Chess'?"),
        ("--apart 'each Class'", "the participants have no column 'Class'"),
        ("""--rule '{"goods": "Mon*", "at_most": 1}'""", "--rule 1: no good is named like 'Mon*'"),
        ("""--rule '{"at_most": 1, "or_none": true}'""", "--rule 1: 'or none' needs a minimum"),
        ("--payments some", "--payments: write any, none, or"),
        ("--payments Adam=5", "--payments: there is no participant 'Adam'"),
        ("--earlier Ada=-5", "--earlier: '-5' is negative"),
        ("--periods 1", "--periods: give a number from 2"),
        ("--keep answers.csv", "--keep answers.csv: it lacks the columns agent, good and count"),
        ("--earlier-round answers.csv", "this is no certificate"),
    ],
)
def test_a_bad_rule_is_named_with_its_cause(attempt, flags, cause):
    assert cause in str(attempt(CHOICES, flags).error)
