import pytest

CLEAN = """agent,good,value,copies,cap
Ann,piano,1200.5,,
Ann,chair,9|4|1,3,
Zoë,piano,2500,1,2000
Zoë,chair,6,3,
Zoë,café table,30,,2000
"""
SAVED = {
    "clean": CLEAN,
    "other headings": CLEAN.replace("agent,good,value", "Student ID, COURSE ,Bid"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "title and empty rows": "Bids\n\n" + CLEAN.replace("\n", "\r\n,,,,\r\n"),
    "columns reversed": "".join(",".join(line.split(",")[::-1]) + "\n" for line in CLEAN.splitlines()),
    "row numbers": "".join(f"{k or ''},{line}\n" for k, line in enumerate(CLEAN.splitlines())),
    "remarks": CLEAN.replace("\n", ",seen\n").replace("seen", "Comment", 1),
    "one combining accent": CLEAN.replace("ë", "e\u0308", 1),
}


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_a_list_as_people_save_it_equals_the_clean_one(read, estate, text):
    assert read(text).instance == estate


@pytest.mark.parametrize(
    ("header", "options"),
    [("", {}), ("wer,was,wert\n", {}), ("agent,gizmo,value\n", {}), ("x,y,z\n", {"layout": "long"})],
)
def test_without_known_headings_the_order_decides(read, header, options):
    reading = read(header + "Ann,a,1\nAnn,b,2\nBen,b,3\n", **options)
    assert (reading.instance.agents, reading.instance.values) == (("Ann", "Ben"), ((1, 2), (0, 3)))


@pytest.mark.parametrize("header", ["user,item,rating", "user,film,rating"])
def test_names_may_be_numbers(read, header):
    instance = read(header + "\n7,10,1\n7,20,2\n8,20,3\n").instance
    assert (instance.agents, instance.goods, instance.values) == (("7", "8"), ("10", "20"), ((1, 2), (0, 3)))


def test_a_wide_table_with_the_headings_of_a_list_can_be_stated(read):
    text = "name,paper,points\nAnn,1,2\nBen,3,4\n"
    assert read(text, layout="wide").instance.values == ((1, 2), (3, 4))


def test_transpose_swaps_the_columns_only_where_no_heading_tells(read, refusal):
    assert read("a,Ann,1\nb,Ann,2\nb,Ben,3\n", transpose=True).instance.values == ((1, 2), (0, 3))
    assert "--transpose does not apply" in refusal(CLEAN, transpose=True)


@pytest.mark.parametrize("spelling", ["ANN", "Ann.", "Ａｎｎ"])
def test_names_that_differ_in_spelling_only_are_pointed_out(read, spelling):
    (note,) = read(f"agent,good,value\nAnn,a,1\n{spelling},b,2\n").notes
    assert note.startswith(f"line 3, column 1: '{spelling}' and 'Ann' are read as two names")


def test_a_total_without_a_good_is_left_out(read, estate):
    assert read(CLEAN + "Total,,3745.5,,\n").instance == estate


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (CLEAN + "Ann,piano,7,,\n", "'Ann, piano' has an answer in both line 2 and line 7"),
        (CLEAN + "Ben,chair,7,2,\n", "line 7, column 4: copies '2' differs from line 3, column 4"),
        (CLEAN + "Ben,,7,,\n", "line 7, column 2: the name is empty"),
        (CLEAN + "Ben,chair,lots,,\n", "line 7, column 3 (agent 'Ben', good 'chair'): 'lots' is not a number"),
        ("agent,good,value\n", "line 1: no row follows the header"),
    ],
)
def test_faults_are_placed(refusal, text, start):
    assert refusal(text).startswith(start)
