"""Whether this visitor is the lecturer, and which room they have chosen. Their browser keeps both."""

from contextlib import suppress

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.classroom._key import check_key, is_key
from iwdcore.classroom._rooms import Room, rooms
from iwdcore.ui.frame.server._network import client_address
from iwdcore.ui.frame.state._store import any_text, keep, whole_number

_KEY, _ROOM, _ACCEPTED = "classroom.key", "classroom.room", "classroom.accepted"


def is_lecturer() -> bool:
    """Asked anew on every run, so that a changed key locks an old holder out. A stored key counts as a guess too."""
    keep(_KEY, any_text)
    if not isinstance(key := st.session_state.get(_KEY), str):
        return False
    with suppress(InputError):
        if st.session_state.get(_ACCEPTED) != key:  # else others' guesses from this address could sign them out
            sign_in(key)
        return is_key(key)
    return False


def sign_in(key: str) -> None:
    check_key(key, client_address())
    st.session_state[_KEY] = st.session_state[_ACCEPTED] = key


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
