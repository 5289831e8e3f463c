import io

import numpy as np
import pandas as pd
import pytest

from nashcert.errors import InputError
from nashcert.inputs import coerce


def npy(array):
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


@pytest.mark.parametrize("dtype", ["u1", "i4", ">i8", "u8", "f2", "f8"])
def test_whole_numbers_of_any_type(read, dtype):
    array = np.asfortranarray(np.array([[1, 2, 3], [4, 0, 6]], dtype))
    for instance in coerce(array), read(npy(array)).instance:
        assert (instance.values, instance.scale) == (((1, 2, 3), (4, 0, 6)), 1)
        assert type(instance.values[0][0]) is int


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "longdouble"])
def test_a_float_is_what_numpy_prints(read, dtype):
    array = np.array([["0.1", "2.5"]]).astype(dtype)
    for instance in coerce(array), read(npy(array)).instance, coerce([list(array[0])]):
        assert (instance.values, instance.scale) == (((1, 25),), 10)


def test_a_third_axis_lists_copies(read):
    array = np.array([[[9, 4], [5, 5]]])
    assert read(npy(array), copies=2).instance.values == coerce(array, copies=np.array([2, 2])).values == (((9, 4), 5),)


def test_goods_in_rows(read):
    assert read(npy(np.array([[1, 2, 3], [4, 5, 6]])), transpose=True).instance.values == ((1, 4), (2, 5), (3, 6))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (npy(np.array([1, 2])), "the array has shape (2,)"),
        (npy(np.array([[None]])), "the array has type 'object'"),
        (npy(np.array([[1j]])), "the array has type 'complex128'"),
        (npy(np.ones((2, 0))), "there are no goods"),
        (npy(np.array([[1, np.nan]])), "agent 'a1', good 'g2': NaN"),
        (npy(np.ones((2, 2)))[:-1], "the file's size does not match"),
        (npy(np.ones((2, 2)))[:20], "this is not a readable .npy file"),
    ],
    ids=range(7),
)
def test_faulty_files(refusal, data, cause):
    assert refusal(data).startswith(cause)


def test_a_masked_value_is_not_read_through_its_mask():
    with pytest.raises(InputError, match="good 'g2'"):
        coerce(np.ma.array([[1.0, 2.0]], mask=[[False, True]]))


def test_a_frame_gives_its_labels_and_series_match_by_name(estate):
    frame = pd.DataFrame({"piano": [1200.5, 2500], "chair": [[9, 4, 1], 6], "café table": [0, 30]}, ["Ann", "Zoë"])
    assert coerce(frame, copies=pd.Series({"chair": 3, "piano": 1}), caps={"Zoë": 2000}) == estate


@pytest.mark.parametrize(
    ("text", "agents"),
    [("heir,a\nAnn,1\nBen,2", ("Ann", "Ben")), ("x,a\nAnn,1\nBen,2", ("Ann", "Ben")), ("id,a\n7,1\n8,2", ("7", "8"))],
)
def test_a_frame_may_hold_the_names_in_its_first_column(text, agents):
    instance = coerce(pd.read_csv(io.StringIO(text)))
    assert (instance.agents, instance.goods, instance.values) == (agents, ("a",), ((1,), (2,)))


def test_a_large_integer_beside_a_float_column_stays_exact():
    assert coerce(pd.DataFrame({"a": [2**53 + 1], "b": [0.5]})).values == ((10 * (2**53 + 1), 5),)


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        (pd.DataFrame({"a": [1, 2]}, ["Ann", "copies"]), "pass it as copies="),
        (pd.DataFrame({"a": [1], "Cap": [2]}), "pass it as caps="),
        (pd.DataFrame({"a": [1], "Total": [1]}), "label 'Total'"),
        (pd.DataFrame({"a": [1, None]}), "agent 'a2', good 'a': NaN"),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), "duplicate good name"),
        (pd.DataFrame(), "there are no agents"),
    ],
)
def test_faulty_frames(frame, cause):
    with pytest.raises(InputError, match=cause):
        coerce(frame, copies=1)


def npz(**arrays):
    np.savez_compressed(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


def test_an_npz_file_holds_one_table_or_the_keys_of_an_instance(read, refusal):
    values = np.array([[7, 0.5], [3, 4]])
    assert read(npz(anything=values)).instance == coerce(values)
    named = read(npz(values=values, agents=np.array(["Ann", "Ben"]), copies=np.array([1, 3]), weights=[2, 1])).instance
    assert (named.agents, named.copies, named.weights) == (("Ann", "Ben"), (1, 3), (2, 1))
    assert "choose the values with --sheet" in refusal(npz(a=values, b=values * 2))
    assert read(npz(a=values, b=values * 2), sheet="b").instance == coerce(values * 2)
    assert "type 'object'" in refusal(npz(a=np.array([[None]])))
