"""Each case is a file, and what it holds: the participants, the goods, and the first participant's values."""

import pytest

FORM = "3/3/2025 9:12:40"
CASES = {
    "Microsoft Forms, ranking": (
        "ID,Start time,Completion time,Email,Name,Rank the electives,Any comments?\n"
        "1,3/4/25 9:00,3/4/25 9:02,a@x.org,Ann,Chess;Golf;Art;,\n"
        "2,3/4/25 9:10,3/4/25 9:12,b@x.org,Ben,Golf;Art;Chess;,hi\n",
        ("Ann Ben", "Chess Golf Art", (3, 2, 1)),
    ),
    "Microsoft Forms, anonymous": (
        "Id,Start time,Email,Name,What is your name?,Class,Chess,Golf\n"
        "1,3/4/25 9:00,anonymous,,Ann,7a,5,3\n2,3/4/25 9:10,anonymous,,Ben,7b,2,4\n",
        ("Ann Ben", "Chess Golf", (5, 3)),
    ),
    "Google Forms, a question for each choice": (
        "Timestamp,Full name,Year group,What is your first choice?,And your second choice?,Why this first choice?\n"
        f"{FORM},Ann,9,Chess,Golf,Because\n{FORM},Ben,10,golf ,Art,I like it\n",
        ("Ann Ben", "Chess Golf Art", (2, 1, 0)),
    ),
    "Google Forms, a grid of choices": (
        f"Timestamp,Name,Choose [1st choice],Choose [2nd choice]\n{FORM},Ann,B,A\n{FORM},Ben,A,B\n",
        ("Ann Ben", "B A", (2, 1)),
    ),
    "Google Forms, 1 is best": (
        f"Timestamp,Name,Rate (1 = best) [A],Rate (1 = best) [B]\n{FORM},Ann,1,3\n{FORM},Ben,2,2\n",
        ("Ann Ben", "A B", (3, 1)),
    ),
    "Google Forms, 5 is best": (
        f"Timestamp,Email,Your name,Rank from 1 (least) to 5 (most) [A],Rank from 1 (least) to 5 (most) [B],Vegan?\n"
        f"{FORM},a@x.org,Ann,1,2,Yes\n{FORM},b@x.org,Ben,2,1,No\n",
        ("Ann Ben", "A B", (1, 2)),
    ),
    "the later answer is the upper one": (
        "Timestamp,Name,A,B\n3/14/2025 1:05 PM,Ann,7,3\n3/14/2025 9:30 AM,ann,1,9\n2/1/2025 9:00 AM,Ben,4,4\n",
        ("Ann Ben", "A B", (7, 3)),
    ),
    "Qualtrics": (
        "StartDate,Q1,Q2_1,Q2_2\nStart Date,Your name,Please rank the projects - A,Please rank the projects - B\n"
        '"{""ImportId"":""startDate""}",x,x,x\n2025-03-01 10:00,Ann,1,2\n2025-03-01 11:00,Ben,2,1\n',
        ("Ann Ben", "A B", (2, 1)),
    ),
    "German choices": ("Name;Erstwunsch;Zweitwunsch\nAnn;A;B\nBen;B;\n", ("Ann Ben", "A B", (2, 1))),
    "French choices": ("Nom,Vœu 1,Vœu 2\nAnn,A,B\nBen,C,A\n", ("Ann Ben", "A B C", (2, 1, 0))),
    "Japanese choices": ("氏名,第1希望,第2希望\n田中,将棋,美術\n鈴木,美術,将棋\n", ("田中 鈴木", "将棋 美術", (2, 1))),
    "choices in an unknown language": (
        "Oppilas;1. toive;2. toive\nAnn;A;B\nBen;B;C\n",
        ("Ann Ben", "A B C", (2, 1, 0)),
    ),
    "no header, and short rows": ("Ann,A\nBen,B,A,C\nCy,C,A\n", ("Ann Ben Cy", "A B C", (3, 0, 0))),
    "a repeated choice": ("id,pref1,pref2,pref3\n11,P4,P2,P4\n12,P2,P1,P3\n", ("11 12", "P4 P2 P1 P3", (3, 2, 0, 0))),
    "choices past the header": ("Name,Choices\nAnn,A,B,C\nBen,B,C\n", ("Ann Ben", "A B C", (3, 2, 1))),
    "a person to a column": (",Ann,Ben\n1st choice,A,B\n2nd choice,B,A\n", ("Ann Ben", "A B", (2, 1))),
    "long ranks": ("Student,Choice,Project\nAnn,1,A\nAnn,2,B\nBen,1,B\n", ("Ann Ben", "A B", (2, 1))),
    "long ranks in words": ("Name,Rank,Choice\nAnn,2nd,A\nAnn,1st,B\nBen,1st,B\n", ("Ann Ben", "A B", (1, 2))),
    "ranks by a footnote": ("Name,A,B\nAnn,1,2\nBen,2,1\n\nNote: 1 = first choice\n", ("Ann Ben", "A B", (2, 1))),
    "ranks by the upper header": ("Name,Rank the topics,\n,A,B\nAnn,1,2\nBen,2,1\n", ("Ann Ben", "A B", (2, 1))),
    "headers that need each other": (
        "Name,Mon,,Tue\n,AM,PM,AM\nAnn,5,7,8\nBen,1,9,9\n",
        ("Ann Ben", "Mon_AM Mon_PM Tue_AM", (5, 7, 8)),
    ),
    "HotCRP, all preferences": (
        "paper,title,first,last,email,preference,expertise,topic_score,conflict\n"
        "1,Cakes,Ann,Lee,a@x.org,5,X,2,\n1,Cakes,Ben,Ng,b@x.org,,,0,conflict\n"
        "2,Rent,Ann,Lee,a@x.org,-3,,1,\n",
        ("Ann_Lee Ben_Ng", "1 2", (5, 0)),
    ),
    "EasyChair without a header": ("4,11,yes\n4,12,maybe\n7,11,conflict\n", ("4 7", "11 12", (2, 1))),
    "namesakes": (
        "member #,member name,submission #,bid\n4,Li,11,yes\n4,Li,12,no\n7,Li,11,maybe\n",
        ("Li_(4) Li_(7)", "11 12", (2, 0)),
    ),
    "a poll with comments": (
        "Poll,,\n,,\n,Mon,\n,9:00,14:00\nAnn,OK,(OK)\nBen,,OK\nCount,1:0:1,1:1:0\n,,\nComments,,\nAnn,see you,\n",
        ("Ann Ben", "Mon_9:00 Mon_14:00", (2, 1)),
    ),
    "a count in an unknown language": (",A,B\nAnn,OK,\nBen,OK,OK\nCy,,OK\nMäärä,2,2\n", ("Ann Ben Cy", "A B", (1, 0))),
    "Moodle in German": (
        "ID;Vorname;Nachname;A;A - Text;B;B - Text\n57;Ann;Lee;1;Annehmen;0;Ablehnen\n"
        "58;Ben;Ng;1;Annehmen;1;Annehmen\n",
        ("Ann_Lee Ben_Ng", "A B", (1, 0)),
    ),
    "ticks": ("Name,A,B\nAnn,x,\nBen,,X\n", ("Ann Ben", "A B", (1, 0))),
    "numbers and conflicts": ("Reviewer,A,B\nAnn,5,conflict\nBen,COI,2\n", ("Ann Ben", "A B", (5, 0))),
    "a numbered scale": (
        "Name,A,B\nAnn,5 - Very keen,1 - Not keen\nBen,3 - Neutral,3 - Neutral\n",
        ("Ann Ben", "A B", (2, 0)),
    ),
    "an inventory": (
        "No.,Description,Room,Appraised value,Ann,Max,Notes\n1,Piano,Hall,£20,£25,£9,tuned\n2,Rug,Attic,£4,£5,£2,\n"
        ",Total,,,£30,£11,\n",
        ("Ann Max", "Piano Rug", (25, 5)),
    ),
    "row numbers in an unknown language": ("Sıra,Öğrenci,A,B\n1,Ann,5,2\n2,Ben,1,9\n", ("Ann Ben", "A B", (5, 2))),
    "Markdown among prose": (
        "# Flat\n\nWe spread points.\n\nName | **A** | B\n--- | --- | ---\nAnn | 6 | 4\nBen | 3 | 7\n\nThat is all.\n",
        ("Ann Ben", "A B", (6, 4)),
    ),
    "records of choices": (
        '[{"name":"Ann","choices":["A","B"]},{"name":"Ben","choices":["B"]}]',
        ("Ann Ben", "A B", (2, 1)),
    ),
    "choices by name": ('{"Ann":["A","B"],"Ben":["B"]}', ("Ann Ben", "A B", (2, 1))),
    "wide records": ('[{"name":"Ann","A":1.234,"B":null},{"name":"Ben","B":7}]', ("Ann Ben", "A B", (1234, 0))),
    "words by name": ('{"Ann":{"A":"yes","B":"no"},"Ben":{"A":"maybe"}}', ("Ann Ben", "A B", (2, 0))),
    "goods named like roles": (
        "Name,Seats,Cash register,Stock pot,Max Ernst print,Phone,Shares\nAnn,22,5,8,30,40,70\nMax,10,9,2,20,50,60\n",
        ("Ann Max", "Seats Cash_register Stock_pot Max_Ernst_print Phone Shares", (22, 5, 8, 30, 40, 70)),
    ),
    "a house is no identifier": (
        "Heir,House,Rug\nAnn,350000,20\nBen,342500,10\n",
        ("Ann Ben", "House Rug", (350000, 20)),
    ),
    "large numbers name no goods": (
        "Name,thing 0,thing 1\nAnn,244272757,711178763\nBen,244272713,711178763\nCy,244272757,711178965\n",
        ("Ann Ben Cy", "thing_0 thing_1", (244272757, 711178763)),
    ),
    "answers that repeat make no long table": (
        "Shift,Ann,Ben\nEarly,1,0\nLate,1,0\nNight,1,1\n",
        ("Ann Ben", "Early Late Night", (1, 1, 1)),
    ),
    "numbered people are no choices": (
        "Who,Option 1,Option 2\na0,D,E\na1,A,D\na2,E,A\n",
        ("a0 a1 a2", "D E A", (2, 1, 0)),
    ),
    "pairs of IDs": ("person_id,site_id,pref\np1,s1,64\np2,s1,32\np1,s2,20\n", ("p1 p2", "s1 s2", (64, 20))),
    "a grid of few ticks": (
        f'Timestamp,Name,Free? [Mon],Free? [Tue]\n{FORM},Ann,"9AM, 1PM, 3PM",9AM\n{FORM},Ben,9AM,9AM\n',
        ("Ann Ben", "Mon_9AM Mon_1PM Mon_3PM Tue_9AM", (1, 1, 1, 1)),
    ),
    "options are goods": ("Name,Option 1,Option 2\nAnn,14,7\nBen,7,31\n", ("Ann Ben", "Option_1 Option_2", (14, 7))),
    "a plain table keeps its names": (
        "First name,Last name,Chair [oak],Chair [pine]\nAnn,Lee,5,7\nBen,Ng,7,3\n",
        ("Ann Ben", "Chair_[oak] Chair_[pine]", (5, 7)),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_file_is_read_right_and_without_a_warning(read, name):
    text, (agents, goods, first) = CASES[name]
    reading = read(text)
    names = [
        " ".join(name.replace(" ", "_") for name in side) for side in (reading.instance.agents, reading.instance.goods)
    ]
    assert (*names, reading.instance.values[0]) == (agents, goods, first)
    assert [warning for warning in reading.cautions if "place" not in warning] == []
