"""Results in plain words, so that the command line, the workbook and the console all say the same."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Any

from hubasp.model import Model
from hubasp.plans.analysis import ALL_PLANS_EQUAL
from hubasp.plans.result import ADOPTED, Result, Solution
from hubasp.scoring.objectives import DECIMALS, DEFINITIONS, TIME
from hubasp.validation.errors import listing

OBJECTIVE_LABELS = {name: objective.label for name, objective in DEFINITIONS.items()}
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Gain:
    """One objective of a plan beside the current plan's. `saved` is negative where the plan is worse."""

    objective: str
    current: float
    planned: float

    @property
    def saved(self) -> float:
        return round(self.current - self.planned, DECIMALS) + 0.0

    @property
    def share(self) -> float | None:
        """`saved` as a part of the current value; None where that is 0."""
        return self.saved / self.current if self.current else None


def objective_unit(model: Model, objective: str) -> str:
    """Returns the model's time unit for an objective that is a time, and else nothing."""
    return model.time_unit if DEFINITIONS[objective].measure == TIME else ""


def objective_heading(model: Model, objective: str) -> str:
    """Names an objective with its unit: `Assembly time (h)`."""
    unit = objective_unit(model, objective)
    return f"{OBJECTIVE_LABELS[objective]} ({unit})" if unit else OBJECTIVE_LABELS[objective]


def format_number(value: float) -> str:
    """Writes `1,234.5`, with every decimal that tells two plans apart and no trailing zero."""
    return f"{round(value, DECIMALS) + 0.0:,.{DECIMALS}f}".rstrip("0").rstrip(".")


def format_column(values: Sequence[float], *, signed: bool = False) -> list[str]:
    """Writes numbers with equally many decimals, so that they line up."""
    decimals = max((len(format_number(value).partition(".")[2]) for value in values), default=0)
    return [f"{value:{'+' if signed and value else ''},.{decimals}f}" for value in values]


def format_value(model: Model, objective: str, value: float) -> str:
    """Writes an objective's value with its unit: `26.8 h`."""
    return f"{format_number(value)} {objective_unit(model, objective)}".rstrip()


