"""The lecturer's marked sets: setting one, and following it."""

from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import partial
from zoneinfo import ZoneInfo

import streamlit as st

from iwdcore._texts import translate
from iwdcore.classroom._marks import commonest_slips, set_rows, topic_title
from iwdcore.classroom._rooms import Room
from iwdcore.classroom._sets import MarkedSet, delete_set, marked_sets, move_closing, open_set
from iwdcore.lessons.exercises._topics import TOPICS
from iwdcore.ui.classroom._parts import confirmed, live, show_rows
from iwdcore.ui.classroom._rooms import marks_downloads
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.base._option_labels import option_labels


def _zone() -> tzinfo:
    """The lecturer's own, as their browser tells it."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (ValueError, LookupError, OSError):
        return timezone(-timedelta(minutes=st.context.timezone_offset)) if st.context.timezone_offset else UTC


def _closing_input(key: str, first: datetime) -> float:
    st.session_state.setdefault(key, first.replace(tzinfo=None, second=0, microsecond=0))
    chosen = st.datetime_input(t("classroom.sets.closes"), key=key, width=230, persist_state="session")
    return chosen.replace(tzinfo=_zone()).timestamp() if chosen else 0


def _new_set(room: Room) -> None:
    names = {topic: topic_title(topic, lang()) for topic in TOPICS}
    label_of = option_labels("classroom.topics", names, names.__getitem__)
    topics = st.multiselect(
        t("classroom.sets.topics"),
        list(names),
        format_func=label_of,
        key="classroom.topics",
        placeholder="",
        persist_state="session",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        points = {
            topic: st.number_input(
                t("classroom.sets.worth", topic=topic_title(topic, lang())),
                value=1,
                key=f"classroom.points.{topic}",
                persist_state="session",
                width=220,
            )
            for topic in topics
        }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        number = len(marked_sets(room.id)) + 1
        st.session_state.setdefault(
            key := f"classroom.title.{room.id}.{number}", t("classroom.column.sheet", number=number)
        )
        title = st.text_input(t("classroom.field.title"), key=key, width=300, persist_state="session")
        tries = st.number_input(
            t("classroom.field.tries"),
            value=3,
            key="classroom.tries",
            persist_state="session",
            help=t("classroom.sets.tries_help"),
            width=160,
        )
        closes = _closing_input(
            "classroom.closes", (datetime.now(_zone()) + timedelta(days=7)).replace(hour=23, minute=59)
        )
        # A button for each set, so that a double click opens only one.
        pressed = st.button(t("classroom.sets.open"), type="primary", key=f"classroom.open.{room.id}.{number}")
    if pressed:
        with errors_as_messages():
            open_set(room.id, title, points, tries, closes)
            st.rerun()


@live
def _progress(room: Room, marked: MarkedSet) -> None:
    rows = set_rows(room.id, marked, lang())
    begun = [row[3] for row in rows[1:] if any(points is not None for points in row[4:])]
    mean = sum(begun) / max(len(begun), 1)
    st.markdown(t("classroom.sets.progress", begun=len(begun), count=len(rows) - 1, mean=mean, total=marked.total))
    if slips := commonest_slips(marked):
        lines = (
            t("classroom.sets.slip", count=count, topic=topic_title(topic, lang()), slip=translate(slip, lang()))
            for topic, slip, count in slips
        )
        st.markdown("\n".join([t("classroom.sets.slips"), *lines]))
    show_rows(marked.title, rows, labels=3)


def show_sets(room: Room) -> None:
    sets = {marked.id: marked for marked in reversed(marked_sets(room.id))}
    with st.expander(t("classroom.sets.new"), expanded=not sets, key=f"classroom.new_set.{room.id}.{len(sets)}"):
        st.caption(t("classroom.sets.about"))
        _new_set(room)
    if not sets:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        titles = {each.id: f"{place}. {each.title}" for place, each in enumerate(reversed(sets.values()), 1)}
        marked = sets[
            st.selectbox(
                t("classroom.field.title"),
                list(sets),
                0,
                titles.__getitem__,
                key=f"classroom.set.{room.id}.{len(sets)}",
                label_visibility="collapsed",
                width=220,
            )
        ]
        closes = datetime.fromtimestamp(marked.closes, _zone())
        st.markdown(
            t(
                "classroom.view.closed" if marked.is_closed else "classroom.view.closes",
                time=f"{closes:%Y-%m-%d %H:%M}",
            ),
            width="stretch",
        )
        if not marked.is_closed:
            with st.popover(t("classroom.sets.move")), errors_as_messages():
                later = _closing_input(f"classroom.closes.{marked.id}", closes)
                if st.button(t("classroom.confirm"), key="classroom.move"):
                    move_closing(marked.id, later)
                    st.rerun()
            confirmed(
                t("classroom.sets.close"),
                t("classroom.sets.close_what"),
                f"close.{marked.id}",
                partial(move_closing, marked.id, None),
            )
        warning = t("classroom.sets.delete_what", title=plain(marked.title))
        confirmed(t("classroom.sets.delete"), warning, f"set.{marked.id}", partial(delete_set, marked.id))
        marks_downloads(room)
    _progress(room, marked)
