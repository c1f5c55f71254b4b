"""The problem itself: eqs. 1-5, the number of orders, and a race against IWD."""

import math
from bisect import bisect_left

import streamlit as st

from iwdcore import load_instance
from iwdcore._texts import translate
from iwdcore.lessons._all_orders import ladder
from iwdcore.ui.flow_shop._figures import choose_instance, figure, read_link, rivals, spread_of
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import write_address
from iwdcore.ui.frame.state._instances import STORY, display_name, link_data, workshop
from iwdcore.ui.frame.teaching._lesson import predict, prose
from iwdcore.ui.frame.widgets._settings import SEED, seed_input

ORDERS_A_SECOND = 10**9
YEAR_SECONDS = 365.25 * 24 * 3600

start_page("flow_shop")
read_link()

beside, picker = st.columns([3.6, 1], vertical_alignment="center")
with picker:
    option, instance = choose_instance()
size = {"jobs": instance.n_jobs, "machines": instance.n_machines}
story = t("flow_shop.story") if option == STORY else t("flow_shop.other", name=plain(display_name(instance)), **size)
if not presenting():
    beside.markdown(story)
if option == STORY:
    hours = spread_of(workshop()).ticks
    options = [t("flow_shop.matters.same"), t("flow_shop.matters.little"), t("flow_shop.matters.much")]
    explanation = t("flow_shop.matters.why", best=hours[0], worst=hours[-1])
    with beside if presenting() else st.container():
        right = bisect_left([0, 10], hours[-1] - hours[0])
        predict("flow_shop.matters", t("flow_shop.matters.question"), options, right, explanation)
figure("bench", instance)
reading = t("flow_shop.reading")
prose(f"{story}\n\n{reading}" if presenting() else reading)

st.header(t("flow_shop.all.title"), anchor="all-orders")
options = [t("flow_shop.growth.seconds"), t("flow_shop.growth.days"), t("flow_shop.growth.decades")]
orders = math.factorial(20)
years = orders / ORDERS_A_SECOND / YEAR_SECONDS
explanation = t("flow_shop.growth.why", orders=orders, years=years)
predict("flow_shop.growth", t("flow_shop.growth.question"), options, bisect_left([1 / 365, 10], years), explanation)
with st.spinner(t("flow_shop.all.waiting")):
    figure("all", instance, spread=spread_of(instance)._asdict(), rate=ORDERS_A_SECOND)
prose(t("flow_shop.all.hard"))

st.header(t("flow_shop.beat.title"), anchor="beat-iwd")
car6 = load_instance("car6")
every = spread_of(car6)
options = [t("flow_shop.rare.one"), t("flow_shop.rare.dozens"), t("flow_shop.rare.thousands")]
right = (every.counts[0] > 1) + (every.counts[0] >= 1000)
explanation = t("flow_shop.rare.why", count=every.counts[0], best=every.ticks[0], second=every.ticks[1])
question = t("flow_shop.rare.question", jobs=car6.n_jobs, machines=car6.n_machines, orders=sum(every.counts))
predict("flow_shop.rare", question, options, right, explanation)
rules, settings = st.columns([6, 1], vertical_alignment="bottom")
with settings:
    seed = seed_input("flow_shop")
write_address({"instance": option, "seed": seed, **link_data([option])})
with errors_as_messages():
    SEED.check("seed", seed)
    iwd, neh = rivals(seed)
    with rules:
        outcome = t("flow_shop.beat.optimal") if iwd.makespan == every.ticks[0] else t("flow_shop.beat.beatable")
        run = t("flow_shop.beat.run", drops=iwd.settings["population"], generations=iwd.generations, best=iwd.makespan)
        prose(f"{run} {outcome}")
    rungs = [{"makespan": makespan, "label": translate(label, lang())} for makespan, label in ladder(every, iwd, neh)]
    figure("challenge", car6, rungs=rungs, iwd={"order": iwd.order, "makespan": iwd.makespan})
next_page_link()
