"""The kinds of job that share the queues, the workers and the webhooks."""

from collections.abc import Iterable
from datetime import datetime

from service.store.jobs import AnyKind
from service.store.plans import PLANS
from service.store.schedules import SCHEDULES

KINDS: dict[str, AnyKind] = {kind.name: kind for kind in (PLANS, SCHEDULES)}


def by_longest_wait(since: Iterable[datetime | None]) -> list[AnyKind]:
    """The kinds in which something waits. `since` has a time or None for each of `KINDS`."""
    waiting = sorted((moment, name) for name, moment in zip(KINDS, since, strict=True) if moment)
    return [KINDS[name] for _, name in waiting]
