from datetime import timedelta

import pytest
from prometheus_client.parser import text_string_to_metric_families
from sqlalchemy import text

from service.app import create_app
from service.context import Service
from service.settings import Settings
from service.store.plans import PLANS
from service.store.statistics import report_worker
from tests.support.servers import Broker
from tests.support.service import QUICK

WORKER = "6f1c0c1e-0000-4000-8000-000000000001"


def states(http):
    answer = http.get("/readyz")
    return answer.status_code, *(answer.json[part] for part in ("database", "broker", "workers"))


def samples(exposition):
    families = text_string_to_metric_families(exposition)
    return {(own.name, *own.labels.values()): own.value for family in families for own in family.samples}


def test_readiness_tells_the_parts_apart(make_app):
    with Broker() as broker:
        api = make_app(broker_url=broker.url)
        assert states(api.http) == (503, "ok", "ok", "down")
        report_worker(api.service, WORKER, ready=False)
        assert states(api.http) == (503, "ok", "ok", "compiling")
        report_worker(api.service, WORKER, ready=True)
        assert states(api.http) == (200, "ok", "ok", "ok")
        broker.stop()
        assert states(api.http)[:3] == (503, "ok", "down")

        broker.start()
        with api.service.db.write() as connection:
            connection.execute(text("DROP TABLE alembic_version"))
        assert states(api.http) == (503, "down", "ok", "unknown")
        assert "hubasp migrate" in api.http.get("/readyz").json["detail"]


@pytest.mark.parametrize("path", ["/v1/plans", "/readyz", "/plans"])
def test_without_its_database_the_service_says_to_come_back(tmp_path, path):
    settings = Settings(f"postgresql://a:sesame@/b?host={tmp_path}", f"redis+socket://{tmp_path}/no.sock")
    http = create_app(Service(settings)).test_client()
    response = http.get(path, headers={"Authorization": "Bearer any"})

    assert (response.status_code, response.headers["Retry-After"]) == (503, "2")
    assert "sesame" not in response.text
    assert http.get("/healthz").status_code == 200


def test_metrics_count_plans_and_survive_pruning(api):
    model_id = api.store()
    api.submit(model_id, **QUICK), api.submit(model_id, **QUICK)
    api.work()
    api.http.post(f"/v1/plans/{api.submit(model_id)}/cancel")
    assert PLANS.prune(api.service, api.service.db.now() + timedelta(seconds=1)) == 3
    for _ in range(4):
        api.submit(model_id)
    api.claim()

    found = samples(api.http.get("/metrics").text)

    assert (found["hubasp_queue_depth",], found["hubasp_plans_running",]) == (3, 1)
    assert 0 < found["hubasp_oldest_queued_age_seconds",] < 600
    assert found["hubasp_plans_finished_total", "feasible", "succeeded"] == 2
    assert found["hubasp_plans_finished_total", "cancelled", "cancelled"] == 1
    assert found["hubasp_plan_duration_seconds_count", "succeeded"] == 2


def test_requests_are_counted_across_processes(served):
    def counted():
        found = samples(served.call("GET", "/metrics").text)
        return found.get(("hubasp_http_request_duration_seconds_count", "GET", "/healthz", "200"), 0)

    before = counted()
    for _ in range(40):
        served.call("GET", "/healthz", headers={"Connection": "close"})

    assert counted() == before + 40
