"""How many threads can really run at once."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from hubasp.validation.errors import InputError, show

_MOST_THREADS = 256


def settle_threads(threads: int | None) -> int:
    """Check the number of threads that the caller asked for. The default is all usable cores."""
    if threads is None:
        return min(usable_cores(), _MOST_THREADS)
    if not isinstance(threads, int) or not 1 <= threads <= _MOST_THREADS:
        raise InputError(
            f"threads: {show(threads)} is out of range; use a whole number from 1 to {_MOST_THREADS}"
        )
    return threads


def usable_cores(root: Path = Path("/")) -> int:
    """Count the cores that this process may use, within the CPU quota of its container or systemd unit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([cores, *(math.ceil(quota) for quota in _quotas(root) if quota > 0)])


def _quotas(root: Path) -> Iterator[float]:
    """Yield the CPU quotas of this process's control group and those above it, in cores; under 0 if none."""
    try:
        lines = (root / "proc/self/cgroup").read_text("utf-8", "replace").splitlines()
    except OSError:
        return
    for _, controllers, path in (line.split(":", 2) for line in lines):
        if not controllers:
            mount, files = "sys/fs/cgroup", ["cpu.max"]
        elif "cpu" in controllers.split(","):
            mount, files = "sys/fs/cgroup/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        innermost = PurePosixPath(path.lstrip("/"))
        for group in (innermost, *innermost.parents):
            with suppress(OSError, ValueError):  # a container sees only some groups, and "max" is no number
                contents = [(root / mount / group / name).read_bytes() for name in files]
                quota, period = b" ".join(contents).split()
                yield int(quota) / int(period)
