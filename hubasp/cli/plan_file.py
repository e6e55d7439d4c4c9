"""PLAN.json: a bare plan, or a solution or a whole result as hubasp gives them."""

from datetime import datetime
from typing import Any

from hubasp.validation.errors import Fault, InputError, show
from hubasp.validation.references import find

# A solution has these too. They are worked out anew.
_REPORTED = ("number", "objectives", "directions", "steps", "moved")
_PROGRESS = ("completed", "completed_checks", "start")


def read_plan(document: dict[str, Any], number: int | None) -> dict[str, Any]:
    """The body of an evaluation, from a bare plan, a solution, or solution `number` of a result."""
    if "solutions" in document:
        document = _solution_in(document, number)
    elif number:
        raise InputError("--solution: the file holds one plan, not a result with `solutions`; drop the flag")

    body = {name: value for name, value in document.items() if name not in _REPORTED}
    steps = [step for _, step in find(document, "steps.*") if isinstance(step, dict)]
    done = [step for step in steps if step.get("done") is True]
    body.setdefault("completed", sum(step.get("kind") == "assembly" for step in done))
    body.setdefault("start", _earliest([step["starts_at"] for step in steps if step.get("starts_at")]))
    body.setdefault("completed_checks", [step.get("id") for step in done if step.get("kind") == "check"])
    return body


def read_previous(document: dict[str, Any]) -> tuple[dict[str, Any], bool]:
    """A request's `previous`, and whether the file has completed work, which is no part of that."""
    body = read_plan(document, None)
    return {name: value for name, value in body.items() if name not in _PROGRESS}, bool(body["completed"])


def _earliest(instants: list[Any]) -> Any:
    """The earliest of these ISO times. What is no time is returned, for validation to name."""
    seconds = []
    for instant in instants:
        try:
            seconds.append(datetime.fromisoformat(instant).timestamp())
        except (TypeError, ValueError, OverflowError):
            return instant
    return instants[seconds.index(min(seconds))] if instants else None


def _solution_in(result: dict[str, Any], number: int | None) -> dict[str, Any]:
    """The solution of a result that has this number, or else the recommended one."""
    wanted = number or result.get("recommended") or 1
    solutions = [solution for _, solution in find(result, "solutions.*") if isinstance(solution, dict)]
    for solution in solutions:
        if solution.get("number") == wanted:
            return solution
    remedy = f"give --solution from 1 to {len(solutions)}" if solutions else "give a result that has some"
    raise InputError([Fault(("solutions",), f"there is no solution {show(wanted)}; {remedy}")])
