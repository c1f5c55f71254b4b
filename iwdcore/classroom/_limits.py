"""Limits on what a room holds and on guessing, all well above real use. docs/classroom.md lists them."""

import threading
import time
import unicodedata

from iwdcore._errors import refusal
from iwdcore._texts import Message
from iwdcore.classroom._database import count

PER_ROOM = {"students": 1000, "votes": 1000, "sets": 100, "challenges": 100}
MAX_ROOMS = 100
MAX_CHARACTERS = 80
MAX_WRONG_PER_MINUTE = 300  # different ones from one address, behind which a whole class may sit


def check_space(table: str, room: int) -> None:
    if not count("rooms WHERE id = ? AND NOT removed", room):
        raise refusal("classroom.error.no_room")
    if count(f"{table} WHERE room = ? AND NOT removed", room) >= PER_ROOM[table]:
        raise refusal("classroom.error.full", what=Message(f"classroom.noun.{table}"), limit=PER_ROOM[table])


def check_words(field: str, value: object, most: int = MAX_CHARACTERS) -> str:
    """A person's text on one line, without control characters or those that turn the direction of writing."""
    letters = value if isinstance(value, str) else ""
    words = " ".join(
        "".join(c for c in letters if c.isspace() or unicodedata.category(c) not in ("Cc", "Cf", "Cs")).split()
    )
    if not 1 <= len(words) <= most:
        key = "classroom.error.long" if words else "classroom.error.empty"
        raise refusal(key, field=Message(f"classroom.field.{field}"), limit=most)
    return words


class Guesses:
    """Counts the different wrong keys or codes from each address, in this process. A repeat learns nothing."""

    def __init__(self) -> None:
        self._wrong: dict[str, dict[int, float]] = {}  # when each was first tried, by address and its hash
        self._lock = threading.Lock()

    def check(self, address: str) -> None:
        with self._lock:
            since = time.monotonic() - 60
            self._wrong = {each: made for each, made in self._wrong.items() if next(reversed(made.values())) > since}
            if address in self._wrong:
                recent = self._wrong[address] = {key: at for key, at in self._wrong[address].items() if at > since}
                if len(recent) >= MAX_WRONG_PER_MINUTE:
                    raise refusal("classroom.error.guessing")

    def note_wrong(self, address: str, guess: str) -> None:
        with self._lock:
            self._wrong.setdefault(address, {}).setdefault(hash(guess), time.monotonic())
