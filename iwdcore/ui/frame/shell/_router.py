"""The script that Streamlit runs for every visit and rerun: bring back the visitor's work, run their page, save."""

import streamlit as st

from iwdcore.ui.frame.base._course import current_page
from iwdcore.ui.frame.state._instances import offer_displaced_instance
from iwdcore.ui.frame.state._store import receive_work, save_work, show_faults
from iwdcore.ui.frame.unofficial._old_labels import accept_old_labels

accept_old_labels()
page = current_page()
unseen = st.container(key="unseen")
with unseen:
    ready = receive_work()
if ready:
    notices = st.container(key="notices")
    page.run()
    with notices:
        show_faults()
        offer_displaced_instance()
    with unseen:
        save_work()
