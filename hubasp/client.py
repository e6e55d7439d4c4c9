"""A client for the hubasp service.

client = Client("http://127.0.0.1:8000", key)
model = client.store_model(hubasp.load("hub.json"))
plan = client.wait(client.submit(model["id"], time_limit=5)["id"])
result = client.result(plan["id"])

job = client.wait_for_schedule(client.submit_schedule(hubasp.load_shop("plant.json"))["id"])
schedule = client.schedule_result(job["id"])
"""

import json
import math
import ssl
import time
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypedDict, TypeVar, cast
from urllib.parse import quote, urlencode
from uuid import uuid4

import urllib3
from urllib3.util.ssl_match_hostname import CertificateError as HostMismatch

from hubasp.model import Model, dump_model, parse_model
from hubasp.plans.request import parse_request
from hubasp.plans.result import Result, Solution, rebuild_result
from hubasp.validation.errors import HubaspError, InputError, show
from hubasp.validation.records import Record

if TYPE_CHECKING:  # a shop's modules load NumPy, for which work on plans must not wait
    from hubasp.shop.result import Schedule
    from hubasp.shop.types import Shop

__all__ = ["ApiError", "Client", "StoredModel", "StoredPlan", "StoredSchedule"]
_TRY_AGAIN = (408, 429, 502, 503, 504)
_SHORTEST_TRY_SECONDS = 0.5  # so that a request that is sent just before a deadline can be answered


class StoredModel(TypedDict):
    id: str
    version: int
    name: str | None
    warnings: list[str]
    archived_at: str | None


class _StoredJob(TypedDict):
    id: str
    reference: str | None
    metadata: dict[str, Any]
    status: Literal["queued", "running", "succeeded", "failed", "cancelled"]
    request: dict[str, Any]
    progress: dict[str, Any]
    attempts: int
    stop_requested: bool
    created_by: str
    created_at: str
    started_at: str | None
    finished_at: str | None
    result: dict[str, Any] | None
    error: dict[str, str] | None
    callback: dict[str, Any] | None


class StoredPlan(_StoredJob):
    model_id: str
    model_version: int
    selected: dict[str, Any] | None
    current: bool
    parent_id: str | None
    previous: dict[str, list[str]] | None
    baseline: dict[str, Any] | None


class StoredSchedule(_StoredJob):
    shop_name: str | None
    order_count: int
    task_count: int
    previous_id: str | None


_Job = TypeVar("_Job", bound=_StoredJob)


