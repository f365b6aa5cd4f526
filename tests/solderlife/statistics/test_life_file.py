import numpy as np
import pytest

from solderlife.statistics.life_file import read_life_data
from solderlife_io.errors import InputError

INF = np.inf


def read(tmp_path, text, **options):
    (tmp_path / "lives.csv").write_text(text, encoding="utf-8")
    data, warnings = read_life_data(tmp_path / "lives.csv", **options)
    return np.c_[data.lower, data.upper, data.counts].tolist(), warnings


@pytest.mark.parametrize(
    "text",
    [
        "cycles,status\n100,F\n250,S\n300,f\n",
        "distance,status\n100,1\n250,0\n300,1\n",
        "Censored;Cycles to failure\n0;100\n1;250\n0;300\n",
        "serial,Time to failure,Failed\nA1,100,yes\nA2,250,no\nA3,300,yes\n",
        "100,F\n250,S\n300,F\n",
        "100 1\n250 0\n300 1\n",
        "N,outcome\n100,failed\n250,suspended\n300,failed\n",
        "start,end\n100,100\n250,\n300,300\n",
        "start,end\n100,100\n250,inf\n300,300\n",
    ],
)
def test_the_usual_ways_to_mark_a_suspension(tmp_path, text):
    assert read(tmp_path, text)[0] == [[100, 100, 1], [250, INF, 1], [300, 300, 1]]


@pytest.mark.parametrize("survivor", [">1000", "> 1000", "1000+"])
def test_a_life_marked_as_outlived_is_a_suspension(tmp_path, survivor):
    assert read(tmp_path, f"Cycles to failure\n100\n{survivor}\n200\n")[0] == [
        [100, 100, 1],
        [1000, np.inf, 1],
        [200, 200, 1],
    ]


def test_survivors_may_come_first_and_be_the_most(tmp_path):
    rows, _ = read(tmp_path, "Part,Cycles\nA,>900\nB,100\nC,>900\nD,>900\nE,>900\n")
    assert [upper for _, upper, _ in rows] == [np.inf, 100, np.inf, np.inf, np.inf]
    assert len(read(tmp_path, "Cycles\n100\n>900\n>900\n>900\n")[0]) == 4


@pytest.mark.parametrize("heading", ["Failures", "Number failed", "Number of failures"])
def test_failures_counted_in_each_row(tmp_path, heading):
    assert read(tmp_path, f"Cycles,{heading}\n100,1\n200,3\n") == ([[100, 100, 1], [200, 200, 3]], [])


def test_intervals_with_counts(tmp_path):
    rows, warnings = read(tmp_path, "from,to,count\n0,100,2\n100,200,5\n200,,9\n")
    assert (rows, warnings) == ([[0, 100, 2], [100, 200, 5], [200, INF, 9]], [])


def test_failures_found_at_even_inspections(tmp_path):
    rows, _ = read(tmp_path, "cycles,status\n100,F\n300,F\n300,S\n", inspected_every=100)
    assert rows == [[0, 100, 1], [200, 300, 1], [300, INF, 1]]


def test_a_column_that_may_mark_suspensions_is_not_passed_over_in_silence(tmp_path):
    _, warnings = read(tmp_path, "cycles,remark\n100,cracked\n250,removed\n")
    assert "every row counts as a failure" in warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("cycles,status\n100,F\n250,maybe\n", r"lives.csv:3: .*'maybe' is not a status"),
        ("cycles,status\n100,F\n250,\n", "lives.csv:3: .*is not a status"),
        ("cycles,censor\n100,1\n250,0\n", "may mean failed or suspended"),
        ("cycles\n100\n-4\n", "lives.csv:3: .*not above zero"),
        ("cycles,count\n100,1.5\n200,1\n", "whole number"),
        ("cycles,cumulative count\n100,1\n200,3\n", "running total"),
        ("cycles,parts remaining\n100,31\n200,28\n", "running total"),
        ("start,end\n300,200\n1,2\n", "lives.csv:2: "),
        ("1;100\n2;250\n3;300\n", "--column"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)
