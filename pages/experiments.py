"""Luck, an ablation and the budget; and off the path all variants, parameter sweeps and a free comparison."""

from collections.abc import Mapping

import streamlit as st

from iwdcore.ui.experiments._budget import budget_section
from iwdcore.ui.experiments._luck import RACES, luck_section, races_shown
from iwdcore.ui.experiments._setup import KINDS, Setup, adopt_link, latest_setup
from iwdcore.ui.experiments._study_steps import STUDY_STEPS
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import OWN, link_data
from iwdcore.ui.frame.state._progress import current_step


def step_of_link(query: Mapping[str, str]) -> str:
    """A link from Your data carries the rest of the visitor's last address, but is about their instance."""
    kind, has_own = query.get("show", query.get("study")), OWN in query.get("instances", "").split(",")
    if kind in KINDS[1:]:
        return kind
    return "luck" if query.get("luck", "0") != "0" and not has_own else "ablation"


def write_setup(setup: Setup) -> str:
    races = {"luck": races_shown()} if races_shown() and current_step() == "luck" else {}
    return write_address(setup.query() | races | link_data(setup.design["instances"]))


start_page("experiments", step_of_link=step_of_link)
with incoming_link() as link:
    if link:
        adopt_link(link)
        if "luck" in link:
            st.session_state["experiments.luck"] = link.number("luck", RACES)

if (step := current_step()) in STUDY_STEPS:
    STUDY_STEPS[step](write_setup)
else:
    write_setup(latest_setup())  # these steps have no study, and must not lose the one that the address held
    if step == "luck":
        luck_section()
    else:
        budget_section()
next_page_link()
