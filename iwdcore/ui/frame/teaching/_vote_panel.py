"""The lecturer's side of a vote, under a Predict question or on the Classroom page."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from html import escape
from string import ascii_uppercase

import streamlit as st

from iwdcore._texts import LANGUAGES, translate
from iwdcore.classroom._rooms import students
from iwdcore.classroom._votes import Vote, Wording, end_vote, live_vote, show_vote, start_vote, turnout
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.state._lecturer import lecturers_room


def show_bars(vote: Vote) -> None:
    tallies, rows = vote.tallies(), []
    for choice, (letter, option) in enumerate(zip(ascii_uppercase, vote.words(lang())[1:], strict=False)):
        bars = ""
        for place, tally in enumerate(tallies, 1):
            share, is_last = tally[choice] / max(sum(tally), 1), place == len(tallies)
            label = f"{tally[choice]} · {share:.0%}"
            label = (
                label
                if len(tallies) == 1
                else t("classroom.vote.second" if is_last else "classroom.vote.first", count=label)
            )
            bars += f'<p class="{"" if is_last else "earlier"}"><i style="width: {share * 60:.1f}%"></i>{label}</p>'
        rows.append(f"<div><b>{letter}</b> {escape(option)}</div><div>{bars}</div>")
    st.html(f'<div class="vote-bars"><style>{read_asset("vote_bars.css")}</style>{"".join(rows)}</div>')


def _act(label: str, icon: str, subject: str, action: Callable[[], None]) -> None:
    if st.button(t(f"classroom.vote.{label}"), icon=f":material/{icon}:", key=f"vote.{label}.{subject}"):
        with errors_as_messages():
            action()
            st.rerun()


@st.fragment(run_every=1)
def live_panel(subject: str | None = None) -> None:
    """The room's vote as it goes, if it is on `subject` or none is given."""
    with errors_as_messages():
        room = lecturers_room()
        vote = room and live_vote(room.id)
        if not room or not vote or subject not in (None, vote.subject):
            return
        with st.container(horizontal=True, vertical_alignment="center"):
            counted = t("classroom.vote.turnout", count=turnout(vote), total=len(students(room.id)), code=room.code)
            st.markdown(f"{t('classroom.vote.repeat')} {counted}" if vote.earlier else counted, width="stretch")
            if vote.state == "open":
                _act("show", "bar_chart", vote.subject, partial(show_vote, vote.id))
            if vote.earlier is None:
                _act("again", "forum", vote.subject, partial(start_vote, room.id, vote.subject, vote.wording, vote.id))
            _act("end", "close", vote.subject, partial(end_vote, vote.id))
        if vote.state == "shown":
            show_bars(vote)


def _wording(sentences: Sequence[str]) -> Wording:
    """Students get them as plain text, each in their own language."""
    return {each: [re.sub(r"[*$`\\]", "", translate(sentence, each)) for sentence in sentences] for each in LANGUAGES}


def offer_vote(subject: str, question: str, options: Sequence[str]) -> None:
    """For a lecturer with a room, a button that puts a question to it. Others see nothing."""
    with errors_as_messages():
        if not (room := lecturers_room()):
            return
        if (vote := live_vote(room.id)) and vote.subject == subject:
            live_panel(subject)
        elif st.button(
            t("classroom.vote.put", room=plain(room.name)), icon=":material/how_to_vote:", key=f"vote.{subject}"
        ):
            start_vote(room.id, subject, _wording([question, *options]))
            st.rerun()
