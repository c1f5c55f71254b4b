"""The two steps that rest on runs: a prediction, and then the race that answers it."""

from typing import Any

import streamlit as st

from iwdcore._texts import translate
from iwdcore.charts._style import NEUTRAL, algorithm_colour
from iwdcore.lessons.other_problems._races import (
    BUDGET,
    DROPS,
    GOALS,
    INSTANCES,
    LONG_BUDGET,
    QUESTIONS,
    RIVALS,
    RUNS,
    Rematch,
)
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.teaching._glossary import with_terms
from iwdcore.ui.frame.teaching._lesson import predict, prose
from iwdcore.ui.frame.teaching._shared_races import rematch, soil_race
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._settings import SEED
from iwdcore.ui.other_problems._figures import figure

# The options of each prediction, by what the runs may show.
_PATH_WINS = {("makespan",): "makespan", ("no_wait",): "no_wait", GOALS: "both", (): "neither"}
_LEADERS = {"better": "drops", "worse": "annealing", "not_found": "neither"}


def chosen_seed() -> int:
    return int(st.session_state.setdefault("other_problems.seed", SEED.default))


def _method(seed: int, limits: str) -> None:
    names = ", ".join(name.capitalize() for name in INSTANCES)
    method = t("other_problems.method.text", runs=RUNS, instances=names, seed=seed)
    with st.container(horizontal=True):
        st.expander(t("other_problems.method.title")).markdown(with_terms(f"{method}\n\n{limits}"))
        fresh_seeds_button("other_problems")


def show_race(seed: int) -> None:
    prose(t("other_problems.race.story", count=len(INSTANCES)))
    with st.spinner(t("other_problems.waiting")):
        race = soil_race(seed)
    options = [t(f"other_problems.race.option.{name}") for name in _PATH_WINS.values()]
    right, moral = list(_PATH_WINS).index(race.path_wins()), translate(race.moral(), lang())
    if not predict("other_problems.race", t("other_problems.race.question"), options, right, moral, hides=True):
        return
    colours = {name: NEUTRAL if "none" in name else algorithm_colour(arm.algorithm) for name, arm in DROPS.items()}
    says = {goal: [in_a_row(race.sentences(goal, question)) for question in QUESTIONS] for goal in GOALS}
    data = {"seed": seed, "readings": race.readings, "curves": race.curves, "colours": colours, "says": says}
    figure("race", data, "other_problems.race.view", "objectives")
    _method(seed, t("other_problems.race.limits", budget=BUDGET))


def _outcome(match: Rematch, rival: str, budget: int) -> dict[str, Any]:
    return {
        "verdict": in_a_row(match.sentences(rival, budget)),
        "curves": in_a_row(match.about_curves(rival, budget)),
        "crossing": match.crossing(rival, budget),
    }


def show_rematch(seed: int) -> None:
    prose(t("other_problems.fair.story"))
    with st.spinner(t("other_problems.waiting")):
        match = rematch(seed)
    options = [t(f"other_problems.fair.option.{name}") for name in _LEADERS.values()]
    finding = match.tests["informed", LONG_BUDGET].finding
    right = list(_LEADERS).index(finding if finding in _LEADERS else "not_found")
    lead = translate(match.about_lead(), lang())
    if not predict("other_problems.fair", t("other_problems.fair.question"), options, right, lead, hides=True):
        return
    budgets = [BUDGET, LONG_BUDGET]
    data = {
        "readings": match.readings,
        "curves": match.curves,
        "budgets": budgets,
        "colours": {name: algorithm_colour(arm.algorithm) for name, arm in RIVALS.items()},
        "outcomes": {rival: [_outcome(match, rival, at) for at in budgets] for rival in ("plain", "informed")},
        "slower": f"{match.slower:.1f}",
    }
    figure("fair", data, "other_problems.fair.view")
    _method(seed, t("other_problems.fair.limits"))
