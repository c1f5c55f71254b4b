"""Generated questions, checked at once, with worked solutions and a worksheet to print."""

import secrets
from functools import partial

import streamlit as st

from iwdcore._errors import refusal
from iwdcore._texts import Message
from iwdcore.lessons.exercises._topics import BASICS, MAX_ROUNDS, check_topic
from iwdcore.lessons.exercises._worksheet import STYLE, exercise_set, worksheet
from iwdcore.solvers._params import Spec
from iwdcore.ui.exercises._handing_out import homework, share_link
from iwdcore.ui.exercises._quiz import is_solved, mark, present_questions, show_question
from iwdcore.ui.exercises._topic_picker import pick_topics
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import errors_as_messages, lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.widgets._settings import SEED, number_input, remember

ROUNDS = Spec(1, 1, MAX_ROUNDS)


def new_set() -> None:
    remember("exercises", {"seed": 1000 + secrets.randbelow(9000)})


start_page("exercises")
st.html(f"<style>{STYLE}{read_asset('exercises_page.css')}</style>")
with incoming_link() as link:
    if link:
        remember("exercises", {"seed": link.number("seed", SEED), "rounds": link.number("rounds", ROUNDS)})
        named = link.several("topics", check_topic, list(BASICS)) if "topics" in link else BASICS
        remember("exercises", {"topics": named})

stage = st.container() if presenting() else None
bar = st.container(horizontal=True, vertical_alignment="bottom")
with bar:
    seed = number_input("exercises", "seed", SEED, label=t("exercises.set"), help=t("exercises.set_help"), width=140)
    rounds = number_input("exercises", "rounds", ROUNDS, label=t("exercises.rounds"), width=140)
    st.button(t("exercises.new_set"), icon=":material/casino:", on_click=new_set)
topics = pick_topics()

with errors_as_messages():
    SEED.check(t("exercises.set"), seed)
    ROUNDS.check(t("exercises.rounds"), rounds)
    if not topics:
        raise refusal("errors.empty_list", what=Message("exercises.topics.noun"))
    address = write_address({"seed": seed, "rounds": rounds, "topics": topics})
    with st.spinner(t("app.work.compiling")):
        questions = exercise_set(seed, rounds, topics)

    with bar:
        share_link(address)
        for name, key in (("worksheet", False), ("key", True)):
            st.download_button(
                t(f"exercises.download.{name}"),
                partial(worksheet, questions, seed, lang(), address, key=key),
                file_name=f"iwd-lab-{name}-{seed}-{lang()}.html",
                mime="text/html",
                icon=":material/download:",
                on_click="ignore",
            )
        homework(topics, rounds)

    if stage:
        with stage:
            present_questions(questions)
    else:
        marks = list(map(mark, questions))
        solved = sum(map(is_solved, marks))
        score = t("exercises.score", solved=solved, count=len(questions))
        st.progress(solved / len(questions), f"**{score}** · {t('exercises.intro')}")
        for number, (question, verdicts) in enumerate(zip(questions, marks, strict=True), 1):
            show_question(number, question, verdicts)
        st.markdown(t("exercises.done") if solved == len(questions) else score)
next_page_link()
