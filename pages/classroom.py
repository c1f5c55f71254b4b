"""A class at work. Students join a room; whoever holds the lecturer's key runs it."""

import streamlit as st

from iwdcore.ui.classroom._contests import show_challenge, show_votes
from iwdcore.ui.classroom._rooms import new_room_form, room_picker, show_join, show_students
from iwdcore.ui.classroom._sets import show_sets
from iwdcore.ui.classroom._student import student_view
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._lecturer import is_lecturer, lecturers_room, sign_in, sign_out

SECTIONS = {
    "join": show_join,
    "votes": show_votes,
    "sets": show_sets,
    "challenge": show_challenge,
    "students": show_students,
}
WITH_NAMES = ("sets", "students")  # kept off the projector

start_page("classroom")
offered = None
with incoming_link() as link:
    if link:
        offered = link.read("key", str, None) if "key" in link else None
        st.session_state["classroom.code"] = link.read("room", lambda code: code[:20], "") if "room" in link else ""
write_address({})  # takes the key out of the address at once
if offered is not None:
    with errors_as_messages():
        sign_in(offered)

if not is_lecturer():
    student_view(st.session_state.get("classroom.code", ""))
    with (
        st.expander(t("classroom.lecturer.ask"), type="compact"),
        st.form("classroom.sign_in", clear_on_submit=True, border=False),
    ):
        st.markdown(t("classroom.lecturer.how"))
        typed = st.text_input(t("classroom.lecturer.key"), type="password", autocomplete="off", width=360)
        if st.form_submit_button(t("classroom.lecturer.sign_in")):
            with errors_as_messages():
                sign_in(typed.rpartition("key=")[2].strip())
                st.rerun()
else:
    st.html(f"<style>{read_asset('classroom_page.css')}</style>")
    bar = st.container(horizontal=True, vertical_alignment="center")
    with errors_as_messages():
        if room := lecturers_room():
            offer = [name for name in SECTIONS if not (presenting() and name in WITH_NAMES)]
            if st.session_state.get("classroom.section") not in offer:
                st.session_state["classroom.section"] = offer[0]
            with bar:
                section = st.segmented_control(
                    t("classroom.section.name"),
                    offer,
                    format_func={name: t(f"classroom.section.{name}") for name in offer}.__getitem__,
                    key="classroom.section",
                    required=True,
                    label_visibility="collapsed",
                    persist_state="session",
                    wrap=True,
                )
                st.space("stretch")
                room_picker(room)
            SECTIONS[section or offer[0]](room)
        else:
            bar.markdown(t("classroom.rooms.welcome"), width="stretch")
            with st.container(width=480):
                new_room_form()
    bar.button(t("classroom.lecturer.sign_out"), icon=":material/logout:", on_click=sign_out)
