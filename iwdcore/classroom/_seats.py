"""Taking a seat and getting it back; and what the lecturer can do with one. A student number never opens a seat."""

import re
import secrets
from collections.abc import Sequence

from iwdcore._errors import refusal, shown
from iwdcore.classroom._actions import acting
from iwdcore.classroom._class_list import class_list
from iwdcore.classroom._codes import plain_code, plain_number, recovery_code
from iwdcore.classroom._database import change, count, select, touch, writing
from iwdcore.classroom._limits import Guesses, check_space, check_words
from iwdcore.classroom._rooms import Student, rooms, seats_of, student_of, token_hash

TOKEN = re.compile(r"[\w-]{32,64}", re.ASCII)
_MAX_NICKNAME = 24
_MAX_TOKENS = 50  # of one seat; after that the oldest goes
_guesses = Guesses()


def _give_token(seat: int, offered: object) -> str:
    """A browser offers a token of its own drawing, so that it holds the seat even if the reply is lost."""
    token = offered if isinstance(offered, str) and TOKEN.fullmatch(offered) else ""
    if not token or count("tokens WHERE hash = ?", token_hash(token)):
        token = secrets.token_urlsafe(24)
    change("INSERT INTO tokens (hash, student) VALUES (?, ?)", token_hash(token), seat)
    old = "SELECT id FROM tokens WHERE student = ? ORDER BY id DESC LIMIT -1 OFFSET ?"
    change(f"DELETE FROM tokens WHERE id IN ({old})", seat, _MAX_TOKENS)
    return token


def _check_number(typed: object) -> tuple[str, str]:
    spelling = check_words("number", typed)
    return check_words("number", plain_number(spelling)), spelling


def join(
    code: object,
    name: object,
    number: object,
    nickname: object,
    address: str,
    offered: object = None,
    held: Sequence[str] = (),
) -> str:
    """Returns the seat's token. A number that is taken gets a second seat, unless the first is among those `held`."""
    code, name = plain_code(check_words("code", code)), check_words("name", name)
    (number, spelling), nickname = _check_number(number), check_words("nickname", nickname, _MAX_NICKNAME)
    _guesses.check(address)
    with writing():
        room = next((each for each in rooms() if each.code == code), None)
        if room is None:
            _guesses.note_wrong(address, code)
            raise refusal("classroom.error.wrong_code", code=shown(code))
        for token in (*held, *([offered] if isinstance(offered, str) else [])):
            if (seat := student_of(token)) and (seat.room, seat.number) == (room.id, number):
                return token
        if not room.joining:
            raise refusal("classroom.error.locked")
        if (listed := class_list(room.id)) and number not in listed:
            _guesses.note_wrong(address, f"{code} {number}")
            raise refusal("classroom.error.not_listed", number=shown(spelling))
        check_space("students", room.id)
        if count("students WHERE room = ? AND nickname = ? COLLATE NOCASE AND NOT removed", room.id, nickname):
            raise refusal("classroom.error.nickname", nickname=shown(nickname))
        if count("students WHERE room = ? AND number = ?", room.id, number):
            touch("rooms", room.id)  # the other seat is told
        added = change(
            "INSERT INTO students (room, recovery, name, number, spelling, nickname, revision)"
            " VALUES (?, ?, ?, ?, ?, ?, random())",
            *(room.id, recovery_code(), name, number, spelling, nickname),
        )
        return _give_token(added, offered)


def recover(code: object, address: str, offered: object = None) -> str:
    """Returns a token for the seat with this recovery code. Its other browsers keep theirs."""
    code = plain_code(check_words("recovery", code))
    _guesses.check(address)
    with writing():
        if not (found := select("SELECT id FROM students WHERE recovery = ?", code)):
            _guesses.note_wrong(address, code)
            raise refusal("classroom.error.wrong_recovery")
        token = _give_token(found[0]["id"], offered)
        if not student_of(token):
            raise refusal("classroom.error.no_seat")
        return token


def give_up(token: str) -> None:
    """This browser no longer holds the seat, which stays as it is."""
    change("DELETE FROM tokens WHERE hash = ?", token_hash(token))


def hand_back(student: Student) -> None:
    """Draw a new recovery code, and take the seat from every browser that holds it."""
    with acting("hand_back", "students", student.id) as edit:
        edit.expect("students", student.id, recovery=student.recovery, merged_into=None)
        for seat in seats_of(student):
            edit.set("students", seat, recovery=recovery_code())
            for (token,) in select("SELECT id FROM tokens WHERE student = ?", seat):
                edit.set("tokens", token, removed=1)


def correct_number(student: Student, typed: object) -> None:
    number, spelling = _check_number(typed)
    with acting("number", "students", student.id) as edit:
        edit.expect("students", student.id, spelling=student.spelling)
        edit.set("students", student.id, number=number, spelling=spelling)


def merge(kept: Student, other: Student) -> None:
    """Make one student of two seats, under the name and number of `kept`. Each attempt stays with its own seat."""
    with acting("merge", "students", other.id) as edit:
        if kept.id == other.id:
            raise refusal("classroom.error.same_seat")
        for each in (kept, other):
            edit.expect("students", each.id, room=edit.room, merged_into=None, removed=0)
        for seat in seats_of(other):
            edit.set("students", seat, merged_into=kept.id)
