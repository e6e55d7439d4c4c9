"""Plan in which order a large product's components go on, and at which workstation.

The names here and `hubasp.client.Client` are the public interface. Every other module is private.
"""

from importlib.metadata import version

from hubasp.errors import Fault, HubaspError, InputError
from hubasp.evaluation import Evaluation, evaluate
from hubasp.formats import load
from hubasp.model import Model
from hubasp.planning import solve
from hubasp.result import CurrentPlan, HistoryPoint, Progress, Result, Solution
from hubasp.schedule import Step
from hubasp.scoring.rules import Violation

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
