"""Running the examples in the docs.

A `bash` or `python` block is one that the tests run. An `sh` block installs, serves, or has gaps to fill.
"""

import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

from tests.support.service import COMPILE_SECONDS, clean_environment

DOCS = Path(__file__).parents[2] / "docs"


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


def run_in_shell(script, folder, **variables):
    """What `script` prints in `folder`. Nothing is put there, so a path into the checkout fails."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = clean_environment() | {"PATH": path, "no_proxy": "*"} | variables
    with TemporaryFile("w+", encoding="utf-8") as file:
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        shell = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=file, stderr=file, start_new_session=True
        )
        try:
            status = shell.wait(COMPILE_SECONDS)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)  # whatever the script left in the background
        file.seek(0)
        output = file.read()
    assert status == 0, output
    return output


def run_commands(page, folder, **variables):
    """What the page's `bash` blocks print, run in order in one shell."""
    return run_in_shell("".join(code_blocks(page, "bash")), folder, **variables)


def run_python(page, folder, **variables):
    """What the page's one `python` block prints."""
    (folder / "example.py").write_text(*code_blocks(page, "python"), encoding="utf-8")
    return run_in_shell("python example.py", folder, **variables)
