import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from odf import opendocument, table, text

from nashcert.errors import LimitError

FILES = Path(__file__).parents[1] / "files"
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
    assert refusal(data).startswith("Which sheet holds the answers? Answer: 'Draft'")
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


def repacked(data, name=lambda name: name, content=lambda text: text):
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        for member in old.namelist():
            new.writestr(name(member), content(old.read(member).decode()))
    return stream.getvalue()


def elsewhere(text):
    return text.replace("xl/", "book/").replace("workbook.xml", "main.xml").replace("worksheets/", "tabs/")


@pytest.mark.parametrize(
    "change",
    [
        {"name": str.upper},
        {"name": lambda name: name.replace("/", "\\")},
        {"content": lambda text: text.replace("/xl/worksheets/", "..\\xl\\Worksheets\\")},
        {"name": elsewhere, "content": elsewhere},
        {
            "name": lambda name: name.replace("sheet1", "my sheet"),
            "content": lambda x: x.replace("sheet1", "my%20sheet"),
        },
    ],
)
def test_the_parts_of_a_package_may_be_named_in_any_way(read, refusal, estate, change):
    assert read(repacked(xlsx({"S": WIDE}), **change)).instance == estate
    assert "shows the error" in refusal(repacked(xlsx({"S": [["agent", "a"], ["Ann", "#REF!"]]}), **change))


def test_the_sample_packages(read, refusal):
    assert read((FILES / "part-names-in-another-case.xlsx").read_bytes()).instance.values == ((30, 9), (25, 6))
    assert "no saved result" in refusal((FILES / "formula-without-result.xlsx").read_bytes())


@pytest.mark.parametrize("kind", ["str", "inlineStr", "b", "s", "n"])
def test_a_formula_of_any_type_needs_a_result(refusal, kind):
    def change(text):
        return text.replace('<c r="C2" t="n"><v>7</v>', f'<c r="C2" t="{kind}"><f>B2</f>')

    assert "no saved result" in refusal(repacked(xlsx({"S": [["agent", "a", "b"], ["Ann", 1, 7]]}), content=change))


def test_a_formula_may_give_an_empty_text(read):
    def change(text):
        return text.replace('t="n"><v>7</v>', 't="str"><f>""</f><v></v>').replace('fullCalcOnLoad="1"', "")

    data = repacked(xlsx({"S": [["agent", "a", "b"], ["Ann", 1, 7]]}), content=change)
    assert read(data).instance.values == ((1, 0),)


@pytest.mark.parametrize("name", ["#1 Ann", "#ANN", "Err: Ann"])
def test_a_computed_name_is_no_error(read, name):
    assert read(ods({"S": [["agent", "a"], [ods_cell(name, formula="of:=X1"), 1]]})).instance.agents == (name,)


def test_an_escaped_carriage_return_is_decoded(read):
    assert read(xlsx({"S": [["agent", "a_x000D_b"], ["Ann", 1]]})).instance.goods == ("a\rb",)


def test_an_old_workbook_is_read_but_for_its_errors(read, refusal):
    poll = read((FILES / "poll.xls").read_bytes()).instance
    assert (poll.goods, poll.values) == (("Mon 3 9:00", "Mon 3 14:00", "Tue 4 9:00"), ((2, 1, 0), (0, 2, 2)))
    data = (FILES / "error-cell.xls").read_bytes()
    assert read(data, sheet="Good").instance.values == ((15, 0), (20, 30))
    assert refusal(data, sheet="Bad").startswith("cell C2 (agent 'Ann', good 'b'): the cell shows an error")


def test_sheets_of_limits_and_of_seats_are_read_beside_the_answers(read, save, tmp_path):
    data = save(
        {
            "Read me": [["Choose well"]],
            "Choices": [["Name", "First choice", "Second choice"], ["Ann", "a", "b"], ["Ben", "a", None]],
            "Seats": [["Project", "Supervisor", "Capacity"], ["a", "Dr X", 2], ["b", "Dr X", 1], ["c", "Dr Y", 3]],
            "Limits": [["rule", "goods", "at most", "per"], ["Dr X", "a; b", 2, "total"]],
        }
    )
    instance = read(data).instance
    assert (instance.goods, instance.copies) == (("a", "b", "c"), (2, 1, 3))
    assert [(x.name, x.per, x.at_most) for x in instance.limits] == [
        ("Dr X", "total", 2),
        ("one good each", "agent", 1),
    ]
    assert [limit.name for limit in read(data, ignore_constraints=True).instance.limits] == ["one good each"]
    assert read(data, sheet="Choices").instance == instance
    assert read(data, sheet="Choices", limits=tmp_path / "input").instance == instance