def format_duration(seconds: float, *, days: bool = False) -> str:
    """Writes the two largest units: `6 h 30 min`. Use `days` only for clock time, not for work."""
    units = [("d", 86_400)] * days + [("h", 3600), ("min", 60), ("s", 1)]
    for (name, size), (smaller, step) in pairwise(units):
        if seconds >= size:
            whole, rest = divmod(round(seconds / step), size // step)
            return f"{whole:,} {name} {rest} {smaller}" if rest else f"{whole:,} {name}"
    return f"{round(seconds)} s"


def format_instant(instant: datetime, *, year: bool = False) -> str:
    """Writes `Tue 23 Mar 14:00`, in the instant's zone."""
    return f"{instant:%a} {instant.day} {instant:%b}{f' {instant.year}' if year else ''} {instant:%H:%M}"


def visible(text: str, *, lines: bool = False) -> str:
    """Replaces each control character, which XML refuses and a terminal obeys, by a symbol such as ␛.

    With `lines`, line breaks and tabs stay as they are.
    """

    def symbol(found: re.Match[str]) -> str:
        if lines and found[0] in "\t\n\r":
            return found[0]
        return chr(0x2400 + ord(found[0])) if found[0] < " " else ascii(found[0])[1:-1]

    return _UNSHOWABLE.sub(symbol, text)


def format_vector(vector: Sequence[float]) -> str:
    """Writes a vector to three decimals: `(0.866, -0.5, 0)`."""
    return f"({', '.join(format_number(round(part, 3)) for part in vector)})"


def name_bay(id_: str) -> str:
    """Puts `bay` before an id that lacks the word: `bay 1`, but `Hub bay 1`."""
    return id_ if re.search(r"(?<![^\W\d_])bay(?![^\W\d_])", id_, re.IGNORECASE) else f"bay {id_}"


def counted(count: int, noun: str) -> str:
    """Writes a count with its noun: `1 plan`, `4 plans`."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def describe_outcome(result: Result) -> str:
    """Says what was found, and whether it is proven."""
    if result.outcome == "infeasible":
        return "No plan can keep every rule; this is proven."
    if result.outcome == "unknown":
        return "No valid plan was found before the search ended, though one may exist. Allow more time."
    if result.algorithm == ADOPTED:
        return "This plan was made by hand, and keeps every rule. Better ones may exist."
    if _measures_nothing(result):
        return "Found a valid plan. With no times or weights in the model, its order is arbitrary."
    found = counted(result.front_size, "plan")
    if result.outcome == "optimal":
        sentence = f"Found {found} that no other plan beats; this is proven."
    else:
        sentence = f"Found a front of {found}; better ones may exist."
    kept = len(result.solutions)
    return f"{sentence} The result keeps {kept:,}." if 0 < kept < result.front_size else sentence


def describe_stop(seconds: float, time_limit: float) -> str:
    """Says that a search was ended by hand, and how far it had come."""
    spent = f"{format_number(round(seconds, 1))} s of the {format_number(time_limit)} s"
    return f"The search was stopped early, after {spent} allowed. This is the best that it had found."


def name_baseline(baseline: Mapping[str, Any] | None) -> str:
    """Names what moves are counted against: `solution 2 of plan 3fa85f64`, or `the previous plan`."""
    if baseline is None:
        return "the previous plan"
    return f"solution {baseline['number']} of plan {baseline['plan_id'][:8]}"


def _measures_nothing(result: Result) -> bool:
    """Tells whether every valid order scores the same, so that calling one optimal would mislead."""
    if not result.solutions or not any(warning.endswith(ALL_PLANS_EQUAL) for warning in result.warnings):
        return False
    return not any(result.solutions[0].objectives[name] for name in ("assembly_time", "assemblability"))


def compare(
    planned: Mapping[str, float], current: Mapping[str, float], objectives: Iterable[str]
) -> list[Gain]:
    """Pairs two plans' values for each of `objectives`."""
    return [Gain(name, current[name], planned[name]) for name in objectives]


def gains(result: Result, solution: Solution) -> list[Gain]:
    """Compares a solution with the model's current plan, if that can be scored."""
    current = result.current_plan and result.current_plan.objectives
    return compare(solution.objectives, current, result.objectives) if current else []


def describe_gain(model: Model, gain: Gain) -> str:
    """Writes `0.8 h (2.9%) better`, `1.2 (0.9%) worse` or `the same`."""
    if not gain.saved:
        return "the same"
    amount = format_value(model, gain.objective, abs(gain.saved))
    if gain.share is not None:
        amount += f" ({abs(gain.share):.1%})" if abs(gain.share) >= 0.0005 else " (under 0.1%)"
    return f"{amount} {'better' if gain.saved > 0 else 'worse'}"


def summarise_gains(model: Model, result: Result, solution: Solution, whose: str = "the") -> str | None:
    """Puts all gains in one sentence, which also says if the current plan breaks rules."""
    clauses = [
        f"{OBJECTIVE_LABELS[gain.objective].lower()} {describe_gain(model, gain)}"
        for gain in gains(result, solution)
    ]
    if not clauses or not result.current_plan:
        return None
    broken = list(dict.fromkeys(violation.rule for violation in result.current_plan.violations))
    caveat = f", which breaks the {listing(broken)} rule{'s' if len(broken) > 1 else ''}" if broken else ""
    return f"Against {whose} current plan{caveat}: {listing(clauses)}."


def is_only_an_order(model: Model) -> bool:
    """Tells whether the model has geometry but no times, so that dates would show nothing."""
    has_times = model.checks or any(part.time or part.wait for part in model.components)
    return model.has_approaches and not has_times
