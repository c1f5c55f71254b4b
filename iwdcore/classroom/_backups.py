"""Backups of the rooms, and putting one back. Both are safe while a server runs."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from iwdcore._errors import refusal
from iwdcore.classroom._database import PATIENCE, count, lock, reading, select, transaction
from iwdcore.classroom._file import (
    SIDE_FILES,
    StorageError,
    backup_folder,
    beside,
    blank,
    connect,
    copy_into,
    database_path,
    fault,
    fault_of,
    new_backup,
)
from iwdcore.classroom._papers import Standings, renew_reopened, standings


class Contents(NamedTuple):
    rooms: int
    seats: int
    answers: int


def _tables(connection: sqlite3.Connection) -> set[tuple[str, str]]:
    return {(kind, name) for kind, name in connection.execute("SELECT type, name FROM sqlite_master")}


def check_rooms() -> Contents:
    """Look through the whole file for damage."""
    with reading() as connection:
        if (found := select("PRAGMA integrity_check(1)")[0][0]) != "ok":
            raise fault("storage", reason=" ".join(found.split()))
        if not _tables(blank()) <= _tables(connection) or select("PRAGMA foreign_key_check"):
            raise fault("foreign")
        return Contents(count("rooms"), count("students"), count("attempts"))


def back_up() -> tuple[bytes, Contents]:
    """A whole database. A damaged one is refused, so that it never replaces a good backup."""
    with reading() as connection, tempfile.TemporaryDirectory() as folder:
        if not database_path().exists():
            raise refusal("classroom.error.nothing_yet", path=str(database_path()))
        contents = check_rooms()
        (copy := Path(folder, "copy")).touch()
        copy_into(copy, connection)
        return copy.read_bytes(), contents


@contextmanager
def _checked_copy(backup: Path | bytes) -> Iterator[tuple[Path, Contents]]:
    """The backup in the current version. Its own file is only read."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "copy.sqlite")
        try:
            if isinstance(backup, bytes):
                copy.write_bytes(backup)
            else:
                for ending in ("", *(each for each in SIDE_FILES if beside(backup, each).exists())):
                    shutil.copyfile(beside(backup, ending), beside(copy, ending))
            with transaction(copy, write=False):
                contents = check_rooms()
        except OSError as error:
            raise refusal("classroom.error.unread_backup", reason=error.strerror or str(error)) from None
        except StorageError as error:
            if error.args[0].key in ("classroom.error.newer", "classroom.error.busy"):
                raise refusal(error.args[0].key, **error.args[0].values) from None
            raise refusal("classroom.error.no_backup") from None
        yield copy, contents


def contents_of(backup: Path | bytes) -> Contents:
    with _checked_copy(backup) as (_, contents):
        return contents


def _keep_present_file(path: Path) -> tuple[Path | None, Standings]:
    """Copy it to the folder of backups. One that cannot be read is moved there."""
    try:
        with reading() as connection:
            check_rooms()
            if not path.exists():
                return None, {}
            copy_into(kept := new_backup(path, "before-restore"), connection)
            return kept, standings()
    except StorageError as error:
        if error.args[0].key == "classroom.error.busy":
            raise
    found = [ending for ending in ("", *SIDE_FILES) if beside(path, ending).exists()]
    if not found:
        return None, {}
    kept = new_backup(path, "unreadable")
    for ending in found:
        beside(path, ending).replace(beside(kept, ending))
    return kept, {}


def restore(backup: Path | bytes) -> tuple[Contents, Path | None]:
    """Replace all rooms by the backup's. Returns what it holds, and where the rooms that it replaced are kept."""
    path = database_path()
    with _checked_copy(backup) as (copy, contents):
        if not lock.acquire(timeout=PATIENCE):
            raise fault("busy")
        try:
            kept, before = _keep_present_file(path)
            with transaction(copy, write=True) as connection:
                renew_reopened(before)  # a set that is open in the backup may have shown its solutions since
                connection.execute("UPDATE rooms SET revision = random()")
            path.parent.mkdir(parents=True, exist_ok=True)
            if not path.exists():
                path.touch(mode=0o600)
            with closing(connect(copy)) as source:
                copy_into(path, source)
        except (sqlite3.Error, OSError) as error:
            raise fault_of(error) from None
        finally:
            lock.release()
    with transaction(path, write=True):  # as after any write, browsers are told at once
        return contents, kept


def start_afresh() -> None:
    """For a file that is lost, when there is no backup."""
    with tempfile.TemporaryDirectory() as folder:
        with transaction(empty := Path(folder, "empty.sqlite"), write=True, create=True):
            pass
        restore(empty)


def automatic_backups() -> list[Path]:
    """Those taken before an upgrade or a restore, the newest first."""
    return sorted(backup_folder(database_path()).glob("*-before-*.sqlite"), reverse=True)
