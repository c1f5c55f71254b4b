"""Transactions on the file of rooms, which replicas on one machine share.

Each has a connection of its own. So none is left open, and none goes on with a file that was deleted or swapped.
"""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path

from iwdcore.classroom._file import database_path, fault, fault_of, is_busy, open_file

PATIENCE = 4.0  # seconds to wait for a file that is locked
BRIEF = 0.25  # the same for a lesson, which can do without the rooms
_GIVING_UP = 10  # seconds after a wait in vain during which nobody waits again, so that requests do not pile up

lock = threading.RLock()  # threads take turns here rather than in SQLite's sleeps
_thread = threading.local()  # has the `connection` of the transaction that it is in
_waited_in_vain: dict[tuple[Path, bool, float], float] = {}
_writes = 0


def _identity(path: Path) -> int | None:
    return path.stat().st_ino if path.exists() else None


def _begin(stack: ExitStack, path: Path, write: bool, create: bool, wait: float) -> sqlite3.Connection | None:
    """One try. It takes every lock that the transaction will need, or returns None."""
    if not lock.acquire(timeout=wait):
        return None
    with ExitStack() as held:
        held.callback(lock.release)
        try:
            connection = held.enter_context(closing(open_file(path, create)))
            connection.execute("BEGIN EXCLUSIVE" if write else "BEGIN")
            connection.execute("PRAGMA user_version").fetchone()  # the first read takes the lock for reading
        except sqlite3.Error as error:
            if is_busy(error):
                return None
            raise
        stack.push(held.pop_all())
    connection.row_factory = sqlite3.Row
    return connection


def _wait_for_turn(stack: ExitStack, path: Path, write: bool, create: bool, patience: float) -> sqlite3.Connection:
    kind, began = (path, write, patience), time.monotonic()
    is_hopeless = began < _waited_in_vain.get(kind, 0)
    while not (connection := _begin(stack, path, write, create, BRIEF if is_hopeless else patience)):
        if is_hopeless:
            raise fault("busy")
        if time.monotonic() > began + patience:
            _waited_in_vain[kind] = time.monotonic() + _GIVING_UP
            raise fault("busy")
        time.sleep(0.005)  # without the lock, so that readers pass a writer who waits
    _waited_in_vain.pop(kind, None)
    return connection


@contextmanager
def transaction(
    path: Path, write: bool, create: bool = False, patience: float = PATIENCE
) -> Iterator[sqlite3.Connection]:
    """Inside another transaction of this thread, it is a part of that one."""
    global _writes
    if running := getattr(_thread, "connection", None):
        yield running
        return
    try:
        with ExitStack() as stack:
            before = _identity(path)
            _thread.connection = connection = _wait_for_turn(stack, path, write, create, patience)
            stack.callback(delattr, _thread, "connection")
            yield connection
            connection.commit()
            _writes += write
            if write and before not in (None, _identity(path)):
                raise fault("swapped")
    except (sqlite3.Error, OSError) as error:
        raise fault_of(error) from None


def writing(create: bool = False) -> AbstractContextManager[sqlite3.Connection]:
    """All of the block or none of it is on disk when it ends, and nobody else writes meanwhile."""
    return transaction(database_path(), write=True, create=create)


def reading(patience: float = PATIENCE) -> AbstractContextManager[sqlite3.Connection]:
    """The block sees one state of the rooms. It must not write."""
    return transaction(database_path(), write=False, patience=patience)


def select(query: str, *values: object) -> list[sqlite3.Row]:
    if running := getattr(_thread, "connection", None):
        return list(running.execute(query, values))
    with reading() as connection:
        return connection.execute(query, values).fetchall()


def count(table_and_condition: str, *values: object) -> int:
    return int(select(f"SELECT count(*) FROM {table_and_condition}", *values)[0][0])


def change(statement: str, *values: object) -> int:
    """Returns the id of the row that it inserted, if any."""
    with writing() as connection:
        return connection.execute(statement, values).lastrowid or 0


def touch(table: str, row: int) -> None:
    """Tell the browsers in a room, or those of a seat, that they have something new to fetch."""
    change(f"UPDATE {table} SET revision = random() WHERE id = ?", row)


def writes_here() -> int:
    """How often this process has written."""
    return _writes


def file_state() -> tuple[object, ...]:
    """It changes when anybody writes, swaps or deletes the file, and it costs no transaction."""
    path = database_path()
    try:
        facts = path.stat()
    except OSError:
        return (path,)
    return path, facts.st_ino, facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns
