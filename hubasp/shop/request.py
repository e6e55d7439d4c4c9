"""A request for a schedule: what to optimise, and for how long."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

from marshmallow import ValidationError

from hubasp.plans.request import (
    iterations_option,
    seed_option,
    settle_budget,
    time_limit_option,
)
from hubasp.shop.checker.objectives import OBJECTIVES, usual_objectives
from hubasp.shop.types import Shop
from hubasp.validation.errors import raise_faults
from hubasp.validation.fields import Choice, Many, load_with_faults
from hubasp.validation.options import option, schema_of
from hubasp.validation.references import duplicates, find_ids


class _Objective(Choice):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        """Accept an objective that can be requested. `slip` is in results, so it gets a word of its own."""
        if value == "slip":
            raise ValidationError(
                '"slip" is never requested, as it comes first wherever a task is fixed; leave it out'
            )
        return super()._deserialize(value)


@dataclass(frozen=True)
class ScheduleRequest:
    """A request with every default settled, so that it can be stored and run again."""

    objectives: tuple[str, ...] = option(
        Many(_Objective([*OBJECTIVES]), 1, len(OBJECTIVES)),
        "Objectives",
        "What to minimise. Each one only decides between schedules that are equal in those before it.",
        usual=f"{', '.join(usual_objectives(False))}; with a previous schedule, drift comes second",
    )
    time_limit: float = time_limit_option()
    iterations: int | None = iterations_option("schedule")
    seed: int = seed_option()


class ScheduleRequestSchema(schema_of(ScheduleRequest)):  # type: ignore[misc]
    """Loads into a dict, which `parse_schedule_request` settles."""


_SCHEMA = ScheduleRequestSchema()
FIELDS: dict[str, Any] = _SCHEMA.fields


def parse_schedule_request(shop: Shop, document: object) -> ScheduleRequest:
    """The request in `document`, or an `InputError` with every fault."""
    given, faults = load_with_faults(_SCHEMA, document)
    raise_faults(chain(faults, duplicates(find_ids(document, "objectives.*"))))
    given.setdefault("objectives", usual_objectives(shop.previous is not None))
    settle_budget(given)
    return ScheduleRequest(**given)


def dump_schedule_request(request: ScheduleRequest) -> dict[str, Any]:
    """The request as JSON has it."""
    return dict(_SCHEMA.dump(request))
