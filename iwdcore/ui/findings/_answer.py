"""The answer's runs, made once for all visitors, and how they are shown."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._texts import Message, translate
from iwdcore.charts._style import OWN_COLOURS, algorithm_colour
from iwdcore.lessons._findings import (
    ARMS,
    EVALUATIONS,
    INERTIA,
    QUESTIONS,
    Findings,
    right_guess,
    runs_on,
    study_of,
    where_soil_helps,
)
from iwdcore.paper._printed import MEASURES, TABLE_4
from iwdcore.problem._catalogue import entries
from iwdcore.studies._statistics import Contrast
from iwdcore.studies._study import HARDER
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.teaching._glossary import with_terms
from iwdcore.ui.frame.teaching._lesson import PROSE_WIDTH, prose, task
from iwdcore.ui.frame.teaching._shared_races import rematch, soil_race
from iwdcore.ui.frame.widgets._settings import SEED

# The first two sets are those of the lessons of these names. The larger instances are the first of each of Reeves's
# sizes from 20 × 10 to 50 × 10.
INSTANCES = {"paper": tuple(TABLE_4), "experiments": HARDER, "larger": ("rec07", "rec13", "rec19", "rec25", "rec31")}
FIRST_SEED = int(SEED.default)
PRINTED = {name: row["iwd"][MEASURES.index("are")] for name, row in TABLE_4.items()}
_STUDIES = 32
# The page that shows the answer to each question, and its set-up.
SHOWN_ON = {
    "effort": ("lab", {"instance": "rec13", "evaluations": str(EVALUATIONS), "run": "1"}),
    "rivals": ("paper", {"step": "fair"}),
    "part": ("experiments", {"step": "ablation"}),
    "luck": ("experiments", {"step": "luck"}),
    "repeat": ("paper", {"step": "misprints"}),
}


class Answer(NamedTuple):
    headline: Message
    winner: Message
    points: dict[str, list[Message]]
    replies: dict[str, list[Message]]
    bars: list[dict[str, Any]]
    right_guess: str
    learning: Contrast
    simpler: list[Message]


@shared(_STUDIES)
def answer_of(instances: str, seed: int) -> Answer:
    study = study_of(INSTANCES[instances], seed)
    found = Findings(study.table(dict(enumerate(run_now(study.tasks)))), PRINTED)
    bars = [
        {
            "arm": name,
            "colour": OWN_COLOURS[1] if name == "soil_only" else algorithm_colour(ARMS[name].algorithm),
            "mean": each.error.mean,
            "errors": {instance.capitalize(): round(error, 2) for instance, error in each.by_instance.items()},
            "milliseconds": each.milliseconds,
        }
        for name, each in found.standings.items()
    ]
    return Answer(
        found.headline(),
        found.winner(),
        found.answer(),
        found.replies(),
        bars,
        right_guess(found.tests["soil"]),
        found.tests["learning"],
        found.simpler_and_better(),
    )


def _where(instances: str) -> str:
    names = INSTANCES[instances]
    jobs = [int(entries()[name]["jobs"]) for name in names]
    sizes = {"count": len(names), "least": min(jobs), "most": max(jobs), "runs": runs_on(names)}
    return t(f"findings.where.{instances}", **sizes)


def _card(lesson: str, step: str, where: str, points: Iterable[list[Message]]) -> None:
    heading = f"##### {t(f'findings.card.{lesson}')}\n:gray[{where}]"
    st.markdown(with_terms("\n\n".join([heading, *map(in_a_row, points)])))
    page_link(lesson, query={"step": step})


def show_answer() -> None:
    """Each part comes from the runs that its lesson opens on."""
    with st.spinner(t("findings.waiting")):
        small, harder = (answer_of(name, FIRST_SEED) for name in ("paper", "experiments"))
        race, fair = soil_race(FIRST_SEED), rematch(FIRST_SEED)
    names = t("paper.comma").join(translate(name, lang()) for name in harder.simpler)
    simpler = [t("findings.elsewhere.simpler", names=names)] if names else []
    st.header(translate(harder.headline, lang()), anchor=False)
    st.markdown(in_a_row([where_soil_helps(harder.learning, race.tests["no_wait", "soil"]), *simpler]))
    first, second, third = st.columns(3, border=True)
    with first:
        _card("paper", "table4", _where("paper"), [small.points["guessing"], small.points["rival"]])
    with second:
        _card("experiments", "ablation", _where("experiments"), [harder.points["parts"], harder.points["learning"]])
    with third:
        points = [race.summary(), [*fair.summary(), Message("findings.elsewhere.but", slower=fair.slower)]]
        _card("other_problems", "race", t("findings.where.other_problems"), points)
    st.caption(t("findings.same_runs", seed=FIRST_SEED))


def show_ranking(answer: Answer, instances: str) -> None:
    st.markdown(in_a_row([answer.winner]))
    prose(t("findings.ranking.intro", evaluations=EVALUATIONS))
    task(t("findings.ranking.task"))
    with st.expander(t("findings.ranking.tests")):
        points = [f"- {in_a_row(point)}" for point in answer.points.values()]
        notes = [t("findings.small")] if instances == "paper" else []
        st.markdown("\n\n".join([f"**{translate(answer.headline, lang())}**", "\n".join(points), *notes]))
    with st.expander(t("findings.limits.title")):
        st.markdown(with_terms(t("findings.limits.text")))


def show_standings(answer: Answer, instances: str) -> None:
    data = {"bars": answer.bars, "w": INERTIA}
    mount("standings", data, key="findings.chart", texts=["findings.arm", "findings.chart"])
    st.caption(f"{_where(instances)} {t('findings.chart.reading')}")


def show_questions() -> None:
    task(t("findings.questions"))
    for number, name in enumerate(QUESTIONS, start=1):
        instances = "experiments" if name == "part" else "paper"
        where = [] if instances == "paper" else [_where(instances)]
        with st.spinner(t("findings.waiting")):
            ours = in_a_row([*where, *answer_of(instances, FIRST_SEED).replies[name]]).replace("**", "")
        question, paper, see = (t(f"findings.question.{name}.{part}") for part in ("ask", "paper", "see"))
        with st.expander(f"**{number} · {question}**", width=PROSE_WIDTH):
            st.markdown(with_terms(t("findings.reply", paper=paper, ours=ours)))
            page, query = SHOWN_ON[name]
            page_link(page, see, query)
    prose(t("findings.the_end"))
