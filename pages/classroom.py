"""A class at work. Whoever holds the lecturer's key runs it; a student who comes by the menu gets their room."""

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.classroom._file import StorageError
from iwdcore.classroom._rooms import Room
from iwdcore.ui.classroom._contests import show_challenge, show_votes
from iwdcore.ui.classroom._rooms import new_room_form, room_picker, show_join
from iwdcore.ui.classroom._safety import (
    show_last_action,
    show_removed,
    show_rescue,
    show_restored,
    show_restoring,
    show_safety,
)
from iwdcore.ui.classroom._sets import show_sets
from iwdcore.ui.classroom._student import student_view
from iwdcore.ui.classroom._students import show_students
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, show_error, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import start_page
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._lecturer import is_lecturer, lecturers_room, sign_in, sign_out

SECTIONS = {
    "join": show_join,
    "votes": show_votes,
    "sets": show_sets,
    "challenge": show_challenge,
    "students": show_students,
    "safety": show_safety,
}
WITH_NAMES = ("sets", "students", "safety")  # kept off the projector


def sign_in_form() -> None:
    with st.form("classroom.sign_in", clear_on_submit=True, border=False):
        st.markdown(t("classroom.lecturer.how"))
        typed = inputs.text_input(
            t("classroom.lecturer.key"),
            key="classroom.typed_key",
            stored=False,
            in_form=True,
            type="password",
            autocomplete="off",
            width=360,
        )
        if st.form_submit_button(t("classroom.lecturer.sign_in")):
            with errors_as_messages():
                sign_in(typed.rpartition("key=")[2].strip())
                st.rerun()


def choose_section(room: Room) -> str:
    offer = [name for name in SECTIONS if not (presenting() and name in WITH_NAMES)]
    if st.session_state.get("classroom.section", offer[0]) not in offer:
        st.session_state["classroom.section"] = offer[0]
    section = inputs.segmented_control(
        t("classroom.section.name"),
        offer,
        format_func=lambda name: t(f"classroom.section.{name}"),
        key="classroom.section",
        default=offer[0],
        stored=False,  # a new visit may well be on the projector, and must not begin with names
        required=True,
        label_visibility="collapsed",
        wrap=True,
    )
    st.space("stretch")
    room_picker(room)
    return str(section or offer[0])


start_page("classroom")
offered = None
with incoming_link() as link:
    if link:
        offered = link.read("key", str, None) if "key" in link else None
        st.session_state["classroom.code"] = link.read("room", lambda code: code[:20], "") if "room" in link else ""
        st.session_state["classroom.asks_first"] = "lecturer" in link and bool(link.read("lecturer", str, ""))
write_address({"lecturer": 1} if offered or is_lecturer() else {})  # takes the key out of the address at once
if offered is not None:
    with errors_as_messages():
        sign_in(offered)

if not is_lecturer():
    asks_first = offered is not None or st.session_state.get("classroom.asks_first", False)
    room_area, key_area = (st.container(), st.container())[:: -1 if asks_first else 1]
    with room_area:
        student_view(st.session_state.get("classroom.code", ""))
    with key_area.expander(t("classroom.view.lecturer"), expanded=asks_first, type="compact"):
        sign_in_form()
else:
    st.html(f"<style>{read_asset('classroom_page.css')}</style>")
    bar = st.container(horizontal=True, vertical_alignment="center")
    with st.container():
        show_restored()
    try:
        if room := lecturers_room():
            with bar:
                section = choose_section(room)
            if section not in ("join", "safety"):
                with st.container():
                    show_last_action(room)
            SECTIONS[section](room)
        else:
            bar.markdown(t("classroom.rooms.welcome"), width="stretch")
            with st.container(width=640):
                new_room_form()
                show_removed(None)
                with st.expander(t("classroom.backup.have_one"), type="compact"):
                    show_restoring()
    except InputError as error:
        show_error(error)
        if isinstance(error, StorageError):
            show_rescue()
    bar.button(t("classroom.lecturer.sign_out"), icon=":material/logout:", on_click=sign_out)
