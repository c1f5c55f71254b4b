"""The lecturer's rooms: opening and choosing one, how students join it, and who has."""

from functools import partial
from html import escape

import segno
import streamlit as st

from iwdcore.classroom._database import database_path
from iwdcore.classroom._marks import mark_rows, mark_sheets
from iwdcore.classroom._rooms import Room, allow_joining, delete_room, open_room, remove_student, rooms, students
from iwdcore.problem._sheets import XLSX_MIME, csv_bytes, xlsx_bytes
from iwdcore.ui.classroom._parts import confirmed, live, show_rows
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.server._network import addresses_for_others
from iwdcore.ui.frame.state._lecturer import choose_room


def new_room_form() -> None:
    """Each room gets a form of its own, so that a double click opens only one."""
    with st.form(f"classroom.form.{len(rooms())}", border=False):
        name = st.text_input(t("classroom.field.room"), placeholder=t("classroom.rooms.example"))
        if st.form_submit_button(t("classroom.rooms.open"), type="primary"):
            with errors_as_messages():
                choose_room(open_room(name).id)
                st.rerun()


def room_picker(room: Room) -> None:
    names = {each.id: f"{each.name} · {each.code}" for each in rooms()}
    chosen = st.selectbox(
        t("classroom.field.room"),
        list(names),
        list(names).index(room.id),
        names.__getitem__,
        label_visibility="collapsed",
        width=280,
    )
    if chosen != room.id:
        choose_room(chosen)
        st.rerun()
    with st.popover(t("classroom.rooms.new"), icon=":material/add:", key=f"classroom.new.{len(names)}"):
        new_room_form()


@live
def _head_count(room: Room) -> None:
    st.markdown(f"### {t('classroom.join.count', count=len(students(room.id)))}", anchors=False)


def show_join(room: Room) -> None:
    """For the projector. It holds the room's code and nothing of the lecturer's."""
    page = (st.context.url or "").partition("?")[0]
    addresses = addresses_for_others(page)
    if not addresses:
        st.warning(t("classroom.join.local"), icon=":material/wifi_off:")
    picture, words = st.columns([2, 3], gap="large", vertical_alignment="center")
    with words:
        card = st.container()
        _head_count(room)
        joining = st.toggle(
            t("classroom.join.allow"), bool(room.joining), key=f"classroom.joining.{room.id}.{room.joining}"
        )
        if joining != room.joining:
            allow_joining(room.id, joining)
            st.rerun()
        address = (
            st.selectbox(t("classroom.join.which"), addresses, width=420)
            if len(addresses) > 1
            else [*addresses, page][0]
        )
    card.html(
        f'<div class="join-card"><p>{t("classroom.join.scan")}</p><p class="address">{escape(address)}</p>'
        f'<p>{t("classroom.join.code")}</p><p class="code">{room.code}</p></div>'
    )
    code = segno.make_qr(f"{address}?room={room.code}").svg_data_uri(light="#fff", omitsize=True, border=3)
    picture.html(f'<img class="join-qr" src="{escape(code)}" alt="{t("classroom.join.alt")}">')


def marks_downloads(room: Room) -> None:
    language = lang()
    files = {
        "xlsx": (XLSX_MIME, lambda: xlsx_bytes(mark_sheets(room.id, language))),
        "csv": ("text/csv", lambda: csv_bytes(mark_rows(room.id, language))),
    }
    for suffix, (mime, make) in files.items():
        label, name = t(f"classroom.students.{suffix}"), f"marks-{room.code}.{suffix}"
        st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:")


@live
def _student_table(room: Room) -> None:
    rows = mark_rows(room.id, lang())
    if twins := sum(student.has_twin for student in students(room.id)):
        st.warning(t("classroom.students.twins", count=twins), icon=":material/flag:")
    show_rows(t("classroom.join.count", count=len(rows) - 1), rows, labels=4)


def show_students(room: Room) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        marks_downloads(room)
        st.space("stretch")
        with st.popover(t("classroom.students.remove"), icon=":material/person_remove:"):
            names = {each.id: f"{each.number} · {each.name} · {each.nickname}" for each in students(room.id)}
            label, key = t("classroom.field.name"), f"classroom.remove.{room.id}"
            chosen = st.selectbox(label, list(names), None, names.__getitem__, key=key, placeholder="")
            if st.button(t("classroom.students.remove_now"), disabled=chosen is None) and chosen:
                remove_student(chosen)
                st.rerun()
        warning = t("classroom.rooms.delete_what", name=plain(room.name))
        confirmed(t("classroom.rooms.delete"), warning, f"room.{room.id}", partial(delete_room, room.id))
    _student_table(room)
    st.caption(t("classroom.rooms.where", path=plain(str(database_path()))))
