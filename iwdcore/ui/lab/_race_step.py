"""The Lab as a tool: set up any race, replay it, and take it away."""

import streamlit as st

from iwdcore.lessons._race_summary import why_flat
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state._instances import OWN
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._objective import objective_notes
from iwdcore.ui.lab._files import download_buttons, finish_replay, run_uploader
from iwdcore.ui.lab._keeping import keep_races
from iwdcore.ui.lab._race import (
    Race,
    current_race,
    finish_race,
    has_finished,
    is_on_screen,
    keep_address,
    pin_button,
    show_player,
    show_preview,
    show_results,
)
from iwdcore.ui.lab._setup import Setup, about, setup_inputs


def ask_to_run(by_link: bool = False) -> None:
    """A button's own value is lost if another input ends the script before the run begins."""
    st.session_state.update({"lab.asked": True, "lab.by_link": by_link})


def _run_if_asked(setup: Setup, brought_back: bool) -> None:
    asked = st.session_state.get("lab.asked") and not (brought_back and has_finished(setup))
    with errors_as_messages():
        tasks = setup.tasks if asked or setup.algorithms else []  # a bad value is named for as long as it stands
        if asked:
            begin_work("lab", tasks, record=True)
            cancel_work("lab.replay")
    st.session_state["lab.asked"] = False
    with errors_as_messages():
        finish_race()
        finish_replay()


def _files(setup: Setup, race: Race | None, address: str) -> None:
    """Made only while it is open: most visits never look at it."""
    fold = st.expander(t("lab.save.title"), icon=":material/share:", key="lab_files", on_change="rerun")
    if not fold.open:
        return
    files, sharing = fold.columns([3, 2], gap="medium")
    with files:
        if race:
            download_buttons(race)
        else:
            st.caption(t("lab.save.nothing"))
    with sharing:
        query = setup.query()
        if setup.option == OWN and "data" not in query:
            st.info(t("app.link.too_large"))
        else:
            if race and race.stopped and is_on_screen(setup):
                st.caption(t("lab.save.link_stopped"))
            else:
                st.caption(t("lab.save.link_timed" if "time_limit" in query else "lab.save.link"))
            st.code(address, language=None)
        run_uploader()


def race_step() -> None:
    brought_back = keep_races()
    if not presenting():
        task(t("lab.race.task"))
    controls = st.container(key="lab_controls", horizontal=True, vertical_alignment="bottom", gap="xsmall")
    with controls:
        setup = setup_inputs(on_race=ask_to_run)
        st.button(t("lab.run"), type="primary", key="lab.run", width=70, on_click=ask_to_run)
    keep_address(setup)
    with st.container(key="lab_status"):
        _run_if_asked(setup, brought_back)
        objective_notes(setup.objective, [setup.instance], st.session_state["lab.algorithms"])
    race, address = current_race(), keep_address(setup)
    with controls:
        pin_button()

    with st.container(key="lab_stage"), errors_as_messages():
        if race:
            show_player(race, note=race.note or (None if is_on_screen(setup) else "lab.outdated"))
            show_results(race)
        else:
            show_preview(setup.instance, setup.objective)
    if race and not race.stopped:
        page_link("paper", t("lab.table4"), query={"step": "table4"})
    flat = in_a_row(why_flat(race.results)) if race else ""
    prose("\n\n".join([t("lab.race.about"), about(setup.algorithms), flat]))
    _files(setup, race, address)
