"""API keys and their roles. Only a key's SHA-256 digest is stored."""

import base64
import hashlib
import secrets
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, bindparam, insert, select, update

from hubasp.validation.errors import InputError, show, suggest
from service.context import Service
from service.errors import ConflictError, ForbiddenError, NotFoundError
from service.store import tables
from service.store.database import AnyRow
from service.store.roles import ROLES
from service.store.tables import api_keys

ENVIRONMENT = "environment"  # the name of the key in HUBASP_API_KEY
_MAX_NAME = 100
_BY_DIGEST = select(api_keys).where(api_keys.c.digest == bindparam("digest"))


@dataclass(frozen=True)
class Key:
    id: int
    name: str
    role: str
    created_at: datetime
    revoked_at: datetime | None

    def allows(self, role: str) -> bool:
        """Whether the key has this role or a higher one."""
        return ROLES.index(self.role) >= ROLES.index(role)

    def require(self, role: str) -> None:
        """Raise `ForbiddenError` unless the key has this role or a higher one."""
        if not self.allows(role):
            raise ForbiddenError(f"The key {show(self.name)} has the role {self.role}; this needs {role}.")


@dataclass(frozen=True)
class NewKey:
    """A key with its secrets. This is the only time that its token is known."""

    key: Key
    token: str = field(repr=False)
    webhook_secret: str = field(repr=False)


def create_key(service: Service, name: str, role: str) -> NewKey:
    """Make and store a random key, under a name that no key in use has."""
    if not (0 < len(name) <= _MAX_NAME and name.isprintable() and name == name.strip()):
        raise InputError(f"{show(name)} is no name for a key; use 1 to {_MAX_NAME} visible characters")
    if role not in ROLES:
        raise InputError(f"{show(role)} is not a role; {suggest(role, ROLES)}")
    token = f"hubasp_{secrets.token_urlsafe(32)}"
    with service.db.write(lock="keys") as connection:
        if name == ENVIRONMENT or connection.execute(select(api_keys.c.id).where(_in_use(name))).first():
            raise ConflictError(f"The name {show(name)} is taken; choose another, or revoke that key first")
        row = _insert(service, connection, name, role, token)
    return NewKey(_key(row), token, row.webhook_secret)


def list_keys(service: Service) -> list[Key]:
    """List all keys, also the revoked ones, oldest first."""
    return [_key(row) for row in service.db.rows(select(api_keys).order_by(api_keys.c.id))]


def revoke_key(service: Service, name: str) -> None:
    """Revoke the key in use that has this name, or suggest another name."""
    with service.db.write() as connection:
        revoke = update(api_keys).where(_in_use(name)).values(revoked_at=service.db.now(connection))
        if name.isprintable() and connection.execute(revoke).rowcount:
            return
    names = sorted({key.name for key in list_keys(service) if not key.revoked_at})
    remedy = suggest(name, names) if names else "`hubasp keys list` shows them"
    raise NotFoundError(f"No key in use is named {show(name)}; {remedy}")


def authenticate(service: Service, token: str) -> Key | None:
    """Find the valid key that has this token. Nothing is cached, so revoking takes effect at once."""
    digest, settings = _digest(token), service.settings
    row = service.db.row(_BY_DIGEST, {"digest": digest})
    if _is_environment_key(service, digest) and (
        row is None or settings.webhook_secret not in ("", row.webhook_secret)
    ):
        row = _record_environment_key(service)
    return _if_valid(service, row)


def valid_key(service: Service, key_id: int) -> Key | None:
    """Find the key with this id, if it is still valid."""
    return _if_valid(service, service.db.row(select(api_keys).where(api_keys.c.id == key_id)))


def session_secret(service: Service) -> str:
    """Return the secret that signs console sessions. It is drawn once, for all processes."""
    query = select(tables.secrets.c.value).where(tables.secrets.c.name == "session")
    if row := service.db.row(query):
        return str(row.value)
    with service.db.write(lock="secrets") as connection:
        if not (secret := connection.scalar(query)):
            secret = secrets.token_urlsafe(48)
            connection.execute(insert(tables.secrets).values(name="session", value=secret))
        return str(secret)


def _record_environment_key(service: Service) -> AnyRow:
    """Store HUBASP_API_KEY as a key, so that jobs can name it and workers can sign its webhooks."""
    token, secret = service.settings.api_key, service.settings.webhook_secret
    with service.db.write(lock="keys") as connection:
        row = connection.execute(_BY_DIGEST, {"digest": _digest(token)}).first()
        row = row or _insert(service, connection, ENVIRONMENT, "admin", token)
        if secret:
            connection.execute(update(api_keys).where(api_keys.c.id == row.id).values(webhook_secret=secret))
        return row


def _insert(service: Service, connection: Connection, name: str, role: str, token: str) -> AnyRow:
    """Store a key's digest with a new webhook secret, and return its row."""
    row = insert(api_keys).values(
        name=name,
        role=role,
        digest=_digest(token),
        webhook_secret=f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}",
        from_environment=name == ENVIRONMENT,
        created_at=service.db.now(connection),
    )
    connection.execute(row)
    return connection.execute(_BY_DIGEST, {"digest": _digest(token)}).one()


def _if_valid(service: Service, row: AnyRow | None) -> Key | None:
    """Return the row's key, unless it is revoked or is a former HUBASP_API_KEY."""
    if row is None or row.revoked_at:
        return None
    return None if row.from_environment and not _is_environment_key(service, row.digest) else _key(row)


def _is_environment_key(service: Service, digest: str) -> bool:
    """Whether this is the digest of HUBASP_API_KEY."""
    token = service.settings.api_key
    return bool(token) and secrets.compare_digest(digest, _digest(token))


def _in_use(name: str) -> ColumnElement[bool]:
    """Select the key of this name that is not revoked."""
    return (api_keys.c.name == name) & api_keys.c.revoked_at.is_(None)


def _digest(token: str) -> str:
    """Hash a token for storing and for looking up."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _key(row: AnyRow) -> Key:
    return Key(row.id, row.name, row.role, row.created_at, row.revoked_at)
