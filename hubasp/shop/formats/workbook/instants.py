"""A date cell has no offset, so it cannot tell the two runs of an hour apart when the clocks go back."""

from collections.abc import Iterator
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from hubasp.formats.document_builder import DocumentBuilder
from hubasp.validation.references import find

_TABLES_OF_INSTANTS = (
    "orders.*.material", "orders.*.done", "orders.*.fixed", "calendar.extra_shifts.*",
    "resources.*.outages.*", "resources.*.extra_shifts.*",
)  # fmt: skip


def as_cell(instant: str | None, zone: ZoneInfo) -> datetime | str | None:
    """A date cell for an instant in plant time, or text with the offset where a date cell would not do."""
    if instant is None:
        return None
    on_the_clock = datetime.fromisoformat(instant).replace(tzinfo=None)
    return instant.replace("T", " ") if _is_at_a_change(on_the_clock, zone) else on_the_clock


def doubtful_instants(builder: DocumentBuilder, zone: ZoneInfo) -> Iterator[str]:
    """A warning for each time without an offset that the plant's clocks show twice, or never."""
    document = builder.document
    patterns = ("start", "orders.*.release", "orders.*.due", "previous.tasks.*.starts_at", "frozen_until")
    found = [entry for pattern in patterns for entry in find(document, pattern)]
    for pattern in _TABLES_OF_INSTANTS:
        found += [
            ((*path, key), text) for path, table in find(document, pattern) for key, text in table.items()
        ]
    for path, text in found:
        try:
            instant = datetime.fromisoformat(text)
        except (TypeError, ValueError):  # no instant, or one that validation refuses
            continue
        if instant.tzinfo is None and 1 < instant.year < 9999 and _is_at_a_change(instant, zone):
            first, second = (instant.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
            said = f"{instant:%Y-%m-%d %H:%M} in {builder.places[path]}"
            if first.timestamp() < second.timestamp():
                other = second.isoformat(" ", "minutes")
                yield (
                    f"{said} comes twice, as the clocks go back. "
                    f"The first was taken; for the second, type {other}."
                )
            else:
                taken = first.astimezone(UTC).astimezone(zone)
                yield f"{said} is skipped as the clocks go forward, and was read as {taken:%H:%M}."


def _is_at_a_change(on_the_clock: datetime, zone: ZoneInfo) -> bool:
    """Whether the clocks of the zone show that time twice, or skip it."""
    return zone.utcoffset(on_the_clock) != zone.utcoffset(on_the_clock.replace(fold=1))
