"""The role and the unit of each column, from its content and its heading."""

import pytest

from tests.support.model_files import field, lines, opened, read, refusal, saved, tasks, warning, xlsx

AB = "A=30 B=2<A"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Tehtävä;Kuvaus;Kesto (min);Edeltäjät / A;Runko;4,5;- / B;Akseli;3;A", "A=4.5 B=3<A min"),
        ('Feladat,Idő,Előzmény / 1,5,nincs / 2,3,1 / 3,4,"1,2" / Összesen,12,', "1=5 2=3<1 3=4<1<2 h"),
        ("งาน,เวลา (วินาที),งานก่อนหน้า / A,30,- / B,2,A", f"{AB} s"),
        ("कार्य,समय (मिनट),पूर्ववर्ती / A,30, / B,2,A", f"{AB} min"),
        ("Acme,Line 3,Rev B,Page 1 /  / Qa,Qb,Qc / A,4, / B,5,A / C,2,B", "A=4 B=5<A C=2<B h"),
        ("A;30;- / B;2;A", f"{AB} h"),
        ('Zq,Wv,Kp,Lm / 1,5,"2,3", / 2,3,4,1 / 3,4,4,1 / 4,9,,"2,3"', "1=5 2=3<1 3=4<1 4=9<2<3 h"),
        ("Task,Task time (seconds),Tasks that must precede / A,30,— / B,2,A", f"{AB} s"),
        ("Task,Cycle time (s),Takt time (s),Followed by / A,30,60,B / B,2,60,", f"{AB} s"),
        ("Step,Observed time,Standard time (sec),Preceded by / A,25,30, / B,1,2,A", f"{AB} s"),
        ("id,Time,Minutes,after / A,7:00,30, / B,7:30,2,A", f"{AB} min"),
        ("id,Time,Element time (s),after / A,5,5, / B,8,3,A / C,9,1,B", "A=5 B=3<A C=1<B s"),
        ("id,Labour hours,Cost per hour,Lead time (days),after / A,30,40,9, / B,2,45,7,A", f"{AB} h"),
        ("Item,Op,Std min,Prev op / 1,10,4, / 2,20,5,10 / 3,30,6,20", "10=4 20=5<10 30=6<20 min"),
        ("Operation,Poste,Temps (s),Prédécesseurs / Coudre,A,30, / Coudre,B,2,A", f"{AB} s"),
        (',Task,Time (s),Pred / 0,1,4,[] / 1,2,5,[1] / 2,3,6,"[1, 2]"', "1=4 2=5<1 3=6<1<2 s"),
        ("Task,Time (s),Predecessors, / 1,4,, / 2,5,1, / 3,6,1,2", "1=4 2=5<1 3=6<1<2 s"),
        ("id,time (s),after / 1,4, / 2,5, / 3,6,1 und 2", "1=4 2=5 3=6<1<2 s"),
        ("Nr.;Dauer;Vorgänger / 1;2 Std.; / 2;30 Min.;1EA+1 Tag", "1=2 2=0.5<1 h"),
        ("id,name,after,Cost / A,x,,40 / B,y,A,45", "A=0 B=0<A h"),
    ],
)
def test_roles(table, expected):
    assert tasks(read(lines(table))) == expected


@pytest.mark.parametrize(
    ("table", "unit"),
    [
        ("id,Time_sec,after / A,30, / B,2,A", "s"),
        ("id,t [s],after / A,30, / B,2,A", "s"),
        ("id,Time/min,after / A,30, / B,2,A", "min"),
        ("id,Süre (saat),after / A,30, / B,2,A", "h"),
        ("id,Doba (hod),after / A,30, / B,2,A", "h"),
        ("id,time,after / -,(sec), / A,30, / B,2,A", "s"),
        ("id,Dauer,Einheit,after / A,30,Min, / B,2,Min,A", "min"),
        ("Alle Zeiten in Minuten / id,Zeit,after / A,30, / B,2,A", "min"),
        ("单位：秒 / 序号,作业时间,紧前作业 / A,30,无 / B,2,A", "s"),  # noqa: RUF001
        ("id,time,after / A,30, / B,2,A /  / Note: times are in minutes", "min"),
        ("Takt 60 seconds / id,time,Unit,after / A,30,set, / B,2,m,A", "h"),
    ],
)
def test_units(table, unit):
    assert tasks(read(lines(table))) == f"{AB} {unit}"


