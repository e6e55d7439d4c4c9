"""Plan in which order a large product's components go on and where, and schedule a shop of such orders.

The names here and `hubasp.client.Client` are the public interface. Every other module is private.
"""

from importlib.metadata import version

from hubasp.formats import load
from hubasp.model import Model
from hubasp.plans.evaluation import Evaluation, evaluate
from hubasp.plans.result import CurrentPlan, HistoryPoint, Progress, Result, Solution
from hubasp.plans.steps import Step
from hubasp.scoring.rules import Violation
from hubasp.shop.formats import load_shop
from hubasp.shop.result import Cause, ResourceUse, Schedule, ScheduledOrder, ScheduledTask, ScheduleProgress
from hubasp.shop.schedule import schedule
from hubasp.shop.types import Shop
from hubasp.solvers.solve import solve
from hubasp.validation.errors import Fault, HubaspError, InputError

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
