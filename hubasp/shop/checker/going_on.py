"""Chooses the members of the running tasks that never pause. They stay to the end, present or not."""

from collections.abc import Mapping

from hubasp.shop.availability import Availability
from hubasp.shop.members import match
from hubasp.shop.task import Stint, Task


def stints_going_on(
    availability: Availability, spans: Mapping[Task, tuple[int, int]]
) -> dict[Task, list[Stint]]:
    """Stints for the tasks in `spans`, no two of which share a member. Too few members leave needs unfilled.

    The best are those who were on the task in the previous schedule and are present as it goes on. Next
    come those who are present to its end, then those who are present at first, and then the others.
    """
    members = availability.members
    pieces = {
        task: periods
        for task, span in spans.items()
        if members.needs_of(task.needs) and (periods := [*availability.open_time(task).pieces(*span)])
    }
    needs = [(task, *need) for task in pieces for need in members.needs_of(task.needs)]
    at_first = {task: availability.present.at(periods[0][0]) for task, periods in pieces.items()}
    to_the_end = {task: availability.present_in(periods) for task, periods in pieces.items()}
    before = [_before(availability, task, need) for task, need, _ in needs]
    choices = [
        [crew & at_first[task] for crew, (task, *_) in zip(before, needs, strict=True)],
        [to_the_end[task] for task, *_ in needs],
        [at_first[task] for task, *_ in needs],
        before,
        [members.everyone] * len(needs),
    ]
    able, chosen = [0] * len(needs), [0] * len(needs)
    for choice in choices:
        able = [
            so_far | more & members.able[need]
            for so_far, more, (_, need, _) in zip(able, choice, needs, strict=True)
        ]
        match(able, [count for *_, count in needs], chosen)
    stints: dict[Task, list[Stint]] = {task: [] for task in pieces}
    for (task, need, _), crew in zip(needs, chosen, strict=True):
        stints[task] += (Stint(need, id_, *piece) for piece in pieces[task] for id_ in members.ids_of(crew))
    return stints


def _before(availability: Availability, task: Task, need: str) -> int:
    """The members who filled the need in the previous schedule."""
    return availability.members.set_of(stint.member for stint in task.previous_stints if stint.need == need)