@pytest.mark.parametrize(
    ("table", "said", "options", "expected"),
    [
        (
            "Step,Setup time (min),Run time (min),after / A,1,30, / B,3,2,A",
            "give --columns time=C or --columns time=B",
            {"columns": "time=Run time (min)"},
            f"{AB} min",
        ),
        (
            "id,after,Zork / A,,30 / B,A,2",
            'column C ("Zork") may hold the times',
            {"columns": "time=-"},
            "A=0 B=0<A h",
        ),
        (
            'Zq,Wv (s),Kp / 1,5,"2,3" / 2,3,3 / 3,4,',
            "give --columns before=C for successors, --columns after=C for predecessors",
            {"columns": "before=Kp"},
            "1=5 2=3<1 3=4<1<2 s",
        ),
        (
            "Zq,Wv (s),Kp,Lm / A,5,, / B,3,A, / C,4,A,B",
            'column C ("Kp") and column D ("Lm") could each hold the predecessors',
            {"columns": "after=C+D"},
            "A=5 B=3<A C=4<A<B s",
        ),
        (
            "Zq,Wv,Kp (s),Lm / 1,1,6, / 2,3,4,1 / 3,2,7,1 / 4,4,5,3",
            "give --columns id=A or --columns id=B",
            {"columns": {"id": "b"}},
            "1=6 3=4<1 2=7<1 4=5<3 s",
        ),
        (
            "id,Time,after / A,08:00, / B,08:30,A",
            'column B ("Time") holds times of day',
            {"columns": "time=B"},
            "A=8 B=8.5<A h",
        ),
        (
            "id,Start,End,after / A,08:00,08:30, / B,08:30,09:10,A",
            "no column holds durations",
            {"columns": {"time": None}},
            "A=0 B=0<A h",
        ),
        (
            "id,time,after / A,30, / B,2 min,A",
            'cell B2: "30" has no unit, though other times are in min',
            {"time_unit": "min"},
            f"{AB} min",
        ),
        (
            "ID,Duration,Predecessors / 1,2 days?, / 2,1 wk,1FS",
            "give --hours-per-day 8",
            {"hours_per_day": 7.5},
            "1=15 2=37.5<1 h",
        ),
        ("id,Time in 0.01 min / A,30", "no unit that is known", {"columns": "time=-"}, "A=0 h"),
        ("id,Durée (j) / A,2", "a time in days", {"hours_per_day": 8}, "A=16 h"),
        (
            "Activity,From,To,Duration / A,1,2,3 / B,1,3,4 / C,2,3,5",
            "seem to hold precedence, but do not name the ids",
            {"columns": "after=-"},
            "A=3 B=4 C=5 h",
        ),
    ],
)
def test_a_doubt_is_refused_and_its_option_settles_it(table, said, options, expected):
    assert said in refusal(lines(table))
    assert tasks(read(lines(table), **options)) == expected


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Zq,Wv (s),Kp / A,4, / B,6,A / C,3,B / D,3,Q", '"Q" is not in column A'),
        ("Zq,Wv (s),Kp / A,4, / B,6, / C,3,A veya B", 'column C ("Kp") may hold the predecessors'),
        ('Zq,Wv (s),Kp / A,4, / B,6,7 / C,3,"7, 8"', "they name no column's values"),
        ("Task,Time (s),Qc / T1,3, / T2,4,1 / T3,1,2", "they name no column's values"),
        ("name,after / Frame, / Axle,Fram / Wheel,Axle", 'did you mean "Frame"?'),
        ("id,after / 1, / 2, / 3,1 oder 2", "is an either-or"),
        ("Task,A,B,C / Time,3,4,5 / Predecessors,-,A,B", "a column for each task"),
    ],
)
def test_precedence_that_is_not_understood_is_not_dropped(table, said):
    assert said in refusal(lines(table))


