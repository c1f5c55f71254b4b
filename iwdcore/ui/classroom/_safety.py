"""The lecturer's ways back: undoing, what has been removed, and backups."""

import time
from functools import partial
from pathlib import Path

import streamlit as st

from iwdcore.classroom._actions import Action, actions, bring_back, erase, held_by, removed, undo
from iwdcore.classroom._backups import automatic_backups, back_up, check_rooms, contents_of, restore, start_afresh
from iwdcore.classroom._file import database_path
from iwdcore.classroom._rooms import Room
from iwdcore.ui.classroom._parts import act, confirmed, local_time
from iwdcore.ui.frame.base._language import errors_as_messages, plain, t
from iwdcore.ui.frame.state import _inputs as inputs

_FIRST_ACTIONS = 8


def _action_line(action: Action) -> None:
    names = {name: plain(getattr(action, name) or "") for name in ("nickname", "title", "room")}
    line = f"{local_time(action.made)} · {t(f'classroom.did.{action.kind}', **names)}"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(t("classroom.undo.undone", action=line) if action.undone else line, width="content")
        if not action.undone:
            undoing = partial(undo, action.id)
            act(t("classroom.undo.undo"), f"undo.{action.id}", undoing, type="tertiary", icon=":material/undo:")


def show_last_action(room: Room) -> None:
    for action in actions(room.id, 1):
        _action_line(action)


def _history(room: Room) -> None:
    st.subheader(t("classroom.undo.history"), anchor=False)
    done = actions(room.id)
    if not done:
        st.caption(t("classroom.undo.none"))
    with st.container(gap=None):
        is_long = len(done) > _FIRST_ACTIONS
        shows_all = is_long and inputs.toggle(t("classroom.undo.all"), key="classroom.all_actions", stored=False)
        for action in done if shows_all else done[:_FIRST_ACTIONS]:
            _action_line(action)


def show_removed(room: Room | None) -> None:
    if not (every := removed(room.id if room else None)):
        return
    st.subheader(t("classroom.undo.removed"), anchor=False)
    for table, row, name in every:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(t(f"classroom.undo.{table}", name=plain(name)), width="stretch")
            act(t("classroom.undo.bring_back"), f"return.{table}.{row}", partial(bring_back, table, row))
            warning = t("classroom.undo.erase_what", name=plain(name), **held_by(table, row))
            confirmed(t("classroom.undo.erase"), warning, f"erase.{table}.{row}", partial(erase, table, row))


def _restore(backup: Path | bytes) -> None:
    st.session_state["classroom.restored"] = restore(backup)


def _offer_restore(backup: Path | bytes, key: str) -> None:
    with errors_as_messages():
        st.markdown(t("classroom.backup.restore_what", **contents_of(backup)._asdict()))
        act(t("classroom.backup.restore"), f"restore.{key}", partial(_restore, backup), type="primary")


def show_restored() -> None:
    """Once, after a restore."""
    if done := st.session_state.pop("classroom.restored", None):
        contents, kept = done
        where = t("classroom.backup.kept", path=plain(str(kept))) if kept else ""
        st.success(f"{t('classroom.backup.restored', **contents._asdict())} {where}", icon=":material/restore:")


def show_restoring() -> None:
    turn = st.session_state.get("classroom.acts")  # a backup that has been restored is no longer offered
    label = t("classroom.backup.upload", limit=st.get_option("server.maxUploadSize"))
    upload = st.file_uploader(label, key=f"classroom.upload.{turn}")
    if upload:
        _offer_restore(upload.getvalue(), upload.file_id)
    elif kept := {path.name: path for path in automatic_backups()}:
        label, key = t("classroom.backup.automatic"), f"classroom.automatic.{turn}"
        if name := inputs.selectbox(label, kept, index=None, key=key, stored=False, placeholder=""):
            _offer_restore(kept[name], name)


def show_safety(room: Room) -> None:
    left, right = st.columns([3, 2], gap="large")
    with left:
        _history(room)
        show_removed(room)
    with right:
        st.subheader(t("classroom.backup.title"), anchor=False)
        with errors_as_messages():
            st.markdown(t("classroom.backup.about", path=plain(str(database_path())), **check_rooms()._asdict()))
            label, name = t("classroom.backup.download"), time.strftime("classroom-%Y-%m-%d.sqlite")
            st.download_button(label, lambda: back_up()[0], name, on_click="ignore", icon=":material/download:")
        show_restoring()


def show_rescue() -> None:
    """For a file that cannot be used."""
    st.markdown(t("classroom.backup.rescue", path=plain(str(database_path()))))
    with st.container(width=640):
        show_restoring()
    with st.container(horizontal=True):
        act(t("classroom.view.again"), "again", lambda: None)
        confirmed(t("classroom.backup.afresh"), t("classroom.backup.afresh_what"), "afresh", start_afresh)
