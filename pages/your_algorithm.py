"""Your algorithm: write a search, race it, test it over seeds and instances, and hand it in."""

import streamlit as st

from iwdcore.problem._objectives import objective_about
from iwdcore.ui.frame.base._language import errors_as_messages, lang, t
from iwdcore.ui.frame.shell._page import start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.your_algorithm._editor import finish_outcomes, keep_work, listen, show_editor
from iwdcore.ui.your_algorithm._hand_in import report_form
from iwdcore.ui.your_algorithm._results import next_task, pin_buttons, show_ladder, show_outcome
from iwdcore.ui.your_algorithm._setup import adopt_link, setup_inputs

start_page("your_algorithm")
left, right = st.columns([5, 7])
right = right.container(gap="xsmall")
with right, st.container(key="own_link", gap=None), incoming_link() as link:
    if link:
        adopt_link(link)
keep_work()

with right:
    setup = setup_inputs()
    status, stage = st.container(key="own_status"), st.container(key="own_stage", gap="xsmall")
with status, errors_as_messages():
    listen(setup)
write_address(setup.query())
with left, errors_as_messages():
    show_editor(setup)
    st.expander(t("your_algorithm.reference.title")).markdown(t("your_algorithm.reference.text"))
with status, errors_as_messages():
    finish_outcomes()
with stage:
    if not show_outcome():
        about = objective_about(setup.objective, lang())
        with st.container(border=True):
            st.markdown(t("your_algorithm.welcome", evaluations=setup.evaluations, about=about))
            if setup.objective == "makespan":
                st.info(next_task(), icon=":material/flag:")
        pin_buttons()

tasks, hand_in = st.columns([5, 7])
with tasks:
    st.subheader(t("your_algorithm.ladder.title"), anchor=False)
    show_ladder()
with hand_in:
    st.subheader(t("your_algorithm.report.title"), anchor=False)
    report_form()
