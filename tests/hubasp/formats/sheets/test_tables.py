"""A table of components, as people really save it."""

from datetime import datetime, time, timedelta

import pytest

from tests.support.model_files import after, field, opened, read, refusal, saved, xlsx

CLEAN = 'id,name,time,after,stations\n1,Gehäuse,1.5,,1\n2,Bearing,6,1,"1,2"\n3,Shroud,0.25,"1,2",2\n'
SEMICOLONS = "id;name;time;after;stations\n1;Gehäuse;1,5;;1\n2;Bearing;6;1;1,2\n3;Shroud;0,25;1, 2;2\n"
ROWS = [
    ["id", "name", "time", "after", "stations"],
    [1, "Gehäuse", 1.5, None, 1],
    [2.0, "Bearing", 6, 1.0, "1 2"],
    ["3", "Shroud", "0,25", "1;2", 2],
]


def test_the_clean_table():
    model = read(CLEAN)
    assert field(model, "time") == [1.5, 6, 0.25]
    assert after(model) == {"1": [], "2": ["1"], "3": ["1", "2"]}
    assert field(model, "stations") == [("1",), ("1", "2"), ("2",)]


VARIANTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 and tabs": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "semicolons": SEMICOLONS,
    "a declared delimiter": "sep=;\r\n" + SEMICOLONS,
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "headings": CLEAN.replace("id,name,time,after", " ID ,Part  Name,Duration [h],PREDECESSORS"),
    "titles": "Hub; line 2; rev. 3\nName:;Hub\n\n" + SEMICOLONS,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "padding": CLEAN.replace(",", " , "),
    "repeated headings": CLEAN.replace("\n3,", "\nid,name,time,after,stations\n3,"),
    "a total and a comment": CLEAN + "Total,,7.75,,\n# exported on Monday\n",
    "ids as floats": CLEAN.replace("\n1,", "\n1.0,").replace("\n2,", "\n2.0,").replace("6,1,", "6,1.0,"),
    "ids as floats with commas": SEMICOLONS.replace("\n1;", "\n1,0;").replace("6;1;", "6;1,0;"),
    "names in lists": CLEAN.replace('0.25,"1,2"', "0.25,gehäuse Bearing"),
    "dashes": CLEAN.replace("1.5,,", "1.5,-,"),
    "zero for none": CLEAN.replace("1.5,,", "1.5,0,"),
    "durations": CLEAN.replace("1.5", "1:30").replace(",6,", ",06:00:00,").replace("0.25", "PT15M"),
    "units": CLEAN.replace("1.5", "1 h 30 min").replace(",6,", ",6h,").replace("0.25", "900 s"),
    "successors": "id,name,time,successors,stations\n1,Gehäuse,1.5,2 3,1\n2,Bearing,6,3,1 2\n3,Shroud,.25,,2",
    "a list over columns": "id,name,time,after 1,after 2,stations\n"
    "1,Gehäuse,1.5,,,1\n2,Bearing,6,1,,1 2\n3,Shroud,.25,1,2,2",
    "a row of units": CLEAN.replace("\n1,", "\n,,[h],ids,\n1,"),
    "a workbook": xlsx({"Sheet1": ROWS}),
    "spare sheets": xlsx({"Cover": [["Hub"], ["Name", "A"]], "Data": [["Hub"], [], *ROWS], "Empty": []}),
    "an old copy": xlsx({"Old": ROWS[:2], " parts ": ROWS}),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_gives_the_same_model(variant):
    assert read(VARIANTS[variant]) == read(CLEAN)


def test_extra_columns_are_kept_with_a_hint_only_for_a_slip():
    model = read("id,after,name,Description,Suplier,quantiy,metadata: Bin\n1,,a,Cast,Acme,x,007\n2,1,b,,,,")
    assert field(model, "metadata")[0] == {
        "Description": "Cast",
        "Suplier": "Acme",
        "quantiy": "x",
        "Bin": "007",
    }
    assert model.warnings == (
        'The column "Description" of the file is kept as metadata.',
        'The column "Suplier" of the file is kept as metadata.',
        'The column "quantiy" of the file is kept as metadata; did you mean "quantity"?',
    )


