"""What a run has started is written down, so that the next run can clear it away after a SIGKILL."""

import json
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import psutil

from service.embedded.folder import write_private

SCRATCH_PREFIX = "hubasp-run-"


def record(file: Path, scratch: Path, pids: Iterable[int]) -> None:
    """Writes down this run's processes and its temporary folder."""
    processes = []
    for pid in pids:
        with suppress(psutil.Error):
            processes.append((pid, psutil.Process(pid).create_time()))
    run = {"folder": str(file.parent), "scratch": str(scratch), "processes": processes}
    with suppress(OSError):  # a full disk is no reason to stop serving
        write_private(file, json.dumps(run))


def clear(file: Path) -> None:
    """Kills the processes and removes the temporary folder that an earlier run has left."""
    try:
        left = json.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return
    if left["folder"] == str(file.parent):  # a copied folder's record is of a run that may well be alive
        for pid, created in left["processes"]:
            with suppress(psutil.Error):
                process = psutil.Process(pid)
                if process.create_time() == created:  # or the number now belongs to another program
                    for member in [*process.children(recursive=True), process]:
                        member.kill()
        if Path(left["scratch"]).name.startswith(SCRATCH_PREFIX):
            shutil.rmtree(left["scratch"], ignore_errors=True)
    file.unlink()
