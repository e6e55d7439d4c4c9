"""The Flask application inside the test's own process, on a real database, with no worker."""

import json
from ipaddress import ip_address

from hubasp.examples import HUB
from service.app import create_app
from service.broker.queues import QUEUES
from service.context import Service
from service.settings import Settings
from service.store import keys, lifecycle
from service.store.schema_version import migrate


class InProcess:
    """Unless a `broker_url` is given, the broker is a socket in `folder` at which nothing listens."""

    def __init__(self, folder, **settings):
        own = {
            "database_url": f"sqlite:///{folder}/hubasp.db",
            "broker_url": f"redis+socket://{folder}/no.sock",
        }
        self.service = Service(Settings(**own | settings))
        migrate(self.service.db)
        self.app = create_app(self.service)
        self.admin = self.new_key("admin")
        self.http = self.client(self.admin.token)

    def new_key(self, role, name=None):
        """Has `.token`, `.key` and `.webhook_secret`."""
        return keys.create_key(self.service, name or role, role)

    def client(self, token):
        client = self.app.test_client()
        client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
        return client

    def store(self, document=None):
        """The id of a newly stored model; the example hub unless another is given."""
        response = self.http.post("/v1/models", json=document or json.loads(HUB.read_bytes()))
        assert response.status_code == 201, response.text
        return response.json["id"]

    def submit(self, model_id=None, **request):
        response = self.http.post("/v1/plans", json={"model_id": model_id or self.store()} | request)
        assert response.status_code == 202, response.text
        return response.json["id"]

    def plan(self, plan_id):
        return self.http.get(f"/v1/plans/{plan_id}").json

    def submit_schedule(self, shop, **request):
        response = self.http.post("/v1/schedules", json={"shop": shop, "iterations": 5} | request)
        assert response.status_code == 202, response.text
        return response.json["id"]

    def schedule(self, schedule_id):
        return self.http.get(f"/v1/schedules/{schedule_id}").json

    def claim(self):
        return next(filter(None, (lifecycle.claim(self.service, queue) for queue in QUEUES)), None)

    def solve(self, lease):
        return lease.kind.load_search(self.service, lease.job)(threads=1)

    def work(self):
        """Run every queued job here and now."""
        while lease := self.claim():
            lifecycle.finish(self.service, lease, self.solve(lease))

    def close(self):
        self.service.db.close()


class StubResolver(dict):
    """Stands in for DNS, so that no test ever looks a name up. Maps names to lists of addresses."""

    def __call__(self, host):
        try:
            return [ip_address(address) for address in self.get(host, [host])]
        except ValueError:
            raise OSError(f"{host} is not known to the stub") from None
