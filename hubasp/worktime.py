"""Working time turned into instants in the plant's time zone."""

from datetime import UTC, datetime, timedelta

from hubasp.model.types import Calendar


class WorkClock:
    def __init__(self, calendar: Calendar, start: datetime) -> None:
        self._zone = calendar.zone
        self._start = start.astimezone(UTC)

    def span(self, begin: float, end: float) -> tuple[datetime, datetime]:
        """When the work between these two counts of working seconds starts and ends."""
        first, last = (self._start + timedelta(seconds=round(seconds)) for seconds in (begin, end))
        return first.astimezone(self._zone), last.astimezone(self._zone)
