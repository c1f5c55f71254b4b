"""The last file or pasted text: reads it, holds it back while in doubt, and reads it again after each correction."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import InputError, well_formed
from iwdcore._texts import Message
from iwdcore.problem._edits import changed
from iwdcore.problem._instance import Instance
from iwdcore.problem.reading._contents import Entry, entries_in, instance_name, unpacked
from iwdcore.problem.reading._decode import ENCODINGS, decode
from iwdcore.problem.reading._doubts import Doubt
from iwdcore.problem.reading._sheet import MAX_TABLES
from iwdcore.problem.reading._switches import AXES, CHOICES, ROLES, Line, Role, Setting, Switches
from iwdcore.problem.reading._table import Table
from iwdcore.problem.reading._workbook import WORKBOOK_MARKS
from iwdcore.ui.frame.state._instances import own_instance, set_own_instance
from iwdcore.ui.frame.state._store import any_text, keep, list_of, one_of, whole_number
from iwdcore.ui.your_data._current import make_current
from iwdcore.ui.your_data._stored import File, file_from_json, file_to_json, fingerprint, record

AUTO = "auto"
MAX_LINE = 2**31
_MAX_EDITED_BYTES = 100_000
OPTIONS = CHOICES | {"encoding": ENCODINGS}
_DEFAULTS = dict.fromkeys(OPTIONS, AUTO) | {"first_line": None, "last_line": None, "table": 0}


class Question(NamedTuple):
    doubt: Doubt
    guess: Instance
    other: Instance | None  # None also if the other reading is refused


@dataclass
class Reading:
    file: File
    accepted: list[str] = field(default_factory=list)  # the kinds of doubt that the visitor has waved through
    roles: dict[Line, Role] = field(default_factory=dict)  # those that the visitor gave
    tables: list[str] = field(default_factory=list)
    of: str = ""  # the fingerprint of the own instance just after the reading, sound or not
    taken: bool = False  # whether any reading of the file has become current
    table: Table | None = None
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    refusal: str | None = None
    question: Question | None = None


def _value(name: str) -> Any:
    return st.session_state.get(f"your_data.switch.{name}", _DEFAULTS[name])


def chosen_table() -> int:
    return int(_value("table"))


def chosen_switches(reading: Reading) -> Switches:
    chosen: dict[str, Any] = {
        name: next((each for each in choices if str(each) == _value(name)), None) for name, choices in OPTIONS.items()
    }
    for axis in AXES:
        chosen[f"{axis}_roles"] = {line.number: role for line, role in reading.roles.items() if line.axis == axis}
    first, last = _value("first_line"), _value("last_line")
    return Switches(**chosen, lines=(first or 1, last or MAX_LINE) if first or last else None)


def with_setting(switches: Switches, setting: Setting) -> Switches:
    name, value = setting
    changes: dict[str, Any] = {name: (getattr(switches, name) or {}) | value if isinstance(value, dict) else value}
    return replace(switches, **changes)


def _entries(reading: Reading, switches: Switches) -> list[Entry]:
    return entries_in(reading.file.data, instance_name(reading.file.name), switches)


def _other(reading: Reading, doubt: Doubt) -> Instance | None:
    with suppress(InputError, IndexError):
        if doubt.other:
            return _entries(reading, with_setting(chosen_switches(reading), doubt.other))[chosen_table()].read()
    return None


def _examine(reading: Reading) -> Instance | None:
    """Bring `reading` up to the corrections. Gives the instance, unless there is a refusal or a question."""
    st.session_state["your_data.mended"] = _text_of(reading)
    reading.table, reading.notes, reading.doubts, reading.refusal, reading.question = None, (), (), None, None
    try:
        entries = _entries(reading, chosen_switches(reading))
        reading.tables = [entry.name for entry in entries]
        if chosen_table() >= len(entries):
            st.session_state["your_data.switch.table"] = 0
        reading.table = table = entries[chosen_table()].table()
        reading.roles = {line: role for line, role in reading.roles.items() if line in table.roles}
        instance, reading.doubts = entries[chosen_table()].examine()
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
    choices |= {"taken": reading.taken, "roles": [[*line, role] for line, role in reading.roles.items()]}
    st.session_state.update({"your_data.file": reading.file, "your_data.choices": choices})


def checked_role(entry: Any) -> list[Any]:
    """[axis, number, role], from the store or from the table in the browser."""
    axis, number, role = entry
    return [one_of(AXES)(axis), whole_number(0, MAX_LINE)(number), one_of(ROLES)(role)]


def _line(value: Any) -> int | None:
    return None if value is None else whole_number(1, 2**53 - 1)(value)


def restore_reading() -> None:
    """Bring back the last file with its switches, and its question if that is still open."""
    checks: dict[str, Any] = {name: one_of([AUTO, *map(str, choices)]) for name, choices in OPTIONS.items()}
    checks |= {"first_line": _line, "last_line": _line, "table": whole_number(0, MAX_TABLES)}
    check = record(
        checks | {"accepted": list_of(any_text), "of": any_text, "taken": bool, "roles": list_of(checked_role)}
    )
    keep("your_data.choices", lambda stored: check({"taken": False, "roles": []} | stored))
    keep("your_data.file", file_from_json, file_to_json)
    file, choices = (st.session_state.get(f"your_data.{name}") for name in ("file", "choices"))
    if file and choices and "your_data.reading" not in st.session_state:
        st.session_state.update({f"your_data.switch.{name}": choices[name] for name in _DEFAULTS})
        roles = {Line(axis, number): role for axis, number, role in choices["roles"]}
        st.session_state["your_data.reading"] = reading = Reading(
            file, list(choices["accepted"]), roles, of=choices["of"]
        )
        instance = _examine(reading)
        reading.taken = bool(instance) or choices["taken"]
        if instance and last_reading() and fingerprint(instance) != reading.of:
            _reconcile(reading, instance)


def _reconcile(reading: Reading, instance: Instance) -> None:
    """An earlier release read the stored file otherwise. The visitor's instance stays until they choose."""
    assert reading.table is not None
    if fingerprint(changed(instance, due_dates=None)) == reading.of:
        reading.roles |= {line: "left_out" for line, guess in reading.table.roles.items() if guess.role == "due_dates"}
        _examine(reading)
    else:
        doubt = Doubt(Message("your_data.ask.newer"), Setting("rows", reading.table.rows_are))
        reading.question, reading.taken = Question(doubt, instance, None), False


