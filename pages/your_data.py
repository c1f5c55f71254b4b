"""Bring processing times, check how they were understood, and ask what if."""

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import show_error, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import OWN, adopt_link_data, link_data
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.your_data import _sources as sources
from iwdcore.ui.your_data._current import (
    current,
    current_title,
    downloads,
    keep_undo,
    make_current,
    onward_links,
    show_refusal,
    undo_button,
)
from iwdcore.ui.your_data._grid import machine_menu, time_grid
from iwdcore.ui.your_data._notes import how_it_was_read
from iwdcore.ui.your_data._question import ask
from iwdcore.ui.your_data._reading import open_question, restore_reading
from iwdcore.ui.your_data._what_if import change_inputs, show_sides, solve_sides

SOURCES = {"upload": sources.upload, "paste": sources.paste, "random": sources.generate, "bundled": sources.bundled}

start_page("your_data")
with incoming_link() as link:
    if link:
        adopt_link_data(link)
restore_reading()
keep_undo()
st.html(f"<style>{read_asset('your_data_page.css')}</style>")


def show_data() -> None:
    """The grid runs first: an edit in it changes the instance that all the rest shows."""
    title = st.container(key="your_data_title", horizontal=True, vertical_alignment="center")
    with st.container():
        time_grid()
        show_refusal("machines")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(t("your_data.grid.hint"), width="stretch")
        onward_links()
    with title:
        current_title()
        machine_menu()
        downloads()
        undo_button()


def show_what_if() -> None:
    before, change, fault = current(), None, None
    with st.container(key="your_data_what_if", horizontal=True, vertical_alignment="bottom"):
        if not presenting():
            st.header(t("your_data.what_if.title"), anchor=False, width="content")
        try:
            change = change_inputs(before)
        except InputError as error:
            fault = error
        st.button(
            t("your_data.what_if.keep"),
            icon=":material/check:",
            disabled=change is None or change.after == before,
            on_click=st.session_state.update,
            args=[{"your_data.keeping": True}],
        )
    # Not in the callback: the click may bring an input that no run has seen yet.
    if st.session_state.pop("your_data.keeping", False) and change:
        make_current(change.after)
        st.rerun()
    if fault:
        show_error(fault)
    show_sides(solve_sides(before, change), change.dropped if change else None)
    prose(t("your_data.what_if.about"))


with st.container(key="your_data_page", gap="xsmall"):
    question = open_question()
    # On a projector the what-if is the main figure, and the data waits behind a fold.
    with st.expander(t("your_data.bring"), bool(question), type="compact") if presenting() else st.container():
        left, right = st.columns([2, 3], gap="medium")
    with right, st.container(gap="xsmall"):
        if question:
            ask(question)
        else:
            show_data()
    with left:
        tabs = st.tabs([t(f"your_data.{name}.tab") for name in SOURCES], key="your_data.tab", on_change="rerun")
        for tab, (name, source) in zip(tabs, SOURCES.items(), strict=True):
            if tab.open or name in ("upload", "paste"):  # the others cost every visit time, and lose nothing
                with tab:
                    source()
        how_it_was_read()
    write_address(link_data([OWN]))  # so that the address shares the times
    if not question:
        show_what_if()
next_page_link()
