"""What changes a resource's capacity on certain dates only: its extra shifts and its outages."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.shop.types import ExtraShift, Outage, Resource, unix

_NO_LIMIT = 2**40


class DatedChanges(NamedTuple):
    extra: StepFunction  # what extra shifts add
    absent: StepFunction  # what absences take away
    limit: StepFunction  # `_NO_LIMIT` less the capacity that outages leave, which makes 0 where there is none

    @staticmethod
    def of(resource: Resource) -> "DatedChanges":
        """The changes of one resource."""
        absences = [outage for outage in resource.outages if outage.absent is not None]
        return DatedChanges(
            covering(resource.extra_shifts, [resource.size_of(shift) for shift in resource.extra_shifts]),
            covering(absences, [outage.absent or 0 for outage in absences]),
            _limits([outage for outage in resource.outages if outage.absent is None]),
        )

    def applied(self, usual: Ints, times: Ints, is_member: bool) -> Ints:
        """The capacity at each of the times, given what the usual shifts have then."""
        staffed: Ints = (usual + self.extra.at(times)).clip(max=1 if is_member else _NO_LIMIT)
        return (staffed - self.absent.at(times)).clip(0, _NO_LIMIT - self.limit.at(times))


def covering(periods: Sequence[ExtraShift | Outage], amounts: ArrayLike = 1) -> StepFunction:
    """At each instant, the sum of the amounts of the periods that cover it."""
    begins, ends = _edges(periods).T
    return StepFunction.of_periods(begins, ends, np.asarray(amounts, np.int64))


def _limits(outages: Sequence[Outage]) -> StepFunction:
    """`_NO_LIMIT` less the least capacity that any of the outages leaves."""
    edges = _edges(outages)
    times = np.unique(edges)
    values = np.zeros_like(times)
    by_capacity = zip(outages, np.searchsorted(times, edges).tolist(), strict=True)
    for outage, (first, last) in sorted(by_capacity, key=lambda pair: -pair[0].capacity):
        values[first:last] = _NO_LIMIT - outage.capacity
    return StepFunction.of_values(times, values)


def _edges(periods: Sequence[ExtraShift | Outage]) -> Ints:
    return np.array([(unix(period.start), unix(period.end)) for period in periods], np.int64).reshape(-1, 2)
