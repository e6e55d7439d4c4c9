import json
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import hubasp
from hubasp.examples import HUB
from tests.support.browser import chromium

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_terminal_width(monkeypatch):
    """The test runner sets one, at which commands would wrap their text."""
    monkeypatch.delenv("COLUMNS", raising=False)


@pytest.fixture(scope="session")
def shared():
    """The folder of benchmark models and other people's data, which is not part of the project."""
    if not os.environ.get("HUBASP_SHARED"):
        pytest.skip("HUBASP_SHARED does not name the folder of benchmark and public data")
    return Path(os.environ["HUBASP_SHARED"])


@pytest.fixture(scope="session")
def hub():
    return hubasp.load(HUB)


@pytest.fixture
def hub_document():
    return json.loads(HUB.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running
