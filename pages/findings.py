"""Findings: the answer to the home page's question, the student's predictions, and five questions to keep."""

import streamlit as st

from iwdcore.ui.findings._answer import INSTANCES, answer_of, show_answer, show_questions, show_standings
from iwdcore.ui.findings._looking_back import show_predictions
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import next_page_link, page_link, start_page
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.teaching._glossary import with_terms
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._settings import SEED, remember

start_page("findings")
with incoming_link() as link:
    if link:
        remember("findings", {"instances": link.choice("instances", INSTANCES, "paper")})
        remember("findings", {"seed": link.number("seed", SEED)})
seed = st.session_state.setdefault("findings.seed", SEED.default)

words, figure = st.columns([5, 6], gap="large")
words.markdown(t("home.headline"))
with figure, st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
    instances = inputs.segmented_control(
        t("findings.instances.label"),
        list(INSTANCES),
        format_func={name: t(f"findings.instances.{name}") for name in INSTANCES}.__getitem__,
        key="findings.instances",
        required=True,
        label_visibility="collapsed",
        default="paper",
    )
    fresh_seeds_button("findings", help=t("findings.fresh_help", seed=seed))
write_address({"instances": instances, "seed": seed})

with words:
    with st.spinner(t("findings.waiting")):
        answer = answer_of(instances, seed)
    show_answer(answer, instances)
    with st.expander(t("findings.limits.title")):
        st.markdown(with_terms(t("findings.limits.text")))
with figure:
    show_standings(answer)

st.header(t("findings.predictions.title"), anchor="predictions")
show_predictions(answer.right_guess)

st.header(t("findings.questions"), anchor="questions")
show_questions(answer)
page_link("glossary", t("glossary.all"))
next_page_link()