@pytest.mark.parametrize(
    ("table", "said", "options"),
    [
        ("id,time,after / A,30, / B,2,A", "--time-unit", {"time_unit": "h"}),
        ("Zq,Wv (s),Kp / A,30, / B,2,A", "--columns before=C", {"columns": "after=C"}),
        ("id,time (s),Setup time,after / A,30,1, / B,2,5,A", "--columns time=C", {"columns": "time=B"}),
        ("id,Precedence / A,B / B,C / C,", "--columns before=B", {"columns": "before=B"}),
        ("id,after,Length / A,,5 / B,A,7", "--columns time=C", {"columns": "time=-"}),
        ("id,time (s) / A,30 / B,2", "no precedence", {"columns": "after=-"}),
    ],
)
def test_a_guess_is_a_warning_until_it_is_settled(table, said, options):
    assert warning(read(lines(table)), said)
    assert [own for own in read(lines(table), **options).warnings if said in own] == []


@pytest.mark.parametrize(("cell", "said"), [("1SS", "overlap"), ("1FS-50%", "A lag"), ("1/2", "A slash")])
def test_what_a_link_says_beyond_the_order_is_a_warning(cell, said):
    model = read(f"id,after\n1,\n2,\n3,{cell}")
    assert model.components[2].after[0] == "1"
    assert f'"{cell}" in B4' in warning(model, said)


def test_a_letter_is_marked_where_a_column_has_it_for_a_heading():
    table = "id,C,Zq,after\nA,30,1,\nB,2,5,A"
    assert "--columns time=B or --columns 'time=$C'" in refusal(table)
    assert [field(read(table, columns=f"time={name}"), "time") for name in ("C", "$C")] == [[30, 2], [1, 5]]


def test_masses_take_their_unit_from_the_format_or_a_column():
    book = opened(xlsx({"A": [["id", "mass"], [1, 2.5], [2, 800]]}))
    book["A"]["B2"].number_format, book["A"]["B3"].number_format = '0.0" t"', r"0\ \g"
    assert field(read(saved(book)), "mass_kg") == [2500, 0.8]
    assert field(read("id,mass,Unit\n1,2.5,t\n2,800,кг"), "mass_kg") == [2500, 800]


def test_two_sheets_of_tasks():
    routing = [["Op", "Time (s)", "after"], ["A", 30], ["B", 2, "A"]]
    content = xlsx({"Parts": [["id", "name"], ["P1", "Bolt"]], "Routing": routing})
    assert "give --sheet Routing" in refusal(content)
    assert tasks(read(content, sheet="routing")) == f"{AB} s"
    assert 'did you mean "Routing"?' in refusal(content, sheet="Ruting")


@pytest.mark.parametrize(
    ("table", "id_", "name"),
    [
        ("name,Description,after / Hub,Set it down, / Cover,Bolt it on,Hub", "Cover", "Cover"),
        ("Task,Description,time / Hub,Set it down,5 / Cover,Bolt it on,4", "Cover", "Cover"),
        ("Task,Description,time / A,Set it down,5 / B,Bolt it on,4", "B", "Bolt it on"),
        ("Item,Task,time / 1,Hub,5 / 2,Cover,4", "2", "Cover"),
        ("Part name,Part no,after / Hub,P-1, / Cover,P-2,Hub", "P-2", "Cover"),
        ("Component,Task,after / 1,Hub, / 2,Cover,1", "2", "Cover"),
    ],
)
def test_exact_headings_decide_the_id_and_the_name_where_the_content_allows(table, id_, name):
    last = read(lines(table)).components[-1]
    assert (last.id, last.name) == (id_, name)


def test_a_short_unit_from_another_language_than_the_headings_is_not_taken_silently():
    table = lines("Task,Time (st),After / A,30, / B,2,A")
    assert "--time-unit" in warning(read(table), '"st" was read as h')
    assert tasks(read(table, time_unit="s")) == f"{AB} s"
    assert "names no unit that is known" in refusal(table.replace("Time (st)", "Temps (ch)"))


def test_a_second_table_under_the_tasks_is_named_as_the_cause():
    table = "Task,Time (s),Pred / A,5, / B,3,A / C,4,B /  / Station,Load,Idle / S1,8,2 / S2,4,6"
    assert "line 6 seems to start another table" in refusal(lines(table))
