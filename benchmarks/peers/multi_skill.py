"""A CP-SAT model of one project whose people have several skills, in whole minutes."""

import time
from collections import Counter
from itertools import combinations
from typing import NamedTuple

from ortools.sat.python import cp_model

import hubasp

_ALL_SETS_UP_TO = 6  # skills; with more, only single skills, pairs and the set of all get a constraint
# Earliest start first, with no linear relaxation and no probing: far better in seconds than the defaults.
_PARAMETERS = """
    search_branching: PARTIAL_FIXED_SEARCH subsolvers: "no_lp"
    linearization_level: 0 cp_model_probing_level: 0
"""


class Team(NamedTuple):
    """What interchangeable people share. Counting them loses nothing, and removes their symmetry."""

    skills: frozenset[str]
    absences: tuple[tuple[int, int], ...]  # the start and the length of each


class _Model:
    """Each task is an interval with a count of people from each team for each skill."""

    def __init__(self, shop: hubasp.Shop) -> None:
        (product,) = shop.products.values()
        self.model, self.teams = cp_model.CpModel(), _teams(shop)
        self._needs = {task.id: dict(task.needs) for task in product.components}
        self._lengths = lengths = {task.id: round(task.time) for task in product.components}
        horizon = sum(lengths.values()) + max((sum(a) for t in self.teams for a in t.absences), default=0)
        self._starts = starts = {id_: self.model.new_int_var(0, horizon, "") for id_ in lengths}
        self._tasks = {
            id_: self.model.new_fixed_size_interval_var(starts[id_], lengths[id_], "") for id_ in lengths
        }
        makespan = self.model.new_int_var(0, horizon, "")
        self.model.add_max_equality(makespan, [starts[id_] + lengths[id_] for id_ in lengths])
        self.model.minimize(makespan)
        self.model.add_decision_strategy(
            starts.values(), cp_model.CHOOSE_LOWEST_MIN, cp_model.SELECT_MIN_VALUE
        )
        for task in product.components:
            for earlier in task.after:
                self.model.add(starts[earlier] + lengths[earlier] <= starts[task.id])
        for pool in shop.resources:
            if not pool.is_member:
                self._limit(frozenset([pool.id]), pool.capacity, [])
        self._assign(frozenset(shop.members_with))
        for teams, skills in _skill_sets(list(shop.members_with), list(self.teams)).items():
            self._limit(skills, sum(self.teams[team] for team in teams), list(teams))

    def _absences(self, team: Team) -> list[cp_model.IntervalVar]:
        return [self.model.new_fixed_size_interval_var(start, length, "") for start, length in team.absences]

    def _limit(self, needs: frozenset[str], capacity: int, teams: list[Team]) -> None:
        """Together, the tasks never ask for more of `needs` than is left while `teams` are absent."""
        uses = [(absence, self.teams[team]) for team in teams for absence in self._absences(team)]
        for id_, task in self._tasks.items():
            if count := sum(count for need, count in self._needs[id_].items() if need in needs):
                uses.append((task, count))
        self.model.add_cumulative([task for task, _ in uses], [count for _, count in uses], capacity)

    def _assign(self, skills: frozenset[str]) -> None:
        """Fill each need from the teams. A person alone has optional intervals that may not overlap."""
        model = self.model
        sent: dict[tuple[str, str], list[cp_model.IntVar]] = {
            (id_, need): [] for id_, needs in self._needs.items() for need in needs if need in skills
        }
        for team, size in self.teams.items():
            intervals = self._absences(team)
            counts: list[cp_model.IntVar | int] = [size] * len(intervals)
            for id_, start in self._starts.items():
                if not (needs := [need for need in self._needs[id_] if need in team.skills]):
                    continue
                for need in needs:
                    sent[id_, need].append(model.new_int_var(0, min(size, self._needs[id_][need]), ""))
                count, takes_part = model.new_int_var(0, size, ""), model.new_bool_var("")
                model.add(count == sum(sent[id_, need][-1] for need in needs))
                model.add(count >= takes_part)
                model.add(count <= size * takes_part)
                length = self._lengths[id_]
                intervals.append(model.new_optional_fixed_size_interval_var(start, length, takes_part, ""))
                counts.append(count)
            if size == 1:
                model.add_no_overlap(intervals)
            else:
                model.add_cumulative(intervals, counts, size)
        for (id_, need), shares in sent.items():
            model.add(sum(shares) == self._needs[id_][need])


def _teams(shop: hubasp.Shop) -> Counter[Team]:
    """Count the members who have the same skills and the same absences."""
    assert shop.start
    teams: Counter[Team] = Counter()
    for member in (resource for resource in shop.resources if resource.is_member):
        spans = ((outage.start - shop.start, outage.end - outage.start) for outage in member.outages)
        minutes = tuple((round(a.total_seconds() / 60), round(b.total_seconds() / 60)) for a, b in spans)
        teams[Team(frozenset(member.skills), minutes)] += 1
    return teams


def _skill_sets(skills: list[str], teams: list[Team]) -> dict[tuple[Team, ...], frozenset[str]]:
    """For the redundant constraints: sets of teams, each with the skills that nobody else has."""
    sizes = range(1, len(skills) + 1) if len(skills) <= _ALL_SETS_UP_TO else (1, 2, len(skills))
    sets = {}
    for chosen in (chosen for size in sizes for chosen in combinations(skills, size)):
        able = tuple(team for team in teams if team.skills.intersection(chosen))
        sets[able] = frozenset(skills).difference(*(team.skills for team in teams if team not in able))
    return sets


class _StopAt(cp_model.CpSolverSolutionCallback):
    def __init__(self, target: float) -> None:
        super().__init__()
        self._target = target

    def on_solution_callback(self) -> None:
        if self.objective_value <= self._target:
            self.stop_search()


def least_makespan(shop: hubasp.Shop, target: float, limit: float, seed: int) -> tuple[float | None, float]:
    """Search until the limit or `target`. Return the makespan in minutes, if any, and the seconds taken."""
    model, solver = _Model(shop).model, cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 2
    solver.parameters.random_seed = seed
    solver.parameters.merge_text_format(_PARAMETERS)
    began = time.perf_counter()
    found = solver.solve(model, _StopAt(target)) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.objective_value if found else None, time.perf_counter() - began
