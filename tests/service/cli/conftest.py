import os

import pytest
from click.testing import CliRunner

from hubasp.cli import main


@pytest.fixture
def hubasp(tmp_path, monkeypatch):
    """Runs the command on the data folder that `make_app` uses too."""
    for name in [name for name in os.environ if name.startswith("HUBASP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("HUBASP_DATA_DIR", str(tmp_path))
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)))
