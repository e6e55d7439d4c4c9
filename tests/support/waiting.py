import time

import psutil


def eventually(probe, seconds=60, every=0.05):
    """The first true answer of `probe`. The deadline is generous, since the machine may be busy."""
    deadline = time.monotonic() + seconds
    while not (answer := probe()):
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(every)
    return answer


def has_ended(process):
    """A zombie has: in a container there may be no one to collect it."""
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
