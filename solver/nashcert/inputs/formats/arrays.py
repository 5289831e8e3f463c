"""numpy arrays, .npy files and pandas frames. A library that the caller has not imported is not needed to tell."""

import io
import math
import sys
from typing import Any

from nashcert.errors import InputError, LimitError
from nashcert.inputs import names
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers import exact
from nashcert.model.instance import MAX_NUMBERS


def _is(data: object, module: str, kind: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(module), kind, ()))


def is_array(data: object) -> bool:
    return _is(data, "numpy", "ndarray")


def is_frame(data: object) -> bool:
    return _is(data, "pandas", "DataFrame")


def is_series(data: object) -> bool:
    """Whether this is a pandas series with labels of its own, which then say whose each entry is."""
    return _is(data, "pandas", "Series") and not _unlabelled(getattr(data, "index"))  # noqa: B009


def _unlabelled(index: Any) -> bool:
    return type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1)


def to_lists(array: Any) -> list[Any]:
    """Turn an array into nested lists of Python values, each float as numpy prints it."""
    if array.size > MAX_NUMBERS:
        raise LimitError(f"the array has {array.size:,} numbers and the limit is {MAX_NUMBERS:,}; split the problem")
    if not array.size:
        names.check_size(len(array), 0)
    if array.dtype.kind not in "iufOUb":
        raise InputError(f"the array has type {str(array.dtype)!r}; convert it to integers or floats")
    if array.dtype.kind == "f":
        if ((array == array.round()) & (array >= 0) & (array <= 2 ** min(_mantissa(array), 53))).all():
            array = array.astype("int64")
        elif array.dtype.itemsize != 8:
            return _printed(array)
    lists: list[Any] = array.tolist()
    return lists


def _mantissa(array: Any) -> int:
    return int(sys.modules["numpy"].finfo(array.dtype).nmant) + 1


def _printed(array: Any) -> list[Any]:
    """Floats of another width than Python's. The digits of a narrower one survive in a Python float."""
    if array.ndim > 1:
        return [_printed(part) for part in getattr(array, "A", array)]  # a row of a numpy.matrix is a matrix
    read = float if array.dtype.itemsize < 8 else exact.decimal
    return [text and read(text) for text in array.astype(str).tolist()]


def from_frame(frame: Any) -> Draft:
    """Read a frame with goods in its columns, and agents in its index or in a first column of names."""
    if _unlabelled(frame.index) and frame.size and _holds_names(frame.iloc[:, 0]):
        frame = frame.iloc[:, 1:].set_axis(list(frame.iloc[:, 0]))
    _check_labels(frame)
    agents, goods = (
        names.numbered(kind, len(index)) if _unlabelled(index) else names.distinct(index, kind)
        for kind, index in (("agent", frame.index), ("good", frame.columns))
    )
    names.check_size(len(agents), len(goods))
    if len(set(frame.dtypes)) == 1:
        return Draft(agents, goods, to_lists(frame.to_numpy()))
    # One array for columns of several types would round large integers to floats.
    return Draft(agents, goods, list(zip(*(to_lists(column.to_numpy()) for _, column in frame.items()))))


def _holds_names(column: Any) -> bool:
    from nashcert.inputs.lexicon import headings
    from nashcert.inputs.numbers.typed import looks_numeric

    heading = str(column.name)
    if headings.meaning(heading) in set(headings.NAMING) - {"good", "good id"} and headings.is_basic(heading):
        return True
    return all(isinstance(entry, str) and not looks_numeric(entry) for entry in column)


def _check_labels(frame: Any) -> None:
    """Stop at copies, caps or totals that came along from a table, and would pass for an agent or a good."""
    from nashcert.inputs.lexicon import headings

    advice = {"copies": "drop it and pass it as copies=", "cap": "drop it and pass it as caps=", "total": "drop it"}
    for label in (*frame.index, *frame.columns):
        if isinstance(label, str) and (meaning := headings.meaning(label)) in advice:
            raise InputError(f"the frame has the label {quote(label)}; {advice[meaning]}, or rename it")


def load(data: bytes, kinds: str = "iuf") -> Any:
    """Read a .npy file, after checking that it is as large as its header claims."""
    from numpy.lib import format as npy

    stream = io.BytesIO(data)
    try:
        header = npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0
        shape, _, dtype = header(stream)
        whole = dtype.kind in kinds and math.prod(shape) * dtype.itemsize == len(data) - stream.tell()
        array = npy.read_array(io.BytesIO(data), allow_pickle=False) if whole else None
    except Exception:  # numpy's header parser fails in many ways, the tokenizer's included
        raise InputError("this is not a readable .npy file; write it again with numpy.save") from None
    if dtype.kind not in kinds:
        raise InputError(f"the array has type {str(dtype)!r}; save an array of integers or floats")
    if array is None:
        raise InputError("the file's size does not match its header; write one array with numpy.save")
    return array


def table(array: Any) -> Any:
    if array.ndim not in (2, 3):
        raise InputError(f"the array has shape {array.shape}; save one of agents x goods, or agents x goods x copies")
    return array


def load_all(data: bytes, chosen: str | None, keys: tuple[str, ...], notes: list[str]) -> dict[str, Any]:
    """Read a .npz file as the keys of a JSON instance. The values are the array of that name, or the only table."""
    from nashcert.inputs.cells import package

    found = {name.removesuffix(".npy"): load(content, "iufU") for name, content in package.unpacked(data).items()}
    tables = ["values"] if "values" in found else [name for name, array in found.items() if array.ndim > 1]
    if (chosen not in found) if chosen else len(tables) != 1:
        raise InputError(f"the file has the arrays {listing(list(found), 10)}; choose the values with --sheet")
    name = chosen or tables[0]
    if unused := [each for each in found if each != name and (each not in keys or each == "values")]:
        notes.append(f"the array {quote(name)} holds the values; not read: {listing(unused)}")
    return {key: array.tolist() for key, array in found.items() if key in keys and key != name} | {
        "values": table(found[name])
    }
