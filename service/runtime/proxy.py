"""What the proxies in front say about the address that the client has used."""

import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

# A plain path only: it goes into redirects, where `//host` would lead to another site.
_PREFIX = re.compile(r"(/[\w~-][\w.~-]*)+", re.ASCII)


def behind_proxies(app: WSGIApplication, hops: int) -> WSGIApplication:
    def with_prefix(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # Often only one of several proxies adds a prefix, and ProxyFix would then ignore it.
        prefix = environ.get("HTTP_X_FORWARDED_PREFIX", "").split(",")[-hops:][0].strip().rstrip("/")
        if _PREFIX.fullmatch(prefix):
            environ["SCRIPT_NAME"] = prefix
        return app(environ, start_response)

    return ProxyFix(with_prefix, x_for=hops, x_proto=hops, x_host=hops)
