import streamlit as st

from iwdcore.lessons._river import PAPER, START_VELOCITY, cross, short_cut_share
from iwdcore.lessons._river_reward import HALVING, SILTING
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.teaching._lesson import predict, prose
from iwdcore.ui.river._figures import jobs_figure, read_river_link, river_figure

SOIL = 0.8  # in the question
RUNS, DROPS = 100, 100


def nearest(value: float, marks: list[float]) -> int:
    """Which answer a computed value gives."""
    return min(range(len(marks)), key=lambda answer: abs(marks[answer] - value))


start_page("river")
read_river_link()
opening, how = t("river.opening"), t("river.how", halving=HALVING, silting=SILTING)
if not presenting():
    prose(opening)
river_figure()
prose(f"{opening}\n\n{how}" if presenting() else how)

st.header(t("river.questions"), anchor=False)

*_, left = cross(START_VELOCITY, 0.0, SOIL, PAPER.rho)
predict(
    "river.erosion",
    t("river.erosion.question", soil=SOIL),
    [t("river.erosion.most"), t("river.erosion.half"), t("river.erosion.little")],
    nearest(left / SOIL, [1, 0.5, 0]),
    t("river.erosion.answer", soil=SOIL, left=left, rho=PAPER.rho, kept=1 - PAPER.rho),
)

share = short_cut_share(RUNS, DROPS)
predict(
    "river.length",
    t("river.length.question", drops=DROPS),
    [t("river.length.short"), t("river.length.neither"), t("river.length.long")],
    nearest(share, [0.7, 0.5, 0.3]),
    t("river.length.answer", runs=RUNS, drops=DROPS, share=share),
)

st.header(t("river.scheduling"), anchor=False)
prose(t("river.mapping"))
jobs_figure()
prose(t("river.closing"))
next_page_link()
