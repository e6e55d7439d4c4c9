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
_OF_SCHEDULES = ("timeline/crew", "timeline/rows", "timeline/people", "timeline/lists", "timeline/page")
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
    """The text of several static files, one after another."""
    return "\n".join((_STATIC / f"{name}{suffix}").read_text(encoding="utf-8") for name in names)


@cache
def script() -> str:
    """The script of the console, which draws both plans and schedules."""
    return _joined(".js", *_TIMELINE, *_OF_PLANS, *_OF_SCHEDULES)


@cache
def plan_script() -> str:
    """The script of a plan's report."""
    return _joined(".js", *_TIMELINE, *_OF_PLANS)


@cache
def assembly_script() -> str:
    """The script of the 3D view. In a report it follows `plan_script`."""
    # TWGL's manual is most of its file, and has an example whose end tag would end the page's script.
    library = _DOC_COMMENT.sub("", _joined(".js", "twgl/twgl-full"))
    viewer = _joined(".js", *(f"assembly/{name}" for name in _OF_ASSEMBLIES))
    return f'\n{library}\n(() => {{\n"use strict";\n{viewer}}})();\n'


@cache
def assembly_stylesheet() -> str:
    return _joined(".css", "assembly/assembly")


@cache
def schedule_script() -> str:
    """The script of a schedule's report, which needs no ECharts."""
    return _joined(".js", *_TIMELINE, *_OF_SCHEDULES)


@cache
def stylesheet() -> str:
    """The styles that the console and the reports share."""
    return _joined(".css", "page", "results", "timeline/timeline", "print")
