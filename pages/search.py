"""How a search works: moves, local optima, the ways out of them, and a swarm."""

import numpy as np
import streamlit as st

from iwdcore.lessons.search._landscape import BEST, TRAP
from iwdcore.lessons.search._swarm import CALM, PAPER
from iwdcore.lessons.search._ways_out import RUNS, TABU_SAMPLE, TRIES, Restart
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.teaching._beside import words_and_figure
from iwdcore.ui.frame.teaching._lesson import predict, prose, task
from iwdcore.ui.search import _figures as figures

NEVER, SOMETIMES, ALWAYS = 0, Restart.default, 1  # tries between restarts, in the question


def fold(markdown: str) -> None:
    with st.expander(t("search.method"), type="compact"):
        st.markdown(markdown)


def moves() -> None:
    words, figure = words_and_figure()
    shop = figures.workshop_landscape()
    end, best = shop.depth(shop.spot(np.array(figures.START)).valley), shop.depth(BEST)
    with words:
        prose(t("search.moves.text"))
        options, why = [t("search.greedy.yes"), t("search.greedy.no")], t("search.greedy.why", end=end, best=best)
        predict("search.greedy", t("search.greedy.question"), options, int(end > best), why)
    with figure:
        figures.steps_figure()


def landscape() -> None:
    words, figure = words_and_figure()
    land = figures.car6()
    found, trapped = (land.valleys[valley].size / len(land) for valley in (BEST, TRAP))
    with words:
        prose(t("search.landscape.text", orders=len(land)))
        options = [t("search.odds.rarely"), t("search.odds.third"), t("search.odds.mostly")]
        why = t("search.odds.why", found=found, trapped=trapped, best=land.depth(BEST), trap=land.depth(TRAP))
        answered = predict("search.odds", t("search.odds.question"), options, (found > 0.1) + (found > 0.6), why)
        fold(t("search.landscape.method", orders=len(land), neighbours=land.neighbours))
    with figure:
        figures.valleys_figure(waits=not (answered or presenting()))


def ask_about_restarts() -> bool:
    counts = [figures.escapes_of("restart")[every] for every in (NEVER, SOMETIMES, ALWAYS)]
    options = [t("search.balance.never"), t("search.balance.sometimes", every=SOMETIMES), t("search.balance.always")]
    why = t("search.balance.why", runs=RUNS, never=counts[0], sometimes=counts[1], always=counts[2])
    return predict("search.balance", t("search.balance.question"), options, counts.index(max(counts)), why)


def way_out() -> None:
    words, figure = words_and_figure()
    way = figures.WAY_OF_STEP[current_step()]
    with words:
        prose(t(f"search.escape.{way}", tries=TRIES, sample=TABU_SAMPLE))
        if way == "restart":
            waits = not (ask_about_restarts() or presenting())
        else:
            waits = False
            task(t("search.escape.task", runs=RUNS))
        fold(t("search.escape.method", runs=RUNS, sample=TABU_SAMPLE))
    with figure:
        figures.ways_figure(waits)


def swarm() -> None:
    words, figure = words_and_figure()
    with words:
        prose(t("search.pso.text"))
        task(t("search.pso.task"))
        fold(t("search.pso.method"))
    with figure:
        figures.swarm_figure("arrows")


def inertia() -> None:
    words, figure = words_and_figure()
    calm, paper = (figures.settled_swarms(w, RUNS) for w in (CALM, PAPER.w))
    with words:
        prose(t("search.inertia.text"))
        options = [t("search.inertia.sooner"), t("search.inertia.later"), t("search.inertia.never")]
        why = t("search.inertia.why", swarms=RUNS, w=CALM, calm=calm, paper=paper)
        predict("search.inertia", t("search.inertia.question", w=CALM), options, (paper < calm) + (paper == 0), why)
    with figure:
        figures.swarm_figure("inertia")


def ideas() -> None:
    words, to_do = st.columns([1.3, 1], gap="medium")
    with words:
        prose(t("search.map.text"))
    with to_do:
        task(t("search.map.task"))
    figures.ideas_figure()


STEPS = {"moves": moves, "landscape": landscape, "swarm": swarm, "inertia": inertia, "ideas": ideas}
STEPS |= dict.fromkeys(figures.WAY_OF_STEP, way_out)

figures.prefer_way_to_anchor()
start_page("search", step_of_link=figures.step_of_link)
figures.follow_link(current_step())
STEPS[current_step()]()
next_page_link()
