"""The example hub with names that would be markup, templates or too long, if they were not kept as text."""

import json

from hubasp.examples import HUB

MARKUP = "</script><script>alert(1)</script><img src=x onerror=alert(2)>'\"&amp;"
SHORT_MARKUP = "<script>{a|b}{c}"
CHINESE = "变桨轴承（含内齿圈）"  # noqa: RUF001
LONG = "Bracket" * 40


def awkward_hub():
    document = json.loads(HUB.read_bytes()) | {"name": MARKUP + LONG, "notes": MARKUP}
    for kind in ("components", "stations", "checks"):
        for item, name in zip(document[kind], (MARKUP, SHORT_MARKUP, CHINESE, LONG), strict=False):
            item["name"] = name
    document["checks"][0]["id"] = MARKUP
    measured = [{"target": 10, "tolerance": 2, "measurements": [11]}]
    process = {"id": "p", "name": MARKUP, "component": "1", "cost": 20, "characteristics": measured}
    document["quality"] = {"processes": [process]}
    document["current_plan"]["stations"][0] = "2"  # so that warnings and violations quote the names too
    return document
