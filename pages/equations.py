import numpy as np
import streamlit as st

from iwdcore.lessons._trace import GENERATIONS, PARAMS, extremes
from iwdcore.solvers.algorithms._rov import decode
from iwdcore.ui.equations import _figures, _setup
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import next_page_link, page_link, start_page
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.teaching._lesson import predict, prose, task

QUESTION_KEYS = (0.7, 0.2, 0.5)
PSO_GENERATION = 3  # by then a particle has usually left its own best, so that both pulls show


def hop() -> None:
    step = current_step()
    prose(t(f"equations.path.{step}.text"))
    task(t(f"equations.path.{step}.task"))
    _figures.hop(step)


def learning() -> None:
    race = _figures.colonies_race()
    paper = race["runs"][0]
    size = {"jobs": len(paper["replay"]["orders"][0]), "generations": paper["replay"]["frames"]["generations"][-1]}
    options = [t(f"equations.learning.{each}") for each in ("random", "halfway", "best")]
    right = (paper["learnt"][-1] > 0.25) + (paper["learnt"][-1] > 0.75)
    question, why = t("equations.learning.question", **size), t("equations.learning.answer")
    if predict("equations.learning", question, options, right, why, hides=True):
        _figures.colonies(race)
        page_link("methods", t("equations.learning.more"), {"method": "ants"})


def sheet() -> None:
    st.html(f"<style>{read_asset('hop_print.css')}</style>")
    _figures.hop("sheet")


def debugger() -> None:
    figure = st.container(gap=None)
    prose(t("equations.how", drops=PARAMS.population, generations=GENERATIONS))
    setup = _setup.setup_inputs()
    with figure:
        trace = _figures.debugger(setup)
    prose(t("equations.gains", tries=len(trace.walks), walks=sum(trace.walks), mutations=sum(trace.mutations)))
    (best, most), (worst, least) = extremes()
    predict(
        "equations.reward",
        t("equations.reward.question", best=best, worst=worst),
        [t("equations.reward.same"), t("equations.reward.more"), t("equations.reward.far_more")],
        (most > 1.02 * least) + (most > 2 * least),
        t("equations.reward.answer", most=most, least=least, ratio=most / least),
    )


def pso() -> None:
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
    seed = _setup.last_setup().seed
    prose(t("equations.swarm", generation=PSO_GENERATION, seed=seed))
    _figures.pso_update(seed, PSO_GENERATION)


def readings() -> None:
    prose(t("equations.gaps.how"))
    _figures.gaps()


start_page("equations", step_of_link=_setup.step_of_link)
_setup.read_link()
STEPS = {"learning": learning, "sheet": sheet, "debugger": debugger, "pso": pso, "readings": readings}
STEPS.get(current_step(), hop)()
_setup.write_link()
next_page_link()
