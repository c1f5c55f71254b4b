"""The paper's drops in a river: what one does, what many carve, and how a route becomes an order of jobs."""

import streamlit as st

from iwdcore.lessons._river import PAPER, START_VELOCITY, cross, short_cut_share
from iwdcore.lessons._river_reward import HALVING, SILTING
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import in_demo, presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.teaching._beside import words_and_figure
from iwdcore.ui.frame.teaching._lesson import predict, prose, task
from iwdcore.ui.river import _figures as figures

SOIL = 0.8  # in the question
RUNS, DROPS = 100, 100


def nearest(value: float, marks: list[float]) -> int:
    """Which answer a computed value gives."""
    return min(range(len(marks)), key=lambda answer: abs(marks[answer] - value))


def drop() -> None:
    words, figure = words_and_figure()
    *_, left = cross(START_VELOCITY, 0.0, SOIL, PAPER.rho)
    with words:
        prose(t("river.drop.text"))
        answered = predict(
            "river.erosion",
            t("river.erosion.question", soil=SOIL),
            [t("river.erosion.most"), t("river.erosion.half"), t("river.erosion.little")],
            nearest(left / SOIL, [1, 0.5, 0]),
            t("river.erosion.answer", left=left, rho=PAPER.rho),
        )
    with figure:
        figures.river_figure("drop", waits=not (answered or presenting()))


def carve() -> None:
    words, figure = words_and_figure()
    share = short_cut_share(RUNS, DROPS)
    with words:
        answered = predict(
            "river.length",
            t("river.length.question", drops=DROPS),
            [t("river.length.short"), t("river.length.neither"), t("river.length.long")],
            nearest(share, [0.7, 0.5, 0.3]),
            t("river.length.answer", runs=RUNS, share=share),
        )
        # A lecturer runs the river before giving the answer, and a link's set-up is there to be run.
        waits = not (answered or presenting() or figures.is_set_up())
        if not waits and not in_demo():
            prose(t("river.carve.text", halving=HALVING, silting=SILTING))
    with figure:
        figures.river_figure("carve", waits)


def jobs() -> None:
    words, to_do = st.columns([1.3, 1], gap="medium")
    with words:
        prose(t("river.mapping.text"))
    with to_do:
        task(t("river.mapping.task"))
    figures.jobs_figure()


start_page("river", step_of_link=figures.step_of_link)
figures.follow_link()
{"drop": drop, "carve": carve, "jobs": jobs}[current_step()]()
next_page_link()
