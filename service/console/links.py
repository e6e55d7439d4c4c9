"""Links that sign a browser in. They carry a key's id under a signature, never the key."""

from urllib.parse import urlencode

from itsdangerous import BadData, URLSafeTimedSerializer

LINK_SECONDS = 15 * 60


def sign_in_link(base_url: str, secret: str, key_id: int, plan_id: str) -> str:
    """A link to a plan that signs in as the key, for the next quarter of an hour."""
    query = urlencode({"token": _signer(secret).dumps(key_id), "next": f"/plans/{plan_id}"}, safe="/")
    return f"{base_url.rstrip('/')}/sign-in?{query}"


def read_token(secret: str, token: str) -> int | None:
    """The key's id, or None if the token is forged, damaged or too old."""
    try:
        return int(_signer(secret).loads(token, max_age=LINK_SECONDS))
    except BadData:
        return None


def _signer(secret: str) -> URLSafeTimedSerializer:
    return URLSafeTimedSerializer(secret, salt="console-sign-in-link")
