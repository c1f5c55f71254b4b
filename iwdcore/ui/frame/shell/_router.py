"""The script that Streamlit runs for every visit and rerun: bring back the visitor's work, run their page, save."""

import streamlit as st

from iwdcore.ui.frame.base._course import current_page
from iwdcore.ui.frame.server._network import note_first_address
from iwdcore.ui.frame.state._inputs import drop_unused_clicks
from iwdcore.ui.frame.state._instances import offer_displaced_instance
from iwdcore.ui.frame.state._store import receive_work, save_work, show_faults

note_first_address()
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
    drop_unused_clicks()
    with unseen:
        save_work()