def test_a_second_column_for_the_name_is_kept():
    [part] = read("Description,Name,No.,ID\nCast iron,Hub,1,H\n").components
    assert (part.id, part.name, part.metadata) == ("H", "Hub", {"Description": "Cast iron", "No.": "1"})


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ('id,after\n010,\n020,10\n="030",010 020', {"010": [], "020": ["010"], "030": ["010", "020"]}),
        ("id,after\n010,\n10,\nx,10", {"010": [], "10": [], "x": ["10"]}),
        ("id,after\n1.0,\n1.1,1.0\n1.10,1.1", {"1.0": [], "1.1": ["1.0"], "1.10": ["1.1"]}),
        (
            "name,after\nHub body,\nHub,\nCap,Hub body Hub",
            {"Hub body": [], "Hub": [], "Cap": ["Hub body", "Hub"]},
        ),
        (
            'id;after\nM8, long;\nb;M8, long\nc;b, "M8, long"',
            {"M8, long": [], "b": ["M8, long"], "c": ["b", "M8, long"]},
        ),
        ("编号,紧前工序\n甲,\n乙,\n丙,甲、乙", {"甲": [], "乙": [], "丙": ["甲", "乙"]}),
        ('id\tafter\n5" pipe\t\nb\t\nc\tb, 5" pipe', {'5" pipe': [], "b": [], "c": ["b", '5" pipe']}),
        ("id\n1\n2", {"1": [], "2": []}),
        ("id,time,after\n0,1,\n1,1,0", {"0": [], "1": ["0"]}),
    ],
)
def test_ids(table, expected):
    assert after(read(table)) == expected


def test_a_number_shown_with_leading_zeros_keeps_them():
    book = opened(xlsx({"A": [["id", "after"], [10], [20, 10]]}))
    book["A"]["A2"].number_format = book["A"]["A3"].number_format = "000"
    assert after(read(saved(book))) == {"010": [], "020": ["010"]}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["10 2", "1", "all"], ["1", "2", "10"]),
        (["Station 10; Station 2", "station 2"], ["Station 2", "Station 10"]),
        (["Weld bay; Paint shop", "Dock"], ["Weld bay", "Paint shop", "Dock"]),
        (["right left", "left"], ["right", "left"]),
        (["B", "1.0 A"], ["1", "A", "B"]),
    ],
)
def test_stations_are_those_that_the_components_name(cells, expected):
    model = read("id,stations\n" + "".join(f"c{n},{cell}\n" for n, cell in enumerate(cells)))
    assert list(model.station_by_id) == expected


def test_stations_are_found_on_a_sheet_of_any_name():
    model = read(xlsx({"A": ROWS, "B": [["id", "distance", "capacity"], [2, 5, 3], [1, 4]]}))
    assert [(station.id, station.distance) for station in model.stations] == [("2", 5), ("1", 4)]


def test_the_option_gives_a_table_its_stations():
    assert list(read(CLEAN, stations=4).station_by_id) == ["1", "2", "3", "4"]


def test_a_heading_sets_the_unit_and_formatted_durations_follow_it():
    times = [90, time(1, 30), timedelta(hours=26), "0:01:30", "2 h"]
    model = read(xlsx({"A": [["id", "Time (min)"], *enumerate(times)]}))
    assert (model.time_unit, field(model, "time")) == ("min", [90, 90, 1560, 1.5, 120])


def test_more_than_a_day_under_a_clock_format():
    book = opened(xlsx({"A": [["id", "time"], [1, 1.25]]}))
    book["A"]["B2"].number_format = "h:mm"
    assert field(read(saved(book)), "time") == [30]


def test_units_are_converted():
    [part] = read("id,Weight (t),Volume (l),Zone\n1,1.1,250,CORE\n").components
    assert (part.mass_kg, part.volume_m3, part.zone) == (1100, 0.25, "core")


def test_mass_is_a_weight_only_among_weights():
    assert read("id,mass\n1,0.4").components[0].mass_kg == 0.4
    assert read("id,mass,geometry\n1,0.4,1").components[0].weights == {"mass": 0.4, "geometry": 1}
    assert read("id,criticality\n1,high").components[0].metadata == {"criticality": "high"}


