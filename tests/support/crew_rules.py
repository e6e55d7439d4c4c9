"""The rules for the shops of `random_crews`, hour by hour, and a search that tries every crew.

It shares no code with the product. A crew is a set of pairs of a need and a member.
"""

import itertools
from collections import Counter
from functools import cache

from tests.support.random_shops import HOURS, HourByHour

_LAST_START = HOURS // 2


class CrewsHourByHour(HourByHour):
    def __init__(self, document):
        self.hour, self._crews = cache(self.hour), cache(self._crews)
        default = document.get("bays_for", {})
        orders = [
            row | {"bays": row.get("bays") or default.get(row["product"])} for row in document["orders"]
        ]
        super().__init__(document | {"orders": orders})
        members = [row for row in document["resources"] if row.get("skills")]
        self.able = {
            need: {row["id"] for row in members if need in (row["id"], *row["skills"])}
            for member in members
            for need in (member["id"], *member["skills"])
        }
        self.present = [
            frozenset(row["id"] for row in members if self.capacity[row["id"]][hour]) for hour in range(HOURS)
        ]
        self.running.sort(key=lambda key: (not self._never_pauses(key), [*self.tasks].index(key)))
        self.fixed = {key: self.tasks[key]["fixed"] for key in self.free if "fixed" in self.tasks[key]}

    def _within(self, periods, hour):
        return [row for row in periods or () if self.hour(row["from"]) <= hour < self.hour(row["to"])]

    def _works(self, hour):
        return super()._works(hour) or bool(self._within(self.shop["calendar"].get("extra_shifts"), hour))

    def _capacity(self, resource, hour):
        size = resource.get("capacity", 1)
        shifts = [s for s in resource.get("shifts", []) if self._covers(s, self.clock[hour])]
        shifts = (shifts if resource.get("shifts") else [{}]) + self._within(
            resource.get("extra_shifts"), hour
        )
        staffed = min(sum(shift.get("capacity", size) for shift in shifts), 1 if "skills" in resource else 99)
        outages = self._within(resource.get("outages"), hour)
        staffed -= sum(outage.get("absent", 0) for outage in outages)
        limits = [outage.get("capacity", 0) for outage in outages if "absent" not in outage]
        return max(0, min([staffed, *limits])) * self.works[hour]

    def _tasks(self, order):
        material, extras = order.get("material", {}), order.get("extra_tasks", [])
        dates = {id_: source for id_, source in material.items() if isinstance(source, str)}
        rework = [
            extra
            | {
                "time": order.get("running", {}).get(extra["id"], extra["time"]),
                "lags": {},
                "release": max(
                    [0, *map(self.hour, filter(None, [order.get("release"), dates.get(extra["id"])]))]
                ),
            }
            for extra in extras
        ]
        tasks = {task["id"]: task for task in [*super()._tasks(order | {"material": dates}), *rework]}
        for extra in extras:
            pairs = [(id_, extra["id"]) for id_ in extra["after"]] + [
                (extra["id"], id_) for id_ in extra["before"]
            ]
            for earlier, later in pairs:
                tasks[later]["lags"][order["id"], earlier] = tasks[earlier]["wait"]
        fixed = {
            row["id"]: row["starts_at"]
            for row in self.shop.get("previous", {}).get("tasks", ())
            if row["order"] == order["id"]
            and row["starts_at"]
            and self.hour(row["starts_at"]) < self.hour(self.shop.get("frozen_until", row["starts_at"]))
        } | order.get("fixed", {})
        for id_, task in tasks.items():
            feeder = [material[id_]["order"]] if id_ in material.keys() - dates.keys() else []
            task["awaits"] = order.get("after", []) + feeder
            if id_ in fixed:
                task["fixed"] = max(0, self.hour(fixed[id_]))
                task["release"] = max(task["release"], task["fixed"])
        return tasks.values()

    def _never_pauses(self, key):
        return self.tasks[key]["unbroken"] or self.tasks[key].get("unattended")

    def _goes_on(self, key):
        return key in self.running and bool(self._never_pauses(key))

    def _pools(self, key):
        return {id_: count for id_, count in self.tasks[key]["needs"].items() if id_ not in self.able}

    def _crews(self, key, among):
        """Every way to fill the task's needs from these members."""
        slots = [
            id_ for id_, count in self.tasks[key]["needs"].items() if id_ in self.able for _ in range(count)
        ]
        picks = itertools.permutations(sorted(among), len(slots))
        crews = (frozenset(zip(slots, pick, strict=True)) for pick in picks)
        return [*dict.fromkeys(crew for crew in crews if all(who in self.able[need] for need, who in crew))]

    def is_open(self, key, hour):
        enough = all(self.capacity[id_][hour] >= count for id_, count in self._pools(key).items())
        return self.works[hour] and enough and bool(self._crews(key, self.present[hour]))

    def worked_from(self, key, start):
        """The hours in which the task holds its needs if it starts then, and its end. None if it cannot."""
        task = self.tasks[key]
        end, goes_on = start + task["time"], self._goes_on(key)
        if task["time"] and not goes_on and not self.is_open(key, start):
            return None
        if self._never_pauses(key):
            hours = [hour for hour in range(start, end) if task["unbroken"] or self.works[hour]]
            return (hours, end) if goes_on or all(self.is_open(key, hour) for hour in hours) else None
        open_hours = (hour for hour in range(start, HOURS) if self.is_open(key, hour))
        hours = [*itertools.islice(open_hours, task["time"])]
        return (hours, hours[-1] + 1 if hours else start) if len(hours) == task["time"] else None

    def _has_room(self, key, hours, used):
        return self._goes_on(key) or all(
            used[self._pool(key, id_), hour] + count <= self.capacity[id_][hour]
            for id_, count in self._pools(key).items()
            for hour in hours
        )

    def rosters(self, key, hours, used, so_far=()):
        """Every way to give the task a crew in each of the hours, beside the work that is in `used`."""
        if len(so_far) == len(hours):
            yield so_far
            return
        hour = hours[len(so_far)]
        there = set().union(*self.able.values()) if self._goes_on(key) else self.present[hour]
        crews = self._crews(key, frozenset(who for who in there if not used[who, hour]))
        if so_far and self._never_pauses(key):
            crews = [crew for crew in crews if crew == so_far[-1]]
        elif so_far and hours[len(so_far) - 1] == hour - 1:
            staying = {(need, who) for need, who in so_far[-1] if who in there}
            moved = [crew for crew in crews if _people(staying) <= _people(crew)]
            crews = [crew for crew in crews if staying <= crew] or moved
        for crew in crews:
            yield from self.rosters(key, hours, used, (*so_far, crew))

    def _taken(self, key, hours, roster):
        taken = Counter(
            {(self._pool(key, id_), hour): n for id_, n in self._pools(key).items() for hour in hours}
        )
        return taken + Counter(
            (who, hour) for hour, crew in zip(hours, roster, strict=True) for _, who in crew
        )

    def places(self, key, ready, used):
        """Each start from `ready` on at which the task fits, with its hours, its end and its rosters."""
        for start in range(ready, _LAST_START):
            worked = self.worked_from(key, start)
            if (
                worked
                and self._has_room(key, worked[0], used)
                and (rosters := [*self.rosters(key, worked[0], used)])
            ):
                yield start, *worked, rosters

    def ready(self, key, spans):
        finishes = (self._finish(order, spans) for order in self.tasks[key]["awaits"])
        return max([super().ready(key, spans), *finishes])

    def score(self, spans):
        slip = sum(spans[key][0] - hour for key, hour in self.fixed.items() if key in spans)
        return super().score(spans) | ({"slip": slip} if self.fixed else {})

    def _finish(self, order, spans):
        """So far, where some of the order's tasks have no times yet."""
        ends = self._ends(spans).items()
        return max((end + self.tasks[key]["wait"] for key, end in ends if key[0] == order), default=-HOURS)

    def faults(self, spans, bays, stints):
        """The rules that are broken. `stints` has rows of need, member, begin and end by task."""
        used, found = Counter(), set()
        for key in self.running + self.free:
            (start, end), worked = spans[key], self.worked_from(key, spans[key][0])
            if not worked or worked[1] != end:
                return {"calendar"}
            rows, hours = stints.get(key, ()), worked[0]
            roster = [frozenset(row[:2] for row in rows if row[2] <= hour < row[3]) for hour in hours]
            is_whole = sum(row[3] - row[2] for row in rows) == sum(map(len, roster))
            if start < (0 if key in self.running else self.ready(key, spans)):
                found.add("ready")
            if self._goes_on(key) and start:
                found.add("running")
            if not self._has_room(key, hours, used):
                found.add("capacity")
            if not (is_whole and self._may_work(key, hours, roster, used)):
                found.add("assignment")
            used += self._taken(key, hours, roster)
        return found if self.has_bays(spans, bays) else found | {"bay"}

    def _may_work(self, key, hours, roster, used):
        everyone = frozenset().union(*self.able.values())
        for at, (hour, crew) in enumerate(zip(hours, roster, strict=True)):
            there = everyone if self._goes_on(key) else self.present[hour]
            if crew not in self._crews(key, frozenset(who for who in there if not used[who, hour])):
                return False
            if at and self._never_pauses(key) and crew != roster[at - 1]:
                return False
            if at and hours[at - 1] == hour - 1 and not _people(roster[at - 1]) & there <= _people(crew):
                return False
        return True

    def assert_valid(self, schedule):
        rows = {(row.order, row.id): row for row in schedule.tasks if not row.done}
        spans = {key: (self.hour(row.starts_at), self.hour(row.ends_at)) for key, row in rows.items()}
        stints = {
            key: [(s.need, s.resource, self.hour(s.starts_at), self.hour(s.ends_at)) for s in row.assigned]
            for key, row in rows.items()
        }
        assert self.faults(spans, {row.id: row.bay for row in schedule.orders}, stints) == set()
        assert all(self.hour(row.ends_at) == self._finish(row.id, spans) for row in schedule.orders)
        assert self.score(spans) == {
            name: value for name, value in schedule.objectives.items() if name != "drift"
        }

    def better_schedules(self, objectives, than=None):
        """Ever better schedules, as their values, spans, bays and stints. The last is the best of all tried.

        That is every list of tasks, every choice of bays, and for each set of members its earliest start.
        """
        names, best = ["slip"] * bool(self.fixed) + list(objectives), [than]

        def go_on(used, spans, bays, stints, latest):
            values = tuple(map(self.score(spans).get, names))
            if best[0] is not None and values >= best[0]:
                return
            if len(spans) == len(self.running) + len(self.free):
                best[0] = values
                yield values, spans, bays, stints
            for key, bay, ready in self._next_tasks(spans, bays):
                for start, hours, end, roster in self._choices(key, ready, used, latest):
                    yield from go_on(
                        used + self._taken(key, hours, roster),
                        spans | {key: (start, end)},
                        bays | {key[0]: bay},
                        stints | {key: _stints(hours, roster)},
                        latest if key in self.running else start,
                    )

        return go_on(Counter(), {}, self._started(), {}, 0)

    def _next_tasks(self, spans, bays):
        """The tasks that can be placed next, each with a bay and the hour from which it is ready there."""
        if len(spans) < len(self.running):
            key = self.running[len(spans)]
            yield key, bays.get(key[0]), 0
            return
        left = [key for key in self.free if key not in spans]
        unfinished = {order for order, _ in left}
        for key in left:
            task, order = self.tasks[key], key[0]
            if any(other in left for other in task["lags"]) or unfinished & set(task["awaits"]):
                continue
            for bay in (
                [bays[order]] if order in bays else self.orders[order]["bays"] or self.shop["bays"] or [None]
            ):
                before = [*itertools.takewhile(order.__ne__, (o for o in bays if bay and bays[o] == bay))]
                if not unfinished & set(before):
                    yield key, bay, max([self.ready(key, spans), *(self._finish(o, spans) for o in before)])

    def _choices(self, key, ready, used, latest):
        """Places for the task. A later one counts only if it does without someone whom earlier ones use."""
        tried, last = [], max([ready, *(hour for _, hour in used)]) + 24
        for start, hours, end, rosters in self.places(key, ready, used):
            if (tried and (start > last or key in self.running)) or (start and self._goes_on(key)):
                return
            if self._goes_on(key) and hours:
                rosters = [roster for roster in rosters if self._prefers_present(roster[0], hours[0], used)]
            new = [(roster, _people(set().union(*roster))) for roster in rosters]
            new = [(roster, people) for roster, people in new if not any(map(people.issuperset, tried))]
            tried += [people for _, people in new]
            if start >= latest or key in self.running:
                yield from ((start, hours, end, roster) for roster, _ in new)

    def _prefers_present(self, crew, hour, used):
        idle = {who for who in self.present[hour] - _people(crew) if not used[who, hour]}
        return all(who in self.present[hour] or not idle & self.able[need] for need, who in crew)


def _people(crew):
    return {who for _, who in crew}


def _stints(hours, roster):
    """Rows of need, member, begin and end."""
    rows = {}
    for hour, crew in zip(hours, roster, strict=True):
        for pair in sorted(crew):
            rows[*pair, hour + 1] = rows.pop((*pair, hour), hour)
    return [(need, who, begin, end) for (need, who, end), begin in rows.items()]
