"""How many threads can really run at once."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from hubasp.validation.errors import InputError, show

_MOST_THREADS = 256


def settle_threads(threads: int | None) -> int:
    """All usable cores, unless the caller says."""
    if threads is None:
        return min(usable_cores(), _MOST_THREADS)
    if not isinstance(threads, int) or not 1 <= threads <= _MOST_THREADS:
        raise InputError(
            f"threads: {show(threads)} is out of range; use a whole number from 1 to {_MOST_THREADS}"
        )
    return threads


def usable_cores(root: Path = Path("/")) -> int:
    """The cores that this process may use, and no more than a container's or a systemd unit's CPU quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([cores, *(math.ceil(quota) for quota in _quotas(root) if quota > 0)])


def _quotas(root: Path) -> Iterator[float]:
    """In cores; negative for none. A control group is bound by the quotas of all the groups above it too."""
    try:
        groups = [
            line.split(":", 2)
            for line in (root / "proc/self/cgroup").read_text("utf-8", "replace").splitlines()
        ]
    except OSError:
        return
    for _, controllers, path in groups:
        if not controllers:
            mount, files = "sys/fs/cgroup", ["cpu.max"]
        elif "cpu" in controllers.split(","):
            mount, files = "sys/fs/cgroup/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        own = PurePosixPath(path.lstrip("/"))
        for group in (own, *own.parents):
            with suppress(OSError, ValueError):  # a container sees only some groups, and "max" is no number
                quota, period = b" ".join(
                    (root / mount / group / name).read_bytes() for name in files
                ).split()
                yield int(quota) / int(period)
