"""The lines of a PSPLIB or MPLIB file, checked against the counts that the file states.

psplib trusts its input: it passes over job numbers and counts, so it would misread a damaged file in silence.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from hubasp.formats.lines import Line
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

_LATEST_RELEASE = limits.MAX_SCHEDULE_DAYS * 24
_RULE = re.compile(r"[-*]+")
_TITLES = ("PROJECT INFORMATION", "PRECEDENCE RELATIONS", "REQUESTS/DURATIONS", "RESOURCEAVAILABILITIES")
_AGAIN = "mend it, or fetch the file again"


@dataclass
class Outline:
    capacities: Line
    data: list[str] = field(default_factory=list)  # the lines for psplib, without the file's notes
    releases: list[int] = field(default_factory=list)  # by project
    demands: list[Line] = field(default_factory=list)  # by activity, as are the successors
    successors: list[Line] = field(default_factory=list)


def outline_psplib(lines: list[Line]) -> Outline:
    """Check a PSPLIB file line by line, and find the lines that hold its data."""
    projects, jobs, requests, availabilities = _sections(lines)
    kinds, capacities = availabilities[0], availabilities[-1]
    if len(availabilities) != 2:
        raise capacities.error(f"the availabilities are not one line of names and one of numbers; {_AGAIN}")
    if len(projects) != 2:
        raise projects[-1].error(f"{len(projects) - 1} projects are listed; give one, or an .rcmp file")
    count = len(re.findall("[RND]", kinds.text))
    outline = Outline(capacities, successors=jobs[1:], demands=requests[1:])
    _, stated, release, *_ = _numbers(projects[1], 6, "the project's number, jobs, dates, cost and length")
    outline.releases.append(_release(projects[1], release))
    total = projects[1].component_count(str(stated + 2), "the count of jobs, with source and sink")

    for number, line in enumerate(outline.successors, 1):
        job, modes, successors, *listed = _numbers(line, max(len(line.text.split()), 3), "a job's successors")
        _expect(line, "the job's number", job, number)
        if modes != 1:
            raise line.error(
                f"job {job} has {modes} modes, but a task of a shop has one duration and one set of needs; "
                "give a single-mode file"
            )
        listed = [other for other in listed if other]  # some files fill the row with zeros
        _expect(line, "the count of successors", successors, len(listed))
        if stray := [other for other in listed if not 1 <= other <= total]:
            raise line.error(f"the successor {stray[0]} is not a job; use 1 to {total}")
    if re.search("[ND]", kinds.text):
        raise kinds.error(
            "a resource is non-renewable, but a shop's resources are free again after each task; "
            "give a file with only renewable ones (R)"
        )
    _resource_count(kinds, count)
    _numbers(capacities, count, "the capacities")
    for number, line in enumerate(outline.demands, 1):
        job, *_ = _numbers(line, 3 + count, f"a job's number, mode, duration and {count} requests")
        _expect(line, "the job's number", job, number)
    for section in (jobs, requests):
        if len(section) - 1 != total:
            raise section[-1].error(f"{len(section) - 1} jobs are listed, but {total} are stated; {_AGAIN}")

    outline.data += [_TITLES[1], "-", *map(_plain, outline.successors), "*"]
    outline.data += [_TITLES[2], "-", "-", *map(_plain, outline.demands), "*"]
    outline.data += [_TITLES[3], "R " * count, _plain(capacities)]
    return outline


def _sections(lines: list[Line]) -> Iterator[list[Line]]:
    """The lines under each title, up to the next row of stars. The first holds the headings."""
    for title in _TITLES:
        starts = [
            at
            for at, line in enumerate(lines)
            if line.text.replace(" ", "").startswith(title.replace(" ", ""))
        ]
        if len(starts) != 1:
            raise InputError(f"the section {title} is {'repeated' if starts else 'missing'}; {_AGAIN}")
        rest = lines[starts[0] + 1 :]
        end = next((at for at, line in enumerate(rest) if line.text.startswith("*")), None)
        section = [line for line in rest[:end] if not _RULE.fullmatch(line.text)]
        if end is None or not section:  # or a capacity may have lost its last digit
            raise lines[starts[0]].error(f"the section {title} is cut short; {_AGAIN}")
        yield section


def outline_mplib(lines: list[Line]) -> Outline:
    """Check an MPLIB file line by line, and find the lines that hold its data."""
    rest = iter(lines)

    def take(what: str) -> Line:
        """The next line, which should hold `what`."""
        if (line := next(rest, None)) is None:
            raise InputError(f"the file ends before {what}; {_AGAIN}")
        return line

    (projects,) = _numbers(line := take("the count of projects"), 1, "the count of projects")
    if not 1 <= projects <= limits.MAX_ORDERS:
        raise line.error(f"there are {projects} projects; use 1 to the limit of {limits.MAX_ORDERS:,}")
    (count,) = _numbers(line := take("the count of resources"), 1, "the count of resources")
    _resource_count(line, count)
    outline = Outline(take("the capacities"))
    _numbers(outline.capacities, count, "the capacities")
    for project in range(1, projects + 1):
        size, release = _numbers(line := take(f"project {project}"), 2, "the activities and the release date")
        line.component_count(str(size), "the count of activities")
        outline.releases.append(_release(line, release))
        _numbers(take(f"the resources of project {project}"), count, "which resources the project uses")
        for number in range(1, size + 1):
            outline.demands.append(line := take(f"activity {number} of project {project}"))
            _check_activity(line, count, project, size)
    if extra := next(rest, None):
        raise extra.error(f"{show(extra.text)} follows the last of {projects} projects; {_AGAIN}")
    outline.successors, outline.data = outline.demands, list(map(_plain, lines))
    return outline


def _check_activity(line: Line, resources: int, project: int, size: int) -> None:
    """Refuse an MPLIB activity with a wrong count of numbers, or a successor outside its project."""
    words, count = line.text.split(), resources + 2
    head = line._replace(text=" ".join(words[:count]))
    *_, successors = _numbers(head, count, f"a duration, {resources} requests and the count of successors")
    _expect(line, "the count of successors", successors, len(words) - count)
    for word in words[count:]:
        if not (link := re.fullmatch(r"([1-9][0-9]{0,8}):([1-9][0-9]{0,8})", word)):
            raise line.error(f"{show(word)} is not a successor; write project:activity, as in {project}:2")
        if int(link[1]) != project:
            raise line.error(
                f"{word} links project {project} to another, but no order of a shop waits for another; "
                "remove the link, or join the two projects"
            )
        if int(link[2]) > size:
            raise line.error(f"the successor {word} is not an activity; use {project}:1 to {project}:{size}")


def _numbers(line: Line, count: int, what: str) -> list[int]:
    """The line's numbers. There must be `count` of them, all whole and none negative."""
    words = line.text.split()
    if len(words) != count:
        raise line.error(
            f"{show(line.text)} has {len(words)} numbers, but needs {count} for {what}; {_AGAIN}"
        )
    numbers = [line.whole(word, "a number of this format") for word in words]
    if min(numbers) < 0:
        raise line.error(f"{min(numbers)} is negative; use 0 or more")
    return numbers


def _expect(line: Line, what: str, stated: int, expected: int) -> None:
    """Refuse the line if the number that it states is not the expected one."""
    if stated != expected:
        raise line.error(f"{what} is {stated}, where {expected} is expected; {_AGAIN}")


def _resource_count(line: Line, count: int) -> None:
    """Refuse a count of resources that a shop cannot have."""
    if not 1 <= count <= limits.MAX_RESOURCES:
        raise line.error(f"there are {count} resources; use 1 to the limit of {limits.MAX_RESOURCES}")


def _release(line: Line, hours: int) -> int:
    """The release date in hours, which must lie within ten years."""
    if hours > _LATEST_RELEASE:
        raise line.error(f"the release date {hours} is past ten years; use {_LATEST_RELEASE:,} or less")
    return hours


def _plain(line: Line) -> str:
    """The line's words with one space between them."""
    return " ".join(line.text.split())
