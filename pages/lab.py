"""Lab: race algorithms on one instance, replay the run, and take it away."""

from contextlib import suppress

import streamlit as st

from iwdcore import InputError
from iwdcore.ui._address import incoming_link, write_address
from iwdcore.ui._instances import OWN, chosen_instance
from iwdcore.ui._lab_files import download_buttons, finish_replay, run_uploader
from iwdcore.ui._lab_race import (
    best_so_far,
    current_race,
    pin_button,
    show_player,
    show_preview,
    show_results,
    take_batch,
)
from iwdcore.ui._lab_setup import about, adopt_link, setup_inputs
from iwdcore.ui._lesson import prose
from iwdcore.ui._page import next_page_link, start_page
from iwdcore.ui._words import errors_as_messages, t
from iwdcore.ui._work import begin_work, cancel_work, finish_work

start_page("lab")
with incoming_link() as link:
    run_at_once = link is not None and adopt_link(link)

controls = st.container(key="lab_controls", horizontal=True, vertical_alignment="bottom", gap="xsmall")
with controls:
    setup = setup_inputs()
    run = st.button(t("lab.run"), type="primary", key="lab.run", width=90)
query = setup.query()
address = write_address(query)

with st.container(key="lab_status"):
    if run or run_at_once:
        with errors_as_messages():
            begin_work("lab", setup.tasks(), record=True)
            cancel_work("lab.replay")
    with errors_as_messages():
        if batch := finish_work("lab", best_so_far):
            take_batch(batch)
        finish_replay()
race = current_race()
with controls:
    pin_button()

with st.container(key="lab_stage"):
    if race:
        up_to_date = False
        with suppress(InputError):
            up_to_date = race.ran(setup.tasks())
        show_player(race, note=race.note or (None if up_to_date else "lab.outdated"))
        show_results(race)
    else:
        show_preview(chosen_instance(setup.option))
prose(about(setup.algorithms))
if race:
    prose(t("lab.reading"))

st.subheader(t("lab.save.title"), anchor=False)
files, sharing = st.columns([3, 2], gap="medium")
with files:
    if race:
        download_buttons(race)
    else:
        st.caption(t("lab.save.nothing"))
with sharing:
    if setup.option == OWN and "data" not in query:
        st.info(t("app.link.too_large"))
    else:
        st.caption(t("lab.save.link_timed" if "time_limit" in query else "lab.save.link"))
        st.code(f"{address}&run=1", language=None)
    run_uploader()
next_page_link()
