"""The lecturer's list of students: their marks, the class list, and what can be done with a seat."""

from functools import lru_cache, partial

import streamlit as st

from iwdcore.classroom._class_list import class_list, set_class_list
from iwdcore.classroom._codes import in_fours
from iwdcore.classroom._marks import Marks, choose_seat, score
from iwdcore.classroom._rooms import Room, Student
from iwdcore.classroom._seats import correct_number, hand_back, merge
from iwdcore.ui.classroom._parts import (
    act,
    confirmed,
    live,
    marks_downloads,
    marks_of,
    panel,
    removal,
    seat_input,
    show_rows,
)
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.state import _inputs as inputs

_ALL_SETS = 0
_rows = lru_cache(4)(Marks.rows)


def _class_list(room: Room) -> None:
    listed = class_list(room.id)
    saved = "\n".join("\t".join(filter(None, each)) for each in listed.values())
    key = f"list.{room.id}.{hash(saved)}"
    with panel(t("classroom.list.title"), key, icon=":material/list_alt:"):
        label = t("classroom.list.how")
        pasted = inputs.text_area(label, key=f"classroom.{key}", default=saved, stored=False, height=180, width=420)
        act(t("classroom.list.save"), f"save.{key}", partial(set_class_list, room.id, pasted), type="primary")
        if listed and pasted == saved:
            st.caption(t("classroom.list.count", count=len(listed)))


def _twins(marks: Marks, student: Student) -> None:
    """Each seat's points, side by side, and the choice among them."""
    seats = marks.seats[student.number]
    rows: list[list[object]] = [[t("classroom.field.name"), t("classroom.field.nickname"), *marks.titles()]]
    for seat in seats:
        points = (
            f"{'✓ ' * (marks.counting_seat(marked, seat.number) == seat)}{score(made):g}" if made else None
            for marked in marks.sets
            for made in [marks.attempts(marked, seat)]
        )
        rows.append([seat.name, seat.nickname, *points])
    show_rows(t("classroom.seat.twins"), rows, labels=2)
    if not marks.sets:
        return
    titles = {_ALL_SETS: t("classroom.seat.all_sets")}
    titles |= {marked.id: title for marked, title in zip(marks.sets, marks.titles(), strict=True)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = t("classroom.seat.count_in", nickname=plain(student.nickname))
        which = inputs.selectbox(
            label, titles, format_func=titles.__getitem__, key="classroom.count_in", stored=False, width=300
        )
        sets = [marked for marked in marks.sets if which in (_ALL_SETS, marked.id)]
        act(t("classroom.seat.count"), f"choose.{student.id}", partial(choose_seat, student, sets))


def _seat(marks: Marks, student: Student, others: list[Student]) -> None:
    nickname, code = plain(student.nickname), in_fours(student.recovery)
    st.markdown(t("classroom.seat.recovery", code=code))
    with st.container(horizontal=True):
        warning = t("classroom.seat.hand_back_what", nickname=nickname)
        confirmed(t("classroom.seat.hand_back"), warning, f"back.{student.id}.{code}", partial(hand_back, student))
        with panel(t("classroom.seat.merge"), f"merge.{student.id}"):
            others.sort(key=lambda each: each.number != student.number)
            with st.container(horizontal=True, vertical_alignment="bottom", width=520):
                other = seat_input(t("classroom.seat.other"), others, f"classroom.other.{student.id}")
                if other:
                    act(t("classroom.confirm"), f"merge.{student.id}.{other.id}", partial(merge, student, other))
            st.markdown(t("classroom.seat.merge_what", nickname=nickname), width=520)
        with panel(t("classroom.seat.number"), f"number.{student.id}"):
            key = f"number.{student.id}.{student.spelling}"
            label = t("classroom.field.number")
            typed = inputs.text_input(label, key=f"classroom.{key}", default=student.spelling, stored=False)
            act(t("classroom.confirm"), f"save.{key}", partial(correct_number, student, typed), type="primary")
        removal("students", student.id, student.name)
    if student.has_twin:
        _twins(marks, student)


def _seats_of(marks: Marks) -> list[Student]:
    return [seat for seats in marks.seats.values() for seat in seats]


@live
def _table(room: Room, offered: list[int]) -> None:
    marks = marks_of(room)
    if [seat.id for seat in _seats_of(marks)] != offered:
        st.rerun()  # so that a newcomer can be chosen
    if twins := sum(marks.is_undecided(number, marks.sets) for number in marks.seats):
        st.warning(t("classroom.students.twins", count=twins), icon=":material/flag:")
    joined = sum(map(bool, marks.seats.values()))
    absent = len(marks.seats) - joined
    caption = t("classroom.students.absent" if absent else "classroom.join.count", count=joined, absent=absent)
    show_rows(caption, _rows(marks, lang()), labels=4)


def show_students(room: Room) -> None:
    marks = marks_of(room)
    seats = _seats_of(marks)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        student = seat_input(t("classroom.seat.choose"), seats, f"classroom.seat.{room.id}", width=400)
        st.space("stretch")
        marks_downloads(room)
        _class_list(room)
        removal("rooms", room.id, room.name)
    if student:
        with st.container(border=True), errors_as_messages():
            _seat(marks, student, [each for each in seats if each.id != student.id])
    _table(room, [seat.id for seat in seats])