@pytest.mark.parametrize(
    ("delimiter", "masses", "expected"),
    [
        (";", ["12.500", "1,5"], [12500, 1.5]),
        (";", ["1,250"], [1.25]),
        (";", ["1.250", "0.5"], [1.25, 0.5]),
        (",", ['"12,500"', "1.5"], [12500, 1.5]),
        (",", ["1.250"], [1.25]),
        (";", ["1.234,5", "1\u202f234,5", "1'234", "1,5E3", "12 kg"], [1234.5, 1234.5, 1234, 1500, 12]),
    ],
)
def test_the_other_numbers_settle_a_thousands_mark(delimiter, masses, expected):
    table = f"id{delimiter}mass_kg\n" + "".join(f"{n}{delimiter}{mass}\n" for n, mass in enumerate(masses))
    assert field(read(table), "mass_kg") == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Hub\n\nid,after\n1,\n3,33", 'line 5, cell B5 (after): "33" is not a component; did you mean "3"?'),
        ('id,name,time\n1,"a\nb",1\n2,c,soon', 'line 4, cell C3 (time): "soon" is not a number'),
        ("id,time\n1,1\n1,2", 'line 3, cell A3 (id): "1" appears twice'),
        ("id,time\n1,1\n,2", "line 3, cell A3 (id): this field is missing"),
        ("id,time\n1,1\n2,", 'line 3, cell B3 (time): "2" has no time'),
        ("id,time\n1,nan", 'line 2, cell B2 (time): "nan" is not a number'),
        ("id;mass_kg\n1;1.250", "may have a decimal mark or a thousands mark; write 1.2500 or 1250"),
        ("id,time (min)\n1,1:30", "may be hours or minutes; write 1:30:00 or 0:01:30"),
        ("id,time (ticks)\n1,1", 'line 1, cell B1: "time (ticks)" names no unit that is known'),
        ("id,time,Time\n1,1,2", 'column B ("time") and column C ("Time") could each hold the times'),
        ("id,tool,Tool\n1,a,b", 'cell C1: "Tool" gives tool again, after column B'),
        ("id,after\n1,\n2,\n3,1,2", "line 4, cell C4: this row has more cells than there are headings"),
        ('id,name\n1,"Hub\n2,Cap', "line 2: a cell that opens with a double quote"),
        ("time,after\n1,", 'no column is headed "id"'),
        ("id\n" + "1\n" * 20_000, "far past the limit of 2,000"),
        ("1," * 20_000, "line 1: the table is far past the limit"),
        ("id,time\n", "there are no components"),
        ("Dear all,\nhere it is", "no components were found"),
        ("id\n" + "\n".join(map(str, range(2001))), "past the limit of 2,000"),
        (
            xlsx({"P": [["id", "after"], [1], [2], [3, 1.2]]}),
            'sheet "P", cell B4 (after): 1.2 is not an id; if',
        ),
        (xlsx({"P": [["id", "after"], [1, datetime(2027, 1, 3)]]}), "made the date or time 2027-01-03"),  # noqa: DTZ001
        (xlsx({"P": [["id", "time"], [1, "=1+1"]]}), "cell B2 (time): the formula has no saved value"),
        (xlsx({"P": [["id", "after"], [1, "#REF!"]]}), "cell B2 (after): the cell shows the error #REF!"),
        (xlsx({"P": [["id", "time"], [1, True]]}), 'cell B2 (time): "TRUE" is not a number'),
        (xlsx({"A": ROWS, "B": ROWS}), 'the sheets "A" and "B" could each hold the components'),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)
def test_a_fault_is_told_once_with_its_cell(content, expected):
    [fault] = refusal(content).splitlines()
    assert expected in fault


def test_all_faults_are_told_at_once():
    assert len(refusal("id,time,after,zone\n1,x,9,core\n2,-1,,middle").splitlines()) == 4


def test_a_huge_time_is_refused():
    assert "past the limit" in refusal("id,time (min)\na,1e308\nb,2")
