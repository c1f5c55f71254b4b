"""The last file or pasted text: reads it, holds it back while in doubt, and reads it again when a switch moves."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import InputError, well_formed
from iwdcore.problem._instance import Instance
from iwdcore.problem.reading._contents import Entry, entries_in, instance_name, unpacked
from iwdcore.problem.reading._decode import ENCODINGS, decode
from iwdcore.problem.reading._doubts import Doubt
from iwdcore.problem.reading._sheet import MAX_TABLES
from iwdcore.problem.reading._switches import CHOICES, Switches
from iwdcore.problem.reading._workbook import WORKBOOK_MARKS
from iwdcore.ui.frame.state._instances import own_instance, set_own_instance
from iwdcore.ui.frame.state._store import any_text, keep, list_of, one_of, whole_number
from iwdcore.ui.your_data._current import make_current
from iwdcore.ui.your_data._stored import File, file_from_json, file_to_json, fingerprint, record

AUTO = "auto"
_MAX_EDITED_BYTES = 100_000
OPTIONS = CHOICES | {"encoding": ENCODINGS}
_DEFAULTS = dict.fromkeys(OPTIONS, AUTO) | {"first_line": None, "last_line": None, "table": 0}


class Question(NamedTuple):
    doubt: Doubt
    guess: Instance
    other: Instance | None


@dataclass
class Reading:
    file: File
    accepted: list[str] = field(default_factory=list)  # the kinds of doubt that the visitor has waved through
    tables: list[str] = field(default_factory=list)
    of: str = ""  # the fingerprint of the own instance just after the reading, sound or not
    taken: bool = False  # whether any reading of the file has become current
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    refusal: str | None = None
    question: Question | None = None


def _value(name: str) -> Any:
    return st.session_state.get(f"your_data.switch.{name}", _DEFAULTS[name])


def chosen_switches() -> Switches:
    chosen: dict[str, Any] = {
        name: next((each for each in choices if str(each) == _value(name)), None) for name, choices in OPTIONS.items()
    }
    first, last = _value("first_line"), _value("last_line")
    return Switches(**chosen, lines=(first or 1, last or 2**31) if first or last else None)


def _entries(reading: Reading, switches: Switches) -> list[Entry]:
    return entries_in(reading.file.data, instance_name(reading.file.name), switches)


def _other(reading: Reading, doubt: Doubt) -> Instance | None:
    """The reading that the doubt's other switch gives, if that is sound."""
    with suppress(InputError, IndexError):
        if doubt.other:
            changes: dict[str, Any] = {doubt.other.switch: doubt.other.value}
            return _entries(reading, replace(chosen_switches(), **changes))[_value("table")].read()
    return None


def _examine(reading: Reading) -> Instance | None:
    """Bring `reading` up to the switches. Gives the instance, unless there is a refusal or a question."""
    st.session_state["your_data.mended"] = _text_of(reading)
    reading.notes, reading.doubts, reading.refusal, reading.question = (), (), None, None
    try:
        entries = _entries(reading, chosen_switches())
        reading.tables = [entry.name for entry in entries]
        if _value("table") >= len(entries):
            st.session_state["your_data.switch.table"] = 0
        instance, reading.doubts = entries[_value("table")].examine()
    except InputError as error:
        reading.refusal = error.args[0]
        return None
    reading.notes = instance.notes
    for doubt in reading.doubts:
        if doubt.reason.key not in reading.accepted:
            reading.question = Question(doubt, instance, _other(reading, doubt))
            return None
    return instance


def read_again() -> None:
    reading: Reading | None = st.session_state.get("your_data.reading")
    if reading is None:  # a switch that was clicked just as its file was discarded
        return
    if instance := _examine(reading):
        (set_own_instance if reading.taken else make_current)(instance)  # Undo leads to before the file
        reading.taken = True
    reading.of = fingerprint(own_instance())
    choices = {name: _value(name) for name in _DEFAULTS} | {"accepted": list(reading.accepted), "of": reading.of}
    choices["taken"] = reading.taken
    st.session_state.update({"your_data.file": reading.file, "your_data.choices": choices})


def _line(value: Any) -> int | None:
    return None if value is None else whole_number(1, 2**53 - 1)(value)


def restore_reading() -> None:
    """Bring back the last file with its switches, and its question if that is still open."""
    checks: dict[str, Any] = {name: one_of([AUTO, *map(str, choices)]) for name, choices in OPTIONS.items()}
    checks |= {"first_line": _line, "last_line": _line, "table": whole_number(0, MAX_TABLES)}
    check = record(checks | {"accepted": list_of(any_text), "of": any_text, "taken": bool})
    keep("your_data.choices", lambda stored: check({"taken": False} | stored))
    keep("your_data.file", file_from_json, file_to_json)
    file, choices = (st.session_state.get(f"your_data.{name}") for name in ("file", "choices"))
    if file and choices and "your_data.reading" not in st.session_state:
        st.session_state.update({f"your_data.switch.{name}": choices[name] for name in _DEFAULTS})
        st.session_state["your_data.reading"] = reading = Reading(file, list(choices["accepted"]), of=choices["of"])
        reading.taken = bool(_examine(reading)) or choices["taken"]


def accept(doubt: Doubt) -> None:
    if reading := last_reading():  # a second click may come after the question has gone
        reading.accepted.append(doubt.reason.key)
        read_again()


def choose_other(doubt: Doubt) -> None:
    if doubt.other and last_reading():
        st.session_state[f"your_data.switch.{doubt.other.switch}"] = str(doubt.other.value)
        read_again()


def discard() -> None:
    st.session_state.update(dict.fromkeys(("your_data.reading", "your_data.file", "your_data.choices")))


def read_new(data: bytes, name: str) -> None:
    """For callbacks. A sound table with no doubt becomes the current instance at once."""
    st.session_state.update({f"your_data.switch.{switch}": value for switch, value in _DEFAULTS.items()})
    st.session_state["your_data.reading"] = Reading(File(well_formed(name), data))
    read_again()


def _text_of(reading: Reading) -> str:
    """Empty for a workbook, and for what is too long to edit."""
    with suppress(InputError):
        data = unpacked(reading.file.data)
        if len(data) <= _MAX_EDITED_BYTES and not data.startswith(WORKBOOK_MARKS):
            text = decode(data, chosen_switches().encoding)[0]
            return "" if "\x00" in text else text
    return ""


def read_mended(reading: Reading) -> None:
    reading.file = File(reading.file.name, st.session_state["your_data.mended"].encode(errors="replace"))
    st.session_state["your_data.switch.encoding"] = AUTO
    read_again()


def last_reading() -> Reading | None:
    """Until the current instance is replaced or edited, since a switch would then undo that."""
    reading: Reading | None = st.session_state.get("your_data.reading")
    return reading if reading and reading.of == fingerprint(own_instance()) else None


def open_question() -> Question | None:
    reading = last_reading()
    return reading.question if reading else None
