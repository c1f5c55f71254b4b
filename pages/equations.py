import numpy as np
import streamlit as st

from iwdcore.lessons._trace import GENERATIONS, PARAMS, extremes
from iwdcore.solvers.algorithms._rov import decode
from iwdcore.ui.equations._figures import debugger, gaps, pso_update
from iwdcore.ui.equations._setup import read_link, setup_inputs
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.teaching._lesson import predict, prose

QUESTION_KEYS = (0.7, 0.2, 0.5)
PSO_GENERATION = 3  # by then a particle has usually left its own best, so that both pulls show

start_page("equations")
read_link()
figure = st.container(gap=None)
prose(t("equations.how", drops=PARAMS.population, generations=GENERATIONS))
setup = setup_inputs()
with figure:
    trace = debugger(setup)

places = np.argsort(QUESTION_KEYS).tolist()
orders = [tuple(places), decode(QUESTION_KEYS), tuple(reversed(places))]
options = [" → ".join(str(job + 1) for job in order) for order in orders]
predict(
    "equations.rov",
    t("equations.rov.question", keys=", ".join(map(str, QUESTION_KEYS))),
    options,
    orders.index(decode(QUESTION_KEYS)),
    t("equations.rov.answer", places=options[0]),
)

st.header(t("equations.parts.title"), anchor=False)
counts = {"tries": len(trace.walks), "walks": sum(trace.walks), "mutations": sum(trace.mutations)}
prose(f"{t('equations.parts.finding', **counts)}\n\n{t('equations.parts.table')}")
(best, most), (worst, least) = extremes()
predict(
    "equations.reward",
    t("equations.reward.question", best=best, worst=worst),
    [t("equations.reward.same"), t("equations.reward.more"), t("equations.reward.far_more")],
    (most > 1.02 * least) + (most > 2 * least),
    t("equations.reward.answer", most=most, least=least, ratio=most / least),
)

swarm = st.expander(t("equations.swarm.title"), key="equations_swarm", on_change="rerun")
if swarm.open:
    with swarm:
        st.markdown(t("equations.swarm.how", generation=PSO_GENERATION, seed=setup.seed))
        pso_update(setup.seed, PSO_GENERATION)
with st.expander(t("equations.gaps.title")):
    st.markdown(t("equations.gaps.how"))
    gaps()
next_page_link()
