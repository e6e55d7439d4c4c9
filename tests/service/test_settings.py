import re
from dataclasses import fields
from pathlib import Path

import pytest

from service.context import Service
from service.errors import SettingsError
from service.settings import Settings


def test_settings_are_read_and_an_empty_one_is_unset():
    settings = Settings.read(
        {"HUBASP_LEASE_SECONDS": "2.5", "HUBASP_THREADS": "", "HUBASP_API_KEY": "hidden"}
    )

    assert (settings.lease_seconds, settings.threads, settings.max_queued) == (2.5, None, 10_000)
    assert "hidden" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("LEASE_SECONDS", "nan"),
        ("CONCURRENCY", "1.5"),
        ("LOG_LEVEL", "inf"),
        ("WEBHOOK_ALLOW", "http://mes.test"),
        ("WEBHOOK_SECRET", "whsec_a"),
        ("API_KEY", "schlüssel"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(SettingsError, match=f"HUBASP_{name}"):
        Settings.read({f"HUBASP_{name}": value})


@pytest.mark.parametrize("url", ["", "hidden", "mysql://a:hidden@b/c", "sqlite://"])
def test_there_is_no_default_server_and_a_bad_url_is_not_quoted(url, tmp_path):
    with pytest.raises(SettingsError, match="HUBASP_DATABASE_URL") as database:
        Service(Settings(database_url=url))
    with pytest.raises(SettingsError, match="HUBASP_BROKER_URL") as broker:
        _ = Service(Settings(f"sqlite:///{tmp_path}/a.db", url)).broker

    assert "hidden" not in f"{database.value} {broker.value}"


def test_every_setting_is_documented():
    page = (Path(__file__).parents[2] / "docs" / "deployment.md").read_text(encoding="utf-8")

    assert {own.name.upper() for own in fields(Settings)} <= set(re.findall(r"\| `HUBASP_(\w+)`", page))
