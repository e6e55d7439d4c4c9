"""The script and the stylesheet of every page, joined from their parts so that nothing needs building."""

from functools import cache
from pathlib import Path

_STATIC = Path(__file__).with_name("static")
_TIMELINE = ("timeline/clock", "timeline/frame", "timeline/view")
_OF_PLANS = (
    "echarts/echarts.min",
    *("charts", "bars", "front", "curves", "stations", "precedence"),
    "timeline/steps",
)
_OF_SCHEDULES = ("timeline/rows", "timeline/page")


def _joined(suffix: str, *names: str) -> str:
    return "\n".join((_STATIC / f"{name}{suffix}").read_text(encoding="utf-8") for name in names)


@cache
def script() -> str:
    """For every page."""
    return _joined(".js", *_TIMELINE, *_OF_PLANS, *_OF_SCHEDULES)


@cache
def plan_script() -> str:
    return _joined(".js", *_TIMELINE, *_OF_PLANS)


@cache
def schedule_script() -> str:
    return _joined(".js", *_TIMELINE, *_OF_SCHEDULES)


@cache
def stylesheet() -> str:
    return _joined(".css", "page", "results", "timeline/timeline", "print")
