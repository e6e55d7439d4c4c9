"""A histogram of the times taken by requests, in memory that the API's processes share.

prometheus_client would keep it in temporary files, which a cleaner can remove and a full disk can break.
"""

import mmap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from struct import Struct
from threading import Lock

BUCKETS = (0.005, 0.025, 0.1, 0.5, 2.5, 10, float("inf"))
Labels = tuple[str, ...]

_SERIES = Struct(f"{len(BUCKETS) + 1}d192s")  # the count in each bucket, the sum of seconds, the labels
_MOST_SERIES = 2048  # for each process; routes times statuses stay far below it


class RequestTimes:
    """Make it before the fork. Each process writes only to its own part, so none can block another."""

    def __init__(self, parts: int = 1) -> None:
        self._parts = [mmap.mmap(-1, _MOST_SERIES * _SERIES.size) for _ in range(parts)]
        self._lock = Lock()
        self.take_part(0)

    def take_part(self, number: int) -> None:
        """Write to the part with this number from now on. Its earlier counts go on, so none ever falls."""
        self._part = self._parts[number % len(self._parts)]
        self._places = {labels: place for place, (labels, _) in enumerate(_read(self._part))}

    def observe(self, labels: Labels, seconds: float) -> None:
        """Count one request that took `seconds`."""
        with self._lock:
            place = self._places.setdefault(labels, len(self._places))
            if place < _MOST_SERIES:
                *figures, _ = _SERIES.unpack_from(self._part, start := place * _SERIES.size)
                figures[bisect_left(BUCKETS, seconds)] += 1
                figures[-1] += seconds
                # Not `pack_into`, which clears the place first, perhaps under the eyes of a reader.
                self._part[start : start + _SERIES.size] = _SERIES.pack(*figures, "\n".join(labels).encode())

    def totals(self) -> dict[Labels, list[float]]:
        """Sum over all processes: for each set of labels the count in each bucket, and last the seconds."""
        found = defaultdict(list)
        for part in self._parts:
            for labels, figures in _read(part):
                found[labels].append(figures)
        return {labels: list(map(sum, zip(*rows, strict=True))) for labels, rows in found.items()}


def _read(part: mmap.mmap) -> Iterator[tuple[Labels, list[float]]]:
    """Yield the labels and figures of each series in one process's part."""
    for start in range(0, len(part), _SERIES.size):
        *figures, labels = _SERIES.unpack_from(part, start)
        if not (text := labels.rstrip(b"\0").decode()):
            return
        yield tuple(text.split("\n")), figures
