"""Stored models. A version never changes, so a plan can always be run again."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from typing import Any
from uuid import uuid4

from sqlalchemy import Connection, insert, select, tuple_, update

from hubasp.model import Model, dump_model, parse_model
from hubasp.plans.analysis import analyse
from hubasp.validation.errors import show
from service.context import Service
from service.errors import ConflictError, NotFoundError, StaleVersionError
from service.store.database import AnyRow, Database
from service.store.idempotency import Attempt
from service.store.keys import Key
from service.store.paging import DEFAULT_LIMIT, Page, as_uuid, read_page
from service.store.searching import found_by
from service.store.tables import model_versions, models


@dataclass(frozen=True)
class StoredModel:
    """One version of a model. `updated_by` and `updated_at` are the version's, `created_*` the model's."""

    id: str
    version: int
    latest_version: int
    name: str | None
    components: int
    stations: int
    warnings: list[str]
    created_by: str
    created_at: datetime
    updated_by: str
    updated_at: datetime
    archived_at: datetime | None


_VERSIONS = select(
    *models.c["id", "latest_version", "created_by", "created_at", "archived_at"],
    *model_versions.c["version", "name", "components", "stations", "warnings"],
    model_versions.c.created_by.label("updated_by"),
    model_versions.c.created_at.label("updated_at"),
).join_from(models, model_versions)
_LATEST = _VERSIONS.where(model_versions.c.version == models.c.latest_version)


def create_model(service: Service, key: Key, model: Model, idempotency_key: str | None = None) -> StoredModel:
    """Store version 1 of a new model. A retry with the same `idempotency_key` returns the first one."""
    key.require("planner")
    content = _content(model)
    attempt = Attempt(key, idempotency_key, content["document"])
    with service.db.write(lock="models") as connection:
        model_id = attempt.made_before(models, connection)
        if model_id is None:
            model_id, now = str(uuid4()), service.db.now(connection)
            row = {"id": model_id, "latest_version": 1, "created_at": now}
            connection.execute(insert(models), row | attempt.columns())
            _add_version(connection, key, model_id, 1, now, content)
    return get_model(service, model_id, 1)


def update_model(
    service: Service, key: Key, model_id: str, model: Model, if_version: Container[int] | None = None
) -> StoredModel:
    """Add a version. If `if_version` is given, the latest version must be among those."""
    key.require("planner")
    model_id, content = get_model(service, model_id).id, _content(model)
    with service.db.write() as connection:
        row = connection.execute(select(models).where(models.c.id == model_id).with_for_update()).one()
        if row.archived_at:
            raise ConflictError("The model is archived; store this as a new model.")
        if if_version is not None and row.latest_version not in if_version:
            raise StaleVersionError(
                f"The model is now at version {row.latest_version}; read it again and redo your change."
            )
        version = row.latest_version + 1
        connection.execute(update(models).where(models.c.id == model_id).values(latest_version=version))
        _add_version(connection, key, model_id, version, service.db.now(connection), content)
    return get_model(service, model_id, version)


def save_changed_model(service: Service, key: Key, model_id: str, model: Model, seen: int) -> StoredModel:
    """Add a version over version `seen`. If the latest version is this very model, return that instead."""

    def latest_if_equal() -> StoredModel | None:
        """Return the latest version if saving would only repeat it."""
        latest, content = read_version(service, model_id)
        return latest if content == model else None

    key.require("planner")
    try:
        return latest_if_equal() or update_model(service, key, model_id, model, if_version=[seen])
    except StaleVersionError:
        if latest := latest_if_equal():  # the other click of a double click came in between
            return latest
        raise


def archive_model(service: Service, key: Key, model_id: str) -> None:
    """Take the model out of the list, so that it gets no new plans. It and its plans stay readable."""
    key.require("admin")
    in_use = (models.c.id == get_model(service, model_id).id) & models.c.archived_at.is_(None)
    with service.db.write() as connection:
        connection.execute(update(models).where(in_use).values(archived_at=service.db.now(connection)))


def get_model(service: Service, model_id: str, version: int | None = None) -> StoredModel:
    """Return a version's record, without its content. It is the latest version, unless one is named."""
    row = service.db.row(_LATEST.where(models.c.id == as_uuid(model_id)))
    if row is None:
        raise NotFoundError(f"No model has the id {show(model_id)}.")
    if version is None or version == row.version:
        return _stored(row)
    if not 1 <= version <= row.version:
        raise NotFoundError(f"The model has no version {show(version)}; its latest is {row.version}.")
    wanted = _VERSIONS.where(models.c.id == row.id, model_versions.c.version == version)
    return _stored(service.db.rows(wanted)[0])


def read_version(service: Service, model_id: str, version: int | None = None) -> tuple[StoredModel, Model]:
    """Return a version's record and its content. It is the latest version, unless one is named."""
    stored = get_model(service, model_id, version)
    return stored, load_model(service, stored.id, stored.version)


def list_models(
    service: Service,
    *,
    archived: bool = False,
    search: str | None = None,
    limit: int = DEFAULT_LIMIT,
    cursor: str | None = None,
) -> Page[StoredModel]:
    """Return a page of models at their latest versions, newest first. `search` is part of a name or id."""
    query = _LATEST.where(models.c.archived_at.is_not(None) if archived else models.c.archived_at.is_(None))
    if search:
        query = query.where(found_by(search, models.c.id, model_versions.c.name))
    return read_page(service.db, query, models, _stored, limit, cursor)


def list_versions(service: Service, model_id: str) -> list[StoredModel]:
    """Return the record of each version of a model, newest first."""
    query = _VERSIONS.where(models.c.id == get_model(service, model_id).id)
    return [_stored(row) for row in service.db.rows(query.order_by(model_versions.c.version.desc()))]


def model_names(service: Service, versions: Iterable[tuple[str, int]]) -> dict[tuple[str, int], str | None]:
    """Return the names of these versions, by model id and version."""
    which = model_versions.c["model_id", "version"]
    query = select(*which, model_versions.c.name).where(tuple_(*which).in_(set(versions)))
    return {(row.model_id, row.version): row.name for row in service.db.rows(query)}


def load_model(service: Service, model_id: str, version: int) -> Model:
    """Return the content of a version that is known to exist."""
    return _load(service.db, model_id, version)


@lru_cache(maxsize=8)
def _load(db: Database, model_id: str, version: int) -> Model:
    """Read and validate a stored document. Versions never change, so the last few are cached."""
    query = select(*model_versions.c["document", "reader_warnings"])
    [row] = db.rows(query.filter_by(model_id=model_id, version=version))
    return replace(parse_model(row.document), warnings=tuple(row.reader_warnings))


def _content(model: Model) -> dict[str, Any]:
    """Return the columns of a version that follow from the model itself."""
    return {
        "name": model.name,
        "components": len(model.components),
        "stations": len(model.stations),
        "warnings": analyse(model)["warnings"],
        "reader_warnings": model.warnings,
        "document": dump_model(model),
    }


def _add_version(
    connection: Connection, key: Key, model_id: str, version: int, now: datetime, content: dict[str, Any]
) -> None:
    """Insert a version's row, with who stored it and when."""
    origin = {"key_id": key.id, "created_by": key.name, "created_at": now}
    connection.execute(insert(model_versions), {"model_id": model_id, "version": version} | origin | content)


def _stored(row: AnyRow) -> StoredModel:
    return StoredModel(**row._asdict())
