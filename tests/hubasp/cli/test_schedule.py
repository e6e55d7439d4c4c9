"""`hubasp schedule`, and `check` and `convert` on a shop."""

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

HUB = {"components": [{"id": "lift", "name": "[red]Lift\x1b", "time": 4, "needs": {"crane": 1}, "wait": 1}]}
SHOP = {
    "start": "2027-03-01T06:00",
    "resources": [{"id": "crane", "name": "Crane"}],
    "products": {"hub": "hub.json"},
    "orders": [
        {"id": "early", "product": "hub", "due": "2027-03-01T11:00", "weight": 5},
        {"id": "late", "product": "hub", "due": "2027-03-01T12:00"},
    ],
}


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("hub.json").write_text(json.dumps(HUB))
    Path("shop.json").write_text(json.dumps(SHOP))


def run(line):
    return CliRunner().invoke(main, line.split())


def squeezed(result):
    assert result.exit_code == 0, result.output
    return re.sub(" +", " ", result.stdout)


def test_late_orders_come_first_with_why():
    text = squeezed(run("schedule shop.json --iterations 1"))
    assert text.startswith("1 of 2 orders is late.\n\nlate is 3 h late")
    assert text.index("It waits 4 h for Crane") < text.index("\nlate hub ") < text.index("\nearly hub ")
    assert "early [red]Lift␛ Mon 1 Mar 06:00 Mon 1 Mar 10:00" in text
    assert "\x1b" not in text


def test_the_flags_are_the_request_and_json_is_the_result():
    Path("request.json").write_text('{"seed": 1, "iterations": 3}')
    flags = "--request request.json --seed 7 --objectives flow_time,makespan --threads 1 --json"
    printed = json.loads(run(f"schedule example:plant {flags}").stdout)
    shop = hubasp.load_shop("example:plant")
    direct = hubasp.schedule(shop, seed=7, iterations=3, objectives=["flow_time", "makespan"]).to_dict()
    assert printed | {"seconds": 0} == direct | {"seconds": 0}


def test_every_ending_gets_its_format():
    beginnings = {"a.csv": b"early", "a.xlsx": b"PK", "a.html": b"<html", "a.json": b'"waited_for"'}
    beginnings |= {"a.b2mml.xml": b"B2MML", "a.msproject.xml": b"schemas.microsoft.com"}
    result = run("schedule shop.json --iterations 1" + "".join(f" --export {name}" for name in beginnings))
    assert result.stderr.count("Wrote the schedule") == 6
    assert [name for name, mark in beginnings.items() if mark not in Path(name).read_bytes()] == []


@pytest.mark.parametrize("key", ["tasks", "items"])
def test_a_previous_schedule_is_kept_and_what_moved_is_told(key):
    first = json.loads(run("schedule shop.json --iterations 1 --json").stdout)
    Path("old.json").write_text(json.dumps({key: first["tasks"]}))
    assert "No task has moved" in squeezed(run("schedule shop.json --iterations 1 --previous old.json"))
    Path("shop.json").write_text(json.dumps(SHOP | {"start": "2027-03-01T08:00"}))
    assert "early 1 of 1 2 h later" in squeezed(run("schedule shop.json --iterations 1 --previous old.json"))


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("schedule example:hub", "run `hubasp plan` on it"),
        ("plan example:plant", "run `hubasp schedule` on it"),
        ("schedule shop.json --objectives tardines", 'did you mean "tardiness"?'),
        ("schedule shop.json --export shop.json", "is the shop itself"),
        ("schedule shop.json --export hub.json", "or one of its products"),
        ("schedule shop.json --export a.doc", "has no known ending"),
        ("schedule shop.json --previous hub.json", "hub.json has no `tasks`"),
        ("schedule shop.json --previous bad.json", 'file "bad.json", tasks[0].starts_at: "soon"'),
        ("convert shop.json hub.json", "or one of its products"),
        ("check shop.json --time-unit min", "leave out --time-unit"),
    ],
)
def test_bad_input_is_refused_and_no_file_is_harmed(line, reason):
    Path("bad.json").write_text('{"tasks": [{"order": "a", "id": "b", "starts_at": "soon"}]}')
    result = run(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert reason in result.stderr
    assert [json.loads(Path(name).read_text()) for name in ("shop.json", "hub.json")] == [SHOP, HUB]


def test_a_terminal_gets_a_bar_and_ctrl_c_gives_the_best_so_far():
    hubasp.schedule(hubasp.load_shop("example:plant"), iterations=1)  # compiles
    command = [sys.executable, "-m", "hubasp", "schedule", "example:plant", "--json", "--threads", "1"]
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    with subprocess.Popen(
        [*command, "--iterations", "1000000"], stdout=subprocess.PIPE, stderr=terminal, env=environment
    ) as process:
        os.close(terminal)
        try:
            shown = b""
            while not re.search(rb"Scheduling.*tardiness \d", shown):
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            while b"Stopped early" not in shown:
                shown += os.read(screen, 4096)
            assert (len(json.load(process.stdout)["tasks"]), process.wait()) == (300, 0)
        finally:
            process.kill()
            os.close(screen)


def test_a_shop_converts_to_a_workbook_and_back_with_its_products_in_it():
    shop = hubasp.load_shop("shop.json")
    assert "Wrote 2 orders" in run("convert shop.json shop.xlsx").stderr
    Path("hub.json").unlink()
    assert hubasp.load_shop(json.loads(run("convert shop.xlsx -").stdout)) == shop


def test_check_shows_a_shop_with_its_warnings():
    orders = [SHOP["orders"][0] | {"done": {"lift": "2027-03-02T06:00"}}, SHOP["orders"][1]]
    Path("shop.json").write_text(json.dumps(SHOP | {"orders": orders}))
    text = squeezed(run("check shop.json"))
    assert "It has 2 orders, 1 product, 2 tasks and 1 resource." in text
    assert "early hub Mon 1 Mar 2027 11:00 0 1 done, weight 5" in text
    assert "is done at a time after the shop's start" in text
    assert json.loads(run("check shop.json --json").stdout)["resources"] == [{"id": "crane", "hours": 4}]


def test_check_shows_a_models_needs_only_if_it_has_any():
    assert "[red]Lift␛ crane: 1 1\n" in squeezed(run("check hub.json"))
    assert "Needs" not in run("check example:hub").stdout


def test_checking_a_model_loads_nothing_of_a_shop():
    script = """if True:
        import sys
        from hubasp.cli import main
        for line in ("check example:hub", "convert example:hub -"):
            main(line.split(), standalone_mode=False)
        sys.exit(bool({"numpy", "hubasp.shop"} & sys.modules.keys()))
    """
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0


def test_reading_checking_and_converting_a_shop_never_wait_for_numba():
    script = """if True:
        import sys
        from hubasp.cli import main
        for line in ("convert example:plant a.xlsx", "check a.xlsx", "schedule --help"):
            main(line.split(), standalone_mode=False)
        sys.exit("numba" in sys.modules)
    """
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0
