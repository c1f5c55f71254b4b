"""The lecturer's key. It is drawn at the start and stored with the first room, so that it outlasts a restart."""

import hmac
import os
import secrets
from contextlib import suppress
from pathlib import Path

from iwdcore._errors import refusal
from iwdcore.classroom._database import BRIEF, PATIENCE, reading, select
from iwdcore.classroom._file import StorageError, database_path
from iwdcore.classroom._limits import Guesses

SHORTEST = 16
_DRAWN = secrets.token_urlsafe(18)
_guesses = Guesses()
_read: dict[Path, list[str]] = {}  # kept, since the lecturer must get in to mend a file that is lost


def _read_keys(patience: float) -> None:
    if not os.environ.get("IWDLAB_KEY"):
        with suppress(StorageError), reading(patience):
            stored = [row["key"] for row in select("SELECT key FROM lecturer")]
            _read[database_path()] = list(dict.fromkeys([*stored, *_read.get(database_path(), [])]))


def _keys() -> list[str]:
    """Replicas that began before the first room have each printed a key of their own, which still holds there."""
    if chosen := os.environ.get("IWDLAB_KEY"):
        if len(chosen) < SHORTEST:
            raise refusal("classroom.error.short_key", least=SHORTEST)
        return [chosen]
    return [*_read.get(database_path(), []), _DRAWN]


def lecturer_key() -> str:
    _read_keys(PATIENCE)
    return _keys()[0]


def key_to_store() -> str:
    """Never the one from the environment, which must stop working when it is taken away."""
    return _DRAWN


def _is_known(offered: str) -> bool:
    return any(hmac.compare_digest(offered.encode(errors="replace"), key.encode(errors="replace")) for key in _keys())


def is_key(offered: str) -> bool:
    if not _is_known(offered):
        _read_keys(BRIEF)
    return _is_known(offered)


def check_key(offered: str, address: str) -> None:
    _guesses.check(address)
    if not is_key(offered):
        _guesses.note_wrong(address, offered)
        raise refusal("classroom.error.wrong_key")
