"""What the proxies in front say about the address that the client has used."""

import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

_VALID = {
    "HTTP_X_FORWARDED_FOR": r".+",
    "HTTP_X_FORWARDED_HOST": r"[\w.:\[\]-]+",
    "HTTP_X_FORWARDED_PROTO": r"https?",
    # A plain path only: it goes into redirects, where `//host` would lead to another site.
    "HTTP_X_FORWARDED_PREFIX": r"(/[\w~-][\w.~-]*)+",
}


def behind_proxies(app: WSGIApplication, hops: int) -> WSGIApplication:
    """Wrap `app` so that it believes, of each header's last `hops` values, the first that is valid.

    ProxyFix alone ignores a header with fewer values, as when a proxy replaces it or only passes it on.
    """
    fixed = ProxyFix(app, x_for=1, x_proto=1, x_host=1, x_prefix=1)

    def with_one_value_each(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        for header, pattern in _VALID.items():
            trusted = (value.strip().rstrip("/") for value in environ.get(header, "").split(",")[-hops:])
            environ[header] = next((value for value in trusted if re.fullmatch(pattern, value, re.ASCII)), "")
        return fixed(environ, start_response)

    return with_one_value_each
