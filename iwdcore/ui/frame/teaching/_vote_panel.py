"""The lecturer's side of a vote, under a Predict question or on the Classroom page."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from html import escape
from string import ascii_uppercase

import streamlit as st

from iwdcore._errors import InputError
from iwdcore._texts import LANGUAGES, translate
from iwdcore.classroom._database import BRIEF, reading
from iwdcore.classroom._rooms import head_count
from iwdcore.classroom._votes import Vote, Wording, end_vote, live_vote, show_vote, start_vote, turnout
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, show_error, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._lecturer import is_lecturer, lecturers_room

_PROBLEM = "vote.problem"


def show_bars(vote: Vote, tallies: list[list[int]]) -> None:
    rows = []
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


def _act(label: str, icon: str, key: str, action: Callable[[], None], disabled: bool = False) -> None:
    """`key` names the vote and its state, so that a late click cannot act on the next one."""
    if inputs.button(label, icon=f":material/{icon}:", key=f"vote.{icon}.{key}", disabled=disabled):
        try:
            action()
        except InputError as error:
            st.session_state[_PROBLEM] = key, error  # the panel is drawn again every second
        else:
            st.session_state.pop(_PROBLEM, None)
            st.rerun()


def _show_problem(key: str) -> None:
    whose, error = st.session_state.get(_PROBLEM, (None, None))
    if whose == key:
        show_error(error)


@st.fragment(run_every=1)
def live_panel(subject: str | None = None) -> None:
    """The room's vote as it goes, if it is on `subject` or none is given."""
    with errors_as_messages():
        with reading(BRIEF):
            room = lecturers_room()
            vote = room and live_vote(room.id)
            if not room or not vote or subject not in (None, vote.subject):
                return
            voted, seated, tallies = turnout(vote), head_count(room.id), vote.tallies()
        key = f"{vote.id}.{vote.state}"
        # All three buttons keep their places, so that none moves under a pointer that is about to click.
        with st.container(horizontal=True, vertical_alignment="center"):
            counted = t("classroom.vote.turnout", count=voted, total=max(seated, voted), code=room.code)
            st.markdown(f"{t('classroom.vote.repeat')} {counted}" if vote.earlier else counted, width="stretch")
            _act(t("classroom.vote.show"), "bar_chart", key, partial(show_vote, vote.id), vote.state != "open")
            repeat = partial(start_vote, room.id, vote.subject, vote.wording, vote.id)
            _act(t("classroom.vote.again"), "forum", key, repeat, vote.earlier is not None)
            _act(t("classroom.vote.end"), "close", key, partial(end_vote, vote.id))
        _show_problem(key)
        if vote.state == "shown":
            show_bars(vote, tallies)


def _wording(sentences: Sequence[str]) -> Wording:
    """Students get them as plain text, each in their own language."""
    return {each: [re.sub(r"[*$`\\]", "", translate(sentence, each)) for sentence in sentences] for each in LANGUAGES}


def offer_vote(subject: str, question: str, options: Sequence[str]) -> None:
    """For a lecturer with a room, a button that puts a question to it. For others, the rooms are not even opened."""
    if not is_lecturer():
        return
    try:
        with reading(BRIEF):
            room = lecturers_room()
            vote = live_vote(room.id) if room else None
    except InputError:
        if st.session_state.get("vote.subject") == subject:
            live_panel(subject)  # it keeps trying
        else:
            st.caption(t("classroom.vote.trouble"))
        return
    st.session_state["vote.subject"] = vote and vote.subject
    if vote and vote.subject == subject:
        live_panel(subject)
    elif room:
        start = partial(start_vote, room.id, subject, _wording([question, *options]))
        _act(t("classroom.vote.put", room=plain(room.name)), "how_to_vote", subject, start)
        _show_problem(subject)
