"""What a given plan is worth: its score, the rules it breaks, its steps, and where its costs come from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain
from typing import Annotated

from hubasp.model import Model, Plan
from hubasp.plans.request import Completed, settle_start
from hubasp.plans.result import CurrentPlan
from hubasp.plans.steps import Step, build_schedule
from hubasp.plans.waits import hold_warnings
from hubasp.scoring.objectives import DECIMALS, score, shares
from hubasp.scoring.rules import Violation, departures, find_violations
from hubasp.validation import limits
from hubasp.validation.errors import Fault, raise_faults
from hubasp.validation.fields import Id, Instant, Many, StrictSchema, Whole, load_with_faults
from hubasp.validation.records import Record
from hubasp.validation.references import find_ids, unknown

ByComponent = Mapping[str, Mapping[str, float]]  # objective, then component id


@dataclass(frozen=True)
class Evaluation(Record):
    """The score, broken rules and steps of a plan.

    `objectives` is None only on a `completeness` violation. A difference is from the current plan.
    """

    objectives: Mapping[str, float] | None
    violations: tuple[Violation, ...]
    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()
    contributions: ByComponent | None = None
    difference: Annotated[Mapping[str, float] | None, "This plan minus the current plan."] = None
    difference_by_component: ByComponent | None = None


class EvaluationRequestSchema(StrictSchema):
    sequence = Many(Id(), most=2 * limits.MAX_COMPONENTS, required=True)
    stations = Many(Id(), most=2 * limits.MAX_COMPONENTS, required=True)
    completed = Whole(metadata={"description": "How many components at the start are already on."})
    completed_checks = Many(
        Id(), most=limits.MAX_CHECKS, metadata={"description": "The ids of the checks that are done."}
    )
    start = Instant()


def evaluate(
    model: Model,
    sequence: Sequence[str | int],
    stations: Sequence[str | int],
    *,
    completed: int = 0,
    completed_checks: Sequence[str | int] = (),
    start: datetime | str | None = None,
) -> Evaluation:
    """Score a plan, also one that breaks rules. Its first `completed` components are already on."""
    document = {"sequence": sequence, "stations": stations, "completed": completed, "start": start}
    return evaluate_document(model, document | {"completed_checks": completed_checks})


def evaluate_document(model: Model, document: object) -> Evaluation:
    """Validates the JSON body of an evaluation, and scores its plan."""
    given, faults = load_with_faults(EvaluationRequestSchema(), document)
    checks = {check.id for check in model.checks}
    raise_faults(chain(faults, unknown(find_ids(document, "completed_checks.*"), checks, "check")))
    plan, count = Plan(given["sequence"], given["stations"]), given.get("completed", 0)
    if count > len(plan.sequence):
        message = f"{count} is more than the sequence holds; use {len(plan.sequence)} or less"
        raise_faults([Fault(("completed",), message)])

    violations = tuple(find_violations(model, plan, count))
    if any(violation.rule == "completeness" for violation in violations):
        return Evaluation(None, violations)

    done = Completed(plan.sequence[:count], plan.stations[:count], given.get("completed_checks", ()))
    objectives, contributions = score(model, plan, count), _contributions(model, plan, count)
    difference, difference_by_component = None, None
    scored = score_current_plan(model)
    if model.current_plan and scored and scored.objectives:
        difference = _minus(objectives, scored.objectives)
        current = _contributions(model, model.current_plan, 0)
        difference_by_component = {
            name: {id_: change for id_, change in _minus(by_id, current[name]).items() if change}
            for name, by_id in contributions.items()
        }
    return Evaluation(
        objectives,
        violations,
        build_schedule(model, plan, done, settle_start(model, given.get("start"))),
        (*departure_warnings(model, done), *hold_warnings(model, done)),
        contributions,
        difference,
        difference_by_component,
    )


def score_current_plan(model: Model) -> CurrentPlan | None:
    """Scores the model's current plan, if it has one."""
    if model.current_plan is None:
        return None
    violations = tuple(find_violations(model, model.current_plan))
    complete = all(violation.rule != "completeness" for violation in violations)
    return CurrentPlan(score(model, model.current_plan) if complete else None, violations)


def departure_warnings(model: Model, done: Completed) -> list[str]:
    """Warns of each rule that the completed work breaks. It is built, so that is no error."""
    broken = departures(model, Plan(done.sequence, done.stations))
    return [f"The completed work breaks the {fact.rule} rule: {fact.message}." for fact in broken]


def _contributions(model: Model, plan: Plan, completed: int) -> ByComponent:
    """Splits each objective's value among the components."""
    return {
        name: {id_: round(share, DECIMALS) for id_, share in zip(plan.sequence, values, strict=True)}
        for name, values in shares(model, plan, completed).items()
    }


def _minus(values: Mapping[str, float], others: Mapping[str, float]) -> dict[str, float]:
    """Subtracts key by key, and rounds as the objectives are rounded."""
    return {key: round(value - others[key], DECIMALS) + 0.0 for key, value in values.items()}
