"""The released `Client`, run from the released code, works against today's server."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hubasp
from tests.release.comparing import assert_contains
from tests.support.service import clean_environment

HERE = Path(__file__).parent


@pytest.fixture
def package(release, tmp_path):
    """A folder that holds the released `hubasp`.

    It comes from git and not from a frozen copy. The client imports most of the library, so a copy would be
    thousands of lines that searches find and that a rename could change, and a commit cannot be changed.
    """
    commit, archive = (release / "commit").read_text().strip(), tmp_path / "released.zip"
    if not shutil.which("git"):
        pytest.skip("the released client is taken from the history, which needs git")
    if subprocess.run(["git", "cat-file", "-e", commit], cwd=HERE, capture_output=True).returncode:
        pytest.skip(f"the released client is taken from commit {commit[:7]}; use a clone with full history")
    subprocess.run(["git", "archive", "-o", archive, commit, "hubasp"], cwd=HERE.parents[1], check=True)
    shutil.unpack_archive(archive, tmp_path / "released")
    return tmp_path / "released"


def test_the_released_client_works_against_todays_server(package, served):
    session = subprocess.run(
        [sys.executable, "-P", HERE / "client_session.py", package, served.url, served.key],
        env=clean_environment() | {"PYTHONPATH": str(package)},
        capture_output=True,
        text=True,
    )
    assert session.returncode == 0, session.stderr

    seen = json.loads(session.stdout)
    assert seen["result"]["solutions"][0]["steps"]
    assert_contains(served.client.result(seen["plan_id"]).to_dict(), seen["result"])
    if "schedule" in seen:
        assert_contains(served.client.schedule_result(seen["schedule_id"]).to_dict(), seen["schedule"])
    evaluation = hubasp.evaluate(hubasp.load(HERE / "model.json"), **seen["given"])
    assert evaluation.violations
    assert_contains(evaluation.to_dict(), seen["evaluation"])
