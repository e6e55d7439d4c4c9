"""Plan in which order a large product's components go on and where, and schedule a shop of such orders.

The names here and `hubasp.client.Client` are the public interface. Every other module is private.
"""

from importlib import import_module
from importlib.metadata import version
from typing import TYPE_CHECKING

from hubasp.formats import load
from hubasp.model import Model
from hubasp.plans.evaluation import Evaluation, evaluate
from hubasp.plans.result import CurrentPlan, HistoryPoint, Progress, Result, Solution
from hubasp.plans.steps import Step
from hubasp.scoring.rules import Violation
from hubasp.solvers.solve import solve
from hubasp.validation.errors import Fault, HubaspError, InputError

if TYPE_CHECKING:
    from hubasp.shop.formats import load_shop
    from hubasp.shop.result import (
        Cause,
        ResourceUse,
        Schedule,
        ScheduledOrder,
        ScheduledTask,
        ScheduleProgress,
    )
    from hubasp.shop.schedule import schedule
    from hubasp.shop.types import Shop
else:

    def __getattr__(name):
        """A shop's names are imported on first use, so that work on a model never waits for NumPy."""
        for module in ("types", "result", "formats", "schedule") if name in __all__ else ():
            if name in (names := vars(import_module(f"hubasp.shop.{module}"))):
                return globals().setdefault(name, names[name])
        raise AttributeError(f"module 'hubasp' has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})


__version__ = version("hubasp")
__all__ = [
    "Cause",
    "CurrentPlan",
    "Evaluation",
    "Fault",
    "HistoryPoint",
    "HubaspError",
    "InputError",
    "Model",
    "Progress",
    "ResourceUse",
    "Result",
    "Schedule",
    "ScheduleProgress",
    "ScheduledOrder",
    "ScheduledTask",
    "Shop",
    "Solution",
    "Step",
    "Violation",
    "evaluate",
    "load",
    "load_shop",
    "schedule",
    "solve",
]
