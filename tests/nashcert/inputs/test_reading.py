import shlex

CHOICES = "Name,Choice 1,Choice 2\nAnn,a,b\nBen,a,c\nCy,a,b\nDi,b,a\n"


def test_the_lines_show_the_reading(run):
    reading = run("The estate\nHeir,ID,Share,Car,Cash\nAnn,71,2/3,€900,€500\nBen,72,1/3,€700,€500\n", "--max-load 1")
    assert reading.lines == (
        "Participants: 2 (Ann, Ben)",
        "Goods: 2 (Car, Cash)",
        "Values: a larger number is better",
        "Rules: shares Ann 2 : Ben 1; Cash can be split; load: each heir gets at most 1 of Car",
        "Left out: ID",
        "For example: Ann values Car at €900.",
    )
    assert (reading.title, reading.currency) == ("The estate", "€")


def test_the_lines_say_what_one_good_each_leaves_over(run):
    assert run(CHOICES, "--copies 2").lines[3].endswith("so at least 2 places will be left over")
    assert run(CHOICES).lines[3].endswith("so at least 1 will get nothing")
    assert "How many places" in run(CHOICES).warnings[0]


def test_a_name_cannot_move_the_cursor(run):
    assert all(map(str.isprintable, run('Name,"a\x1b[2J",Max papers\n"B\nen",5,1\nAl,1,2\n').lines))


def test_the_flags_give_the_same_reading(run):
    reading = run(CHOICES, "--rank-values 5,1 --role 'Choice 2=ignore' --role Di=ignore --copies 2 --header-row 1")
    assert run(CHOICES, shlex.join(reading.flags)) == reading


def test_a_result_is_told_in_the_users_terms(run):
    allocation = {"Ann": {"a": 1}, "Ben": {"c": 1}, "Cy": {}, "Di": {"b": 1}}
    assert run(CHOICES).tally(allocation) == "2 got their first choice, 1 their second, 1 got nothing"
    assert (
        run("Name,a,b\nAnn,Yes,No\nBen,Yes,Maybe\n").tally({"Ann": {"a": 1}, "Ben": {"b": 1}})
        == "Handed out: 1 'Yes', 1 'Maybe'"
    )
    assert run("Name,a\nAnn,5\n").tally({"Ann": {"a": 1}}) is None


def test_a_result_is_doubted_if_most_get_nothing_while_a_question_is_open(run):
    rows = "".join(f"{thing},50,70\n" for thing in "abcde")
    allocation = {"a": {"Ilka": 1}, "b": {"Wren": 1}}
    assert "--transpose" in run(f",Ilka,Wren\n{rows}").doubts(allocation)[0]
    assert run(f"Heir,Ilka,Wren\n{rows}", "--copies 1 --any-load --payments none").doubts(allocation) == ()
