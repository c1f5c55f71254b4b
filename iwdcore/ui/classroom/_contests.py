"""The lecturer's view of the votes and the challenge. Neither shows a name, so both can go on a projector."""

from functools import partial

import streamlit as st

from iwdcore._texts import translate
from iwdcore.classroom._challenge import Challenge, close_challenge, latest_challenge, reopen_challenge, start_challenge
from iwdcore.classroom._rooms import Room
from iwdcore.classroom._student_view import BOARD_PLACES
from iwdcore.classroom._votes import votes
from iwdcore.problem._objectives import objective_label
from iwdcore.ui.classroom._parts import act, confirmed, live, removal, show_rows
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state._instances import chosen_instance, display_name, instance_input
from iwdcore.ui.frame.teaching._vote_panel import live_panel, show_bars
from iwdcore.ui.frame.widgets._objective import as_chosen, objective_input, ready_for

_PAST_VOTES = 20


def show_votes(room: Room) -> None:
    every = votes(room.id, _PAST_VOTES)
    firsts = {vote.earlier for vote in every}  # shown with their second
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(t("classroom.vote.how"), width="stretch")
        page_link("flow_shop")
    for vote in every:
        if vote.id not in firsts:
            with st.container(border=True):
                st.markdown(f"**{plain(vote.words(lang())[0])}**")
                live_panel() if vote.state != "ended" else show_bars(vote, vote.tallies())


@live
def _board(challenge: Challenge) -> None:
    board, instance = challenge.board(), challenge.instance
    header = [t("classroom.view.place"), t("classroom.field.nickname"), objective_label(challenge.objective, lang())]
    rows = [[place, entry.nickname, entry.value] for place, entry in enumerate(board[:BOARD_PLACES], 1)]
    caption = t("classroom.challenge.entries", name=display_name(as_chosen(instance)), count=len(board))
    with st.container(key="classroom_board"):
        show_rows(caption, [header, *rows], labels=2)
    st.markdown(" ".join(translate(each, lang()) for each in challenge.yardsticks()))


def show_challenge(room: Room) -> None:
    challenge = latest_challenge(room.id)
    st.session_state.setdefault("classroom.instance", "car6")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if challenge and challenge.open:
            st.markdown(t("classroom.challenge.running", code=room.code), width="stretch")
            warning = t("classroom.challenge.close_what", count=len(challenge.board()))
            closing = partial(close_challenge, challenge.id)
            confirmed(t("classroom.challenge.close"), warning, f"challenge.{challenge.id}", closing)
        else:
            option = instance_input("classroom.instance", width=240)
            objective = objective_input("classroom", width=210)
            act(
                t("classroom.challenge.start"),
                f"challenge_after.{room.id}.{challenge and challenge.id}",
                lambda: start_challenge(room.id, ready_for(chosen_instance(option), objective), objective),
                type="primary",
            )
            st.markdown(t("classroom.challenge.about"), width="stretch")
            if challenge:
                act(t("classroom.challenge.reopen"), f"reopen.{challenge.id}", partial(reopen_challenge, challenge.id))
                removal("challenges", challenge.id, display_name(challenge.instance))
    if challenge:
        _board(challenge)
