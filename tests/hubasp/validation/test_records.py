import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime

from hubasp.validation.records import Record, load_record


@dataclass(frozen=True)
class Visit(Record):
    at: datetime | None
    ids: tuple[str, ...]


@dataclass(frozen=True)
class Log(Record):
    visits: tuple[Visit, ...]
    last: Visit | None
    totals: Mapping[str, float]
    note: str = "none"


LOG = Log((Visit(datetime(2027, 1, 4, tzinfo=UTC), ("a",)), Visit(None, ())), None, {"a": 1.0}, "new")


def test_a_record_is_plain_json_in_the_order_of_its_fields():
    assert list(LOG.to_dict().items()) == [
        ("visits", [{"at": "2027-01-04T00:00:00+00:00", "ids": ["a"]}, {"at": None, "ids": []}]),
        ("last", None),
        ("totals", {"a": 1.0}),
        ("note", "new"),
    ]


def test_a_record_is_read_back_equal():
    assert load_record(Log, json.loads(json.dumps(LOG.to_dict()))) == LOG


def test_a_document_from_an_earlier_or_a_later_release_is_read():
    document = {"visits": [], "last": {"at": None, "ids": ["b"], "later": 1}, "totals": {}, "later": 2}
    assert load_record(Log, document) == Log((), Visit(None, ("b",)), {}, "none")


def test_changing_a_document_leaves_its_record_alone():
    LOG.to_dict()["totals"].clear()
    assert LOG.totals == {"a": 1.0}
