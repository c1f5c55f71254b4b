"""What a lecturer does is recorded cell by cell, so that it can be undone. Only `erase` is final."""

import json
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from iwdcore._errors import refusal
from iwdcore.classroom._database import change, count, select, touch, writing
from iwdcore.classroom._papers import Standings, renew_reopened, standings

MAX_ACTIONS = 200  # kept for each room
_MAY_REOPEN = ("closes", "merged_into")
# How each thing that can be removed is named, and its room.
_REMOVABLE = {
    "rooms": ("name || ' · ' || code", "id"),
    "students": ("spelling || ' · ' || name || ' · ' || nickname", "room"),
    "sets": ("title", "room"),
    "challenges": ("json_extract(instance, '$.name')", "room"),
}


class Action(NamedTuple):
    id: int
    kind: str
    made: float
    undone: bool
    nickname: str | None  # never the name, since the last action is shown on a projector too
    title: str | None
    room: str


class Removed(NamedTuple):
    table: str
    id: int
    name: str


class Edit:
    """The changes of one action."""

    def __init__(self, room: int) -> None:
        self.room = room
        self.student: int | None = None  # whom and what the action is about
        self.marked_set: int | None = None
        self.changes: list[list[Any]] = []
        self._before: Standings | None = None

    def expect(self, table: str, row: int, **values: object) -> None:
        """Refuse an action that was meant for another state, as after a second click or a change in another tab."""
        found = select(f"SELECT * FROM {table} WHERE id = ?", row)
        if not found or any(found[0][column] != value for column, value in values.items()):
            raise refusal("classroom.error.changed")

    def set(self, table: str, row: int, **values: object) -> None:
        self.expect(table, row)
        (found,) = select(f"SELECT * FROM {table} WHERE id = ?", row)
        for column, value in values.items():
            if found[column] != value:
                if column in _MAY_REOPEN and self._before is None:
                    self._before = standings(self.room)
                self.changes.append([table, row, column, found[column], value])
                change(f"UPDATE {table} SET {column} = ? WHERE id = ?", value, row)

    def finish(self) -> None:
        if self._before is not None:
            renew_reopened(self._before, self.room)
        touch("rooms", self.room)


def _room_of(table: str, row: int) -> int:
    found = select(f"SELECT {'id' if table == 'rooms' else 'room'} FROM {table} WHERE id = ?", row)
    if not found:
        raise refusal("classroom.error.no_room" if table == "rooms" else "classroom.error.changed")
    return int(found[0][0])


@contextmanager
def acting(kind: str, table: str, row: int) -> Iterator[Edit]:
    """An action on a row, in one transaction. The text `classroom.did.<kind>` describes it."""
    with writing():
        edit = Edit(_room_of(table, row))
        edit.student, edit.marked_set = (row if table == each else None for each in ("students", "sets"))
        yield edit
        if edit.changes:
            edit.finish()
            change(
                "INSERT INTO actions (room, student, marked_set, kind, made, changes) VALUES (?, ?, ?, ?, ?, ?)",
                *(edit.room, edit.student, edit.marked_set, kind, time.time(), json.dumps(edit.changes)),
            )
            old = "SELECT id FROM actions WHERE room = ? ORDER BY id DESC LIMIT -1 OFFSET ?"
            change(f"DELETE FROM actions WHERE id IN ({old})", edit.room, MAX_ACTIONS)


def actions(room: int, most: int = MAX_ACTIONS) -> list[Action]:
    """Those in `room`, and the deleting of any room. The newest first."""
    rows = select(
        "SELECT actions.id, kind, made, undone, nickname, title, rooms.name"
        " FROM actions JOIN rooms ON rooms.id = actions.room"
        " LEFT JOIN students ON students.id = student LEFT JOIN sets ON sets.id = marked_set"
        " WHERE actions.room = ? OR kind = 'remove_rooms' ORDER BY actions.id DESC LIMIT ?",
        room,
        most,
    )
    return [Action(*row) for row in rows]


def undo(action: int) -> None:
    """Any action can be undone, unless a later one has changed the same thing. What students did since then stays."""
    with writing():
        edit = Edit(_room_of("actions", action))
        (found,) = select("SELECT changes, undone FROM actions WHERE id = ?", action)
        if found["undone"]:
            return
        for table, row, column, before, after in reversed(json.loads(found["changes"])):
            for cells in select(f"SELECT * FROM {table} WHERE id = ?", row):  # none, if it has been erased
                if cells[column] != after:
                    raise refusal("classroom.error.undo_later")
                edit.set(table, row, **{column: before})
        running = ("votes WHERE state != 'ended'", "challenges WHERE open")
        if any(count(f"{each} AND NOT removed AND room = ?", edit.room) > 1 for each in running):
            raise refusal("classroom.error.undo_later")
        change("UPDATE actions SET undone = 1 WHERE id = ?", action)
        edit.finish()


def held_by(table: str, row: int) -> dict[str, int]:
    """How many answers to marked sets, and how many orders for a challenge, go with a row."""
    seats = "student IN (SELECT id FROM students WHERE {})"
    owned = {"rooms": seats.format("room = ?"), "students": seats.format("coalesce(merged_into, id) = ?")}
    answers, orders = (
        (owned | {"sets": "marked_set = ?"}).get(table),
        (owned | {"challenges": "challenge = ?"}).get(table),
    )
    return {
        "answers": count(f"attempts WHERE {answers}", row) if answers else 0,
        "orders": count(f"entries WHERE {orders}", row) if orders else 0,
    }


def remove(table: str, row: int) -> None:
    with acting(f"remove_{table}", table, row) as edit:
        if table == "students":
            edit.expect(table, row, merged_into=None)
        edit.set(table, row, removed=1)


def bring_back(table: str, row: int) -> None:
    with acting(f"return_{table}", table, row) as edit:
        if table == "challenges":
            edit.set(table, row, open=0)  # another may have begun
        edit.set(table, row, removed=0)


def removed(room: int | None) -> list[Removed]:
    """The deleted rooms, and what has been removed from `room`."""
    return [
        Removed(table, row, str(name))
        for table, (words, owner) in _REMOVABLE.items()
        for row, name in select(
            f"SELECT id, {words} FROM {table} WHERE removed AND (? OR {owner} = ?) ORDER BY id", table == "rooms", room
        )
    ]


def erase(table: str, row: int) -> None:
    """Delete what has been removed, and overwrite it in the file."""
    with writing():
        Edit(_room_of(table, row)).expect(table, row, removed=1)
        change(f"DELETE FROM {table} WHERE id = ?", row)
