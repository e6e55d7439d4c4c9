import json
import os
import pty
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import hubasp
from hubasp.cli import main
from hubasp.examples import HUB
from hubasp.model import parse_model
from hubasp.reports.exports import EXPORT_FORMATS
from tests.support.export_readers import assert_same_times, csv_rows, segments, tasks
from tests.support.random_models import random_document
from tests.support.schedules import EASTER_CALENDAR, EASTER_START

INFEASIBLE = Path(__file__).parents[2] / "cases/infeasible/three-for-one-station.json"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def plan(model, *flags):
    """`model` is a path or a document."""
    if isinstance(model, dict):
        Path("model.json").write_text(json.dumps(model))
        model = "model.json"
    arguments = ["plan", str(model), "--seed", "1", *flags]
    return CliRunner().invoke(main, arguments, env={"COLUMNS": "80"}, catch_exceptions=False)


def words(text):
    return " ".join(text.split())


def test_the_tables_give_the_front_the_steps_and_the_gain_in_80_columns():
    run = plan(HUB)
    assert run.exit_code == 0
    assert max(map(len, run.stdout.splitlines())) <= 80
    for expected in (
        "1 * 26.8 131.5 50.2 2 27.3 131.1 52.6 3 27.6 131.5 49.6 4 28.1 131.1 49.6 current 27.6 140.8 52.5",
        "1 Hub body Station 1 0.0 1.5",
        "Pitch system function test (check)",
        "assembly time 0.8 h (2.9%) better",
    ):
        assert expected in words(run.stdout)


def test_json_is_the_result_and_nothing_else(hub):
    run = plan(HUB, "--json", "--iterations", "3", "--start", EASTER_START, "--threads", "1")
    expected = hubasp.solve(hub, seed=1, iterations=3, start=EASTER_START).to_dict()
    printed = json.loads(run.stdout)
    assert list(printed) == list(expected)
    assert printed["solutions"] == expected["solutions"]


def test_an_impossible_model_exits_1_with_its_conflicts_and_exports_nothing():
    model = json.loads(INFEASIBLE.read_bytes())["model"]
    as_json, as_tables = plan(model, "--json"), plan(model, "--export", "plan.csv")
    result = json.loads(as_json.stdout)
    assert (as_json.exit_code, as_tables.exit_code, result["outcome"]) == (1, 1, "infeasible")
    assert "No plan can keep every rule" in as_json.stderr
    assert words(result["conflicts"][0]["message"]) in words(as_tables.stdout)
    assert not Path("plan.csv").exists()


def test_a_replan_shows_what_is_done_and_warns_of_broken_rules():
    document = {"components": [{"id": "a", "time": 1}, {"id": "b", "time": 2, "after": ["a"]}]}
    run = plan(document, "--completed", "b=1", "--start", "2027-01-04T06:00")
    assert "1 b Station 1 done 2 a Station 1 2027-01-04 06:00 2027-01-04 07:00" in words(run.stdout)
    assert "precedence" in run.stdout.partition("Warnings")[2]


def test_names_are_neither_markup_nor_escape_codes():
    name = "[red]a[/b] :smile: \x1b[2J"
    run = plan(
        {"name": name, "stations": [{"id": "s", "name": name}], "components": [{"id": name, "time": 1}]}
    )
    assert run.stdout.count("[red]a[/b] :smile: ␛[2J") == 3
    assert "\x1b" not in run.stdout


def test_the_hub_over_easter_has_the_same_times_in_the_json_and_every_export(hub_document):
    files = {format: Path("plan" + details.ending) for format, details in EXPORT_FORMATS.items()}
    exports = [flag for path in [*files.values(), "report.html"] for flag in ("--export", str(path))]
    flags = ["--json", "--start", EASTER_START, "--solution", "2", "--reference", "WO-1042", *exports]
    run = plan(hub_document | {"calendar": EASTER_CALENDAR}, *flags)
    for format, path in files.items():
        assert_same_times(format, path.read_bytes(), json.loads(run.stdout)["solutions"][1]["steps"])
    assert csv_rows(files["csv"].read_bytes())[0]["reference"] == "WO-1042"
    assert "Hub body" in Path("report.html").read_text(encoding="utf-8")
    assert "Wrote plan 2 to plan.xlsx" in run.stderr


