import re

import pytest

UNDER_PREFIX = {"X-Forwarded-Prefix": "/plant/hubasp/"}


def test_every_address_that_the_service_gives_out_has_the_prefix(make_app, hub_document):
    api = make_app(proxies=1)
    model = api.http.post("/v1/models", json=hub_document, headers=UNDER_PREFIX)
    plan = api.http.post("/v1/plans", json={"model_id": model.json["id"]}, headers=UNDER_PREFIX)
    pages = [api.http.get(path, headers=UNDER_PREFIX) for path in ("/docs", "/sign-in")]

    assert model.location == f"/plant/hubasp/v1/models/{model.json['id']}"
    assert plan.location == f"/plant/hubasp/v1/plans/{plan.json['id']}"
    assert (
        api.http.get("/plans", headers=UNDER_PREFIX).location
        == "/plant/hubasp/sign-in?next=/plant/hubasp/plans"
    )
    assert api.http.get("/openapi.json", headers=UNDER_PREFIX).json["servers"] == [{"url": "/plant/hubasp"}]
    assert "Path=/plant/hubasp;" in pages[1].headers["Set-Cookie"]
    for page in pages:
        addresses = re.findall(r'(?:href=|src=|action=|url: )"(/[^"]*)', page.text)
        assert addresses
        assert [own for own in addresses if not own.startswith("/plant/hubasp/")] == []


@pytest.mark.parametrize(
    ("proxies", "given", "taken"),
    [
        (0, "/a", ""),
        (1, "/forged, /a", "/a"),
        (2, "/a", "/a"),
        (1, "/", ""),
        (1, "//other.test", ""),
        (1, '/a"><b', ""),
        (1, "/..", ""),
    ],
)
def test_only_a_plain_path_from_a_trusted_proxy_is_taken(make_app, proxies, given, taken):
    response = make_app(proxies=proxies).http.get("/", headers={"X-Forwarded-Prefix": given})

    assert response.location == f"{taken}/sign-in"


@pytest.mark.parametrize(
    ("proxies", "given", "secure"),
    [
        (1, "https", True),
        (1, "https, http", False),
        (2, "https", True),
        (2, ", https, http", True),
        (2, "https, http, http", False),
        (3, ", https, http", True),
    ],
)
def test_the_outermost_trusted_proxy_says_whether_the_cookie_is_secure(make_app, proxies, given, secure):
    response = make_app(proxies=proxies).http.get("/sign-in", headers={"X-Forwarded-Proto": given})

    assert ("Secure" in response.headers["Set-Cookie"]) == secure
