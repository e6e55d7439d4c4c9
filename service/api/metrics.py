"""Prometheus metrics. Jobs are counted in the database, and requests in memory that the processes share."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from prometheus_client import Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.registry import Collector
from prometheus_client.utils import floatToGoString

from service.context import Service
from service.runtime.request_times import BUCKETS, RequestTimes
from service.store import statistics
from service.store.jobs import FINAL, QUEUED, RUNNING, AnyKind
from service.store.kinds import KINDS

# The gauges of plans were released without the kind in their names.
_PLAN_GAUGES = "hubasp_queue_depth", "hubasp_oldest_queued_age_seconds"


def render_metrics(service: Service, request_times: RequestTimes) -> bytes:
    """Return all metrics in Prometheus's text format."""
    return generate_latest(_Metrics(service, request_times))


class _Metrics(Collector):
    def __init__(self, service: Service, request_times: RequestTimes) -> None:
        self._service, self._request_times = service, request_times

    def collect(self) -> list[Metric]:
        """Read every metric's present value."""
        finished = (metric for kind in KINDS.values() for metric in self._finished_jobs(kind))
        return [*self._open_jobs(), *self._webhooks_and_workers(), *finished, self._requests()]

    def _requests(self) -> Metric:
        """Build the histogram of the times that requests took."""
        times = HistogramMetricFamily(
            "hubasp_http_request_duration_seconds",
            "Time taken to answer HTTP requests.",
            labels=["method", "route", "status"],
        )
        edges = list(map(floatToGoString, BUCKETS))
        for labels, (*counts, seconds) in self._request_times.totals().items():
            times.add_metric(labels, list(zip(edges, accumulate(counts), strict=True)), seconds)
        return times

    def _open_jobs(self) -> Iterator[Metric]:
        """For each kind, count the queued and the running jobs, and give the longest wait."""
        groups, now = statistics.open_jobs(self._service), self._service.db.now()
        for name, kind in KINDS.items():
            queued = [group for group in groups if (group.kind, group.status) == (name, QUEUED)]
            running = sum(group.jobs for group in groups if (group.kind, group.status) == (name, RUNNING))
            waited = (now - min((group.oldest for group in queued), default=now)).total_seconds()
            gauges = f"hubasp_{name}_queue_depth", f"hubasp_oldest_queued_{name}_age_seconds"
            (depth, age), jobs = _PLAN_GAUGES if name == "plan" else gauges, kind.plural.title()
            yield GaugeMetricFamily(depth, f"{jobs} queued.", sum(group.jobs for group in queued))
            yield GaugeMetricFamily(age, f"Age of the oldest queued {name}.", waited)
            yield GaugeMetricFamily(f"hubasp_{kind.plural}_running", f"{jobs} running.", running)

    def _webhooks_and_workers(self) -> Iterator[Metric]:
        """Count the webhooks that are owed, and the workers that are alive."""
        owed = statistics.pending_webhooks(self._service)
        yield GaugeMetricFamily("hubasp_webhooks_pending", "Webhooks still to be delivered.", owed)
        workers = GaugeMetricFamily("hubasp_workers", "Workers alive.", labels=["state"])
        for state, count in statistics.count_workers(self._service).items():
            workers.add_metric([state], count)
        yield workers

    def _finished_jobs(self, kind: AnyKind) -> Iterator[Metric]:
        """Count the kind's ended jobs by outcome, and build the histogram of their durations."""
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
            ended = [row for row in rows if row.status == status]
            buckets = [
                (floatToGoString(edge), sum(row.jobs for row in ended if row.up_to_seconds <= edge))  # type: ignore[no-untyped-call]
                for edge in statistics.DURATION_BUCKETS
            ]
            durations.add_metric([status], buckets, sum(row.seconds for row in ended))
        yield durations
