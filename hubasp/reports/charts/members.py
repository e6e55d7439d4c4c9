"""People, machines and skills as chart data. The browser adds up a skill's load from its members' stints."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from hubasp.calendars.step_function import Ints
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Resource


def presence(
    members: Iterable[Resource], availability: Availability, most_times: int
) -> list[tuple[int | None, list[int]]] | None:
    """For each member, the times at which it comes and goes. None if they are more than `most_times`.

    Colleagues with the same shifts differ on a few days only. So each after the first has the place of
    that first one, and only the times that one of the two has and the other has not.
    """
    first_with: dict[object, tuple[int, Ints]] = {}
    rows: list[tuple[int | None, list[int]]] = []
    for place, member in enumerate(members):
        times = availability.lay_out(member).times - availability.begin
        like, usual = first_with.setdefault(member.shifts, (place, times))
        rows.append((None, times.tolist()) if like == place else (like, np.setxor1d(times, usual).tolist()))
        most_times -= len(rows[-1][1])
        if most_times < 0:
            return None
    return rows


def skill_shares(timetable: Timetable) -> list[dict[str, Any]]:
    """Each skill, with the shares of its members' time in which they fill it and do any work."""
    span, shares = (timetable.workload.start, timetable.last_finish), []
    worked, present = {}, {}
    for id_, work in timetable.work_of.items():
        overtime = timetable.overtime.get((id_, None))
        worked[id_] = sum(stint.end - stint.begin for _, stint in work)
        present[id_] = timetable.availability.total_capacity(id_, *span)
        present[id_] += overtime.total(*span) if overtime else 0
    for skill, ids in timetable.shop.members_with.items():
        whole, demand = sum(present[id_] for id_ in ids) or 1, timetable.demand.get(skill)
        filled, busy = demand.total(*span) if demand else 0, sum(worked[id_] for id_ in ids)
        shares.append({"name": skill, "filled": round(filled / whole, 4), "busy": round(busy / whole, 4)})
    return shares
