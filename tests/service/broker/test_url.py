import ssl

import pytest

from service.broker.client import Broker, make_celery
from service.broker.queues import SHORT
from service.errors import SettingsError
from tests.support import servers


def understood(url):
    """Connects to nothing."""
    return make_celery(url).connection_for_write()


@pytest.mark.parametrize("url", ["redis://:p%40w@a.test:7/2", "valkey://:p%40w@a.test:7?db=2"])
def test_a_host_its_password_and_its_database_are_read(url):
    found = understood(url)

    assert (found.hostname, found.port, found.password, found.virtual_host) == ("a.test", 7, "p@w", "2")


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
    ],
)
def test_a_bad_url_is_refused_at_once_and_not_quoted(url):
    with pytest.raises(SettingsError, match="HUBASP_BROKER_URL") as refusal:
        make_celery(url)

    assert "hidden" not in str(refusal.value)
