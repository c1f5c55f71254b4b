"""The answer's runs, made once for all visitors, and how they are shown."""

from typing import Any, NamedTuple

import streamlit as st

from iwdcore._texts import Message, translate
from iwdcore.charts._style import algorithm_colour
from iwdcore.lessons._findings import ARMS, EVALUATIONS, INERTIA, QUESTIONS, RUNS, Findings, right_guess, study_of
from iwdcore.paper._printed import MEASURES, TABLE_4
from iwdcore.problem._catalogue import entries
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state._address import last_setup
from iwdcore.ui.frame.teaching._glossary import with_terms

# The larger ones are the first of each of Reeves's sizes from 20 × 10 to 50 × 10.
INSTANCES = {"paper": tuple(TABLE_4), "larger": ("rec07", "rec13", "rec19", "rec25", "rec31")}
PRINTED = {name: row["iwd"][MEASURES.index("are")] for name, row in TABLE_4.items()}
_STUDIES = 32
# The page that shows the answer to each question, and its set-up.
SHOWN_ON = {
    "effort": ("lab", {"instance": "rec13", "evaluations": str(EVALUATIONS), "run": "1"}),
    "rivals": ("paper", {"section": "fair"}),
    "part": ("experiments", {"show": "ablation"}),
    "luck": ("experiments", {"show": "ablation", "luck": "1"}),
    "repeat": ("paper", {"section": "misprints"}),
}


class Answer(NamedTuple):
    headline: Message
    points: list[list[Message]]
    replies: dict[str, list[Message]]
    bars: list[dict[str, Any]]
    right_guess: str


@shared(_STUDIES)
def answer_of(instances: str, seed: int) -> Answer:
    study = study_of(INSTANCES[instances], seed)
    found = Findings(study.table(dict(enumerate(run_now(study.tasks)))), PRINTED)
    bars = [
        {
            "arm": name,
            "colour": algorithm_colour(ARMS[name].algorithm),
            "mean": each.error.mean,
            "errors": {instance.capitalize(): round(error, 2) for instance, error in each.by_instance.items()},
            "milliseconds": each.milliseconds,
        }
        for name, each in found.standings.items()
    ]
    return Answer(found.headline(), found.answer(), found.replies(), bars, right_guess(found.tests["soil"]))


def show_answer(answer: Answer, instances: str) -> None:
    names = INSTANCES[instances]
    jobs = [int(entries()[name]["jobs"]) for name in names]
    sizes = {"count": len(names), "least": min(jobs), "most": max(jobs)}
    method = t("findings.method", evaluations=EVALUATIONS, runs=RUNS, **sizes)
    st.header(translate(answer.headline, lang()), anchor=False)
    st.markdown(with_terms("\n".join([method, "", *(f"- {in_a_row(point)}" for point in answer.points)])))
    if instances == "paper":
        st.markdown(t("findings.small"))


def show_standings(answer: Answer) -> None:
    data = {"bars": answer.bars, "w": INERTIA}
    mount("standings", data, key="findings.chart", texts=["findings.arm", "findings.chart"])


def show_questions(answer: Answer) -> None:
    for number, name in enumerate(QUESTIONS, start=1):
        page, query = SHOWN_ON[name]
        query = last_setup(page, **query) if page == "paper" else query  # its seed and choices stay
        question, paper = (t(f"findings.question.{name}.{part}") for part in ("ask", "paper"))
        ours = in_a_row(answer.replies[name]).replace("**", "")
        reply = t("findings.reply", paper=paper, ours=ours)
        with st.container(border=True, gap="xsmall"):
            st.markdown(with_terms(f"**{number} · {question}**  \n{reply}"))
            page_link(page, t(f"findings.question.{name}.see"), query)
