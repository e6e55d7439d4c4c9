"""Checks plans against the model and the request. It takes nothing from the search but its numbering."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from hubasp.model import Model, Plan
from hubasp.plans.request import Request
from hubasp.scoring.bulk import find_invalid, score_all
from hubasp.scoring.bulk.plans import Array, Facts, Plans
from hubasp.scoring.rules import find_violations
from hubasp.solvers.core.problem import ORDER, STATION, PlanArray

_CELLS_AT_A_TIME = 500_000


class Recheck:
    def __init__(self, model: Model, request: Request, component_ids: Sequence[str]) -> None:
        self._model, self._request, self._component_ids = model, request, component_ids
        self._completed = len(request.completed.sequence)

    def scored(self, arrays: Sequence[PlanArray]) -> Iterator[tuple[Plan, dict[str, float]]]:
        """Yield each plan with the value of every objective. An invalid plan is a bug, and raises."""
        at_a_time = max(1, _CELLS_AT_A_TIME // self._facts.cells)
        for start in range(0, len(arrays), at_a_time):
            plans = self._whole(np.array(arrays[start : start + at_a_time]))
            kept_away = self._kept_away[plans.sequences, plans.stations][:, self._completed :]
            for row in np.flatnonzero(find_invalid(plans) | kept_away.any(axis=1)):
                fault = next(self.faults(plans.plain[row]), "the two scorers disagree")
                raise RuntimeError(f"{self._request.algorithm} made a plan that is not valid: {fault}")
            yield from zip(plans.plain, score_all(plans), strict=True)

    def faults(self, plan: Plan) -> Iterator[str]:
        """Yield a message for each rule, pin or closed station that the plan breaks."""
        yield from (violation.message for violation in find_violations(self._model, plan, self._completed))
        pinned, closed = self._request.pinned, set(self._request.closed_stations)
        if pinned or closed:
            for id_, station in list(zip(plan.sequence, plan.stations, strict=True))[self._completed :]:
                if station in closed or pinned.get(id_, station) != station:
                    yield f"the request keeps {id_} away from station {station}"

    @cached_property
    def _facts(self) -> Facts:
        return Facts(self._model)

    @cached_property
    def _kept_away(self) -> Array:
        """The matrix [component, station] of what pins and closed stations forbid."""
        rank = self._model.station_rank
        away = np.zeros((len(self._facts.ids), len(rank)), bool)
        for id_, station in self._request.pinned.items():
            away[self._facts.number[id_]] = np.arange(len(rank)) != rank[station]
        away[:, [rank[id_] for id_ in self._request.closed_stations]] = True
        return away

    def _whole(self, arrays: Array) -> Plans:
        """Renumber plans as the model does, and put the completed work in front."""
        number, done, order = self._facts.number, self._request.completed, arrays[:, ORDER]
        if arrays.min(initial=0) < 0:  # NumPy would count from the end
            raise RuntimeError(f"{self._request.algorithm} made a plan that is not valid: it has a gap")
        sequences, stations = np.empty((2, len(arrays), len(number)), np.intp)
        sequences[:, : self._completed] = [number[id_] for id_ in done.sequence]
        stations[:, : self._completed] = [self._model.station_rank[id_] for id_ in done.stations]
        sequences[:, self._completed :] = np.array([number[id_] for id_ in self._component_ids])[order]
        stations[:, self._completed :] = np.take_along_axis(arrays[:, STATION], order, axis=1)
        return Plans(self._facts, sequences, stations, self._completed)
