"""Running the examples in the docs."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from hubasp.examples import HUB
from tests.support.service import COMPILE_SECONDS, clean_environment

DOCS = Path(__file__).parents[2] / "docs"


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


def run_in_shell(script, folder, **variables):
    """What `script` prints in a folder that has the example hub where a checkout has it."""
    (folder / "hubasp/examples").mkdir(parents=True, exist_ok=True)
    shutil.copy(HUB, folder / "hubasp/examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = clean_environment() | {"PATH": path, "PYTHONSAFEPATH": "1", "no_proxy": "*"} | variables
    output = folder / "output.txt"
    with output.open("w") as file:
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        shell = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=file, stderr=file, start_new_session=True
        )
    try:
        status = shell.wait(COMPILE_SECONDS)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)  # whatever the script left in the background
    assert status == 0, output.read_text(encoding="utf-8")
    return output.read_text(encoding="utf-8")
