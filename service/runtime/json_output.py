"""JSON as the service writes it, in responses, webhooks and logs."""

import json
from datetime import datetime


def _plain(value: object) -> object:
    return value.isoformat() if isinstance(value, datetime) else vars(value)


# Escaping all but ASCII keeps even half a surrogate pair, quoted from bad input, from breaking an answer.
to_json = json.JSONEncoder(separators=(",", ":"), default=_plain).encode
