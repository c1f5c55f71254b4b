"""Lab: race algorithms on one instance, replay the run, and take it away."""

import streamlit as st

from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link
from iwdcore.ui.frame.state._instances import OWN, chosen_instance
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.lab._files import download_buttons, finish_replay, run_uploader
from iwdcore.ui.lab._keeping import keep_races
from iwdcore.ui.lab._race import (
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
from iwdcore.ui.lab._setup import about, adopt_link, setup_inputs


def ask_to_run(by_link: bool = False) -> None:
    """A button's own value is lost if another input ends the script before the run begins."""
    st.session_state.update({"lab.asked": True, "lab.by_link": by_link})


start_page("lab")
with incoming_link() as link:
    if link and adopt_link(link):
        ask_to_run(by_link=True)
brought_back = keep_races()

controls = st.container(key="lab_controls", horizontal=True, vertical_alignment="bottom", gap="xsmall")
with controls:
    setup = setup_inputs(on_race=ask_to_run)
    st.button(t("lab.run"), type="primary", key="lab.run", width=90, on_click=ask_to_run)
keep_address(setup)

with st.container(key="lab_status"):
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
race, query, address = current_race(), setup.query(), keep_address(setup)
with controls:
    pin_button()

with st.container(key="lab_stage"):
    if race:
        show_player(race, note=race.note or (None if is_on_screen(setup) else "lab.outdated"))
        show_results(race)
    else:
        show_preview(chosen_instance(setup.option))
prose(about(setup.algorithms) + (f"\n\n{t('lab.reading')}" if race else ""))

# Made only while it is open: most visits never look at it.
if (fold := st.expander(t("lab.save.title"), icon=":material/share:", key="lab_files", on_change="rerun")).open:
    files, sharing = fold.columns([3, 2], gap="medium")
    with files:
        if race:
            download_buttons(race)
        else:
            st.caption(t("lab.save.nothing"))
    with sharing:
        if setup.option == OWN and "data" not in query:
            st.info(t("app.link.too_large"))
        else:
            if race and race.stopped and is_on_screen(setup):
                st.caption(t("lab.save.link_stopped"))
            else:
                st.caption(t("lab.save.link_timed" if "time_limit" in query else "lab.save.link"))
            st.code(address, language=None)
        run_uploader()
next_page_link()
