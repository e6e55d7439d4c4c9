"""Days of the week as people write them."""

from collections.abc import Sequence

from hubasp.model.types import DAYS


def spell_days(days: Sequence[str]) -> str:
    """`mon-fri` for a run of days, and else each by its name."""
    first = DAYS.index(days[0]) if days else 0
    is_run = len(days) > 2 and tuple(days) == DAYS[first : first + len(days)]
    return f"{days[0]}-{days[-1]}" if is_run else ", ".join(days)
