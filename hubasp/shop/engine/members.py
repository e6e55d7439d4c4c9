"""The named people and machines of a shop as bits, and from a generated schedule back to their stints."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.engine.memory import Ints, make_records
from hubasp.shop.engine.problem import Crew, Duty, State
from hubasp.shop.workload import Needs, Stint, Task

_WORD_BITS = 62


class Members:
    """Those that some task could use, the least valuable first, so that the lowest bits are taken first.

    A member is worth the sum of the loads of the needs that it can fill. Tasks whose times are facts need
    nobody here: their members are taken off beforehand.
    """

    def __init__(self, facts: Timetable, tasks: Sequence[Task], availability: Availability) -> None:
        shop, self._tasks, self._facts, self._start = facts.shop, tasks, facts, availability.begin
        able = {row.id: (row.id,) for row in shop.resources if row.is_member} | dict(shop.members_with)
        of_members = cache(lambda needs: tuple(need for need in needs if need[0] in able))
        needs = [of_members(task.needs) if task.duration and not task.goes_on else () for task in tasks]
        work, worth = Counter[str](), defaultdict[str, float](float)
        for task, of_task in zip(tasks, needs, strict=True) if able else ():
            for need, count in of_task:
                work[need] += count * task.duration
        for need, seconds in work.items():
            for member in able[need]:
                worth[member] += seconds / len(able[need])
        self.ids = sorted(worth, key=worth.__getitem__)
        self.words = -(-len(self.ids) // _WORD_BITS)
        self._place = {id_: divmod(number, _WORD_BITS) for number, id_ in enumerate(self.ids)}
        self.able = {need: self._mask(able[need]) for need in work}
        scarcest_first = cache(
            lambda needs: tuple(sorted(needs, key=lambda need: len(able[need[0]]) / need[1]))
        )
        self.needs: list[Needs] = [*map(scarcest_first, needs)]

        self._present = {id_: availability.capacity[id_] for id_ in self.ids}
        self._held = self._busy(stint for stints in facts.stints.values() for stint in stints)
        self._kept = [
            (number, place, stint)
            for number, task in enumerate(tasks)
            for stint in task.previous_stints
            for place, (need, _) in enumerate(self.needs[number])
            if need == stint.need and stint.member in able[need]
        ]
        self._claimed = self._busy(stint for *_, stint in self._kept)
        changes = change_times([*self._present.values(), *self._held.values(), *self._claimed.values()])
        self.changes = changes.clip(availability.begin)

        kinds = [kind for kind in dict.fromkeys(self.needs) if kind]
        firsts = np.cumsum([0, *(len(kind) + 1 for kind in kinds)]).tolist()
        self.first_need = {(): 0} | dict(zip(kinds, firsts, strict=False))
        rows = [row for kind in kinds for row in self._need_rows(kind)]
        self._counts = np.array([count for count, _ in rows], np.int64)
        self._able = np.array([mask for _, mask in rows], np.int64).reshape(len(rows), self.words)

    def rows(self, instants: Ints) -> tuple[Ints, Ints]:
        """The words of each instant, and then of a time with all present: first as they are free, then whole.

        They hold a number for the set that is present, the members, and those that `previous` has on a task.
        """
        if not self.ids:
            return (np.zeros((len(instants) + 1, 0), np.int64),) * 2
        present = self._bits(self._present, instants)
        present[-1] = self._mask(self.ids)
        patterns = np.unique(present, axis=0, return_inverse=True)[1]
        claimed = [self._bits(self._claimed, instants)] if self._kept else []
        free = present & ~self._bits(self._held, instants)
        return np.column_stack([patterns, free, *claimed]), np.column_stack([patterns, present, *claimed])

    def crew(self, first_word: int, tick: int, mirrored_at: int | None = None) -> Crew:
        """What kernels are told. `first_word` is where `rows` begin among the words of a segment."""
        kept = make_records(Duty, len(self._kept))
        rows = [(task, need, *self._place[s.member], s.begin, s.end) for task, need, s in self._kept]
        tasks, kept["need"][:], kept["word"][:], bits, *_ = columns = (
            np.array(rows, np.int64).reshape(-1, 6).T
        )
        times = (columns[4:] - self._start) // tick
        kept["begin"][:], kept["end"][:] = times if mirrored_at is None else mirrored_at - times[::-1]
        kept["member"][:] = 1 << bits
        kept_at = np.searchsorted(tasks, np.arange(len(self._tasks) + 1)).astype(np.int64)
        return Crew(self.words, first_word + 1, self._counts, self._able, kept_at, kept)

    def supply(self) -> dict[Any, StepFunction]:
        """How many members are present who can fill each need; and under None, how many at all."""
        times = change_times(self._present.values())
        present = self._bits(self._present, times)[:-1]
        masks: dict[Any, Ints] = dict(self.able) | {None: self._mask(self.ids)}
        return {
            need: StepFunction.of_values(times, np.bitwise_count(present & mask).sum(axis=1))
            for need, mask in masks.items()
        }

    def stints(self, state: State, timetable: Timetable, tick: int) -> dict[Task, list[Stint]]:
        """The stints of each task, from the log of its legs and the times at which it works."""
        legs: dict[int, dict[int, list[tuple[str, str]]]] = defaultdict(lambda: defaultdict(list))
        columns = (
            state.log[name][: state.logged[0]].tolist()
            for name in ("task", "need", "word", "member", "begin")
        )
        for task, need, word, members, begin in zip(*columns, strict=True):
            name = self.needs[task][need][0]
            legs[task][self._start + begin * tick] += ((name, id_) for id_ in self._named(word, members))
        stints = {task: list(of_task) for task, of_task in self._facts.stints.items()}
        for number, teams in legs.items():
            task = self._tasks[number]
            stints[task] = _join(teams, timetable.pieces(task))
        return stints

    def _need_rows(self, needs: Needs) -> list[tuple[int, Ints]]:
        """The count and the able members of each need, and then of all together."""
        rows = [(count, self.able[need]) for need, count in needs]
        return [*rows, (sum(count for count, _ in rows), np.bitwise_or.reduce([mask for _, mask in rows]))]

    def _mask(self, ids: Iterable[str]) -> Ints:
        """The words that hold these members."""
        words = [0] * self.words
        for word, bit in map(self._place.__getitem__, ids):
            words[word] |= 1 << bit
        return np.array(words, np.int64)

    def _named(self, word: int, bits: int) -> Iterator[str]:
        """The ids of the members in one word."""
        bits = int(bits)
        while bits:
            yield self.ids[word * _WORD_BITS + (bits & -bits).bit_length() - 1]
            bits &= bits - 1

    def _busy(self, stints: Iterable[Stint]) -> dict[str, StepFunction]:
        """By member: above 0 during its stints."""
        periods = defaultdict(list)
        for stint in stints:
            if stint.member in self._place and stint.begin < stint.end:
                periods[stint.member].append((stint.begin, stint.end))
        return {id_: StepFunction.of_periods(*np.transpose(spans)) for id_, spans in periods.items()}

    def _bits(self, functions: Mapping[str, StepFunction], instants: Ints) -> Ints:
        """For each instant, the members whose function is above 0; and then a row of none."""
        rows = np.zeros((len(instants) + 1, self.words), np.int64)
        for id_, function in functions.items():
            word, bit = self._place[id_]
            rows[:-1, word] |= function.at(instants).clip(max=1) << bit
        return rows


def _join(teams: Mapping[int, list[tuple[str, str]]], pieces: list[tuple[int, int]]) -> list[Stint]:
    """Stints from the teams by the times at which they take over, and the pieces in which the task works."""
    stints: list[Stint] = []
    begins, team = sorted(teams, reverse=True), list[tuple[str, str]]()
    for time, end in pieces:
        under_way: dict[tuple[str, str], int] = {}
        while time < end:
            if begins and begins[-1] <= time:
                team = teams[begins.pop()]
            until = min(end, begins[-1]) if begins else end
            for duty in team:
                if duty in under_way:
                    stints[under_way[duty]] = stints[under_way[duty]]._replace(end=until)
                else:
                    under_way[duty] = len(stints)
                    stints.append(Stint(*duty, time, until))
            under_way, time = {duty: under_way[duty] for duty in team}, until
    return stints
