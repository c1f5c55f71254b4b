"""The SQLite file that holds all rooms: where it is, whether it is sound, and bringing it up to date.

It has SQLite's plain journal, so between two writes the one file holds everything.
"""

import os
import sqlite3
import tempfile
import time
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from urllib.parse import quote

import platformdirs

from iwdcore._errors import InputError
from iwdcore._texts import Message
from iwdcore.classroom._codes import recovery_code

_SCHEMAS = ("schema.sql", "schema_2.sql")  # each leads to the next version
VERSION = len(_SCHEMAS)
SIDE_FILES = ("-journal", "-wal", "-shm")
_SETTINGS = ("journal_mode = DELETE", "synchronous = EXTRA", "foreign_keys = ON", "secure_delete = ON")
_NOTE = "classroom.sqlite has held rooms. While this note is here, IWD Lab reports the loss of that file.\n"
_seen: set[Path] = set()  # files that held rooms, in case the note goes with them


class StorageError(InputError):
    """The file is at fault, and not what the user asked for."""


def fault(kind: str, **values: object) -> StorageError:
    return StorageError(Message(f"classroom.error.{kind}", **values))


def is_busy(error: Exception) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))


def fault_of(error: sqlite3.Error | OSError) -> StorageError:
    if is_busy(error):
        return fault("busy")
    return fault("storage", reason=getattr(error, "strerror", None) or str(error))


def database_path() -> Path:
    folder = os.environ.get("IWDLAB_DATA") or platformdirs.user_data_path("iwdlab", appauthor=False)
    return Path(folder).absolute() / "classroom.sqlite"


def beside(path: Path, ending: str) -> Path:
    return path.with_name(path.name + ending)


def backup_folder(path: Path) -> Path:
    return path.with_name("backups")


def new_backup(path: Path, reason: str) -> Path:
    """An empty file in the folder of backups, which only its owner may read."""
    backup_folder(path).mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(".sqlite", time.strftime(f"%Y-%m-%d-%H%M%S-{reason}-"), backup_folder(path))
    os.close(handle)
    return Path(name)


def connect(path: Path, wait: float = 0) -> sqlite3.Connection:
    """It never makes the file."""
    return sqlite3.connect(f"file:{quote(os.fsencode(path))}?mode=rw", timeout=wait, isolation_level=None, uri=True)


def copy_into(target: Path, source: sqlite3.Connection) -> None:
    """All of `source` replaces all of `target`, or nothing changes."""

    def give_up_if_locked(status: int, _left: int, _pages: int) -> None:
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise fault("busy")

    with closing(connect(target, wait=3)) as copy:
        source.backup(copy, progress=give_up_if_locked)


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _migrate(connection: sqlite3.Connection) -> None:
    """Statement by statement, since `executescript` would end the transaction."""
    connection.create_function("recovery_code", 0, recovery_code)
    for name in _SCHEMAS[_version(connection) :]:
        statement = ""
        for line in Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines(keepends=True):
            if sqlite3.complete_statement(statement := statement + line):
                connection.execute(statement)
                statement = ""
    connection.execute(f"PRAGMA user_version = {VERSION}")


def _update(connection: sqlite3.Connection, path: Path) -> None:
    connection.execute("BEGIN IMMEDIATE")
    backup = new_backup(path, "before-upgrade") if 0 < _version(connection) < VERSION else None
    try:
        if backup:
            with closing(connect(path)) as source:
                copy_into(backup, source)
        _migrate(connection)
        connection.commit()
    except (sqlite3.Error, StorageError):
        if backup:
            backup.unlink()  # nothing has changed, and every request would leave another copy
        raise


@cache
def blank() -> sqlite3.Connection:
    """A database without rooms, to copy from."""
    connection = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    _migrate(connection)
    return connection


def _set_aside_foreign_log(path: Path) -> None:
    """Version 1 wrote to a -wal file. SQLite would apply one that is left over to a backup copied in its place."""
    if (log := beside(path, "-wal")).exists():
        with path.open("rb") as file:
            has_plain_journal = file.read(20)[18:] == b"\x01\x01"
        if has_plain_journal:
            log.replace(beside(path, "-wal.stray"))


def _remember(path: Path) -> None:
    if path not in _seen:
        _seen.add(path)
        with suppress(OSError):  # rooms in a folder that cannot be written can still be read
            beside(path, ".txt").write_text(_NOTE, encoding="utf-8")


def open_file(path: Path, create: bool) -> sqlite3.Connection:
    """A connection to the file in the current version. Before the first room there is none, and it is to a blank."""
    is_new = not path.exists()
    if is_new and (path in _seen or beside(path, ".txt").exists()):
        raise fault("missing")
    if is_new and not create:
        blank().backup(connection := sqlite3.connect(":memory:", isolation_level=None))
        return connection
    if is_new:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
    elif path.stat().st_size == 0:
        raise fault("missing")
    _set_aside_foreign_log(path)
    connection = connect(path)
    try:
        version = _version(connection)
        if version > VERSION:
            raise fault("newer", version=version)
        if version < 1 and not is_new:
            raise fault("foreign")
        for setting in _SETTINGS:
            connection.execute(f"PRAGMA {setting}")
        if version < VERSION:
            _update(connection, path)
    except BaseException:
        connection.close()
        raise
    _remember(path)
    return connection
