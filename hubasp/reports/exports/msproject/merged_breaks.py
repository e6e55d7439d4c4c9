"""Microsoft Project takes five working times a day. On a day with more, the shortest breaks are given up."""

from collections import defaultdict
from collections.abc import Mapping
from heapq import nsmallest
from itertools import pairwise

from hubasp.calendars.shifts import Periods, merge

MOST_PERIODS = 5
_MOST_NAMED = 8  # days, and breaks of a day


def breaks_to_merge(periods: Periods) -> Periods:
    """The shortest breaks of a day, as many as must go."""
    breaks = [(end, begin) for (_, end), (begin, _) in pairwise(periods)]
    return merge(nsmallest(len(periods) - MOST_PERIODS, breaks, key=lambda gap: gap[1] - gap[0]))


def within_limit(periods: Periods) -> Periods:
    """A day's periods without those breaks. Time is only added, so a task keeps its start and finish."""
    return merge(periods + breaks_to_merge(periods))


def describe_merged(breaks_by_day: Mapping[str, Periods]) -> str | None:
    """A warning that lists the merged breaks, if any. The keys are the names or dates of the days."""
    days_by_breaks = defaultdict(list)
    for day, breaks in breaks_by_day.items():
        if breaks:
            days_by_breaks[breaks].append(day)
    if not days_by_breaks:
        return None
    groups = [
        f"{_listed([f'{_clock(begin)}-{_clock(end)}' for begin, end in breaks])} on {_listed(days)}"
        for breaks, days in days_by_breaks.items()
    ]
    return (
        f"Microsoft Project allows {MOST_PERIODS} working times a day, so these breaks are merged into "
        f"working time: {'; '.join(groups)}. Every task keeps its start and finish."
    )


def _listed(items: list[str]) -> str:
    """The first few items with commas between them, and the count of the others."""
    more = len(items) - _MOST_NAMED
    return ", ".join(items[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")


def _clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
