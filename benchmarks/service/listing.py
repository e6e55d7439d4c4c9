"""A page of `GET /v1/plans` with few and with many plans stored, through the application without a socket.

The same 1,000 plans answer each filter at both sizes; the rest are added around them. A time is the
median of calls taken in turns.
"""

import random
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from types import SimpleNamespace
from uuid import uuid4

from sqlalchemy import insert, select, text

from service.store.plan_filters import index_metadata
from service.store.tables import plans
from tests.support.in_process import InProcess
from tests.support.servers import Postgres
from tests.support.service import QUICK

HEADINGS = ["database", "filters", "plans", "slowest page (ms)", "worst ratio to 1,000 plans"]
_FEW = 1_000
_BEGINNING = datetime(2025, 1, 1, tzinfo=UTC)
_FILTERS = {
    "none": "",
    "a late page": "cursor={cursor}",
    "a common status": "status=succeeded",
    "a rare status": "status=failed",
    "a rare model": "model_id={rare}",
    "a rare algorithm": "algorithm=moda",
    "reference": "reference=WO-500",
    "dates": "created_after=2025-03-01T00:00:00&created_before=2025-06-01T00:00:00",
    "reference, common status and model": "reference=WO-500&status=succeeded&model_id={common}",
    "rare model, common status": "model_id={rare}&status=succeeded",
    "common model, rare status": "model_id={common}&status=failed",
    "common model and status, rare algorithm": "model_id={common}&status=succeeded&algorithm=moda",
    "current": "current=true",
    "not current": "current=false",
    "selected": "selected=true",
    "not selected": "selected=false",
    "superseded": "selected=true&current=false",
    "a rare key": "created_by=mes",
    "common status, rare key": "status=succeeded&created_by=mes",
    "common key, rare status": "created_by=admin&status=failed",
    "common model, current": "model_id={common}&current=true",
    "many finished since": "finished_after=2025-06-01T00:00:00",
    "the last page of those": "finished_after=2025-06-01T00:00:00&created_before=2025-06-02T00:00:00",
    "few finished since": "finished_after=2026-06-01T00:00:00",
    "common status, few finished since": "status=succeeded&finished_after=2026-06-01T00:00:00",
    "common metadata": "metadata.plant=north",
    "rare metadata": "metadata.line=7",
    "common and rare metadata": "metadata.plant=north&metadata.line=7&status=succeeded",
    "common metadata, rare status": "metadata.plant=north&status=failed",
}


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    many, calls = (20_000, 5) if quick else (100_000, 41)
    with Postgres() as postgres:
        for name in ("SQLite", "PostgreSQL"):
            stores = []
            for count in (_FEW, many):
                url = f"sqlite:///{folder}/{count}.db" if name == "SQLite" else postgres.new_database()
                stores.append(_filled(InProcess(folder, database_url=url), count))
            medians = []
            for query in _FILTERS.values():
                times = [[_time(api, query.format(**values)) for api, values in stores] for _ in range(calls)]
                medians.append([1000 * median(own) for own in zip(*times, strict=True)])
            slowest, ratio = max(more for _, more in medians), max(more / few for few, more in medians)
            yield [name, str(len(_FILTERS)), f"{many:,}", f"{slowest:.1f}", f"{ratio:.2f}"]


def _filled(api: InProcess, count: int) -> tuple[InProcess, dict[str, str]]:
    common, rare, rng, db = api.store(), api.store(), random.Random(1), api.service.db
    api.submit(common, **QUICK, metadata={"plant": "north"})
    api.work()
    finished = db.rows(select(plans))[0]._asdict()
    selected = {"number": 1, "note": None, "selected_by": "admin", "selected_at": _BEGINNING.isoformat()}
    rarities = {
        1: {"status": "failed"},
        2: {"model_id": rare},
        3: {"algorithm": "moda"},
        4: {"selected": selected},
        5: {"selected": selected, "current": True},
        6: {"created_by": "mes"},
        7: {"metadata": {"plant": "north", "line": 7}},
        8: {"finished_at": _BEGINNING + timedelta(days=600)},
    }
    for first in range(0, count, _FEW):
        rows = []
        for number in range(first, first + _FEW):
            row = finished | {"id": str(uuid4()), "reference": f"WO-{number}"}
            row["created_at"] = _BEGINNING + timedelta(days=365 * rng.random())
            row["finished_at"] = row["created_at"] + timedelta(seconds=10)
            rows.append(row | rarities.get(number % 10, {}) if number < _FEW else row)
        with db.write() as connection:
            connection.execute(insert(plans), rows)
            for row in rows:
                index_metadata(connection, SimpleNamespace(**row))
    if not db.is_sqlite:
        with db.write() as connection:
            connection.execute(text("ANALYZE"))  # as autovacuum would have by now
    cursor = api.http.get("/v1/plans?created_before=2025-03-01T00:00:00").json["next"]
    return api, {"common": common, "rare": rare, "cursor": cursor}


def _time(api: InProcess, query: str) -> float:
    began = time.perf_counter()
    response = api.http.get(f"/v1/plans?{query}")
    seconds = time.perf_counter() - began
    assert response.json["items"], query
    return seconds
