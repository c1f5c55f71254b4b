"""How a search works: moves, local optima, the ways out of them, and a swarm."""

import numpy as np
import streamlit as st

from iwdcore.lessons.search._landscape import BEST, TRAP
from iwdcore.lessons.search._swarm import CALM, PAPER, STEPS
from iwdcore.lessons.search._ways_out import RUNS, TABU_SAMPLE, TRIES
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.teaching._lesson import predict, prose
from iwdcore.ui.search import _figures as figures

SWARMS = 20  # in the question
NEVER, SOMETIMES, ALWAYS = 0, 100, 1  # tries between restarts, in the question


def fold(markdown: str) -> None:
    with st.expander(t("search.method"), type="compact"):
        st.markdown(markdown)


start_page("search")
figures.read_link()

if not presenting():
    st.markdown(t("search.moves"))
shop = figures.workshop_landscape()
start = shop.spot(np.array(figures.START))
ends = {"start": start.makespan, "end": shop.depth(start.valley), "best": shop.depth(BEST)}
options = [t("search.greedy.yes"), t("search.greedy.no")]
right = int(ends["end"] > ends["best"])
predict("search.greedy", t("search.greedy.question"), options, right, t("search.greedy.why", **ends))
figures.steps_figure()
prose(f"{t('search.moves')}\n\n{t('search.optimum')}" if presenting() else t("search.optimum"))

st.header(t("search.landscape.title"), anchor="landscape")
land = figures.car6()
facts = {"orders": len(land), "neighbours": land.neighbours, "best": land.depth(BEST), "trap": land.depth(TRAP)}
prose(t("search.landscape.text", **facts))
found, trapped = (land.valleys[valley].size / len(land) for valley in (BEST, TRAP))
options = [t("search.odds.rarely"), t("search.odds.third"), t("search.odds.mostly")]
why = t("search.odds.why", found=found, trapped=trapped, **facts)
predict("search.odds", t("search.odds.question"), options, (found > 0.1) + (found > 0.6), why)
figures.valleys_figure()
fold(t("search.landscape.method", **facts))

st.header(t("search.escape.title"), anchor="ways-out")
prose(t("search.escape.text", tries=TRIES))
counts = [figures.escapes_of("restart")[every] for every in (NEVER, SOMETIMES, ALWAYS)]
options = [t("search.balance.never"), t("search.balance.sometimes", every=SOMETIMES), t("search.balance.always")]
why = t("search.balance.why", runs=RUNS, never=counts[0], sometimes=counts[1], always=counts[2])
predict("search.balance", t("search.balance.question"), options, counts.index(max(counts)), why)
figures.ways_figure()
fold(t("search.escape.method", runs=RUNS, sample=TABU_SAMPLE))

st.header(t("search.pso.title"), anchor="swarm")
prose(t("search.pso.text"))
calm, paper = (figures.settled_swarms(w, SWARMS) for w in (CALM, PAPER.w))
options = [t("search.inertia.sooner"), t("search.inertia.later"), t("search.inertia.never")]
why = t("search.inertia.why", swarms=SWARMS, steps=STEPS, w=CALM, calm=calm, paper=paper)
predict("search.inertia", t("search.inertia.question", w=CALM), options, (paper < calm) + (paper == 0), why)
figures.swarm_figure()
fold(t("search.pso.method"))

st.header(t("search.map.title"), anchor="ideas")
prose(t("search.map.text"))
figures.ideas_figure()
next_page_link()
