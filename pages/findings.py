"""Findings: the answer to the home page's question, all methods ranked, and five questions to keep."""

from collections.abc import Mapping

import streamlit as st

from iwdcore.ui.findings._answer import (
    FIRST_SEED,
    INSTANCES,
    answer_of,
    show_answer,
    show_questions,
    show_ranking,
    show_standings,
)
from iwdcore.ui.findings._looking_back import show_predictions
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import next_page_link, page_link, start_page
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._settings import SEED, remember


def step_of_link(query: Mapping[str, str]) -> str:
    """Only the ranking follows the instances and the seed."""
    is_first = (query.get("instances", "paper"), query.get("seed", str(FIRST_SEED))) == ("paper", str(FIRST_SEED))
    return "answer" if is_first else "ranking"


def ranking_step(seed: int) -> None:
    words, figure = st.columns([2, 3], gap="large")
    with figure, st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        instances = inputs.segmented_control(
            t("findings.instances.label"),
            list(INSTANCES),
            format_func={name: t(f"findings.instances.{name}") for name in INSTANCES}.__getitem__,
            key="findings.instances",
            required=True,
            label_visibility="collapsed",
            default="paper",
            wrap=True,
        )
        fresh_seeds_button("findings", help=t("findings.fresh_help", seed=seed))
    with words:
        with st.spinner(t("findings.waiting")):
            answer = answer_of(instances, seed)
        show_ranking(answer, instances)
    with figure:
        show_standings(answer, instances)


start_page("findings", step_of_link=step_of_link)
with incoming_link() as link:
    if link:
        remember("findings", {"instances": link.choice("instances", INSTANCES, "paper")})
        remember("findings", {"seed": link.number("seed", SEED)})
seed, step = st.session_state.setdefault("findings.seed", FIRST_SEED), current_step()
write_address({"instances": st.session_state.get("findings.instances", "paper"), "seed": seed})

if step == "answer":
    show_answer()
elif step == "ranking":
    ranking_step(seed)
elif step == "questions":
    show_questions()
    page_link("glossary", t("glossary.all"))
else:
    show_predictions()
next_page_link()
