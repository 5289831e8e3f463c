from hypothesis import given
from hypothesis import strategies as st

from nashcert.show.effect import Shift, effect

shifts = st.builds(Shift, st.integers(0, 17), st.integers(0, 17), st.integers(1, 12))


@given(shifts, shifts)
def test_effect_compares_served_weight_and_then_products(gain, loss):
    before, after = (
        (gain.weight * bool(u) + loss.weight * bool(v), (u or 1) ** gain.weight * (v or 1) ** loss.weight)
        for u, v in zip(gain[:2], loss[:2])
    )
    assert effect(gain, loss) == (after > before) - (after < before)


def test_huge_weights_and_near_ties_are_decided():
    assert [effect(Shift(1, 2, 10**14 + more), Shift(2, 1, 10**14)) for more in (-1, 0, 1)] == [-1, 0, 1]
    assert effect(Shift(10**90, 10**90 + 1, 10**14 + 1), Shift(10**90 + 1, 10**90, 10**14)) == 1