class ApiError(HubaspError):
    """`status` is None if the service did not answer. `problem` is its answer, with `errors` on a 422."""

    def __init__(
        self, message: str, status: int | None = None, problem: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__(message)
        self.status, self.problem = status, problem or {}


class Client:
    """Calls the service at `url`, and waits `timeout` seconds for an answer.

    From its first failure, a call is retried for up to `retry_seconds`. No retry makes anything twice.
    """

    def __init__(self, url: str, api_key: str, *, timeout: float = 60, retry_seconds: float = 30) -> None:
        if not _is_http_url(url):
            raise InputError(f'{show(url)} is not an HTTP URL; write it like "http://127.0.0.1:8000"')
        if not (api_key.strip().isascii() and api_key.strip().isprintable()):
            raise InputError("the API key holds characters that no key has; copy it again")
        self._url, self._timeout, self._retry_seconds = url.rstrip("/"), timeout, retry_seconds
        self._headers = {"Authorization": f"Bearer {api_key.strip()}", "Content-Type": "application/json"}
        self._http = urllib3.PoolManager(retries=False)

    def store_model(
        self, model: Model | Mapping[str, Any], *, idempotency_key: str | None = None
    ) -> StoredModel:
        """Store a new model, given as a `Model` or as its JSON."""
        document = dump_model(model) if isinstance(model, Model) else dict(model)
        return cast(StoredModel, self._json("POST", "models", document, idempotency_key or str(uuid4())))

    def model(self, model_id: str, version: int | None = None) -> Model:
        """Fetch a stored model: the latest version, unless one is named."""
        query = "" if version is None else f"?{urlencode({'version': version})}"
        return parse_model(self._json("GET", _path("models", model_id) + query)["model"])

    def submit(self, model_id: str, *, idempotency_key: str | None = None, **request: Any) -> StoredPlan:
        """Queue a plan. `request` takes every field of `POST /v1/plans`."""
        document = {"model_id": model_id} | request
        return cast(StoredPlan, self._json("POST", "plans", document, idempotency_key or str(uuid4())))

    def replan(self, plan_id: str, /, *, idempotency_key: str | None = None, **changes: Any) -> StoredPlan:
        """Queue a revision of a plan. It inherits each field that `changes` leaves out; None clears one.

        `adopt` is a plan to take as the revision's only solution, with no search.
        """
        path = _plan(plan_id, "replan")
        return cast(StoredPlan, self._json("POST", path, changes, idempotency_key or str(uuid4())))

    def select(self, plan_id: str, number: int, note: str | None = None) -> StoredPlan:
        """Choose a solution, which makes the plan the current one of its `reference`."""
        choice = {"number": number, "note": note}
        return cast(StoredPlan, self._json("PUT", _plan(plan_id, "selection"), choice, str(uuid4())))

    def plan(self, plan_id: str) -> StoredPlan:
        """Fetch a plan's status and progress, and its result without the solutions."""
        return cast(StoredPlan, self._json("GET", _plan(plan_id)))

    def wait(
        self,
        plan_id: str,
        *,
        timeout: float | None = None,
        on_progress: Callable[[StoredPlan], None] | None = None,
    ) -> StoredPlan:
        """The plan once it has ended, in whichever way. Raises `TimeoutError` after `timeout` seconds."""
        return self._wait("plan", plan_id, timeout, on_progress)

    def result(self, plan_id: str) -> Result:
        """What `hubasp.solve` would have returned, `infeasible` and `unknown` included."""
        plan = self.plan(plan_id)
        summary = _result_of("plan", plan)
        model = self.model(plan["model_id"], plan["model_version"])
        before = plan.get("baseline") or plan.get("previous")  # what moves are counted against
        previous = before and {name: before[name] for name in ("sequence", "stations")}
        request = parse_request(model, plan["request"] | {"previous": previous})
        history = self._json("GET", _plan(plan_id, "history"))["items"]
        solutions = self._json("GET", _plan(plan_id, "solutions"))["items"]
        return rebuild_result(model, request, summary, history, solutions)

    def export(self, plan_id: str, format: str, which: int | str = "recommended") -> bytes:
        """Fetch one solution as a file. `which` is a number, `recommended` or `selected`."""
        path = _plan(plan_id, "solutions", str(which), "export")
        return self._call("GET", f"{path}?{urlencode({'format': format})}")

    def stop(self, plan_id: str) -> StoredPlan:
        """Ask the search to end now, and to keep its best solutions. Then `wait` for it."""
        return cast(StoredPlan, self._json("POST", _plan(plan_id, "stop")))

    def cancel(self, plan_id: str) -> StoredPlan:
        """End the plan at once, with no result."""
        return cast(StoredPlan, self._json("POST", _plan(plan_id, "cancel")))

    def submit_schedule(
        self,
        shop: "Shop | Mapping[str, Any]",
        *,
        previous: "str | Schedule | Mapping[str, Any] | None" = None,
        idempotency_key: str | None = None,
        **request: Any,
    ) -> StoredSchedule:
        """Queue a schedule. `request` takes every field of `POST /v1/schedules`.

        `previous` is an earlier schedule, its JSON or its id; it replaces the shop's own.
        """
        from hubasp.shop.document import dump_shop
        from hubasp.shop.types import Shop

        if not isinstance(shop, Shop | Mapping):
            raise InputError(f"shop: a {type(shop).__name__} is not a shop; get one from `hubasp.load_shop`")
        document = dump_shop(shop) if isinstance(shop, Shop) else dict(shop)
        if previous is not None:
            document["previous"] = {"schedule_id": previous} if isinstance(previous, str) else previous
        answer = self._json(
            "POST", "schedules", {"shop": document} | request, idempotency_key or str(uuid4())
        )
        return cast(StoredSchedule, answer)

    def schedule(self, schedule_id: str) -> StoredSchedule:
        """Fetch a schedule's status and progress, and its result without the tasks."""
        return cast(StoredSchedule, self._json("GET", _schedule(schedule_id)))

    def wait_for_schedule(
        self,
        schedule_id: str,
        *,
        timeout: float | None = None,
        on_progress: Callable[[StoredSchedule], None] | None = None,
    ) -> StoredSchedule:
        """The schedule once it has ended, in whichever way. Raises `TimeoutError` after `timeout` seconds."""
        return self._wait("schedule", schedule_id, timeout, on_progress)

    def schedule_result(self, schedule_id: str) -> "Schedule":
        """What `hubasp.schedule` would have returned."""
        from hubasp.shop.result import rebuild_schedule

        summary = _result_of("schedule", self.schedule(schedule_id))
        return rebuild_schedule(
            summary | {"tasks": self._json("GET", _schedule(schedule_id, "tasks"))["items"]}
        )

    def shop(self, schedule_id: str) -> "Shop":
        """The shop as it was scheduled."""
        from hubasp.shop.document import parse_shop

        return parse_shop(self._json("GET", _schedule(schedule_id, "shop")))

    def export_schedule(self, schedule_id: str, format: str) -> bytes:
        """Fetch all orders of a schedule as one file."""
        return self._call("GET", f"{_schedule(schedule_id, 'export')}?{urlencode({'format': format})}")

    def stop_schedule(self, schedule_id: str) -> StoredSchedule:
        """Ask the search to end now, and to keep its best schedule. Then `wait_for_schedule`."""
        return cast(StoredSchedule, self._json("POST", _schedule(schedule_id, "stop")))

    def cancel_schedule(self, schedule_id: str) -> StoredSchedule:
        """End the job at once, with no result."""
        return cast(StoredSchedule, self._json("POST", _schedule(schedule_id, "cancel")))

    def _wait(
        self, kind: str, job_id: str, timeout: float | None, on_progress: Callable[[_Job], None] | None
    ) -> _Job:
        """Polls a job, ever more slowly, until it has ended."""
        began = time.monotonic()
        deadline = math.inf if timeout is None else began + timeout
        while True:
            try:
                job: _Job = self._json("GET", _path(f"{kind}s", job_id), deadline=deadline)
            except TimeoutError as error:
                raise TimeoutError(
                    f"The {kind} {job_id} was not seen to end in {timeout:g} s. {error}"
                ) from None
            if job["status"] not in ("queued", "running"):
                return job
            if on_progress:
                on_progress(job)
            if (now := time.monotonic()) >= deadline:
                raise TimeoutError(f"The {kind} {job_id} is still {job['status']} after {timeout:g} s.")
            time.sleep(min(1.0, 0.02 + (now - began) / 10, deadline - now))

    def _json(
        self,
        method: str,
        path: str,
        document: object = None,
        idempotency_key: str | None = None,
        deadline: float = math.inf,
    ) -> Any:
        """Sends a document as JSON, and returns the JSON of the answer."""
        body = (
            None if document is None else json.dumps(document, separators=(",", ":"), default=_plain).encode()
        )
        answer = self._call(method, path, body, idempotency_key, deadline)
        try:
            return json.loads(answer)
        except ValueError:
            raise ApiError(f"{self._url} does not answer in JSON; is that the service's address?") from None

    def _call(
        self,
        method: str,
        path: str,
        body: bytes | None = None,
        idempotency_key: str | None = None,
        deadline: float = math.inf,
    ) -> bytes:
        """Repeats a request while its failure may pass. Raises `TimeoutError` at the monotonic `deadline`."""
        headers = self._headers | ({"Idempotency-Key": idempotency_key} if idempotency_key else {})
        send = partial(self._http.request, method, f"{self._url}/v1/{path}", body=body, headers=headers)
        last_retry, pause = math.inf, 0.1
        while True:
            try:
                response = send(timeout=self._timeout_until(min(deadline, last_retry)))
            except urllib3.exceptions.HTTPError as cause:
                _raise_if_lasting(self._url, cause)
                error, wait = ApiError(f"{self._url} does not answer: {cause.__cause__ or cause}"), pause
            else:
                if response.status < 300:
                    return response.data
                error = _refusal(response)
                if response.status not in _TRY_AGAIN:
                    raise error
                wait = max(_asked_wait(response), pause)
            now = time.monotonic()
            last_retry = min(last_retry, now + self._retry_seconds)
            if now >= deadline:
                raise TimeoutError(str(error))
            if now + wait > last_retry:
                raise error
            time.sleep(min(wait, deadline - now))
            pause = min(2 * pause, 2.0)

    def _timeout_until(self, deadline: float) -> float | urllib3.Timeout:
        """The client's own timeout, or less if the deadline comes sooner."""
        left = max(deadline - time.monotonic(), _SHORTEST_TRY_SECONDS)
        return urllib3.Timeout(total=left) if left < (self._timeout or math.inf) else self._timeout


def _is_http_url(text: str) -> bool:
    """Whether a request can be sent to this address, with a path added at its end."""
    try:
        url = urllib3.util.parse_url(text)
        host = (url.host or "").encode("idna")
    except ValueError:
        return False
    is_whole = url.query is None and url.fragment is None and text == text.strip()
    return url.scheme in ("http", "https") and bool(host) and b" " not in host and is_whole


def _raise_if_lasting(url: str, failure: urllib3.exceptions.HTTPError) -> None:
    """Raises for a failure of TLS that no retry would mend. A handshake that was only cut off is none."""
    cause = next((part for part in failure.args if isinstance(part, BaseException)), None)
    if isinstance(cause, ssl.CertificateError | HostMismatch):
        raise ApiError(
            f"The certificate of {url} is not trusted: {getattr(cause, 'verify_message', cause)}. Check its "
            "host name and dates; if your own authority made it, name that one's file in SSL_CERT_FILE."
        ) from failure
    if type(cause) is ssl.SSLError:
        raise ApiError(
            f"TLS to {url} has failed: {cause}. If the service has no proxy for TLS, write http://."
        ) from failure


def _path(*parts: str) -> str:
    """Joins the parts of a path, so that no id can add a part or a query."""
    return "/".join(quote(part, safe="") for part in parts)


_plan, _schedule = partial(_path, "plans"), partial(_path, "schedules")


def _plain(value: Any) -> object:
    """The JSON form of a model, a solution, a result or an instant in a request's body."""
    if isinstance(value, Model):
        return dump_model(value)
    if isinstance(value, Solution):
        return {"sequence": value.sequence, "stations": value.stations}
    return value.to_dict() if isinstance(value, Record) else datetime.isoformat(value)


def _result_of(kind: str, job: _StoredJob) -> dict[str, Any]:
    """The job's result. Raises an error that says why, if it has none."""
    if job["result"] is None:
        why = job["error"]["message"] if job["error"] else f"It is {job['status']}."
        raise HubaspError(f"The {kind} {job['id']} has no result. {why}")
    return job["result"]


def _asked_wait(response: urllib3.BaseHTTPResponse) -> float:
    """`Retry-After`, in seconds or as a date."""
    try:
        return urllib3.Retry().get_retry_after(response) or 0
    except (urllib3.exceptions.InvalidHeader, ValueError, OverflowError):
        return 0


def _refusal(response: urllib3.BaseHTTPResponse) -> ApiError:
    """The error for an answer that is no success, in the service's own words if it gave any."""
    if response.headers.get("Content-Type") != "application/problem+json":
        return ApiError(f"The answer was {response.status} {response.reason}.", response.status)
    problem = response.json()
    lines = [fault["detail"] for fault in problem.get("errors", [])] or [problem["detail"]]
    return ApiError("\n".join(lines), response.status, problem)
