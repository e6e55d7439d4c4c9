"""Holds a JSON document to a released one. It may have gained fields, and nothing else may differ."""

import json


def assert_contains(today, released):
    """Compared as text, since the order of keys counts, and 1 is not 1.0."""
    found, expected = (json.dumps(own, indent=1) for own in (_without_new(today, released), released))
    assert found == expected, f"{found}\nwas released as\n{expected}"


def _without_new(today, released):
    if isinstance(today, dict) and isinstance(released, dict):
        return {name: _without_new(today[name], released[name]) for name in today if name in released}
    if isinstance(today, list) and isinstance(released, list) and len(today) == len(released):
        return list(map(_without_new, today, released))
    return today
