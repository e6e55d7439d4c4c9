"""The template environment, with the shared templates and what they call."""

from datetime import datetime

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from hubasp.model import Plan
from hubasp.model.types import AXES, OBJECTIVES
from hubasp.reports import moves, wording
from hubasp.reports.charts import bars, facts, fronts, gantt, stations
from hubasp.reports.timing import Timing
from hubasp.shop.checker import objectives as shop_objectives


def make_environment(*packages: str) -> Environment:
    """Finds templates in the `templates` folders of `packages`, then here. Every value is escaped."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package) for package in (*packages, "hubasp.reports.charts")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.globals.update(
        wording=wording,
        bars=bars,
        facts=facts,
        fronts=fronts,
        gantt=gantt,
        moves=moves,
        stations=stations,
        Plan=Plan,
        Timing=Timing,
        AXES=AXES,
        OBJECTIVES=OBJECTIVES,
        shop_objective=shop_objectives.ALL_OBJECTIVES.get,
    )
    environment.filters.update(number=wording.format_number, clock=_clock, duration=wording.format_duration)
    return environment


def _clock(instant: datetime, seconds: bool = False) -> str:
    return instant.replace(tzinfo=None).isoformat(" ", "seconds" if seconds else "minutes")
