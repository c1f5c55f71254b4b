"""Rooms, and who sits in them. A student is whoever holds one of a seat's tokens."""

import hashlib
from typing import NamedTuple

from iwdcore._errors import refusal
from iwdcore.classroom._actions import acting
from iwdcore.classroom._codes import room_code
from iwdcore.classroom._database import change, count, select, writing
from iwdcore.classroom._key import key_to_store
from iwdcore.classroom._limits import MAX_ROOMS, check_words

_STUDENTS = """
    SELECT s.id, room, s.name, number, nickname, spelling, recovery, EXISTS (
        SELECT 1 FROM students AS twin WHERE (twin.room, twin.number) = (s.room, s.number) AND twin.id != s.id
        AND twin.merged_into IS NULL AND NOT twin.removed
    ), rooms.revision || ' ' || s.revision
    FROM students AS s JOIN rooms ON rooms.id = room
    WHERE merged_into IS NULL AND NOT s.removed AND NOT rooms.removed"""
WITH_MERGED = "(SELECT id FROM students WHERE id = ? OR merged_into = ?)"  # takes the student's id twice


class Room(NamedTuple):
    id: int
    code: str
    name: str
    joining: bool


class Student(NamedTuple):
    """A seat, together with any that were merged into it."""

    id: int
    room: int
    name: str
    number: str  # in its plain form
    nickname: str
    spelling: str  # of the number, as typed
    recovery: str
    has_twin: bool  # another seat has the same number
    revision: str  # changes with anything that they see, but for the passing of a closing time


def rooms() -> list[Room]:
    """The newest first."""
    return [
        Room(*row) for row in select("SELECT id, code, name, joining FROM rooms WHERE NOT removed ORDER BY id DESC")
    ]


def room_of(student: Student) -> Room:
    for row in select("SELECT id, code, name, joining FROM rooms WHERE id = ?", student.room):
        return Room(*row)
    raise refusal("classroom.error.no_room")


def open_room(name: object) -> Room:
    name = check_words("room", name)
    with writing(create=True):
        if count("rooms WHERE NOT removed") >= MAX_ROOMS:
            raise refusal("classroom.error.rooms", limit=MAX_ROOMS)
        if not count("lecturer"):
            change("INSERT INTO lecturer VALUES (?)", key_to_store())
        while count("rooms WHERE code = ?", code := room_code()):
            pass
        change("INSERT INTO rooms (code, name, revision) VALUES (?, ?, random())", code, name)
        return rooms()[0]


def allow_joining(room: int, allowed: bool) -> None:
    with acting("unlock" if allowed else "lock", "rooms", room) as edit:
        edit.set("rooms", room, joining=allowed)


def token_hash(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def student_of(token: str) -> Student | None:
    holder = (
        "SELECT coalesce(merged_into, student) FROM tokens JOIN students ON students.id = student"
        " WHERE hash = ? AND NOT tokens.removed"
    )
    return next((Student(*row) for row in select(f"{_STUDENTS} AND s.id = ({holder})", token_hash(token))), None)


def students(room: int) -> list[Student]:
    return [Student(*row) for row in select(f"{_STUDENTS} AND room = ? ORDER BY number, s.id", room)]


def seats_of(student: Student) -> list[int]:
    """Their own, and those merged into it."""
    return [seat for (seat,) in select(f"SELECT id FROM {WITH_MERGED}", student.id, student.id)]


def head_count(room: int) -> int:
    return count("students WHERE room = ? AND merged_into IS NULL AND NOT removed", room)
