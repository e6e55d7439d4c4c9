"""JSON, read strictly."""

import json
from typing import Any


def parse_json(content: bytes, encoding: str | None = None) -> Any:
    return json.loads(content)
