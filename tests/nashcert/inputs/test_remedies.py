"""Where a careful person could not tell, the reading stops or warns, and each flag that it suggests succeeds."""

import re

import pytest

from nashcert.errors import InputError

VALUE = r"(?:'[^']+'|[\w=./-]+(?:,[\w=./-]+)*)"
FLAG = re.compile(
    rf"--(?:role|category-values|layout|header-row|agent-column|totals|divisible|decimal) {VALUE}"
    r"|--(?:ranks|scores|transpose|ignore-constraints)"
)
DOUBTFUL = [
    "Name,A,B,C\nAnn,1,2,3\nBen,2,3,1\n",
    "Rank these\nName,A,B\nAnn,40,2.5\nBen,2,30\n",
    "Ann,3,1,7\nBen,1,7,3\nCy,7,3,2\n",
    "Name,A,B,C\nAnn,green,amber,red\nBen,red,green,green\n",
    "Name,A,B,C\nAnn,yes,no,dunno\nBen,no,yes,meh\n",
    "Name,A,B\nAnn,5,lots\nBen,3,4\n",
    "Name,A,B\nAnn,yes,no\nBen,no,yes\nHelyek,3,2\n",
    "Name,A,B,Budget\nAnn,5,7,20\nBen,3,4,10\n",
    "Name,A,B,Total\nAnn,5,7,20\nBen,3,4,10\n",
    "Name,A,B,Max\nAnn,5,7,2\nBen,3,4,1\n",
    "Name,A,Max,B\nAnn,5,70,2\nBen,3,40,1\n",
    "Name,A,Share,B\nAnn,5,70,2\nBen,3,40,1\n",
    "Name,A,B,Households\nAnn,5,7,120\nBen,3,4,95\n",
    "Name,Age,A,B\nAnn,14,7,2\nBen,15,4,1\n",
    "Name,A,ID,B\nAnn,5,7,2\nBen,3,7,1\n",
    "Nimi,Numero tai muu,A,B\nAnn,20418833,5,2\nBen,20417521,1,9\n",
    "Nimi,A,B,C\nAnn,50,30,20\nBen,10,10,80\nCy,40,40,20\nHelyek,2,1,2\n",
    "Nimi,A,B,C\nAnn,5,3,2\nBen,1,7,8\nCy,4,4,9\nYhteensä,10,14,19\n",
    "Name,A,B,C\nAnn,5,7,8\nBen,3,4,9\nMax,2,2,2\n",
    "Name,A,B\nAnn,5,7\nBen,3,4\nCount,4,1\n",
    "Project,Ann,Ben\nA,5,7\nB,3,4\n",
    "Project,gpu,disk\nA,5,7\nB,3,4\n",
    "Name,Choice 1,Choice 2,Choice 3\nAnn,50,30,20\nBen,10,15,75\n",
    "Heir,Car,Cash\nAnn,500,300\nBen,400,200\n",
    'Timestamp,Name,Which shifts?\n3/3/2025 9:12,Ann,"Mon, Tue"\n3/3/2025 9:13,Ben,"Tue, Wed"\n',
    "agent,good,value,round\nAnn,a,1,2\nAnn,b,5,2\n",
    "Name,A,B,Max hours\nAnn,5,7,20\nBen,3,4,10\n",
]


def told(outcome):
    return [str(outcome)] if isinstance(outcome, InputError) else list(outcome.cautions)


@pytest.mark.parametrize("text", DOUBTFUL, ids=lambda text: text[:32])
def test_each_suggested_flag_settles_the_doubt(run, text):
    (message,) = told(run(text))
    flags = FLAG.findall(message)
    assert flags
    for flag in flags:
        outcome = run(text, flag)
        assert not isinstance(outcome, InputError), (flag, outcome)
        assert message not in outcome.cautions
