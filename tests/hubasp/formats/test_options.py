"""The options of `hubasp.load`, and how each kind of caller is told of them."""

import subprocess
import sys

import pytest

import hubasp
from hubasp.formats.options import Caller
from tests.support.model_files import read, refusal, tasks, warning


def test_the_keywords(tmp_path):
    (tmp_path / "a.csv").write_text("Op,Old,New\n1,4,9\n2,5,8")
    (tmp_path / "b.csv").write_text("from,to\n2,1")
    options = {"sheet": "a", "station_order": "free", "with_files": [tmp_path / "b.csv"]}
    model = hubasp.load(tmp_path / "a.csv", columns={"time": "New"}, time_unit="s", **options)
    assert (tasks(model), model.station_order) == ("1=9<2 2=8 s", "free")
    with pytest.raises(hubasp.InputError, match='give columns="time=B" or columns="time=C"'):
        hubasp.load(tmp_path / "a.csv", **options)


def test_each_caller_has_its_spelling():
    assert [caller.spell("time_unit", "min") for caller in Caller] == [
        "--time-unit min",
        'time_unit="min"',
        "the form field time_unit=min",
        'min for "Unit of times"',
    ]
    assert Caller.COMMAND_LINE.spell("sheet", "a; b") == "--sheet 'a; b'"


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"columns": "tme=B"}, '--columns: "tme" is not a field; did you mean "time"?'),
        ({"columns": "time=Tme"}, '"Tme" is neither a heading nor a column\'s letter; did you mean "Time"?'),
        ({"columns": "time"}, '"time" names no column'),
        ({"columns": "time=B,time=A"}, '"time" is given twice'),
        ({"columns": "time=B,id=B"}, "is given for both time and id"),
        ({"columns": "id=-"}, "the components need ids"),
        ({"time_unit": "d"}, '--time-unit: "d" is not a unit of time; use s, min or h'),
        ({"hours_per_day": 25}, "--hours-per-day: 25 is out of range"),
        ({"station_order": "any"}, "use precedence, sequence or free"),
    ],
)
def test_a_bad_option(options, said):
    assert said in refusal("id,Time\n1,2", **options)


def test_a_heading_may_hold_a_comma():
    assert tasks(read("a;Work, min;b\nx;4;1", columns="time=Work, min,id=a")) == "x=4 min"


def test_an_option_that_changes_nothing_says_so():
    assert warning(read("id,time (s)\n1,2", time_unit="h"), "--time-unit h was not used")
    assert warning(read('{"components": [{"id": 1}]}', "a.json", sheet="A"), "--sheet was not used")


def test_a_benchmark_file_takes_a_unit():
    assert tasks(read("1\n3\n-1,-1", "a.in2", stations=1, time_unit="s")) == "1=3 s"


def test_importing_hubasp_loads_no_reader():
    script = "import sys, hubasp; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert {"babel", "xlrd", "openpyxl", "charset_normalizer"}.isdisjoint(loaded.split())
