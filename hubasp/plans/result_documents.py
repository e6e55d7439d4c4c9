"""A result read back from its JSON, as the service stores it and the client receives it."""

from collections.abc import Iterable, Mapping
from typing import Any, cast

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.validation.records import load_record

Json = Mapping[str, Any]


def rebuild_result(
    model: Model, request: Request, summary: Json, history: Iterable[Json], solutions: Iterable[Json]
) -> Result:
    """Steps follow from the rest, so `solutions` need none."""
    front = tuple(load_record(Solution, own, _model=model, _request=request) for own in solutions)
    return cast(Result, load_record(Result, {**summary, "history": history}, solutions=front))
