"""Whether this visitor is the lecturer, and which room they have chosen. Their browser keeps both."""

from contextlib import suppress

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.classroom._key import check_key, is_key
from iwdcore.classroom._rooms import Room, rooms
from iwdcore.ui.frame.state._store import any_text, keep, whole_number

_KEY, _ROOM = "classroom.key", "classroom.room"


def is_lecturer() -> bool:
    """Asked anew on every run, so that a changed key locks an old holder out."""
    keep(_KEY, any_text)
    key = st.session_state.get(_KEY)
    with suppress(InputError):
        return isinstance(key, str) and is_key(key)
    return False


def sign_in(key: str) -> None:
    check_key(key, st.context.ip_address or "")
    st.session_state[_KEY] = key


def sign_out() -> None:
    st.session_state[_KEY] = None


def choose_room(room: int) -> None:
    st.session_state[_ROOM] = room


def lecturers_room() -> Room | None:
    """The chosen room, or else the newest. None for anyone but the lecturer."""
    if not is_lecturer():
        return None
    keep(_ROOM, whole_number(1, 2**53))
    every = rooms()
    return next((room for room in every if room.id == st.session_state.get(_ROOM)), every[0] if every else None)
