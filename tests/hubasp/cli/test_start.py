"""What a command imports is most of the time that it takes."""

import subprocess
import sys

SCRIPT = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
from hubasp.cli import main
main()
"""


def loaded_by(*arguments):
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT, *arguments], capture_output=True, text=True, check=True
    )
    return set(run.stderr.split())


def test_help_loads_no_numpy():
    loaded = loaded_by("--help")
    assert {"hubasp.cli.plan", "hubasp.cli.schedule", "worker.cli"} <= loaded
    assert not loaded & {"numpy", "lxml", "xlsxwriter", "jinja2", "flask", "sqlalchemy", "celery"}


def test_a_plain_plan_loads_no_reader_export_chart_or_shop():
    loaded = loaded_by("plan", "example:hub")
    assert "hubasp.solvers.driver" in loaded
    libraries = {"lxml", "xlsxwriter", "jinja2", "rapidfuzz", "urllib3", "ortools", "scipy.linalg", "trimesh"}
    readers = {f"hubasp.formats.{name}" for name in ("sheets", "cells.xlsx", "line_balancing", "sop", "cad")}
    rooms = {"hubasp.shop", "hubasp.geometry", "hubasp.reports.charts", "hubasp.reports.exports.plan_context"}
    assert not loaded & (libraries | readers | rooms | {"service"})
