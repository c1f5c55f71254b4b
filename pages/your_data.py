"""Bring processing times, check how they were understood, and ask what if."""

from typing import Any

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, show_error, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import OWN, adopt_link_data, link_data
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.frame.widgets._objective import objective_input, objective_setting, read_objective, ready_for
from iwdcore.ui.your_data import _sources as sources
from iwdcore.ui.your_data._current import (
    current,
    downloads,
    keep_undo,
    make_current,
    onward_links,
    say_instance,
    show_refusal,
    undo_button,
)
from iwdcore.ui.your_data._grid import due_date_menu, machine_menu, time_grid
from iwdcore.ui.your_data._notes import how_it_was_read
from iwdcore.ui.your_data._question import ask, offer_mending
from iwdcore.ui.your_data._reading import last_reading, restore_reading
from iwdcore.ui.your_data._roles import role_table, shows_roles, turn_button, view_switch
from iwdcore.ui.your_data._stored import fingerprint
from iwdcore.ui.your_data._what_if import Side, change_inputs, say_result, show_sides, solve_sides

SOURCES = {"upload": sources.upload, "paste": sources.paste, "random": sources.generate, "bundled": sources.bundled}

start_page("your_data")
with incoming_link() as link:
    if link:
        adopt_link_data(link)
        st.session_state["your_data.objective"] = read_objective(link)
restore_reading()
keep_undo()
st.html(f"<style>{read_asset('your_data_page.css')}</style>")


def show_data() -> Any:
    """Gives the place for the result. The grid runs first: an edit in it changes what all the rest shows."""
    title = st.container(key="your_data_title", horizontal=True, vertical_alignment="center")
    tools = st.container(key="your_data_tools", horizontal=True, vertical_alignment="center", gap="xsmall")
    as_it_came = shows_roles()
    with st.container():
        if as_it_came:
            role_table(as_it_came)
        else:
            time_grid()
            show_refusal("machines")
    with st.container(horizontal=True, vertical_alignment="center"):
        if not as_it_came:
            st.caption(t("your_data.grid.hint"), width="stretch")
        onward_links(st.session_state.get("your_data.objective", "makespan"))
    with tools:
        view_switch()
        if as_it_came:
            turn_button(as_it_came)
        else:
            machine_menu()
        due_date_menu()
        downloads()
        undo_button()
    with title:
        say_instance(current())
    return title


def show_what_if() -> Side | None:
    """Gives the current instance, solved, unless the objective cannot take it."""
    change, fault, table = None, None, fingerprint(current())
    with st.container(key="your_data_what_if", horizontal=True, vertical_alignment="bottom"):
        if not presenting():
            st.header(t("your_data.what_if.title"), anchor=False, width="content")
        objective = objective_input("your_data", width=230 if presenting() else 175)
        before = ready_for(current(), objective)
        try:
            change = change_inputs(before)
        except InputError as error:
            fault = error
        st.button(
            t("your_data.what_if.keep"),
            key=f"your_data.keep.{table}",  # a late second click finds its button gone
            icon=":material/check:",
            disabled=change is None or change.after == before,
            on_click=st.session_state.update,
            args=[{"your_data.keeping": table}],
        )
    # Not in the callback: the click may bring an input that no run has seen yet.
    if st.session_state.pop("your_data.keeping", None) == table and change:
        make_current(change.after)
        st.rerun()
    if fault:
        show_error(fault)
    with errors_as_messages():
        sides = solve_sides(before, change, objective)
        if objective == "tardiness" and before.due_dates_generated:
            st.caption(t("your_data.due.generated"))
        show_sides(sides, change.dropped if change else None)
        prose(t("your_data.what_if.about" if objective == "makespan" else "your_data.what_if.about_other"))
        return sides[0]
    return None


with st.container(key="your_data_page", gap="xsmall"):
    reading = last_reading()
    question = reading and reading.question
    # On a projector the what-if is the main figure, and the data waits behind a fold.
    with st.expander(t("your_data.bring"), bool(question), type="compact") if presenting() else st.container():
        left, right = st.columns([2, 3], gap="medium")
    with right, st.container(gap="xsmall"):
        if reading and question:
            ask(reading, question)
        else:
            if reading and reading.refusal and reading.table:
                offer_mending(reading)
            title = show_data()
    with left:
        tabs = st.tabs([t(f"your_data.{name}.tab") for name in SOURCES], key="your_data.tab", on_change="rerun")
        for tab, (name, source) in zip(tabs, SOURCES.items(), strict=True):
            if tab.open or name in ("upload", "paste"):  # the others cost every visit time, and lose nothing
                with tab:
                    source()
        how_it_was_read()
    # So that the address shares the times.
    write_address(link_data([OWN]) | objective_setting(st.session_state.get("your_data.objective", "makespan")))
    if not question and (solved := show_what_if()):
        with title:
            say_result(solved)
next_page_link()
