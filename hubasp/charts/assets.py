"""The script and the stylesheet of every page, joined from their parts so that nothing needs building."""

from functools import cache
from pathlib import Path

STATIC = Path(__file__).with_name("static")
_SCRIPTS = ("echarts/echarts.min.js", "charts.js", "bars.js", "front.js", "curves.js", "networks.js")
_STYLES = ("page.css", "results.css", "print.css")


def join_files(folder: Path, names: tuple[str, ...]) -> str:
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


@cache
def script() -> str:
    return join_files(STATIC, _SCRIPTS)


@cache
def stylesheet() -> str:
    return join_files(STATIC, _STYLES)
