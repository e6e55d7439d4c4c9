import pytest

import hubasp
from tests.support.model_files import after, field, read, refusal

IN2 = "3\n6\n2\n5\n1,2\n1,3\n-1,-1\n"
ALB = (
    "<number of tasks>\n3\n\n<cycle time>\n1000\n\n<order strength>\n0,268\n\n"
    "<task times>\n1 6\n2 2\n3 5\n\n<precedence relations>\n1,2\n1,3\n\n<end>\n"
)


def test_in2():
    model = read(IN2, "A.IN2", stations=2)
    assert field(model, "time") == [6, 2, 5]
    assert after(model) == {"1": [], "2": ["1"], "3": ["1"]}
    assert (list(model.station_by_id), model.objectives, model.warnings) == (["1", "2"], ("cycle_time",), ())


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (IN2.replace("\n", "\r\n").encode() + b"gel\x94scht\r\n2,3\r\n\x1a", "a.in2"),
        (IN2.replace("\n", " \r\r").replace(",", " , "), "a.in2"),
        (IN2.replace("1,2\n", "1,2\n1 2\n").strip() + "\x1a", "a.in2"),
        (IN2.encode("utf-16"), "a.in2"),
        (IN2, "a.txt"),
        (ALB, "a.alb"),
        (ALB + "notes", "upload"),
        (ALB.upper().replace("1 6\n2 2", "2\t2,0\n1 6.0").encode("utf-8-sig"), "a.alb"),
    ],
)
def test_variants_give_the_same_model(content, name):
    assert read(content, name, stations=2) == read(IN2, "a.in2", stations=2)


def test_the_stations_of_an_alb_file_win_with_a_warning():
    model = read("<number of stations>\n4\n" + ALB, "a.alb", stations=2)
    assert len(model.stations) == 4
    assert "--stations 2 was not used" in model.warnings[0]


@pytest.mark.parametrize(
    ("content", "name", "expected"),
    [
        (IN2.replace("-1,-1\n", ""), "a.in2", "does not end with -1,-1"),
        (ALB.replace("<end>", ""), "a.alb", "does not end with <end>"),
        ("<linked tasks>\n1,2\n" + ALB, "a.alb", "no account of <linked tasks>"),
    ],
)
def test_what_may_be_lost_is_said(content, name, expected):
    assert expected in read(content, name, stations=1).warnings[0]


@pytest.mark.parametrize(
    ("content", "name", "expected"),
    [
        (IN2.replace("2\n5", "-2\n5"), "a.in2", "line 3: -2 is negative"),
        (IN2.replace("2\n5", "5"), "a.in2", 'line 4: "1,2" is a pair, where the time of task 3'),
        (IN2.replace("1,3", "1,4"), "a.in2", "line 6: there is no task 4"),
        (IN2.replace("1,3", "2,1"), "a.in2", "line 5: the precedence has a cycle"),
        ("3\n6\n", "a.in2", "line 2: the file ends after 1 of 3"),
        ("2001\n", "a.in2", "limit of 2,000"),
        (ALB.replace("2 2\n", ""), "a.alb", "no time for task 2"),
        (ALB.replace("2 2", "1 2"), "a.alb", "line 12: task 1 has a time already, on line 11"),
        ("<end>", "a.alb", "no <number of tasks>"),
    ],
)
def test_faults_name_the_line(content, name, expected):
    assert expected in refusal(content, name, stations=2)


@pytest.mark.parametrize("stations", [None, 0, 501])
def test_a_fit_number_of_stations_is_needed(stations):
    assert "--stations" in refusal(IN2, "a.in2", stations=stations)


def test_the_published_files(shared):
    files = [*shared.glob("public/salbp/*.IN2"), *shared.glob("public/otto/*.alb")]
    models = {file.stem: hubasp.load(file, stations=5) for file in files}
    assert not any(model.warnings for model in models.values())
    assert sum(field(models["TONGE70"], "time")) == 3510
    assert "43" not in after(models["ARC111"])["91"]  # that pair stands in the notes at its end
