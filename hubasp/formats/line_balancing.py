"""Line-balancing benchmarks: Scholl's `.IN2` and Otto's `.alb`."""

import math
import re
from collections.abc import Sequence
from itertools import takewhile

from hubasp.formats.document_builder import DocumentBuilder, numbered_stations
from hubasp.formats.lines import Line, filled_lines
from hubasp.formats.options import Options
from hubasp.validation import limits
from hubasp.validation.errors import InputError, listing, show

_SEPARATOR = re.compile(r"\s*[,;]\s*|\s+")
_END_OF_PAIRS = re.compile(r"-1[\s,;]+-1(?![0-9])")
_TAG = re.compile(r"<([^<>]*)>\s*(.*)")
_USED_TAGS = ("number of tasks", "number of stations", "task times", "precedence relations")
_DESCRIPTIVE_TAGS = ("cycle time", "order strength")


def read_in2(text: str, options: Options) -> DocumentBuilder:
    """Read the number of tasks, a time for each, then pairs up to `-1,-1`. What follows is notes."""
    every_line = filled_lines(text)
    lines = list(takewhile(lambda line: not _END_OF_PAIRS.match(line.text), every_line))
    if not lines:
        raise InputError("the file has no tasks; its first line must be their number")
    count = lines[0].component_count(lines[0].text, "the number of tasks")
    times, pairs = lines[1 : count + 1], lines[count + 1 :]
    if len(times) < count:
        raise lines[-1].error(f"the file ends after {len(times)} of {count} task times; add the rest")
    for task, line in enumerate(times, 1):
        if "," in line.text:
            raise line.error(
                f"{show(line.text)} is a pair, where the time of task {task} of {count} should be; "
                "give each task a time, with a decimal point if it needs one"
            )
    builder = _with_stations(_tasks(times, pairs), options.stations, options)
    if len(lines) == len(every_line):
        builder.warnings.append("The file does not end with -1,-1, so precedence pairs may be missing.")
    return builder


def read_alb(text: str, options: Options) -> DocumentBuilder:
    """Read the sections of tasks, times, pairs and stations, and warn of any others."""
    sections = _sections(filled_lines(text))
    for tag in ("number of tasks", "task times"):
        if not sections.get(tag):
            raise InputError(f"the file has no <{tag}>; add that section")
    first = sections["number of tasks"][0]
    times = _task_times(sections["task times"], first.component_count(first.text, "the number of tasks"))

    warnings, stations = [], options.stations
    for line in sections.get("number of stations", [])[:1]:
        stated = line.whole(line.text, "the number of stations")
        if not 1 <= stated <= limits.MAX_STATIONS:
            raise line.error(
                f"{stated} stations are out of range; use 1 to the limit of {limits.MAX_STATIONS}"
            )
        stations = stated
    if unused := [f"<{tag}>" for tag in sections if tag not in (*_USED_TAGS, *_DESCRIPTIVE_TAGS, "end")]:
        warnings.append(f"Plans take no account of {listing(unused)}.")
    if "end" not in sections:
        warnings.append("The file does not end with <end>, so precedence pairs may be missing.")

    builder = _tasks(times, sections.get("precedence relations", []))
    builder.warnings += warnings
    return _with_stations(builder, stations, options, sections.get("cycle time", []))


def _sections(lines: list[Line]) -> dict[str, list[Line]]:
    """The lines under each `<tag>`, up to `<end>`."""
    sections: dict[str, list[Line]] = {}
    current: list[Line] = []  # a title above the first tag belongs to none
    for line in lines:
        if not (match := _TAG.fullmatch(line.text)):
            current.append(line)
            continue
        tag = " ".join(match[1].casefold().split())
        if tag in sections:
            raise line.error(f"<{tag[:60]}> appears twice; keep one")
        current = sections[tag] = [Line(line.number, match[2])] if match[2] else []
        if tag == "end":
            break
    return sections


def _task_times(lines: list[Line], count: int) -> list[Line]:
    """Each task's line with only the time on it, in the order of the tasks."""
    times: dict[int, Line] = {}
    for line in lines:
        number, *time = re.split(r"\s*[,;:]\s*|\s+", line.text, maxsplit=1)
        task = _task(line, number, count)
        if task in times:
            raise line.error(f"task {task} has a time already, on {times[task].place}; keep one")
        times[task] = Line(line.number, "".join(time))
    if missing := [str(task) for task in range(1, count + 1) if task not in times]:
        raise lines[-1].error(f"<task times> has no time for task {listing(missing)}; give one for each")
    return [times[task] for task in sorted(times)]


def _task(line: Line, word: str, count: int) -> int:
    """The number of one of the `count` tasks."""
    task = line.whole(word, "a task number")
    if not 1 <= task <= count:
        raise line.error(f"there is no task {task}; use 1 to {count}")
    return task


def _tasks(times: list[Line], pairs: list[Line]) -> DocumentBuilder:
    """The document for tasks with these times and precedence pairs."""
    if len(pairs) > limits.MAX_PRECEDENCE_PAIRS:
        limit = f"{limits.MAX_PRECEDENCE_PAIRS:,}"
        raise pairs[-1].error(f"{len(pairs):,} pairs are past the limit of {limit}; list only direct ones")
    builder = DocumentBuilder()
    after: list[dict[str, None]] = [{} for _ in times]
    for line in pairs:
        words = _SEPARATOR.split(line.text)
        if len(words) != 2:
            raise line.error(f'{show(line.text)} is not a pair of tasks; write it like "1,2"')
        earlier, later = (_task(line, word, len(times)) for word in words)
        known = after[later - 1]
        builder.places["components", later - 1, "after", len(known)] = line.place
        known[str(earlier)] = None
    components = []
    for index, line in enumerate(times):
        builder.places["components", index] = line.place
        time = line.decimal(line.text, f"the time of task {index + 1}")
        components.append({"id": str(index + 1), "time": time, "after": list(after[index])})
    builder.document = {"objectives": ["cycle_time"], "components": components}
    return builder


def _with_stations(
    builder: DocumentBuilder, stations: int | None, options: Options, cycle_time: Sequence[Line] = ()
) -> DocumentBuilder:
    """Add the stations, or refuse the file and say how many its cycle time needs."""
    if stations is not None:
        builder.document["stations"] = numbered_stations(stations)
        return builder
    hint = ""
    for line in cycle_time[:1]:
        cycle = line.decimal(line.text, "the cycle time")
        work = sum(part["time"] for part in builder.document["components"])
        if cycle > 0 and 0 < work / cycle <= limits.MAX_COMPONENTS:
            least = math.ceil(round(work / cycle, 9))
            hint = f"its cycle time {cycle:g} needs at least {least} station{'s' * (least != 1)}; "
    raise InputError(
        f"the file does not say how many stations there are; {hint}"
        f"give their number with {options.spell('stations')}"
    )
