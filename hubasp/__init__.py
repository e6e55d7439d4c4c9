"""Plan in which order a large product's components go on, and at which workstation.

The names here and `hubasp.client.Client` are the public interface. Every other module is private.
"""

from importlib.metadata import version

from hubasp.formats import load
from hubasp.model import Model
from hubasp.plans.evaluation import Evaluation, evaluate
from hubasp.plans.result import CurrentPlan, HistoryPoint, Progress, Result, Solution
from hubasp.plans.steps import Step
from hubasp.scoring.rules import Violation
from hubasp.solvers.solve import solve
from hubasp.validation.errors import Fault, HubaspError, InputError

__version__ = version("hubasp")
__all__ = [
    "CurrentPlan",
    "Evaluation",
    "Fault",
    "HistoryPoint",
    "HubaspError",
    "InputError",
    "Model",
    "Progress",
    "Result",
    "Solution",
    "Step",
    "Violation",
    "evaluate",
    "load",
    "solve",
]
