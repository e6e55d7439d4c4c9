"""JSON as the service writes it, in responses, webhooks and logs."""

import json
from datetime import datetime


def members(value: object) -> dict[str, object]:
    """Return an object's fields. Those in its class's `first_keys` come first, in that order."""
    return dict.fromkeys(getattr(value, "first_keys", ())) | vars(value)


def _plain(value: object) -> object:
    """Turn a time into ISO 8601 text, and any other object into its fields."""
    return value.isoformat() if isinstance(value, datetime) else members(value)


# Escaping all but ASCII keeps even half a surrogate pair, quoted from bad input, from breaking an answer.
to_json = json.JSONEncoder(separators=(",", ":"), default=_plain).encode
