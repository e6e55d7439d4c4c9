"""Prometheus metrics. Jobs are counted in the database, and requests in memory that the processes share."""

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
from service.store.jobs import FINAL, QUEUED, RUNNING, AnyKind
from service.store.kinds import KINDS

# The names of each kind's queue depth and oldest age.
_QUEUE_GAUGES = {
    "plan": ("hubasp_queue_depth", "hubasp_oldest_queued_age_seconds"),
    "schedule": ("hubasp_schedule_queue_depth", "hubasp_oldest_queued_schedule_age_seconds"),
}


def render_metrics(service: Service, request_times: RequestTimes) -> bytes:
    registry = CollectorRegistry()
    registry.register(_Metrics(service, request_times))
    return generate_latest(registry)


class _Metrics(Collector):
    def __init__(self, service: Service, request_times: RequestTimes) -> None:
        self._service, self._request_times = service, request_times

    def collect(self) -> list[Metric]:
        finished = (metric for kind in KINDS.values() for metric in self._finished(kind))
        return [*self._open(), *self._now(), *finished, self._requests()]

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

    def _open(self) -> Iterator[Metric]:
        groups, now = statistics.open_jobs(self._service), self._service.db.now()
        for name, kind in KINDS.items():
            queued = [group for group in groups if (group.kind, group.status) == (name, QUEUED)]
            running = sum(group.jobs for group in groups if (group.kind, group.status) == (name, RUNNING))
            waited = (now - min((group.oldest for group in queued), default=now)).total_seconds()
            (depth, age), jobs = _QUEUE_GAUGES[name], kind.plural.title()
            yield GaugeMetricFamily(depth, f"{jobs} queued.", sum(group.jobs for group in queued))
            yield GaugeMetricFamily(age, f"Age of the oldest queued {name}.", waited)
            yield GaugeMetricFamily(f"hubasp_{kind.plural}_running", f"{jobs} running.", running)

    def _now(self) -> Iterator[Metric]:
        owed = statistics.pending_webhooks(self._service)
        yield GaugeMetricFamily("hubasp_webhooks_pending", "Webhooks still to be delivered.", owed)
        workers = GaugeMetricFamily("hubasp_workers", "Workers alive.", labels=["state"])
        for state, count in statistics.count_workers(self._service).items():
            workers.add_metric([state], count)
        yield workers

    def _finished(self, kind: AnyKind) -> Iterator[Metric]:
        rows = statistics.finished_jobs(self._service, kind)
        counts: Counter[tuple[str, str]] = Counter()
        for row in rows:
            counts[row.status, row.outcome] += row.jobs
        outcomes = CounterMetricFamily(
            f"hubasp_{kind.plural}_finished", f"{kind.plural.title()} ended.", labels=["status", "outcome"]
        )
        for labels, count in counts.items():
            outcomes.add_metric(labels, count)
        yield outcomes

        durations = HistogramMetricFamily(
            f"hubasp_{kind.name}_duration_seconds",
            f"From a {kind.name}'s last start to its end.",
            labels=["status"],
        )
        for status in FINAL:
            own = [row for row in rows if row.status == status]
            buckets = [
                (floatToGoString(edge), sum(row.jobs for row in own if row.up_to_seconds <= edge))  # type: ignore[no-untyped-call]
                for edge in statistics.DURATION_BUCKETS
            ]
            durations.add_metric([status], buckets, sum(row.seconds for row in own))
        yield durations
