"""The script and the stylesheet of every page, joined from their parts so that nothing needs building."""

from functools import cache
from pathlib import Path

_STATIC = Path(__file__).with_name("static")
_SCRIPTS = (
    "echarts/echarts.min.js",
    "charts.js",
    "bars.js",
    "front.js",
    "curves.js",
    "stations.js",
    "precedence.js",
)
_STYLES = ("page.css", "results.css", "print.css")


def _joined(names: tuple[str, ...]) -> str:
    return "\n".join((_STATIC / name).read_text(encoding="utf-8") for name in names)


@cache
def script() -> str:
    return _joined(_SCRIPTS)


@cache
def stylesheet() -> str:
    return _joined(_STYLES)
