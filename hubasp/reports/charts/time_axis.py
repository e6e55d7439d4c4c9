"""What a chart needs to put dates on its axis."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from hubasp.calendars.shifts import DAY, EPOCH, clock_changes, utc_offset, weekday


def clock_offsets(zone: ZoneInfo, origin: int, first: int, last: int) -> Iterator[tuple[int, int]]:
    """Each offset of plant time from UTC, with the time from which it holds.

    It covers the Unix times from `first` to `last`, and counts in seconds from `origin`.
    """
    day = EPOCH + first // DAY - 2
    monday = day - weekday(day)
    offset = utc_offset(zone, monday)
    yield (monday - EPOCH) * DAY - origin, offset
    for change in clock_changes(zone, monday, EPOCH + last // DAY + 14):
        shown = (change.monday - EPOCH) * DAY + change.over
        yield shown - max(offset, offset + change.jump) - origin, offset + change.jump
        offset += change.jump
