import pytest

CLEAN = "agent,piano,chair,café table,cap\nAnn,1200.5,9|4|1,,\nZoë,2500,6,30,2000\ncopies,1,3,1,\n"
HEADER, ANN, ZOE, COPIES = LINES = CLEAN.splitlines()


def lines(*rows):
    return "\n".join(rows) + "\n"


def with_column(position, *cells):
    rows = [line.split(",") for line in LINES]
    return lines(*(",".join([*row[:position], cell, *row[position:]]) for row, cell in zip(rows, cells)))


SAVED = {
    "clean": CLEAN,
    "no final line end": CLEAN.rstrip(),
    "CR LF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "end-of-file mark": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": CLEAN.replace("1200.5", '"1200,5"'),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "all quoted": lines(*('"' + line.replace(",", '","') + '"' for line in LINES)),
    "padded cells": CLEAN.replace(",", " , ").replace("|", " | "),
    "invisible marks": CLEAN.replace("Ann", "\u200bAnn\xa0"),
    "combining accents": CLEAN.replace("ë", "e\u0308"),
    "dollars": CLEAN.replace("1200.5", '"$1,200.50"').replace("2500", '"$2,500"').replace("2000", "$2000"),
    "euros": CLEAN.replace(",", ";").replace("1200.5", "1.200,50 €").replace("2500", "2.500 EUR"),
    "keywords in capitals": CLEAN.replace("agent", " AGENT").replace("cap", "Cap (€) ").replace("copies", " Copies:"),
    "empty corner": CLEAN.replace("agent", ""),
    "any corner": CLEAN.replace("agent", "Erbe"),
    "title": "The estate of Aunt Mia\n\n" + CLEAN,
    "padded title": "The estate,,,,\nMarch,,,,\n,,,,\n" + CLEAN,
    "title with a comma": "The estate, as valued in March\n" + CLEAN,
    "comment": "# exported on Monday\n" + CLEAN,
    "footnote": CLEAN + "\nAll values in euros\n",
    "empty rows": lines("", HEADER, ",,,,", ANN, "", ZOE, COPIES, ",,,,", ""),
    "empty columns": lines(*("," + line + ",," for line in LINES)),
    "code block": "```csv\n" + CLEAN + "```\n",
    "copies first": lines(HEADER, COPIES, ANN, ZOE),
    "blank copies": CLEAN.replace("copies,1,3,1", "copies,,3,"),
    "no cap in words": CLEAN.replace("9|4|1,,", "9|4|1,-,none"),
    "names last": lines(*(",".join([*line.split(",")[1:], line.split(",")[0]]) for line in LINES)),
    "remarks": with_column(5, "Remarks", "by phone", "", ""),
    "empty remarks": with_column(2, "Notes", "", "", ""),
    "timestamps": with_column(0, "Timestamp", "2024-03-01 10:00", "2024-03-02 11:30", ""),
    "row numbers": with_column(0, "", "0", "1", "2"),
    "IDs before the names": with_column(0, "Student ID", "1041", "1042", ""),
    "IDs after the names": with_column(1, "ID", "1041", "1042", ""),
}


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_a_table_as_people_save_it_equals_the_clean_one(read, estate, text):
    assert read(text).instance == estate


@pytest.mark.parametrize(
    ("form", "note"),
    [
        ("title", "line 1: 1 row skipped as a title ('The estate of Aunt Mia')"),
        ("footnote", "line 6: 1 row skipped as a footnote"),
        ("remarks", "line 1, column 6: the column 'Remarks' is left out"),
        ("IDs after the names", "line 1, column 2: the column 'ID' is left out"),
        ("clean", "line 1, column 5: 'cap' holds each participant's cap"),
    ],
)
def test_what_is_skipped_or_reinterpreted_is_noted(read, form, note):
    assert any(each.startswith(note) for each in read(SAVED[form]).notes)


def test_a_plain_table_needs_no_note(read):
    assert read("agent,a,b\nAnn,1,2\nBen,3,4\n").notes == ()


def test_goods_in_rows(read, refusal, estate):
    text = "item,Ann,Zoë,copies\npiano,1200.5,2500,1\nchair,9|4|1,6,3\ncafé table,,30,1\ncap,,2000,\n"
    assert read(text, transpose=True).instance == estate
    assert read(text).instance == read(text.replace("item", "")).instance == estate
    assert "'cap' may be a participant, or something else" in refusal(CLEAN, transpose=True)


