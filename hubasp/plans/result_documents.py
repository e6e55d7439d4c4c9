"""A result read back from its JSON, as the service stores it and the client receives it."""

from collections.abc import Iterable, Mapping
from typing import Any

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import CurrentPlan, HistoryPoint, Result, Solution
from hubasp.scoring.rules import Violation

Document = Mapping[str, Any]


def rebuild_result(
    model: Model,
    request: Request,
    summary: Document,
    history: Iterable[Document],
    solutions: Iterable[Document],
) -> Result:
    """Steps follow from the rest, so `solutions` need none. Fields from a later release are passed over."""
    current = summary["current_plan"]
    return Result(
        outcome=summary["outcome"],
        algorithm=summary["algorithm"],
        objectives=tuple(summary["objectives"]),
        seed=summary["seed"],
        seconds=summary["seconds"],
        evaluations=summary["evaluations"],
        recommended=summary["recommended"],
        front_size=summary["front_size"],
        warnings=tuple(summary["warnings"]),
        current_plan=current and CurrentPlan(current["objectives"], _violations(current["violations"])),
        conflicts=_violations(summary["conflicts"]),
        solutions=tuple(
            Solution(
                own["number"],
                own["objectives"],
                tuple(own["sequence"]),
                tuple(own["stations"]),
                model,
                request,
            )
            for own in solutions
        ),
        history=tuple(
            HistoryPoint(at["seconds"], at["iteration"], at["evaluations"], at["best"]) for at in history
        ),
    )


def _violations(documents: Iterable[Document]) -> tuple[Violation, ...]:
    return tuple(
        Violation(own["rule"], tuple(own["components"]), tuple(own["stations"]), own["message"])
        for own in documents
    )
