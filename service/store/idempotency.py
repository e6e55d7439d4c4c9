"""Tells a retry from a new request, by the caller's `Idempotency-Key`."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Table, select

from hubasp.validation.errors import Fault, InputError, show
from service.store.database import Database
from service.store.keys import Key


@dataclass(frozen=True)
class Attempt:
    """One caller's try at making something. Without an `idempotency_key`, no two are the same."""

    key: Key
    idempotency_key: str | None
    body: object

    def columns(self) -> dict[str, Any]:
        """Return the columns that say who made a row, and by which a retry finds it."""
        return {
            "key_id": self.key.id,
            "created_by": self.key.name,
            "idempotency_key": self.idempotency_key,
            "fingerprint": self._fingerprint() if self.idempotency_key else None,
        }

    def made_before(self, table: Table, source: Database | Connection) -> str | None:
        """Return the id of what an earlier try made, if any. Refuse the same key with another body."""
        if not self.idempotency_key:
            return None
        query = select(table.c.id, table.c.fingerprint).where(
            table.c.idempotency_key == self.idempotency_key, table.c.key_id == self.key.id
        )
        row = source.row(query) if isinstance(source, Database) else source.execute(query).first()
        if row and row.fingerprint != self._fingerprint():
            message = (
                f"{show(self.idempotency_key)} was used with another body; use a new key for a new request"
            )
            raise InputError([Fault((), message, "Idempotency-Key")])
        return row.id if row else None

    def _fingerprint(self) -> str:
        """Digest the body, whatever the order of its keys."""
        return hashlib.sha256(json.dumps(self.body, sort_keys=True).encode()).hexdigest()
