"""The rule `assignment`: which members work on a task, and for how long they stay."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from hubasp.shop.checker.timetable import Span, Timetable
from hubasp.shop.workload import Needs, Stint, Task


def assignment(timetable: Timetable) -> Iterator[str]:
    """While a task works, each need of a skill or a member is filled by as many members as it asks for, each
    present and with that skill. A member fills one need of one task at a time, and stays until the task ends
    or pauses, or the member is no longer present. A task that never pauses keeps the same members.
    """
    members = timetable.availability.members
    for task in timetable.workload.tasks if members.ids or timetable.stints else ():
        needs = members.needs_of(task.needs) if task.duration and not task.done else ()
        if needs or task in timetable.stints:
            yield from _faults_of_a_task(timetable, task, needs)
    for member, work in timetable.work_of.items():
        for (one, first), (other, second) in pairwise(work):
            if second.begin < first.end:
                yield (
                    f"At {timetable.shown(second.begin)}, {member} is both the {first.need} for {one.label} "
                    f"and the {second.need} for {other.label}"
                )


def _faults_of_a_task(timetable: Timetable, task: Task, needs: Needs) -> Iterator[str]:
    """The faults in one task's stints. Each group of tests has a meaning only if those before it pass."""
    stints = timetable.stints.get(task, ())
    if faults := [*_misplaced(timetable, task, needs, stints)]:
        yield from faults
        return
    pieces = timetable.pieces(task) if needs else []
    if faults := [*_unfilled(timetable, task, needs, stints, pieces)]:
        yield from faults
        return
    yield from (_chosen_though_absent if task.goes_on else _absent)(timetable, task, stints)
    if task.never_pauses:
        yield from _exchanged(task, stints, pieces)
    else:
        yield from _left_early(timetable, task, needs, stints, pieces)


def _misplaced(timetable: Timetable, task: Task, needs: Needs, stints: Sequence[Stint]) -> Iterator[str]:
    """Stints that fill none of the task's needs, whose member lacks the skill, or that have no length."""
    members, asked = timetable.availability.members, dict(needs)
    for need, member, begin, end in stints:
        if need not in asked:
            yield f"{member} works on {task.label} as {need}, for which it needs no member"
        elif not members.able[need] & members.bit.get(member, 0):
            yield f"{member} works on {task.label} as {need}, without being one"
        elif end <= begin:
            yield f"A stint of {member} on {task.label} does not end after it begins"


def _unfilled(
    timetable: Timetable, task: Task, needs: Needs, stints: Sequence[Stint], pieces: list[Span]
) -> Iterator[str]:
    """Needs that have too few or too many members while the task works, or any while it does not."""
    for need, count in needs:
        changes = Counter[int]()  # in the members that it has, less those that it should have
        for begin, end in pieces:
            changes[begin] -= count
            changes[end] += count
        for stint in stints:
            if stint.need == need:
                changes[stint.begin] += 1
                changes[stint.end] -= 1
        if any(changes.values()):
            time = min(time for time, change in changes.items() if change)
            amount = "many" if changes[time] > 0 else "few"
            yield f"At {timetable.shown(time)}, {task.label} has too {amount} members as {need}"


def _absent(timetable: Timetable, task: Task, stints: Sequence[Stint]) -> Iterator[str]:
    """Members who are not present for the whole of a stint."""
    availability = timetable.availability
    for _, member, begin, end in stints:
        if not availability.present.throughout(begin, end) & availability.members.bit[member]:
            yield f"{member} is absent in the stint on {task.label} from {timetable.shown(begin)}"


def _chosen_though_absent(timetable: Timetable, task: Task, stints: Sequence[Stint]) -> Iterator[str]:
    """Members who go on with a running task although they are absent, where one who is present could."""
    members, start = timetable.availability.members, timetable.workload.start
    present = timetable.availability.present.at(start)
    for need, member, begin, _ in stints:
        if begin == start and not present & members.bit[member]:
            for other in members.ids_of(present & members.able[need]):
                if not any(work.goes_on for work, _ in timetable.work_of[other][:1]):
                    yield f"{member} goes on with {task.label} but is not present, as {other} is"
                    break


def _exchanged(task: Task, stints: Sequence[Stint], pieces: list[Span]) -> Iterator[str]:
    """Members of a task that never pauses who do not fill one need from its start to its end."""
    worked, whole = Counter[tuple[str, str]](), sum(end - begin for begin, end in pieces)
    for need, member, begin, end in stints:
        worked[need, member] += end - begin
    for (need, member), seconds in worked.items():
        if seconds < whole:
            yield f"{task.label} must keep the same members, but {member} is its {need} for only a part"


def _left_early(
    timetable: Timetable, task: Task, needs: Needs, stints: Sequence[Stint], pieces: list[Span]
) -> Iterator[str]:
    """Members who leave the working task while they are present, or who change their need without cause."""
    availability, pauses = timetable.availability, {end for _, end in pieces}
    next_need = {(stint.member, stint.begin): stint.need for stint in stints}
    for need, member, _, end in stints:
        if end in pauses or next_need.get((member, end)) == need:
            continue
        if (member, end) in next_need:
            if _could_keep_needs(timetable, task, needs, stints, end):
                yield f"At {timetable.shown(end)}, {member} changes the need on {task.label} without cause"
        elif availability.present.at(end) & availability.members.bit[member]:
            yield f"At {timetable.shown(end)}, {member} leaves {task.label} while still present"


def _could_keep_needs(
    timetable: Timetable, task: Task, needs: Needs, stints: Sequence[Stint], time: int
) -> bool:
    """Whether those who leave the task at `time` could be replaced, without moving anyone who stays."""
    members, present = timetable.availability.members, timetable.availability.present.at(time)
    staying = [s for s in stints if s.begin < time <= s.end and present & members.bit[s.member]]
    vacant = Counter(dict(needs)) - Counter(stint.need for stint in staying)
    at_work = members.set_of(stint.member for stint in stints if stint.begin <= time < stint.end)
    idle = present & ~timetable.busy.ever(time, timetable.spans[task][1])
    return members.can_fill(
        tuple(vacant.items()), (at_work | idle) & ~members.set_of(s.member for s in staying)
    )
