"""The script and the stylesheet of every page, joined from their parts so that nothing needs building."""

import re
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
_OF_ASSEMBLIES = (
    "meshes",
    "shaders",
    "renderer",
    "space",
    "camera",
    "gestures",
    "stage",
    "screen",
    "paper",
    "player",
)
_DOC_COMMENT = re.compile(r"^ */\*\*\n.*?\*/\n", re.DOTALL | re.MULTILINE)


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
def assembly_script() -> str:
    """Follows `plan_script` in a report with a 3D view."""
    # TWGL's manual is most of its file, and has an example whose end tag would end the page's script.
    library = _DOC_COMMENT.sub("", _joined(".js", "twgl/twgl-full"))
    own = _joined(".js", *(f"assembly/{name}" for name in _OF_ASSEMBLIES))
    return f'\n{library}\n(() => {{\n"use strict";\n{own}}})();\n'


@cache
def assembly_stylesheet() -> str:
    return _joined(".css", "assembly/assembly")


@cache
def schedule_script() -> str:
    return _joined(".js", *_TIMELINE, *_OF_SCHEDULES)


@cache
def stylesheet() -> str:
    return _joined(".css", "page", "results", "timeline/timeline", "print")
