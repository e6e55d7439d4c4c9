"""What planning gives back."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, cast

from hubasp.model import Model, Plan
from hubasp.plans.changes import moved_components
from hubasp.plans.request import Request
from hubasp.plans.steps import Step, StepMaker, build_schedule
from hubasp.scoring.directions import choose_directions
from hubasp.scoring.rules import Violation
from hubasp.validation.records import Record, dump_record, load_record

Outcome = Literal["optimal", "feasible", "infeasible", "unknown"]
Json = Mapping[str, Any]
ADOPTED = "adopted"  # the `algorithm` of a result whose solution was given, not searched for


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
        """The timed steps, one for each component and check."""
        plan = Plan(self.sequence, self.stations)
        return build_schedule(self._model, plan, self._request.completed, self._request.start)

    @cached_property
    def directions(self) -> tuple[str | None, ...]:
        """The side that each component of `sequence` comes from; empty if the model has no `approaches`."""
        return choose_directions(self._model, self.sequence) if self._model.has_approaches else ()

    @cached_property
    def moved(self) -> tuple[str, ...]:
        """The components that moved since the request's `previous` plan; none if it has no such plan."""
        previous = self._request.previous
        return moved_components(previous, Plan(self.sequence, self.stations)) if previous else ()

    def to_dict(self, *, steps: bool = True) -> dict[str, Any]:
        """Returns the solution as JSON has it."""
        if steps:
            return dict(json.loads(next(_solutions_json([self]))))
        document = dump_record(self, without=("_model", "_request", "steps", "moved", "directions"))
        if self.directions:
            document["directions"] = list(self.directions)
        if self._request.previous:
            document["moved"] = list(self.moved)
        return document


@dataclass(frozen=True)
class CurrentPlan(Record):
    """The score of the model's current plan. `objectives` is None if that plan is incomplete."""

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
        """Returns the result as JSON has it. Without `solutions`, the history is left out too."""
        if not solutions:
            return dump_record(self, without=("solutions", "history"))
        front = list(map(json.loads, _solutions_json(self.solutions)))
        return dump_record(replace(self, solutions=())) | {"solutions": front}


@dataclass(frozen=True)
class Progress:
    """A report from a running search. `result_so_far` is costly; call it only when the plans are needed."""

    compiling: bool
    fraction: float
    evaluations: int
    solutions: int
    result_so_far: Callable[[], Result] = field(repr=False, compare=False)


def result_json(result: Result, first: Json) -> Iterator[str]:
    """Yields the JSON text of `first` and `result.to_dict()`, in pieces of one solution at most."""
    document = {**first, **replace(result, solutions=()).to_dict()}
    for at, (name, value) in enumerate(document.items()):
        yield f"{', ' if at else '{'}{json.dumps(name)}: "
        if name != "solutions":
            yield json.dumps(value)
            continue
        yield "["
        for number, text in enumerate(_solutions_json(result.solutions)):
            yield f", {text}" if number else text
        yield "]"
    yield "}"


def _solutions_json(solutions: Iterable[Solution]) -> Iterator[str]:
    """Yields each solution with its steps as JSON text. They share one `StepMaker`, for speed."""
    maker = None
    for solution in solutions:
        maker = maker or StepMaker(solution._model, solution._request.completed, solution._request.start)
        head = json.dumps(solution.to_dict(steps=False)).removesuffix("}")
        yield f'{head}, "steps": {maker.to_json(Plan(solution.sequence, solution.stations))}}}'


def rebuild_result(
    model: Model, request: Request, summary: Json, history: Iterable[Json], solutions: Iterable[Json]
) -> Result:
    """Reads a result back from its JSON. Steps follow from the rest, so `solutions` need none."""
    front = tuple(load_record(Solution, row, _model=model, _request=request) for row in solutions)
    return cast(Result, load_record(Result, {**summary, "history": history}, solutions=front))
