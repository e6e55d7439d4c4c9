"""A real API, alone and behind one or two real nginx servers that have the manual's `location` block."""

import os
import shutil
import socket
from contextlib import ExitStack, contextmanager

import pytest
import requests
import trustme
from lxml import html

from tests.support.doc_pages import code_blocks
from tests.support.service import KEY, Command, Deployment
from tests.support.waiting import eventually

NGINX = shutil.which("nginx", path=os.environ["PATH"] + ":/usr/sbin")
_TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def api_behind(folder, proxies):
    urls = f"sqlite:///{folder}/hubasp.db", f"redis+socket://{folder}/no.sock"
    return Deployment(folder, *urls, workers=0, api_processes=1, proxies=proxies)


def accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def nginx(folder, upstream, authority=None):
    """Yields its URL. With an `authority` it speaks HTTPS, else plain HTTP."""
    folder.mkdir()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    [block] = code_blocks("deployment.md", "nginx")
    location, listen = block.replace("http://127.0.0.1:8000", upstream), f"listen 127.0.0.1:{port};"
    if authority:
        pem = folder / "server.pem"
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(pem)
        listen = f"listen 127.0.0.1:{port} ssl; ssl_certificate {pem}; ssl_certificate_key {pem};"
    paths = "".join(f"{name}_temp_path {folder}/{name};" for name in _TEMPORARY)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; error_log stderr; pid {folder}/pid; events {{}}"
        f"http {{ access_log off; {paths} server {{ {listen} {location} }} }}"
    )
    server = Command(folder, "nginx", "-p", folder, "-c", folder / "nginx.conf", program=[NGINX])
    try:
        eventually(lambda: accepts(port) or server.process.poll() is not None)
        assert server.process.poll() is None, server.output
        yield f"{'https' if authority else 'http'}://127.0.0.1:{port}/hubasp"
    finally:
        server.stop()


def submit_form(browser, page, action, **fields):
    [form] = html.fromstring(page.text, base_url=page.url).xpath(f"//form[contains(@action, '{action}')]")
    return browser.post(form.action, data=dict(form.form_values()) | fields, timeout=60)


@pytest.mark.skipif(not NGINX, reason="nginx is not installed")
@pytest.mark.parametrize("proxies", [1, 2])
def test_the_console_works_behind_https_with_a_secure_cookie(tmp_path, proxies):
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    with ExitStack() as stack:
        url = stack.enter_context(api_behind(tmp_path, proxies)).url
        if proxies == 2:
            url = stack.enter_context(nginx(tmp_path / "inner", url))
        url = stack.enter_context(nginx(tmp_path / "outer", url, authority))
        browser = stack.enter_context(requests.Session())
        browser.trust_env, browser.verify = False, str(tmp_path / "authority.pem")
        browser.headers["X-Forwarded-Proto"] = "http"  # a client's word counts for nothing

        schedules = submit_form(browser, browser.get(f"{url}/schedules", timeout=60), "sign-in", key=KEY)
        started = submit_form(browser, schedules, "example")

        assert (schedules.url, started.status_code) == (f"{url}/schedules", 200)
        assert started.url.startswith(f"{url}/schedules/")
        assert [(cookie.secure, cookie.path) for cookie in browser.cookies] == [(True, "/hubasp")]
        [script, *_] = html.fromstring(started.text).xpath("//script/@src")
        assert browser.get(url.removesuffix("/hubasp") + script, timeout=60).ok


def test_without_a_proxy_no_header_is_believed_even_from_loopback(tmp_path, monkeypatch):
    monkeypatch.setenv("SCRIPT_NAME", "/another-program")
    claims = [
        {"X-Forwarded-Proto": "https"},
        {"X-Forwarded-Ssl": "on", "X-Forwarded-Proto": "http"},
        {"X-Forwarded-Protocol": "ssl"},
        {"X-Forwarded-Prefix": "/elsewhere"},
        {"SCRIPT_NAME": "/elsewhere"},
        {"SCRIPT_NAME": "/sign-in", "PATH_INFO": "/other"},
    ]
    with api_behind(tmp_path, 0) as service:
        answers = [service.call("GET", "/sign-in", claim | {"Cookie": ""}) for claim in claims]

    assert [answer.status_code for answer in answers] == [200] * len(claims)
    assert {(cookie.secure, cookie.path) for answer in answers for cookie in answer.cookies} == {(False, "/")}
