"""The lecturer's rooms: opening and choosing one, and how students join it."""

from html import escape

import segno
import streamlit as st

from iwdcore.classroom._rooms import Room, allow_joining, head_count, open_room, rooms
from iwdcore.ui.classroom._parts import live
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.server._network import shared_address, shared_addresses
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._lecturer import choose_room


def new_room_form() -> None:
    """Each room gets a form of its own, so that a double click opens only one."""
    key = f"classroom.form.{max((room.id for room in rooms()), default=0)}"
    with st.form(key, border=False):
        label, example = t("classroom.field.room"), t("classroom.rooms.example")
        name = inputs.text_input(label, placeholder=example, key=f"{key}.name", stored=False, in_form=True)
        if st.form_submit_button(t("classroom.rooms.open"), type="primary"):
            with errors_as_messages():
                choose_room(open_room(name).id)
                st.rerun()


def room_picker(room: Room) -> None:
    names, key = {each.id: f"{each.name} · {each.code}" for each in rooms()}, "classroom.picked"
    st.session_state[key] = room.id
    inputs.selectbox(
        t("classroom.field.room"),
        names,
        format_func=names.__getitem__,
        key=key,
        stored=False,
        on_change=lambda: choose_room(st.session_state[key]),
        label_visibility="collapsed",
        width=250,
    )
    with st.popover(t("classroom.rooms.new"), icon=":material/add:", key=f"classroom.new.{len(names)}"):
        new_room_form()


@live
def _head_count(room: Room) -> None:
    st.markdown(f"### {t('classroom.join.count', count=head_count(room.id))}", anchors=False)


def _joining_switch(room: Room) -> None:
    """It shows the room as it is, also after an undo or a change in another tab."""
    key = f"classroom.joining.{room.id}"
    if (wanted := st.session_state.pop(f"{key}.wanted", None)) is not None:
        with errors_as_messages():
            allow_joining(room.id, wanted)
            st.rerun()
    st.session_state[key] = bool(room.joining)
    inputs.toggle(
        t("classroom.join.allow"),
        key=key,
        stored=False,
        on_change=lambda: st.session_state.update({f"{key}.wanted": st.session_state[key]}),
    )


def show_join(room: Room) -> None:
    """For the projector. It holds the room's code and nothing of the lecturer's."""
    addresses = shared_addresses("classroom")
    if not addresses:
        st.warning(t("classroom.join.local"), icon=":material/wifi_off:")
    picture, words = st.columns([2, 3], gap="large", vertical_alignment="center")
    with words:
        card = st.container()
        _head_count(room)
        _joining_switch(room)
        address = (
            inputs.selectbox(t("classroom.join.which"), addresses, key="classroom.network", width=420)
            if len(addresses) > 1
            else shared_address("classroom")
        )
    card.html(
        f'<div class="join-card"><p>{t("classroom.join.scan")}</p><p class="address">{escape(address)}</p>'
        f'<p>{t("classroom.join.code")}</p><p class="code">{room.code}</p></div>'
    )
    code = segno.make_qr(f"{address}?room={room.code}").svg_data_uri(light="#fff", omitsize=True, border=3)
    picture.html(f'<img class="join-qr" src="{escape(code)}" alt="{t("classroom.join.alt")}">')
