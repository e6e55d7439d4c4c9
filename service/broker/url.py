"""The usual spellings of a Redis URL, of which Celery understands only some."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from service.errors import SettingsError

_SOCKET = "redis+socket"
_SCHEMES = {
    "redis": "redis",
    "valkey": "redis",
    "rediss": "rediss",
    "valkeys": "rediss",
    "unix": _SOCKET,
    "redis+unix": _SOCKET,
    _SOCKET: _SOCKET,
}
_ESCAPES = " (in a password, write / ? # [ ] as %2F %3F %23 %5B %5D)"
_TLS_OPTIONS = {"ssl_cert_reqs", "ssl_check_hostname", "ssl_ca_certs", "ssl_certfile", "ssl_keyfile"}


def celery_url(text: str) -> str:
    """The URL as Celery must be given it. No error quotes the URL, which may hold a password."""
    try:
        url = urlsplit(text.replace(";", "%3B"))  # Celery takes a `;` to begin the URL of a second broker
        scheme, _ = _SCHEMES[url.scheme], url.port
    except (KeyError, ValueError):
        raise _refusal(f"is not a Redis URL{_ESCAPES}" if text else "is not set") from None
    after_host = url.query.partition("=")[0] + ("" if scheme == _SOCKET else url.path)
    if url.fragment or "@" in after_host:  # the host was read from inside the password
        raise _refusal(f"is not a Redis URL{_ESCAPES}")
    options = dict(parse_qsl(url.query))
    in_path = "" if scheme == _SOCKET else url.path.strip("/")
    database = options.pop("db", options.pop("virtual_host", in_path or "0"))
    if not (database.isascii() and database.isdecimal()):
        raise _refusal("has a database that is not a number")
    if set(options) - (_TLS_OPTIONS if scheme == "rediss" else set()):
        raise _refusal("has an option other than db and, with rediss://, the ssl_ ones")
    if scheme == _SOCKET:
        return f"{scheme}://{url.netloc}{url.path}?virtual_host={database}"
    if scheme == "rediss":  # left alone, Celery would trust any certificate
        checks = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
        if checks not in ("required", "optional", "none"):
            raise _refusal("has an ssl_cert_reqs other than required, optional or none")
        options["ssl_cert_reqs"] = checks
    return f"{scheme}://{url.netloc}/{database}?{urlencode(options)}".removesuffix("?")


def _refusal(fault: str) -> SettingsError:
    return SettingsError(
        f"HUBASP_BROKER_URL {fault}; set it like redis://host:6379/0, "
        "or use `hubasp serve`, which brings its own broker"
    )
