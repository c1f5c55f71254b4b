"""How the last file was read: each guess beside its switch, and its text to mend."""

from typing import Any

import streamlit as st

from iwdcore.problem.reading._decode import ENCODINGS
from iwdcore.problem.reading._switches import CHOICES
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.frame.base._option_labels import option_labels
from iwdcore.ui.your_data._current import current, short, show_unchanged
from iwdcore.ui.your_data._reading import AUTO, OPTIONS, Reading, chosen_switches, last_reading, read_again, read_mended

_MARKS = {".": "point", ",": "comma"}
_SWITCHES = (*OPTIONS, "lines")


def _input(name: str) -> dict[str, Any]:
    return {"key": f"your_data.switch.{name}", "on_change": read_again, "persist_state": "session"}


def _switch(name: str) -> None:
    if name == "lines":
        with st.container(horizontal=True):
            for end in ("first_line", "last_line"):
                st.number_input(t(f"your_data.read.{end}"), 1, value=None, step=1, width=150, **_input(end))
        return
    label, options = t(f"your_data.switch.{name}.label"), {AUTO: t("your_data.read.auto")}
    if name == "encoding":
        options |= {encoding: encoding for encoding in ENCODINGS}
        names = option_labels(_input(name)["key"], options, options.__getitem__)
        st.selectbox(label, list(options), format_func=names, width=150, **_input(name))
    else:
        options |= {each: t(f"your_data.switch.{name}.{_MARKS.get(each, each)}") for each in map(str, CHOICES[name])}
        st.segmented_control(label, list(options), format_func=options.__getitem__, required=True, **_input(name))


def _subject(message: str) -> str:
    """The switch that a note or a refusal is about, if any."""
    reason = getattr(message, "values", {}).get("reason", message)
    key = getattr(reason, "key", "").replace("refuse.wide", "rows").replace("refuse.", "")
    return next((name for name in _SWITCHES if key.split(".")[:2] == ["reading", name]), "")


def _list(notes: list[str]) -> None:
    if notes:
        st.markdown("\n".join(f"- {plain(note)}" for note in notes))


def _text_editor(reading: Reading) -> None:
    """The last resort for a line that was ignored or refused."""
    if st.session_state.get("your_data.mended"):
        with st.expander(t("your_data.read.text"), type="compact"), st.form("your_data.mend", border=False):
            label = t("your_data.read.text")
            st.text_area(
                label, key="your_data.mended", height=220, label_visibility="collapsed", persist_state="session"
            )
            st.form_submit_button(t("your_data.read.again"), on_click=read_mended, args=[reading])


def _notes_and_switches(reading: Reading) -> None:
    doubted = {doubt.reason: (doubt.other or doubt.confirm).switch for doubt in reading.doubts}
    subjects = {note: _subject(note) for note in reading.notes} | doubted
    raised, switches = {*subjects.values(), _subject(reading.refusal or "")}, chosen_switches()
    shown = [name for name in _SWITCHES if name in raised or getattr(switches, name) is not None]
    _list([note for note, subject in subjects.items() if not subject])
    for name in shown:
        _list([note for note, subject in subjects.items() if subject == name])
        _switch(name)
    with st.expander(t("your_data.read.more"), type="compact"):
        for name in _SWITCHES:
            if name not in shown:
                _switch(name)


def how_it_was_read() -> None:
    """Routine notes wait behind a fold, so that the result stays in sight. A refusal opens it."""
    reading = last_reading()
    if reading is None:
        _list([note for note in current().notes if not _subject(note)])
        return
    with st.container(key="your_data_reading", gap="xsmall"):
        if reading.refusal:
            show_unchanged(reading.refusal)
        if len(reading.tables) > 1:
            label, tables = t("your_data.read.pick", count=len(reading.tables)), reading.tables
            st.selectbox(label, range(len(tables)), format_func=tables.__getitem__, **_input("table"))
        with st.expander(t("your_data.read.title", name=plain(short(reading.file.name)) or "–"), bool(reading.refusal)):
            _notes_and_switches(reading)
            _text_editor(reading)