def give_roles(reading: Reading, roles: dict[Line, Role]) -> None:
    if "due_dates" in roles.values():  # there is one line of them
        reading.roles |= {line: "left_out" for line, role in reading.roles.items() if role == "due_dates"}
    reading.roles |= roles
    read_again()


def turn(reading: Reading, rows_are: str) -> None:
    """Due dates that the visitor chose would now be one for each machine, so they go."""
    reading.roles = {line: role for line, role in reading.roles.items() if role != "due_dates"}
    st.session_state["your_data.switch.rows"] = rows_are
    read_again()


def pick_table(reading: Reading) -> None:
    reading.roles = {}
    read_again()


def answer(doubt: Doubt, setting: Setting) -> None:
    reading = last_reading()
    if not (reading and reading.question and reading.question.doubt == doubt):  # a second click on a settled one
        return
    if setting.switch == "keep_extras":  # as a switch, it would settle other doubts too
        reading.accepted.append(doubt.reason.key)
    elif setting.switch == "rows":
        st.session_state["your_data.switch.rows"] = setting.value
    else:
        reading.roles = with_setting(chosen_switches(reading), setting).roles
    read_again()


def discard() -> None:
    st.session_state.update(dict.fromkeys(("your_data.reading", "your_data.file", "your_data.choices")))


def read_new(data: bytes, name: str) -> None:
    """For callbacks. A sound table with no doubt becomes the current instance at once."""
    st.session_state.update({f"your_data.switch.{switch}": value for switch, value in _DEFAULTS.items()})
    st.session_state.update({"your_data.reading": Reading(File(well_formed(name), data)), "your_data.view": "came"})
    read_again()


def _text_of(reading: Reading) -> str:
    """Empty for a workbook, and for what is too long to edit."""
    with suppress(InputError):
        data = unpacked(reading.file.data)
        if len(data) <= _MAX_EDITED_BYTES and not data.startswith(WORKBOOK_MARKS):
            text = decode(data, chosen_switches(reading).encoding)[0]
            return "" if "\x00" in text else text
    return ""


def read_mended(reading: Reading) -> None:
    reading.file = File(reading.file.name, st.session_state["your_data.mended"].encode(errors="replace"))
    st.session_state["your_data.switch.encoding"], reading.roles = AUTO, {}  # its lines may have moved
    read_again()


def last_reading() -> Reading | None:
    """Until the current instance is replaced or edited, since a switch would then undo that."""
    reading: Reading | None = st.session_state.get("your_data.reading")
    return reading if reading and reading.of == fingerprint(own_instance()) else None
