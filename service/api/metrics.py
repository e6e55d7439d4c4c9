"""Prometheus metrics. Plans are counted in the database, and requests in memory that the processes share."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from prometheus_client import CollectorRegistry, Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.registry import Collector
from prometheus_client.utils import floatToGoString

from service.context import Service
from service.runtime.request_times import BUCKETS, RequestTimes
from service.store import statistics
from service.store.plans import FINAL, QUEUED, RUNNING


def render_metrics(service: Service, request_times: RequestTimes) -> bytes:
    registry = CollectorRegistry()
    registry.register(_Metrics(service, request_times))
    return generate_latest(registry)


class _Metrics(Collector):
    def __init__(self, service: Service, request_times: RequestTimes) -> None:
        self._service, self._request_times = service, request_times

    def collect(self) -> list[Metric]:
        return [*self._now(), *self._finished(), self._requests()]

    def _requests(self) -> Metric:
        times = HistogramMetricFamily(
            "hubasp_http_request_duration_seconds",
            "Time taken to answer HTTP requests.",
            labels=["method", "route", "status"],
        )
        edges = list(map(floatToGoString, BUCKETS))
        for labels, (*counts, seconds) in self._request_times.totals().items():
            times.add_metric(labels, list(zip(edges, accumulate(counts), strict=True)), seconds)
        return times

    def _now(self) -> Iterator[Metric]:
        groups, now = statistics.open_plans(self._service), self._service.db.now()
        queued = [group for group in groups if group.status == QUEUED]
        running = sum(group.plans for group in groups if group.status == RUNNING)
        waited = (now - min((group.oldest for group in queued), default=now)).total_seconds()
        owed = statistics.pending_webhooks(self._service)
        yield GaugeMetricFamily("hubasp_queue_depth", "Plans queued.", sum(group.plans for group in queued))
        yield GaugeMetricFamily("hubasp_oldest_queued_age_seconds", "Age of the oldest queued plan.", waited)
        yield GaugeMetricFamily("hubasp_plans_running", "Plans running.", running)
        yield GaugeMetricFamily("hubasp_webhooks_pending", "Webhooks still to be delivered.", owed)
        workers = GaugeMetricFamily("hubasp_workers", "Workers alive.", labels=["state"])
        for state, count in statistics.count_workers(self._service).items():
            workers.add_metric([state], count)
        yield workers

    def _finished(self) -> Iterator[Metric]:
        rows = statistics.finished_plans(self._service)
        counts: Counter[tuple[str, str]] = Counter()
        for row in rows:
            counts[row.status, row.outcome] += row.plans
        outcomes = CounterMetricFamily("hubasp_plans_finished", "Plans ended.", labels=["status", "outcome"])
        for labels, count in counts.items():
            outcomes.add_metric(labels, count)
        yield outcomes

        durations = HistogramMetricFamily(
            "hubasp_plan_duration_seconds", "From a plan's last start to its end.", labels=["status"]
        )
        for status in FINAL:
            own = [row for row in rows if row.status == status]
            buckets = [
                (floatToGoString(edge), sum(row.plans for row in own if row.up_to_seconds <= edge))  # type: ignore[no-untyped-call]
                for edge in statistics.DURATION_BUCKETS
            ]
            durations.add_metric([status], buckets, sum(row.seconds for row in own))
        yield durations
