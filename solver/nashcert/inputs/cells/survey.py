"""What calamine does not tell about a workbook.

It gives a blank for an error such as #DIV/0! and for a formula that was never calculated, and a blank would
count as 0. It also allocates a sheet's whole rectangle, so the size has to be known first.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from nashcert.errors import LimitError
from nashcert.inputs.cells import package
from nashcert.inputs.cells.grid import letters
from nashcert.inputs.messages import quote
from nashcert.model.instance import MAX_GOODS, MAX_NUMBERS

_ERROR = "the cell shows the error {}; correct its formula or enter a value"
_UNCALCULATED = "the formula has no saved result; open the workbook in a spreadsheet program, recalculate and save it"


class Survey(NamedTuple):
    """One sheet. Positions count from 0, and a merged range is (top, left, bottom, right), inclusive."""

    height: int
    width: int
    faults: dict[tuple[int, int], str]
    merged: list[tuple[int, int, int, int]]


def of_archive(data: bytes) -> dict[str, Survey]:
    """Survey each sheet. A damaged workbook raises whatever the archive or the XML parser raises."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return dict(_ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.items()}


def _check_extent(name: str, height: int, width: int) -> None:
    if height * width > MAX_NUMBERS + 2 * MAX_GOODS:
        raise LimitError(
            f"sheet {quote(name)} reaches to cell {letters(min(width, 10**9) - 1)}{height}, more than "
            f"{MAX_NUMBERS:,} cells; clear any stray cell far from the table"
        )


def _position(reference: str) -> tuple[int, int]:
    head = reference.rstrip("0123456789")
    column = 0
    for letter in head.upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    row = int(reference[len(head) :])
    if row < 1 or not (head.isascii() and head.isalpha()):
        raise ValueError(reference)
    return row - 1, column - 1


def _xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Survey]]:
    links = ElementTree.fromstring(archive.read(package.LINKS))
    targets = {link.get("Id"): link.attrib["Target"] for link in links if link.attrib["Type"].endswith("/worksheet")}
    book = ElementTree.fromstring(archive.read(package.BOOK))
    # A library that cannot calculate saves 0 for each formula, and asks for a calculation on loading.
    stale = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    for sheet in map(_attributes, book.iterfind("{*}sheets/{*}sheet")):
        if sheet["id"] in targets:
            path = package.part("xl", targets[sheet["id"]])
            yield sheet["name"], _xlsx_sheet(archive, path, sheet["name"], stale)


def _xlsx_sheet(archive: zipfile.ZipFile, path: str, name: str, stale: bool) -> Survey:
    height = width = 0
    faults, merged = {}, []
    r = -1
    with archive.open(package.members(archive)[path]) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag.endswith("}mergeCell"):
                first, _, last = element.attrib["ref"].partition(":")
                merged.append((*_position(first), *_position(last or first)))
            elif element.tag.endswith("}row"):
                space = element.tag.removesuffix("row")
                r, c = int(element.get("r", r + 2)) - 1, -1
                for cell in element:
                    row, c = _position(cell.attrib["r"]) if "r" in cell.attrib else (r, c + 1)
                    if len(cell):
                        height, width = max(height, row + 1), max(width, c + 1)
                        if fault := _xlsx_fault(cell, space, stale):
                            faults[row, c] = fault
                element.clear()
    _check_extent(name, height, width)
    return Survey(height, width, faults, merged)


def _xlsx_fault(cell: Element, space: str, stale: bool) -> str | None:
    result = cell.findtext(space + "v")
    if cell.get("t") == "e":
        return _ERROR.format(quote(result or ""))
    if cell.find(space + "f") is None or cell.find(space + "is") is not None:
        return None
    if cell.get("t") == "str" and result == "" and not stale:  # a formula such as =IF(A1="","",A1) gave no text
        return None
    return _UNCALCULATED if not result or (stale and result == "0") else None


def _ods(archive: zipfile.ZipFile) -> Iterator[tuple[str, Survey]]:
    height = width = r = 0
    faults: dict[tuple[int, int], str] = {}
    merged: list[tuple[int, int, int, int]] = []
    name = ""
    with archive.open("content.xml") as stream:
        for event, element in ElementTree.iterparse(stream, ("start", "end")):
            if element.tag.endswith("}table"):
                name = _attributes(element).get("name", "")
                if event == "end":
                    yield name, Survey(height, width, faults, merged)
                height, width, r, faults, merged = 0, 0, 0, {}, []
            elif event == "end" and element.tag.endswith("}table-row"):
                down, c = max(1, int(_attributes(element).get("number-rows-repeated", 1))), 0
                for cell in element:
                    own = _attributes(cell)
                    across = max(1, int(own.get("number-columns-repeated", 1)))
                    if len(cell) or "value-type" in own or "formula" in own:
                        height, width = r + down, max(width, c + across)
                        _check_extent(name, height, width)
                        if fault := _ods_fault(cell, own):
                            faults |= {(r + y, c + x): fault for y in range(down) for x in range(across)}
                        spans = int(own.get("number-rows-spanned", 1)), int(own.get("number-columns-spanned", 1))
                        if spans != (1, 1):
                            merged.append((r, c, r + spans[0] - 1, c + spans[1] - 1))
                    c += across
                r += down
                element.clear()


def _ods_fault(cell: Element, own: dict[str, str]) -> str | None:
    if own.get("value-type") == "error":
        return _ERROR.format(quote("".join(cell.itertext())))
    if "formula" not in own:
        return None
    if re.fullmatch(r"#[A-ZÀ-Ü¡¿/0]+[!?]|#N[/.]?[AVD]|Err: ?\d+", shown := "".join(cell.itertext())):
        return _ERROR.format(quote(shown))
    return None if len(cell) or any(key.endswith("value") for key in own) else _UNCALCULATED


def of_xls(data: bytes, names: list[str]) -> dict[str, Survey]:
    """Find the errors in an old .xls file by the records that hold them, which lie in it sheet after sheet."""
    sheets = re.split(rb"\x09\x08[\x08\x10]\x00\x00[\x05\x06]\x10\x00", data)[1:]
    constant = rb"\x05\x02\x08\x00(..)(.)\x00..[\x00\x07\x0f\x17\x1d\x24\x2a]\x01"
    formula = rb"\x06\x00..(..)(.)\x00..\x02\x00[\x00\x07\x0f\x17\x1d\x24\x2a]...\xff\xff"
    surveys = {}
    for name, records in zip(names, sheets if len(sheets) == len(names) else [data] * len(names)):
        spots = [spot for pattern in (constant, formula) for spot in re.findall(pattern, records, re.DOTALL)]
        faults = {(int.from_bytes(r, "little"), c[0]): _ERROR.replace("the error {}", "an error") for r, c in spots}
        surveys[name] = Survey(
            max((r + 1 for r, _ in faults), default=0), max((c + 1 for _, c in faults), default=0), faults, []
        )
    return surveys
