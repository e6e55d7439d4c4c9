import json
from pathlib import Path

import pytest

RELEASES = sorted(commit.parent for commit in Path(__file__).parent.glob("*/commit"))
assert RELEASES, "without a release's folder, every test here would be skipped"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    """The folder of each release in turn."""
    return request.param


@pytest.fixture
def interface(release):
    return json.loads((release / "interface.json").read_bytes())
