"""One long race, stopped at several budgets. Its runs are the opening ablation's, carried on for ten times as long."""

import math
from typing import NamedTuple

import streamlit as st

from iwdcore.charts._spread import curves_chart
from iwdcore.charts._style import NEUTRAL, algorithm_colour
from iwdcore.problem._catalogue import load_instance
from iwdcore.solvers._task import LIMITS
from iwdcore.studies._curves import Curves, mean_curves, read_at
from iwdcore.studies._statistics import Contrast, contrasts
from iwdcore.studies._study import HARDER, HARDER_RUNS, Arm, Study
from iwdcore.studies._wording import in_words
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._settings import SEED, name_of

_USUAL = int(LIMITS["evaluations"].default)
BUDGETS = (300, _USUAL, 10 * _USUAL)
RACERS = ("iwd", "iwd-learning", "climb", "neh")


class Standing(NamedTuple):
    means: dict[str, float]  # the best first
    test: Contrast  # IWD against the best of the others


@shared(1)
def long_race() -> tuple[Curves, dict[int, Standing]]:
    arms, limit = [Arm(name, {}) for name in RACERS], {"evaluations": BUDGETS[-1]}
    study = Study(list(map(load_instance, HARDER)), arms, HARDER_RUNS, int(SEED.default), limit)
    results = run_now(study.tasks)
    runs = study.table(dict(enumerate(results)))
    errors, standings = read_at(runs, results, BUDGETS), {}
    for budget in BUDGETS:
        so_far = runs[["arm", "instance"]].assign(error=errors[budget])
        means = {str(arm): mean for arm, mean in so_far.groupby("arm")["error"].mean().sort_values().items()}
        standings[budget] = Standing(means, contrasts(so_far, [("iwd", arm) for arm in means if arm != "iwd"])[0])
    return mean_curves(runs, results), standings


def budget_finding(budget: int, standing: Standing) -> str:
    (leader, error), *_ = standing.means.items()
    lead = t("experiments.budget.lead", budget=budget, name=name_of(leader), error=error, iwd=standing.means["iwd"])
    names, instances = (name_of("iwd"), name_of(standing.test.baseline)), {name: name.capitalize() for name in HARDER}
    return in_a_row([lead, *in_words(standing.test, *names, instances)])


def budget_section() -> None:
    words, figure = st.columns([2, 3], gap="large")
    with words:
        prose(t("experiments.budget.intro"))
        task(t("experiments.budget.task"))
        label, key = t("experiments.budget.stop"), "experiments.budget"
        budget = inputs.segmented_control(
            label, BUDGETS, format_func="{:,}".format, key=key, default=BUDGETS[0], required=True
        )
    with figure:
        with st.spinner(t("experiments.luck.waiting", runs=len(RACERS) * len(HARDER) * HARDER_RUNS)):
            curves, standings = long_race()
        st.markdown(budget_finding(budget, standings[budget]))
        arms = {name: (name_of(name), algorithm_colour(name)) for name in RACERS}
        chart = curves_chart(curves, arms, t("experiments.mean_error"), lang()).update_layout(height=330)
        # The first few evaluations would take half the chart, and flatten the rest.
        chart.update_xaxes(range=[math.log10(2 * BUDGETS[0] / 3), math.log10(1.1 * BUDGETS[-1])])
        chart.update_yaxes(range=[0, 1.15 * max(standings[BUDGETS[0]].means.values())])
        chart.add_vline(budget, line={"color": NEUTRAL, "dash": "dot", "width": 2})
        show_chart(chart, t("experiments.curves_alt"), "budget")
