"""Tables as people type them. Each file stands for a kind of table."""

import pytest

import hubasp
from tests.support.model_files import SHEETS, field, read, refusal, tasks

ZEROS = "010=1 020=2<010 030=3<020 h"
ROUTING = "34-routing"
# The tasks, and what the warnings must say. With nothing there, there must be no warning.
READ = {
    "01-seconds-heading": ["1=40 2=25<1 3=15<2 s"],
    "02-total-row": ["A=14 B=22<A C=9<B min", 'left out: "Total" in line 5'],
    "03-other-footer": ["A=11 B=17<A C=6<B min", 'left out: "Total time" in line 5'],
    "04-mixed-units": ["A=50 B=20<A C=35<B min", "B3 and B4 had no unit", "--time-unit"],
    "05-unit-column": ["0010=0.5 0020=2<0010 0030=0.75<0020 h"],
    "06-unit-in-format": ["A=75 B=30<A min"],
    "07-unit-in-title": ["1=48 2=31<1 s", "as line 1 says", "--time-unit"],
    "09-row-number-as-id": ["1=6 3=4<1 2=7<1 4=5<3 min", 'column B ("Task") and column A ("No")', "id=A"],
    "10-struck": ["1=12 3=8<1 min", "struck through", "row 3"],
    "11-hidden-rows": ["1=12 2=40<1 3=8<1 min", "Hidden rows", "row 3"],
    "12-summary-rows": ["2=2 3=3<2 4=1<2<3 h", '"Drive train" in line 2'],
    "14-merged-time": ["A=10 B=10<A C=4<B min", "merged time", "B2:B3"],
    "15-station-words": ["A=4 B=2 C=3 min", 'order "Paint shop" and "Final assembly"', "no precedence"],
    "16-wrong-time-column": ["A=30 B=45<A min", '"Time" of the file is kept as metadata'],
    "17-precedence-heading": ["A=7 B=3<A C=5<B min"],
    "18-time-heading": ["1=14 2=41<1 s"],
    "19-id-heading": ["A=4 B=7<A min"],
    "20-language": ["1=6 2=9<1 3=4<1<2 min"],
    "21-msproject": ["1=3 2=2<1 3=0.5<2 h", "A lag", '"2FS+1d" in D4'],
    "22-edge-list": ["frame=0 axle=0<frame tank=0<frame wheel=0<axle h"],
    "23-section-rows": ["1=12 2=4<1 min", '"Mechanical" in line 2 and "Electrical" in line 4'],
    "24-graded-contacts": ["1=0 2=0 3=0 4=0 5=0 h", "Every grade above 0 counts as one contact"],
    "25-no-predecessor-word": ["A=4 B=6<A min"],
    "28-matrix-loses-part": ["1=0 2=0 3=0 h", "components that touch"],
    "29-total-in-own-workbook": ["1=12 2=30<1 min", 'left out: "Total" in sheet "Components", row 4'],
    "30-zeros-stored-as-floats": [ZEROS, "hours were assumed"],
    "31-strict-ooxml": [ZEROS, "hours were assumed"],
    "32-broken-print-titles": [ZEROS, "hours were assumed"],
    "33-empty-fill": [ZEROS, "hours were assumed"],
}
REFUSED = {
    "08-clock-cell": 'cell B2 (time): "2:15" may be hours or minutes',
    "13-or-predecessor": 'cell C4 (after): "A or B" is an either-or, which is not supported',
    "26-cycle-time-only": "cycle time 9 needs at least 2 stations; give their number with --stations",
    "27-misleading-hint": "cell C4 (after): 1.1 is not an id; if the spreadsheet made a number of a list, "
    'write it like "1; 10"',
}


def case(name):
    [file] = SHEETS.glob(f"{name}.*")
    return file.read_bytes(), file.name


def test_every_case_has_its_value():
    assert {file.stem for file in SHEETS.glob("[0-9]*")} == {*READ, *REFUSED, ROUTING}


@pytest.mark.parametrize("name", READ)
def test_a_case_is_read(name):
    model, (expected, *said) = read(*case(name)), READ[name]
    assert tasks(model) == expected
    assert [words for words in said if words not in " ".join(model.warnings)] == []
    assert bool(model.warnings) == bool(said)


@pytest.mark.parametrize("name", REFUSED)
def test_a_case_is_refused(name):
    assert REFUSED[name] in refusal(*case(name))


def test_the_option_settles_a_clock_cell():
    assert tasks(read(*case("08-clock-cell"), time_unit="min")) == "A=2.25 B=0.666667<A min"
    assert tasks(read(*case("08-clock-cell"), time_unit="h")) == "A=135 B=40<A min"


@pytest.mark.parametrize(
    ("name", "contacts"), [("24-graded-contacts", "12 15 23 34 45"), ("28-matrix-loses-part", "12 23")]
)
def test_graded_contacts(name, contacts):
    assert " ".join(map("".join, read(*case(name)).connections)) == contacts


@pytest.mark.parametrize("name", [name for name, (expected, *_) in READ.items() if expected == ZEROS])
def test_part_numbers_keep_their_zeros(name):
    assert field(read(*case(name)), "part_number") == ["00012345", "00000678", "00000009"]


def test_a_routing_that_returns_to_a_work_centre_plans():
    model = read(*case(ROUTING))
    assert field(model, "id") == [f"{10 * number:04}" for number in range(1, 11)]
    assert (sum(field(model, "time")), model.time_unit, len(model.stations)) == (1920, "min", 5)
    assert model.station_order == "free"
    assert any("station_order is free" in warning for warning in model.warnings)
    assert len(hubasp.solve(model, seed=1, threads=1, time_limit=1).solutions[0].sequence) == 10
    assert read(*case(ROUTING), station_order="precedence").station_order == "precedence"
