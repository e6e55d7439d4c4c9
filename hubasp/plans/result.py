"""What planning gives back."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, cast

from hubasp.model import Model, Plan
from hubasp.plans.changes import moved_components
from hubasp.plans.request import Request
from hubasp.plans.steps import Step, build_schedule
from hubasp.scoring.directions import choose_directions
from hubasp.scoring.rules import Violation
from hubasp.validation.records import Record, dump_record, load_record

Outcome = Literal["optimal", "feasible", "infeasible", "unknown"]
Json = Mapping[str, Any]


@dataclass(frozen=True)
class Solution(Record):
    """One plan of the front, with the value of every objective."""

    number: int
    objectives: Mapping[str, float]
    sequence: tuple[str, ...]
    stations: tuple[str, ...]
    _model: Model = field(repr=False, compare=False)
    _request: Request = field(repr=False, compare=False)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        plan = Plan(self.sequence, self.stations)
        return build_schedule(self._model, plan, self._request.completed, self._request.start)

    @cached_property
    def directions(self) -> tuple[str | None, ...]:
        """The side that each component of `sequence` comes from; empty if the model has no `approaches`."""
        done = len(self._request.completed.sequence)
        return choose_directions(self._model, self.sequence, done) if self._model.has_approaches else ()

    @cached_property
    def moved(self) -> tuple[str, ...]:
        """The components that moved since the request's `previous` plan; none if it has no such plan."""
        previous = self._request.previous
        return moved_components(previous, Plan(self.sequence, self.stations)) if previous else ()

    def to_dict(self, *, steps: bool = True) -> dict[str, Any]:
        document = dump_record(self, without=("_model", "_request", "steps", "moved", "directions"))
        if self.directions:
            document["directions"] = list(self.directions)
        if self._request.previous:
            document["moved"] = list(self.moved)
        return document | {"steps": [step.to_dict() for step in self.steps]} if steps else document


@dataclass(frozen=True)
class CurrentPlan(Record):
    """How the shop's own plan scores. `objectives` is None if that plan is incomplete."""

    objectives: Mapping[str, float] | None
    violations: tuple[Violation, ...]


@dataclass(frozen=True)
class HistoryPoint(Record):
    """The best value of each requested objective at one moment of the search."""

    seconds: float
    iteration: int
    evaluations: int
    best: Mapping[str, float]


@dataclass(frozen=True)
class Result(Record):
    """`outcome` is `optimal` or `infeasible` only with a proof; `unknown` means no plan was found in time."""

    outcome: Outcome
    algorithm: str
    objectives: tuple[str, ...]
    seed: int
    seconds: float
    evaluations: int
    recommended: int | None
    front_size: int
    warnings: tuple[str, ...]
    current_plan: CurrentPlan | None
    conflicts: tuple[Violation, ...]
    solutions: tuple[Solution, ...]
    history: tuple[HistoryPoint, ...]

    def to_dict(self, *, solutions: bool = True) -> dict[str, Any]:
        """The result as JSON has it. Without `solutions`, the history is left out too."""
        return dump_record(self, without=() if solutions else ("solutions", "history"))


@dataclass(frozen=True)
class Progress:
    """A report from a running search. `result_so_far` is costly; call it only when the plans are needed."""

    compiling: bool
    fraction: float
    evaluations: int
    solutions: int
    result_so_far: Callable[[], Result] = field(repr=False, compare=False)


def rebuild_result(
    model: Model, request: Request, summary: Json, history: Iterable[Json], solutions: Iterable[Json]
) -> Result:
    """A result read back from its JSON. Steps follow from the rest, so `solutions` need none."""
    front = tuple(load_record(Solution, own, _model=model, _request=request) for own in solutions)
    return cast(Result, load_record(Result, {**summary, "history": history}, solutions=front))
