"""How the last file was read: the notes and switches, the line that repeats the corrections, and its text to mend."""

import re
import shlex
from functools import reduce
from pathlib import PurePath
from typing import Any

import streamlit as st

from iwdcore.problem.reading._decode import ENCODINGS
from iwdcore.problem.reading._switches import CHOICES
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.your_data._current import current, short, show_unchanged
from iwdcore.ui.your_data._reading import (
    AUTO,
    OPTIONS,
    Reading,
    chosen_switches,
    chosen_table,
    last_reading,
    pick_table,
    read_again,
    read_mended,
    with_setting,
)

_MARKS = {".": "point", ",": "comma"}
_SWITCHES = (*(name for name in OPTIONS if name != "rows"), "lines")  # the table has its own button for `rows`


def _input(name: str) -> dict[str, Any]:
    """They are stored with their file, in `your_data.choices`."""
    return {"key": f"your_data.switch.{name}", "on_change": read_again, "stored": False}


def _switch(name: str) -> None:
    if name == "lines":
        with st.container(horizontal=True):
            for end in ("first_line", "last_line"):
                inputs.number_input(t(f"your_data.read.{end}"), 1, value=None, step=1, width=150, **_input(end))
        return
    label, options = t(f"your_data.switch.{name}.label"), {AUTO: t("your_data.read.auto")}
    if name == "encoding":
        options |= {encoding: encoding for encoding in ENCODINGS}
        inputs.selectbox(label, options, format_func=options.__getitem__, width=150, **_input(name))
    else:
        options |= {each: t(f"your_data.switch.{name}.{_MARKS.get(each, each)}") for each in map(str, CHOICES[name])}
        inputs.segmented_control(label, list(options), format_func=options.__getitem__, required=True, **_input(name))


def _subject(message: str) -> str:
    """The switch that a note or a refusal is about, if any."""
    reason = getattr(message, "values", {}).get("reason", message)
    key = getattr(reason, "key", "").replace("refuse.", "")
    return next((name for name in _SWITCHES if key.split(".")[:2] == ["reading", name]), "")


def _list(notes: list[str]) -> None:
    if notes:
        st.markdown("\n".join(f"- {plain(note)}" for note in notes))


def _text_editor(reading: Reading) -> None:
    """The last resort for a line that was ignored or refused."""
    if st.session_state.get("your_data.mended"):
        with st.expander(t("your_data.read.text"), type="compact"), st.form("your_data.mend", border=False):
            label = t("your_data.read.text")
            options: dict[str, Any] = {"height": 220, "label_visibility": "collapsed", "stored": False, "in_form": True}
            inputs.text_area(label, key="your_data.mended", **options)
            st.form_submit_button(t("your_data.read.again"), on_click=read_mended, args=[reading])


def _notes_and_switches(reading: Reading) -> None:
    subjects = {note: _subject(note) for note in (*reading.notes, *(doubt.reason for doubt in reading.doubts))}
    raised, switches = {*subjects.values(), _subject(reading.refusal or "")}, chosen_switches(reading)
    shown = [name for name in _SWITCHES if name in raised or getattr(switches, name) is not None]
    _list([note for note, subject in subjects.items() if not subject])
    for name in shown:
        _list([note for note, subject in subjects.items() if subject == name])
        _switch(name)
    with st.expander(t("your_data.read.more"), type="compact"):
        for name in _SWITCHES:
            if name not in shown:
                _switch(name)


def _repeating_lines(reading: Reading) -> None:
    """The Python and the command that read the file as the page has, if that took any correction."""
    confirmed = (doubt.confirm for doubt in reading.doubts)
    settings = reduce(with_setting, confirmed, chosen_switches(reading)).settings
    if not settings and not chosen_table():
        return
    name = re.sub(r"[\x00-\x1f\"\\]|^-", "_", reading.file.name)
    is_saved = bool(PurePath(name).suffix)
    name += "" if is_saved else ".txt"
    arguments = ", ".join([f'"{name}"', *(setting.keyword for setting in settings)])
    flags = [setting.flag for setting in settings] + [f"--pick {chosen_table() + 1}"] * bool(chosen_table())
    call = f"read_instances({arguments})[{chosen_table()}]" if chosen_table() else f"read_instance({arguments})"
    with st.container(key="your_data_repeat", gap="xsmall"):
        st.caption(t("your_data.read.repeat" if is_saved else "your_data.read.repeat_pasted", name=plain(name)))
        st.code(f"iwd.{call}", "python", wrap_lines=True)
        st.code(" ".join(["iwdlab solve", shlex.quote(name), *flags]), None, wrap_lines=True)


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
            options = _input("table") | {"on_change": pick_table, "args": [reading]}
            inputs.selectbox(label, range(len(tables)), format_func=tables.__getitem__, **options)
        with st.expander(t("your_data.read.title", name=plain(short(reading.file.name)) or "–"), bool(reading.refusal)):
            _notes_and_switches(reading)
            _text_editor(reading)
        if not reading.refusal and not reading.question:
            _repeating_lines(reading)
