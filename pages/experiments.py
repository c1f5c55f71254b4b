"""Three kinds of study: a guided ablation, a parameter sweep, and a free comparison."""

from functools import partial

import streamlit as st

from iwdcore.ui.experiments._exports import show_exports
from iwdcore.ui.experiments._guess import ask_for_guess, judge_guess
from iwdcore.ui.experiments._headline import headline
from iwdcore.ui.experiments._inputs import study_inputs
from iwdcore.ui.experiments._keeping import keep_outcome
from iwdcore.ui.experiments._luck import RACES, luck_section, races_shown
from iwdcore.ui.experiments._repeats import show_small_findings
from iwdcore.ui.experiments._results import show_comparison, show_sweep, show_tests
from iwdcore.ui.experiments._setup import KINDS, adopt_link
from iwdcore.ui.experiments._work import ask_to_run, carry_out, say_if_stale
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import OWN, link_data
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button

start_page("experiments")
with incoming_link() as link:
    if link:
        adopt_link(link)
        st.session_state["experiments.luck"] = link.number("luck", RACES) if "luck" in link else 0
with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
    kind = inputs.segmented_control(
        t("experiments.study"),
        KINDS,
        format_func={kind: t(f"experiments.{kind}.name") for kind in KINDS}.__getitem__,
        key="experiments.study",
        required=True,
        label_visibility="collapsed",
        default=KINDS[0],
        wrap=True,
    )
    fresh_seeds_button(f"experiments.{kind}", then=partial(ask_to_run, kind), help=t("experiments.fresh_help"))
keep_outcome(kind)
setup = study_inputs(kind)
data = link_data(setup.design["instances"])
address = write_address(setup.query() | ({"luck": races_shown()} if races_shown() else {}) | data)

guess = None
if kind == "ablation":
    lead = st.empty()
    prediction = st.container(border=True, gap="xsmall")
    with prediction:
        guess = ask_for_guess()
outcome = carry_out(setup)

if outcome is None:
    if kind == "ablation":
        lead.markdown(t("experiments.ablation.lead"))
    st.markdown(t(f"experiments.{kind}.intro"))
else:
    say_if_stale(outcome, setup)
    if outcome.partial:
        done, total = len(outcome.runs), outcome.study.size
        st.warning(t("experiments.partial", done=done, total=total), icon=":material/pause_circle:")
if outcome and len(outcome.runs):
    if guess:
        prediction.markdown(judge_guess(guess, outcome))
    st.markdown(headline(outcome))
    if kind == "sweep":
        show_sweep(outcome)
    else:
        show_comparison(outcome)
    for limit in ("generations", "time_limit"):
        if limit in outcome.setup.settings:
            st.caption(t(f"experiments.caution.{limit}"))
    if kind == "ablation":
        st.expander(t("experiments.ablation.variants")).markdown(t("experiments.ablation.intro"))
    show_small_findings(outcome)
    if kind == "ablation":
        luck_section()
        st.expander(t("experiments.ablation.why")).markdown(t("experiments.ablation.notes"))
    if outcome.tests:
        show_tests(outcome)
    show_exports(outcome)
elif kind == "ablation" and races_shown():
    luck_section()

if OWN in setup.design["instances"] and not data:
    st.caption(t("app.link.too_large"))
else:
    fold = st.expander(t("experiments.link"), icon=":material/link:", key="experiments_link", on_change="rerun")
    if fold.open:  # a code box makes the browser fetch half a megabyte
        fold.code(address, language=None, wrap_lines=True)
next_page_link()
