import ssl

import pytest

from service.broker.client import Broker, make_celery
from service.broker.queues import SHORT
from service.errors import SettingsError
from tests.support import servers
from tests.support.service import QUICK, Served


def understood(url):
    """Connects to nothing."""
    return make_celery(url).connection_for_write()


@pytest.mark.parametrize("url", ["redis://:p%40w@a.test:7/2", "valkey://:p%40w@a.test:7?db=2"])
def test_a_host_its_password_and_its_database_are_read(url):
    found = understood(url)

    assert (found.hostname, found.port, found.password, found.virtual_host) == ("a.test", 7, "p@w", "2")


@pytest.mark.parametrize("password", ["a;b", "a;b:%2F%2Fc", "a@b", "a:b+c", "a b&ü=", "50%"])
def test_a_password_may_hold_punctuation(password):
    found = understood(f"redis://user:{password}@a.test")

    assert (found.hostname, found.password, found.alt) == ("a.test", password.replace("%2F", "/"), [])


def test_a_hub_is_planned_with_such_a_password_beside_another_programs_celery_settings(tmp_path):
    foreign = dict.fromkeys(("CELERY_LOADER", "CELERY_CONFIG_MODULE", "CELERY_BENCH_EVERY"), "theirs.tasks")
    for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND"):
        foreign[f"CELERY_{name}"] = f"redis+socket://{tmp_path}/theirs.sock"

    with servers.Broker() as server:
        server.client.config_set("requirepass", "first;second")
        url = f"unix://:first;second@{server.socket}"
        with Served(tmp_path, broker_url=url, environment=foreign, api_processes=1) as service:
            service.wait_until(service.client.submit(service.store_hub(), **QUICK)["id"], "succeeded")

    assert "second" not in service.command.output.replace("seconds", "")


@pytest.mark.parametrize(
    "url", ["unix://{}?db=2", "redis+socket://{}?db=2", "redis+socket://{}?virtual_host=2"]
)
def test_a_socket_and_its_database_are_reached(url):
    with servers.Broker() as server:
        Broker(url.format(server.socket)).wake(SHORT)

        assert list(server.client.info("keyspace")) == ["db2"]


@pytest.mark.parametrize(
    ("options", "checks"),
    [
        ("", ssl.CERT_REQUIRED),
        ("?ssl_ca_certs=/a", ssl.CERT_REQUIRED),
        ("?ssl_cert_reqs=CERT_NONE", ssl.CERT_NONE),
    ],
)
def test_a_certificate_is_verified_unless_the_url_says_not_to(options, checks):
    assert understood(f"rediss://a.test/0{options}").ssl["ssl_cert_reqs"] == checks


@pytest.mark.parametrize(
    "url",
    [
        "redis://a.test:hidden",
        "redis://a.test/hidden",
        "redis://a.test?hidden=1",
        "rediss://a.test?ssl_cert_reqs=hidden",
        "redis://:12#hidden@a.test",
        "redis://:12/hidden@a.test",
        "redis://:12?hidden@a.test",
        "redis://:[hidden@a.test",
        "redis://a.test;redis://:hidden@b.test",
    ],
)
def test_a_bad_url_is_refused_at_once_and_not_quoted(url):
    with pytest.raises(SettingsError, match="HUBASP_BROKER_URL") as refusal:
        make_celery(url)

    assert "hidden" not in str(refusal.value)
