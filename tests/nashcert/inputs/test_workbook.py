import datetime
import io

import openpyxl
import pytest
from odf import opendocument, table, text

from nashcert.errors import LimitError

WIDE = [
    ["agent", "piano", "chair", "café table", "cap"],
    ["Ann", 1200.5, "9|4|1", None, None],
    ["Zoë", 2500, 6, "30", 2000],
    ["copies", 1, 3, 1, None],
]


def xlsx(sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods_cell(value, **attributes):
    if value is None:
        return table.TableCell(**attributes)
    kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
    cell = table.TableCell(**kind, **attributes)
    cell.addElement(text.P(text=str(value)))
    return cell


def ods(sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row or [None]:
                line.addElement(value if hasattr(value, "qname") else ods_cell(value))
        # Spreadsheet programs pad a formatted sheet to its full size.
        sheet.addElement(padding := table.TableRow(numberrowsrepeated=1_000_000))
        padding.addElement(table.TableCell(numbercolumnsrepeated=1024))
    book.write(stream := io.BytesIO())
    return stream.getvalue()


@pytest.fixture(params=[xlsx, ods])
def save(request):
    return request.param


def test_a_sheet_is_read(read, save, estate):
    assert read(save({"Values": WIDE})).instance == estate


def test_a_table_may_stand_anywhere_below_a_title(read, save, estate):
    rows = [[], [None, "The estate"], [], *([None, *row] for row in WIDE)]
    assert read(save({"Values": rows})).instance == estate


def test_goods_in_rows(read, save, estate):
    assert read(save({"Values": list(zip(*WIDE))}), transpose=True).instance == estate


def test_a_long_sheet(read, save):
    rows = [["agent", "good", "value"], ["Ann", 101, 1], ["Ben", 102, 2]]
    instance = read(save({"Bids": rows})).instance
    assert (instance.goods, instance.values) == (("101", "102"), ((1, 0), (0, 2)))


def test_stored_numbers_are_unambiguous_and_read_as_the_sheet_shows_them(read, save):
    instance = read(save({"S": [["agent", "a", "b"], ["Ann", 1.234, 0.1 + 0.2]]})).instance
    assert (instance.values, instance.scale) == (((1234, 300),), 1000)


def test_the_only_sheet_with_numbers_is_taken(read, save, estate):
    reading = read(save({"Read me": [["Fill in the next sheet"]], "Values": WIDE, "Empty": []}))
    assert reading.instance == estate
    assert "the sheet 'Values' is read" in reading.notes[0]


def test_several_tables_call_for_a_choice(read, refusal, save, estate):
    data = save({"Draft": [["agent", "a"], ["Ann", 1]], "Final": WIDE})
    assert refusal(data) == "the workbook has the sheets 'Draft', 'Final'; choose one with --sheet"
    assert read(data, sheet="final").instance == read(data, sheet="2").instance == estate
    assert "there is no sheet 'Other'" in refusal(data, sheet="Other")


def test_a_hidden_sheet_is_passed_over(read, estate):
    data = xlsx({"Values": WIDE, "Old": WIDE[:2]}, lambda book: setattr(book["Old"], "sheet_state", "hidden"))
    assert read(data).instance == estate


@pytest.mark.parametrize(
    ("save", "cell", "cause"),
    [
        (xlsx, "#DIV/0!", "the cell shows the error '#DIV/0!'"),
        (xlsx, "=1+1", "the formula has no saved result"),
        (xlsx, datetime.date(2024, 1, 2), "'2024-01-02' is a date"),
        (xlsx, True, "'TRUE' is not a number"),
        (ods, ods_cell("#DIV/0!", formula="of:=1/0"), "the cell shows the error '#DIV/0!'"),
        (ods, ods_cell(None, formula="of:=1+1"), "the formula has no saved result"),
    ],
)
def test_a_cell_without_a_number_does_not_count_as_zero(refusal, save, cell, cause):
    message = refusal(save({"S": [["agent", "a", "b"], ["Ann", 1, cell]]}))
    assert message.startswith(f"cell C2 (agent 'Ann', good 'b'): {cause}")


def test_a_formula_counts_as_its_saved_result(read):
    assert read(ods({"S": [["agent", "a"], ["Ann", ods_cell(2, formula="of:=1+1")]]})).instance.values == ((2,),)


def test_a_merged_name_stands_for_each_of_its_rows(read):
    rows = [["agent", "good", "value"], ["Ann", "a", 1], [None, "b", 2]]
    assert read(xlsx({"S": rows}, lambda book: book["S"].merge_cells("A2:A3"))).instance.values == ((1, 2),)


def test_a_merged_value_is_refused(refusal):
    data = xlsx({"S": [["agent", "a", "b"], ["Ann", 1]]}, lambda book: book["S"].merge_cells("B2:C2"))
    assert refusal(data).startswith("cell C2 (agent 'Ann', good 'b'): the cell is merged")


def test_a_stray_cell_far_away_is_refused_before_memory_is_spent(refusal):
    data = xlsx({"S": WIDE}, lambda book: book["S"].cell(1_000_000, 16_000, "x"))
    assert "reaches to cell WQJ1000000" in refusal(data, kind=LimitError)


def test_a_damaged_or_empty_workbook_is_refused(refusal, save):
    assert "not a readable xlsx or ods workbook" in refusal(save({"S": WIDE})[:-200])
    assert "the sheet is empty" in refusal(save({"S": []}))
