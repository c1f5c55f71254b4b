"""The problem itself: an order and its makespan, eqs. 1-5, the number of orders, and a race against IWD."""

import math
from bisect import bisect_left

import streamlit as st

from iwdcore import load_instance
from iwdcore._texts import translate
from iwdcore.lessons._all_orders import ladder
from iwdcore.ui.flow_shop._figures import (
    choose_instance,
    figure,
    read_link,
    rivals,
    spread_of,
    step_of_link,
    write_link,
)
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.base._presenting import in_demo, presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._instances import STORY, display_name, workshop
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.teaching._beside import words_and_figure
from iwdcore.ui.frame.teaching._lesson import predict, prose, task
from iwdcore.ui.frame.widgets._settings import SEED, seed_input

ORDERS_A_SECOND = 10**9
YEAR_SECONDS = 365.25 * 24 * 3600


def order() -> None:
    words, beside = words_and_figure()
    with beside:
        chart = st.container()
        option, instance = choose_instance()
    with chart:
        figure("order", instance)
    with words:
        name, size = plain(display_name(instance)), {"jobs": instance.n_jobs, "machines": instance.n_machines}
        prose(t("flow_shop.story") if option == STORY else t("flow_shop.other", name=name, **size))
        if option != STORY or in_demo():
            task(t("flow_shop.shorten"))
            return
        best, *_, worst = spread_of(instance).ticks
        options = [t("flow_shop.matters.same"), t("flow_shop.matters.little"), t("flow_shop.matters.much")]
        why = t("flow_shop.matters.why", best=best, worst=worst)
        predict("flow_shop.matters", t("flow_shop.matters.question"), options, bisect_left([0, 10], worst - best), why)


def critical() -> None:
    words, beside = words_and_figure()
    with words:
        prose(t("flow_shop.critical.text"))
        task(t("flow_shop.critical.task"))
        _, instance = choose_instance()
    with beside:
        figure("critical", instance)


def table() -> None:
    words, to_do, picker = st.columns([2.2, 1.6, 1], gap="medium")
    with words:
        prose(t("flow_shop.table.text"))
    with to_do:
        task(t("flow_shop.table.task"))
    with picker:
        _, instance = choose_instance()
    figure("bench", instance)


def all_orders() -> None:
    words, beside = words_and_figure()
    years = math.factorial(20) / ORDERS_A_SECOND / YEAR_SECONDS
    with words:
        prose(t("flow_shop.all.many"))
        options = [t("flow_shop.growth.seconds"), t("flow_shop.growth.days"), t("flow_shop.growth.decades")]
        why = t("flow_shop.growth.why", years=years)
        right = bisect_left([1 / 365, 10], years)
        answered = predict("flow_shop.growth", t("flow_shop.growth.question"), options, right, why)
        prose(t("flow_shop.all.name"))
    with beside:
        figure("growth", workshop(), rate=ORDERS_A_SECOND, waits=not (answered or presenting()))
        prose(t("flow_shop.all.hard"))


def beat_iwd() -> None:
    words, beside = words_and_figure()
    car6 = load_instance("car6")
    every = spread_of(car6)
    with words:
        options = [t("flow_shop.rare.one"), t("flow_shop.rare.dozens"), t("flow_shop.rare.thousands")]
        right = (every.counts[0] > 1) + (every.counts[0] >= 1000)
        why = t("flow_shop.rare.why", count=every.counts[0], best=every.ticks[0])
        predict("flow_shop.rare", t("flow_shop.rare.question", orders=sum(every.counts)), options, right, why)
        about = st.container()
        seed = seed_input("flow_shop", width=160)
    with beside, errors_as_messages():
        SEED.check("seed", seed)
        iwd, neh = rivals(seed)
        with about:
            outcome = t("flow_shop.beat.optimal") if iwd.makespan == every.ticks[0] else t("flow_shop.beat.beatable")
            prose(f"{t('flow_shop.beat.run', generations=iwd.generations, best=iwd.makespan)} {outcome}")
        rungs = [{"makespan": value, "label": translate(label, lang())} for value, label in ladder(every, iwd, neh)]
        figure("challenge", car6, rungs=rungs, iwd={"order": iwd.order, "makespan": iwd.makespan})


def standing() -> None:
    words, beside = words_and_figure()
    with words:
        prose(t("flow_shop.standing.text"))
        task(t("flow_shop.shorten"))
        _, instance = choose_instance()
    with beside, st.spinner(t("flow_shop.all.waiting")):
        figure("standing", instance, spread=spread_of(instance)._asdict())


STEPS = {
    "order": order,
    "critical": critical,
    "table": table,
    "all-orders": all_orders,
    "beat-iwd": beat_iwd,
    "standing": standing,
}

start_page("flow_shop", step_of_link=step_of_link)
read_link()
STEPS[current_step()]()
write_link()
next_page_link()