@pytest.mark.parametrize(
    ("name", "flags", "rows"),
    [
        ("plan.xml", [], tasks),
        ("plan.xml", ["--format", "b2mml"], segments),
        ("hub-B2MML.XML", [], segments),
        ("plan.b2mml", [], segments),
        ("plan.txt", ["--format", "csv"], csv_rows),
    ],
)
def test_the_name_or_the_flag_settles_the_format(name, flags, rows):
    assert plan(HUB, "--iterations", "1", "--export", name, *flags).exit_code == 0
    assert len(rows(Path(name).read_bytes())) == 15


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--export", "plan.pdf"], '"plan.pdf" has no known ending'),
        (["--export", "nowhere/plan.csv"], "folder that does not exist"),
        (["--export", "model.json", "--format", "csv"], "is the model itself"),
        (["--export", "plan.csv", "--format", "b2mml"], 'no --export file takes "b2mml"'),
        (["--objectives", "cycletime"], 'did you mean "cycle_time"'),
        (["--time-limit", "nan"], "not finite"),
        (["--threads", "0"], "threads: 0 is out of range"),
        (["--pinned", "1=9"], '"9" is not a station'),
    ],
)
def test_bad_input_exits_2_before_planning(flags, message, hub_document):
    run = plan(hub_document, *flags)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [(["--solution", "99"], "there is no plan 99"), (["--export", "x" * 300 + ".csv"], "cannot be written")],
)
def test_a_failure_after_planning_does_not_lose_the_result(flags, message):
    run = plan(HUB, "--iterations", "1", "--json", *flags)
    assert run.exit_code == 2
    assert message in run.stderr
    assert json.loads(run.stdout)["solutions"]


def test_a_terminal_gets_a_bar_and_ctrl_c_gives_the_best_so_far():
    hubasp.solve(parse_model(random_document(1, stations=1)), algorithm="nsga2", iterations=2)  # compiles
    Path("model.json").write_text(
        json.dumps(random_document(1, size=150, stations=1) | {"station_order": "free"})
    )
    command = [sys.executable, "-m", "hubasp", "plan", "model.json", "--json", "--algorithm", "nsga2"]
    command += ["--iterations", "1000000000", "--threads", "1", "--max-solutions", "2"]
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "80"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as process:
        os.close(terminal)
        try:
            shown = b""
            while not re.search(rb"Planning.* [1-9]\d* plans?,", shown):
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            while b"Stopped early" not in shown:
                shown += os.read(screen, 4096)
            result = json.load(process.stdout)
            assert (process.wait(), result["outcome"]) == (0, "feasible")
        finally:
            process.kill()
            os.close(screen)


def test_ctrl_c_while_compiling_ends_the_run_without_a_plan(tmp_path):
    command = [sys.executable, "-m", "hubasp", "plan", "example:hub", "--json"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        assert process.stderr.readline().startswith("Compiling")
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate()
    assert (process.returncode, output, errors) == (
        130,
        "",
        "Interrupted while compiling; nothing was planned.\n",
    )
    assert not list(tmp_path.rglob("*anneal*.nbc"))


@pytest.mark.parametrize("kind", ["result", "solution", "plan"])
def test_the_previous_plan_comes_from_any_plan_file(kind):
    result = json.loads(plan(HUB, "--json", "--priorities", "path_distance=1", "--completed", "1=1").stdout)
    solution = result["solutions"][result["recommended"] - 1]
    bare = {"sequence": solution["sequence"], "stations": solution["stations"], "completed": 1}
    Path("old.json").write_text(json.dumps({"result": result, "solution": solution, "plan": bare}[kind]))
    run = plan(HUB, "--previous", "old.json")
    assert f"Plan {solution['number']}, recommended" in run.stdout
    assert "No component moved from the previous plan." in run.stdout
    assert "give --completed" in run.stderr


def test_the_tables_say_what_moved():
    after = {"a": ["c"], "b": [], "c": [], "d": ["a"]}
    components = [{"id": id_, "time": 1, "after": own} for id_, own in after.items()]
    model = {"stations": [{"id": "1"}, {"id": "2"}], "components": components}
    Path("old.json").write_text(json.dumps({"sequence": list("abcd"), "stations": [1, 1, 1, "shed"]}))
    printed = words(plan(model, "--previous", "old.json", "--objectives", "assembly_time").stdout)
    assert "Moved" in printed
    assert "2 components moved from the previous plan" in printed
    assert "from position" in printed
    assert "- d: from shed to Station 1" in printed
