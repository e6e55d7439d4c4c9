import json
import shutil
import signal
import socket
import stat
from contextlib import suppress

import psutil
import pytest
import requests

import hubasp
from service.embedded import leftovers, valkey
from tests.support.servers import Broker
from tests.support.service import ENDLESS, QUICK, Command, Served, run_hubasp
from tests.support.waiting import eventually, has_ended

BENCH = ["sawyer-30", "tonge-70", "bartholdi-148", "scholl-297"]


def plan_a_hub(service):
    service.wait_until(service.client.submit(service.store_hub(), **QUICK)["id"], "succeeded")


@pytest.mark.parametrize("algorithm", ["nsga2", "moda"])
@pytest.mark.parametrize("name", BENCH)
def test_the_papers_algorithms_give_valid_plans_for_tight_models(shared, served, name, algorithm):
    model = hubasp.load(shared / "bench" / f"{name}.json")
    plan = served.client.submit(
        served.client.store_model(model)["id"], algorithm=algorithm, iterations=5, seed=1
    )
    served.wait_until(plan["id"], "succeeded")

    for solution in served.client.result(plan["id"]).solutions:
        evaluation = hubasp.evaluate(model, solution.sequence, solution.stations)
        assert (evaluation.violations, evaluation.objectives) == ((), solution.objectives)


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = run_hubasp("serve", "--port", port, cwd=tmp_path)

    assert done.returncode == 2
    assert f"Port {port} on 127.0.0.1 is already in use" in done.stderr


def test_a_data_folder_serves_once(served):
    done = run_hubasp("serve", "--port", 0, cwd=served.data_dir.parent)

    assert done.returncode == 2
    assert str(served.data_dir) in done.stderr
    plan_a_hub(served)


def test_dead_parts_come_back_and_ctrl_c_leaves_nothing(tmp_path):
    with Served(tmp_path, api_key=None) as service:
        for path in (service.data_dir, *service.data_dir.iterdir()):
            assert stat.S_IMODE(path.stat().st_mode) & 0o077 == 0, path
        before = service.command.family()[1:]
        for part in psutil.Process(service.command.process.pid).children():
            part.kill()
        eventually(lambda: all(map(has_ended, before)))

        with suppress(requests.ConnectionError):  # this connection was to a process that has died
            service.call("GET", "/healthz")
        plan_a_hub(service)
        running = service.client.submit(service.store_hub(), **ENDLESS)["id"]
        service.wait_until(running, "running")
        family = service.command.family()
        service.command.signal_all(signal.SIGINT)
        assert service.command.process.wait(120) == 0

    assert all(map(has_ended, family))
    assert "Handing the plan back" in service.command.output
    assert "Traceback" not in service.command.output


def test_frozen_parts_and_a_removed_temporary_folder_are_made_good(tmp_path):
    with Served(tmp_path) as service:
        parts = psutil.Process(service.command.process.pid).children()
        [worker] = [own for own in parts if "worker" in own.cmdline()]
        [broker] = [own for own in parts if "hubasp" not in own.cmdline()]
        frozen = [broker, *worker.children()]
        model_id = service.store_hub()
        for process in frozen:
            process.suspend()
        shutil.rmtree(json.loads((service.data_dir / "running.json").read_text())["scratch"])

        assert 'route="/v1/models",status="201"} 1.0' in service.call("GET", "/metrics").text
        eventually(lambda: all(map(has_ended, frozen)))
        service.wait_until(service.client.submit(model_id, **QUICK)["id"], "succeeded")


def test_a_broker_whose_socket_is_gone_does_not_answer():
    with Broker() as broker:
        eventually(lambda: valkey.answers(broker.socket))
        broker.socket.unlink()
        assert not valkey.answers(broker.socket)


def test_it_starts_cleanly_after_sigkill_and_finishes_what_was_running(tmp_path):
    with Served(tmp_path, lease_seconds=3600) as killed:  # a lease that must not be waited out
        plan_id = killed.client.submit(killed.store_hub(), **ENDLESS)["id"]
        killed.wait_until(plan_id, "running")
        family = killed.command.family()
        killed.command.process.kill()
        killed.command.process.wait()

    with Served(tmp_path, "--port", killed.url.rpartition(":")[2]) as service:
        assert all(map(has_ended, family))
        service.wait_until(plan_id, "running", attempts=2)
        eventually(lambda: service.client.plan(plan_id)["progress"]["solutions"])
        service.client.stop(plan_id)
        service.wait_until(plan_id, "succeeded")
        family = service.command.family()

    assert service.command.process.returncode == 0
    assert all(map(has_ended, family))


def test_orphans_are_cleared_away_but_not_through_a_copy_of_the_folder(tmp_path):
    orphan = Command(tmp_path, "orphan", 600, program=["sleep"])
    record, copy, scratch = tmp_path / "running.json", tmp_path / "copy", tmp_path / "hubasp-run-1"
    copy.mkdir(), scratch.mkdir()
    leftovers.record(record, scratch, [orphan.process.pid])
    (copy / record.name).write_bytes(record.read_bytes())

    leftovers.clear(copy / record.name)
    assert (orphan.process.poll(), scratch.exists()) == (None, True)
    leftovers.clear(record)
    assert (orphan.process.wait(60), scratch.exists()) == (-signal.SIGKILL, False)
