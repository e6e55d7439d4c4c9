"""The kinds of job that share the queues, the workers and the webhooks."""

from collections.abc import Iterable
from datetime import datetime

from service.store.jobs import AnyKind
from service.store.plans import PLANS
from service.store.schedules import SCHEDULES

KINDS: dict[str, AnyKind] = {kind.name: kind for kind in (PLANS, SCHEDULES)}


def by_longest_wait(names: Iterable[str], since: Iterable[datetime | None]) -> list[str]:
    """List the names under which something waits, longest first. `since` has a time or None for each."""
    waiting = [(moment, name) for name, moment in zip(names, since, strict=True) if moment]
    return [name for _, name in sorted(waiting)]
