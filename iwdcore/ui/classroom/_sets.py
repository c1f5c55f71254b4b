"""The lecturer's marked sets: setting one, and following it."""

import itertools
import time
from datetime import datetime, timedelta
from functools import lru_cache, partial

import streamlit as st

from iwdcore._texts import translate
from iwdcore.classroom._marks import Marks, Rows, topic_title
from iwdcore.classroom._rooms import Room, students
from iwdcore.classroom._sets import MarkedSet, extend, extensions, move_closing, open_set
from iwdcore.lessons.exercises._topics import TOPICS
from iwdcore.ui.classroom._parts import (
    act,
    confirmed,
    live,
    local_time,
    marks_downloads,
    marks_of,
    removal,
    seat_input,
    show_rows,
    zone,
)
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.state import _inputs as inputs


def _in_days(days: int, after: float = 0) -> datetime:
    day = datetime.fromtimestamp(max(after, time.time()), zone()) + timedelta(days=days)
    return day.replace(hour=23, minute=59)


def _closing_input(key: str, first: datetime, label: str = "classroom.sets.closes", stored: bool = False) -> float:
    """Put its button beside it: the calendar opens over what is below."""
    default = first.replace(tzinfo=None, second=0, microsecond=0)
    chosen = inputs.datetime_input(t(label), key=key, default=default, stored=stored, width=230)
    return float(chosen.replace(tzinfo=zone()).timestamp()) if chosen else 0


def _new_set(room: Room, sets: list[MarkedSet]) -> None:
    names = {topic: topic_title(topic, lang()) for topic in TOPICS}
    topics = inputs.multiselect(
        t("classroom.sets.topics"), names, format_func=names.__getitem__, key="classroom.topics", placeholder=""
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        points = {
            topic: inputs.number_input(
                t("classroom.sets.worth", topic=names[topic]),
                default=1,
                step=1,
                key=f"classroom.points.{topic}",
                width=220,
            )
            for topic in topics
        }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        this = f"{room.id}.{sets[-1].id if sets else 0}"  # so that a double click opens only one
        titles = (t("classroom.column.sheet", number=number) for number in itertools.count(len(sets) + 1))
        unused = next(str(title) for title in titles if title not in [marked.title for marked in sets])
        title = inputs.text_input(t("classroom.field.title"), key=f"classroom.title.{this}", default=unused, width=300)
        tries = inputs.number_input(
            t("classroom.field.tries"),
            default=3,
            step=1,
            key="classroom.tries",
            help=t("classroom.sets.tries_help"),
            width=160,
        )
        closes = _closing_input(f"classroom.closes.{this}", _in_days(7), stored=True)
        opening = partial(open_set, room.id, title, points, tries, closes)
        act(t("classroom.sets.open"), f"open.{this}", opening, type="primary")


def _times(room: Room, marked: MarkedSet) -> None:
    """The closing time of the whole set, and extensions."""
    state = f"{marked.id}.{marked.closes}.{marked.is_closed}"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = _in_days(1) if marked.is_closed else datetime.fromtimestamp(marked.closes, zone())
        closes = _closing_input(f"classroom.later.{state}", first, "classroom.sets.for_all")
        label = t("classroom.sets.reopen" if marked.is_closed else "classroom.sets.move")
        act(label, f"move.{state}", partial(move_closing, marked, closes))
        st.space("stretch")
        seats = students(room.id)
        student = seat_input(t("classroom.sets.for_one"), seats, f"classroom.extended.{marked.id}", width=280)
        until = _closing_input(f"classroom.until.{state}", _in_days(3, marked.closes), "classroom.sets.until")
        extending = partial(extend, marked, student, until) if student else lambda: None
        act(t("classroom.sets.extend"), f"extend.{state}", extending, disabled=not student)
    st.caption(t("classroom.sets.new_numbers"))
    extended = extensions(marked)
    for seat in seats:
        if (until := extended.get(seat.id, 0)) > time.time():
            with st.container(horizontal=True, vertical_alignment="center"):
                name = plain(f"{seat.spelling} · {seat.name}")
                st.markdown(t("classroom.sets.extended", name=name, time=local_time(until)))
                ending = partial(extend, marked, seat, None)
                act(t("classroom.sets.end_extension"), f"end.{marked.id}.{seat.id}.{until}", ending, type="tertiary")


@lru_cache(4)
def _report(marks: Marks, set_id: int, language: str) -> tuple[Rows, list[tuple[str, str, int]]]:
    marked = next(each for each in marks.sets if each.id == set_id)
    slips = marks.commonest_slips(marked)
    worded = [(topic_title(topic, language), translate(slip, language), count) for topic, slip, count in slips]
    return marks.set_rows(marked, language), worded


@live
def _progress(room: Room, marked: MarkedSet, was_closed: bool) -> None:
    marks = marks_of(room)
    if marked not in marks.sets or marked.is_closed != was_closed:
        st.rerun()  # the buttons above are for another state
    rows, slips = _report(marks, marked.id, lang())
    begun = [row[3] for row in rows[1:] if any(points is not None for points in row[4:])]
    mean = sum(begun) / max(len(begun), 1)
    st.markdown(t("classroom.sets.progress", begun=len(begun), count=len(rows) - 1, mean=mean, total=marked.total))
    if slips:
        lines = (t("classroom.sets.slip", count=count, topic=topic, slip=slip) for topic, slip, count in slips)
        st.markdown("\n".join([t("classroom.sets.slips"), *lines]))
    show_rows(marked.title, rows, labels=3)


def show_sets(room: Room) -> None:
    marks = marks_of(room)
    sets = marks.sets
    with st.expander(t("classroom.sets.new"), expanded=not sets, key=f"classroom.new_set.{room.id}.{len(sets)}"):
        st.caption(t("classroom.sets.about"))
        _new_set(room, sets)
    if not sets:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        titles = {marked.id: title for marked, title in zip(sets, marks.titles(), strict=True)}
        chosen = inputs.selectbox(
            t("classroom.field.title"),
            reversed(titles),
            format_func=titles.__getitem__,
            key=f"classroom.set.{room.id}.{sets[-1].id}.{len(sets)}",
            label_visibility="collapsed",
            width=220,
        )
        marked = next((each for each in sets if each.id == chosen), sets[-1])
        is_closed = marked.is_closed
        status = t("classroom.view.closed" if is_closed else "classroom.view.closes", time=local_time(marked.closes))
        st.markdown(status, width="stretch")
        if not is_closed:
            closing, key = partial(move_closing, marked, None), f"close.{marked.id}.{marked.closes}"
            confirmed(t("classroom.sets.close"), t("classroom.sets.close_what"), key, closing)
        removal("sets", marked.id, marked.title)
        marks_downloads(room)
    with st.expander(t("classroom.sets.times"), key=f"classroom.times.{marked.id}"):
        _times(room, marked)
    _progress(room, marked, is_closed)
