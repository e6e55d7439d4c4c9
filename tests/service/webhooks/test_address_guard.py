"""The guard's verdicts. Names go to a stubbed resolver, and nothing here connects to anything."""

import hypothesis
import pytest
from hypothesis import strategies as st

from service.webhooks.address_guard import AllowList, RefusedTargetError, checked_addresses, parse_target

PRIVATE = [
    "127.0.0.1",
    "0.0.0.0",
    "10.0.0.1",
    "172.16.0.1",
    "192.168.0.1",
    "169.254.0.1",
    "100.64.0.1",
    "224.0.0.1",
]
PRIVATE += [
    "::1",
    "::",
    "fe80::1",
    "fd00::1",
    "fec0::1",
    "::ffff:10.0.0.1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
    "::a00:1",
]


def admitted(url, allow=""):
    return list(map(str, checked_addresses(parse_target(url), AllowList.parse(allow), patience=60)))


@pytest.mark.parametrize("address", PRIVATE)
def test_a_private_address_is_refused_by_number_and_by_name(resolver, address):
    resolver["mes.test"] = [address]

    for host in ("mes.test", f"[{address}]" if ":" in address else address):
        with pytest.raises(RefusedTargetError, match="HUBASP_WEBHOOK_ALLOW"):
            admitted(f"http://{host}/hook")


def test_only_the_public_and_the_listed_addresses_of_a_name_are_kept(resolver):
    resolver["mes.test"] = ["10.1.0.5", "10.2.0.5", "1.2.3.4"]

    assert admitted("https://mes.test") == ["1.2.3.4"]
    assert admitted("https://mes.test", "other.test, 10.1.0.0/16") == ["10.1.0.5", "1.2.3.4"]
    assert admitted("https://MES.test./", "Mes.Test") == resolver["mes.test"]


@pytest.mark.parametrize(
    "url",
    [
        "",
        "mes.test",
        "ftp://mes.test",
        "http://",
        "http://a..test",
        "http://mes.test:0",
        "http://mes.test:99999",
        "http://[::1",
        "http://mes.test/a b",
        "http://mes.test/\r\nA:b",
        "http://mes.test/ü",
        "http://a:b@mes.test",
    ],
)
def test_what_is_no_plain_http_url_is_refused(url):
    with pytest.raises(RefusedTargetError):
        parse_target(url)


@hypothesis.given(st.text("htps:/[]@.%a1:?#\\ ", max_size=20))
def test_any_text_is_a_target_or_is_refused(text):
    try:
        target = parse_target(f"http://{text}")
    except RefusedTargetError:
        return
    assert target.host.encode("idna")
    assert target.path.startswith("/")


def test_the_caller_is_told_when_submitting(make_app, resolver):
    api, resolver["mes.test"] = make_app(), ["127.0.0.1"]
    response = api.http.post("/v1/plans", json={"model_id": api.store(), "callback_url": "http://mes.test/"})

    assert [own["pointer"] for own in response.json["errors"]] == ["/callback_url"]
    assert api.plan(api.submit(callback_url="http://not-yet.test/"))["callback"]["status"] == "waiting"
