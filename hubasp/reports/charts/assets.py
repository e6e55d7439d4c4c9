"""The script and the stylesheet of every page, joined from their parts so that nothing needs building."""

from functools import cache
from pathlib import Path

_STATIC = Path(__file__).with_name("static")


def _joined(suffix: str, *names: str) -> str:
    return "\n".join((_STATIC / f"{name}{suffix}").read_text(encoding="utf-8") for name in names)


@cache
def script() -> str:
    """For every page."""
    return "\n".join([plan_script(), schedule_script()])


@cache
def plan_script() -> str:
    return _joined(
        ".js", "echarts/echarts.min", "charts", "bars", "front", "curves", "stations", "precedence"
    )


@cache
def schedule_script() -> str:
    return _joined(".js", "timeline/clock", "timeline/frame", "timeline/rows", "timeline/page")


@cache
def stylesheet() -> str:
    return _joined(".css", "page", "results", "timeline/timeline", "print")
