"""The tables of a store, and the hashes that tie its entries together."""

from __future__ import annotations

import hashlib
import json
from typing import Any, NamedTuple

APPLICATION_ID = 0x4D454153
FORMAT = 1
GENESIS = "0" * 64
NO_RUN = 0
"""In place of a run's number, for an entry that belongs to the store as a whole."""
REJECTION = "rejection"

_GUARD = "CREATE TRIGGER {0}_no_{1} BEFORE {1} ON {0} BEGIN SELECT RAISE(ABORT, 'the record is append-only'); END"
SCHEMA = (
    """CREATE TABLE entries (
        id INTEGER PRIMARY KEY, run INTEGER NOT NULL, kind TEXT NOT NULL, at TEXT NOT NULL,
        body TEXT NOT NULL, hash TEXT NOT NULL)""",
    "CREATE INDEX entries_by_run ON entries (run, kind)",
    "CREATE TABLE contents (digest TEXT PRIMARY KEY, content BLOB NOT NULL)",
    # Where the chain ends. Without it, the last entries could be dropped unseen.
    "CREATE TABLE head (entries INTEGER NOT NULL, hash TEXT NOT NULL)",
    f"INSERT INTO head VALUES (0, '{GENESIS}')",
    *(_GUARD.format(table, verb) for table in ("entries", "contents") for verb in ("update", "delete")),
    _GUARD.format("head", "delete"),
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)


class Row(NamedTuple):
    """An entry as the table holds it. In a store that has been tampered with, a field may be of any type."""

    id: int
    run: int
    kind: str
    at: str
    body: str
    hash: str


class RecordDamaged(Exception):
    """The store is not as it was written. Each argument describes one fault."""


def entry_hash(previous: str, number: int, run: int, kind: str, at: str, body: str) -> str:
    return digest(json.dumps([previous, number, run, kind, at, body], default=repr).encode("ascii"))


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def follows(row: Row, previous: str) -> bool:
    """Whether the row's hash is that of its own fields and of the `previous` entry's hash."""
    return entry_hash(previous, *row[:-1]) == row.hash


def contents_of(body: dict[str, Any]) -> dict[str, str]:
    """The files or waveforms that an entry vouches for: the digest of each, by name."""
    named: dict[str, str] = body.get("contents", {})
    return named