@pytest.mark.parametrize(
    ("text", "options", "agents", "goods", "values"),
    [
        ("a,b\n1,2\n3,4\n", {"agent_column": "no"}, ("a1", "a2"), ("a", "b"), ((1, 2), (3, 4))),
        ("a,b\n1,2\n3,4\n", {"agent_column": "yes"}, ("1", "3"), ("b",), ((2,), (4,))),
        ("a,b\n1,2\n1,4\n", {}, ("a1", "a2"), ("a", "b"), ((1, 2), (1, 4))),
        ("id,b\n1,2\n3,4\n", {}, ("1", "3"), ("b",), ((2,), (4,))),
        (",0,1\n0,5,6\n1,7,8\n", {}, ("0", "1"), ("0", "1"), ((5, 6), (7, 8))),
        ("Ann,1,2\nBen,3,4\n", {"header_row": 0}, ("Ann", "Ben"), ("g1", "g2"), ((1, 2), (3, 4))),
        ("1 2\n3 4\n", {"header_row": 0, "agent_column": "no"}, ("a1", "a2"), ("g1", "g2"), ((1, 2), (3, 4))),
        ("x,1,2\nBen,3,4\n", {"header_row": 1}, ("Ben",), ("1", "2"), ((3, 4),)),
        ("a,b,c\nx,1,2\nBen,3,4\n", {"header_row": 2}, ("Ben",), ("1", "2"), ((3, 4),)),
        ("#,Name,house\n1,Ann,5\n2,Ben,6\n", {}, ("Ann", "Ben"), ("house",), ((5,), (6,))),
        ("agent,house\nAnn,5\n", {}, ("Ann",), ("house",), ((5,),)),
        ("agent,notes,player\nAnn,5,6\n", {}, ("Ann",), ("notes", "player"), ((5, 6),)),
        ("Timestamp,Email,a\n1/2/2024,x@y.z,6\n", {}, ("x@y.z",), ("a",), ((6,),)),
        ('agent,"a, b"\n"Lee, ""Al""\njr",5\n', {}, ('Lee, "Al"\njr',), ("a, b",), ((5,),)),
        ("agent,a,Total\nAnn,5,5\nSum,5,5\n", {"totals": "drop"}, ("Ann",), ("a",), ((5,),)),
        ("agent,a,Total\nAnn,5,6\n", {"totals": "keep"}, ("Ann",), ("a", "Total"), ((5, 6),)),
        ("agent,a,Budget\nAnn,5,6\n", {"ignore_constraints": True}, ("Ann",), ("a",), ((5,),)),
        ("agent,a,b\nAnn,5,9|4\ncopies,2,3\n", {"one_each": True}, ("Ann",), ("a", "b"), (((5,), (9,)),)),
        ("agent,a,b\nAnn,5|5,9|0\n", {"copies": 2}, ("Ann",), ("a", "b"), ((5, (9,)),)),
    ],
)
def test_shapes_and_the_flags_that_settle_them(read, text, options, agents, goods, values):
    instance = read(text, **options).instance
    assert (instance.agents, instance.goods, instance.values) == (agents, goods, values)


@pytest.mark.parametrize(
    ("text", "place", "remedy"),
    [
        ("a,b\n1,2\n3,4\n", "line 1, column 1: does 'a' hold names", "--role a=names"),
        ("Ann,1,2\nBen,3,4\n", "line 1: are 'Ann', '1', '2' headings", "--header-row 0"),
        ("agent,a\nAnn,5\nTOTAL:,6\n", "line 3: 'TOTAL:'", "=ignore"),
        ("agent,a,Total\nAnn,5,6\n", "line 1, column 3: 'Total'", "=ignore"),
        ("agent,a\nAnn,5\nTotal per item,6\n", "line 3: 'Total per item'", "=ignore"),
        ("agent,a,All\nAnn,5,6\n", "line 1, column 3: 'All'", "=ignore"),
        ("agent,a,Budget\nAnn,5,2\n", "line 1, column 3: 'Budget'", "--role Budget=cap"),
        ("agent,a,b\nAnn,1,2\nBen,3\n", "line 3: the row has 2 cells", "add the missing"),
        ("agent,a\nAnn,1,2\n", "line 2, column 3: '2' has no heading", "put quotes"),
        ("agent,a\nAnn,1\nAnn,2\n", "'Ann' is in line 2 and line 3", "--repeats Ann=apart"),
        ("agent,a,a\nAnn,1,2\n", "line 1, column 3: duplicate good name 'a'", "rename"),
        ("agent,a\nAnn,1\n,2\n", "line 3, column 1: the name is empty", "fill it in"),
        ("agent,a\nAnn,-1\n", "line 2, column 2 (agent 'Ann', good 'a'): the number is negative", "write 0"),
        ("agent,a\nAnn,1.5|2\ncopies,2\n", "line 2, column 2 (agent 'Ann', good 'a'): copy 2 is worth 2,", "increase"),
        ("agent,a\nAnn,9|4\n", "line 2, column 2 (agent 'Ann', good 'a'): 2 values are listed", "--copies"),
        ("agent,a\nAnn,1\ncopies,1.5\n", "line 3, column 2 (copies of 'a')", "whole number"),
        ("agent,a\nAnn,1\ncopies,1\nCopies,2\n", "line 4: this is the second line of copies", "keep one"),
        ("agent,a,cap\nAnn,1,0\n", "line 2, column 3 (cap of 'Ann')", "leave it empty"),
        ('agent,a\n"Ann,1\nBen,2\n', "line 2: a quote is opened", "close it"),
        ("agent,a\n", "line 1: no row follows", "add a row"),
        ("agent\nAnn\n", "line 1: the table has no column of values", "separate"),
        (
            "agent,a,b\n\x1b[2JAnn,\x1b[31m,5\n",
            r"line 2, column 2 (agent '\x1b[2JAnn', good 'a')",
            "you write a number",
        ),
    ],
)
def test_a_fault_or_an_ambiguity_is_named_with_its_place_and_remedy(refusal, text, place, remedy):
    message = refusal(text)
    assert message.startswith(place)
    assert remedy in message


def test_a_cell_may_list_the_values_of_many_copies(read):
    values = tuple(range(50_000, 0, -1))
    assert read(f"agent,seat\nAnn,{'|'.join(map(str, values))}\ncopies,50000\n").instance.values == ((values,),)
