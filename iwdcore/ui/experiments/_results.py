"""The charts and tables of a study."""

import math

import numpy as np
import streamlit as st

from iwdcore.charts._spread import differences, distributions, sweep_chart
from iwdcore.charts._style import SERIES_COLOURS, algorithm_colour
from iwdcore.studies._statistics import Estimate
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import parameter_label

_HEIGHT = 330


def number(value: float, form: str) -> str:
    return "–" if math.isnan(value) else format(value, form).replace("-", "−")


def _interval(value: Estimate, form: str) -> str:
    return "–" if math.isnan(value.low) else f"[{number(value.low, form)}, {number(value.high, form)}]"


def _p(value: float) -> str:
    return "< 0.001" if value < 0.001 else number(value, ".3f")


def means_rows(outcome: Outcome) -> list[list[str]]:
    """The heading, then each arm's mean error and what its runs cost."""
    costs, errors = outcome.costs, outcome.estimates.values()
    rows = zip(outcome.arm_labels().values(), errors, costs["evaluations"], costs["seconds"], strict=True)
    return [[t(f"experiments.column.{name}") for name in ("arm", "are", "interval", "evaluations", "time")]] + [
        [label, number(are.mean, ".2f"), _interval(are, ".2f"), number(spent, ",.0f"), number(seconds * 1e3, ".1f")]
        for label, are, spent, seconds in rows
    ]


def tests_rows(outcome: Outcome) -> list[list[str]]:
    labels = outcome.arm_labels()
    return [
        [t(f"experiments.column.{name}") for name in ("arm", "baseline", "difference", "interval", "p", "holm")]
    ] + [
        [
            *(labels[test.arm], labels[test.baseline]),
            *(number(test.difference.mean, "+.2f"), _interval(test.difference, "+.2f"), _p(test.p), _p(test.p_holm)),
        ]
        for test in outcome.tests.values()
    ]


def _show_references(outcome: Outcome) -> None:
    labels, known = outcome.instance_labels(), outcome.runs.drop_duplicates("instance")
    sentences = []
    for kind, group in known.groupby("reference_kind"):
        pairs = zip(group["instance"], group["reference"], strict=True)
        names = ", ".join(f"{plain(labels[name])} ({value:.15g})" for name, value in pairs)
        sentences.append(t(f"experiments.against.{kind}", names=names))
    st.caption(" ".join([t("experiments.against.error"), *sentences]))


def _show_means(outcome: Outcome) -> None:
    rows: list[Row] = [[Cell(row[0], "label"), *row[1:]] for row in means_rows(outcome)]
    show_table(t("experiments.means"), rows[:1], rows[1:])


def show_sweep(outcome: Outcome) -> None:
    axes = {parameter_label(name): values for name, values in outcome.setup.axes().items()}
    chart = sweep_chart(axes, list(outcome.estimates.values()), lang()).update_layout(height=_HEIGHT)
    show_chart(chart, t("experiments.sweep.alt"), "sweep")
    _show_references(outcome)
    prose(t("experiments.sweep.notes"))
    with st.expander(t("experiments.sweep.table")):
        _show_means(outcome)


def _box_reading(outcome: Outcome) -> str:
    """How to read a box plot, from the chart's first box. Hazen's rule gives the quartiles that Plotly draws."""
    instance, arm = outcome.runs.dropna(subset="error")[["instance", "arm"]].iloc[0]
    errors = outcome.runs.loc[(outcome.runs["instance"] == instance) & (outcome.runs["arm"] == arm), "error"]
    low, median, high = np.percentile(errors, [25, 50, 75], method="hazen")
    names = {"arm": outcome.arm_labels()[arm], "name": plain(outcome.instance_labels()[instance])}
    return t("experiments.box", low=low, median=median, high=high, **names)


def _questions(outcome: Outcome) -> list[str]:
    if outcome.setup.kind == "ablation":
        return [t(f"experiments.question.{key}") for key in outcome.tests]
    return [outcome.arm_labels()[arm] for arm in outcome.tests]


def show_comparison(outcome: Outcome) -> None:
    tests = list(outcome.tests.values())
    guided, labels = outcome.setup.kind == "ablation", outcome.arm_labels()
    colours = SERIES_COLOURS[:3] + SERIES_COLOURS[5:7] + SERIES_COLOURS[3:4]
    arms = {
        arm.name: (labels[arm.name], colours[index] if guided else algorithm_colour(arm.algorithm))
        for index, arm in enumerate(outcome.study.arms)
    }
    columns = st.columns([6, 5] if tests else 1)
    with columns[0]:
        chart = distributions(outcome.runs, arms, outcome.instance_labels(), lang())
        show_chart(chart.update_layout(height=_HEIGHT), t("experiments.spread_alt"), "runs")
        if outcome.runs["error"].notna().any():
            prose(_box_reading(outcome))
    if tests:
        with columns[1]:
            chart = differences(tests, _questions(outcome), lang()).update_layout(height=_HEIGHT)
            if not guided:
                chart.update_xaxes(title=t("experiments.compare.axis", baseline=labels[tests[0].baseline]))
            show_chart(chart, t("experiments.difference_alt"), "differences")
            prose(t("experiments.ablation.reading" if guided else "experiments.compare.reading"))
    if not guided:
        _show_means(outcome)
    _show_references(outcome)


def show_tests(outcome: Outcome) -> None:
    """The intervals and p-values, behind a fold."""
    guided, tests = outcome.setup.kind == "ablation", outcome.tests.values()
    words = [t("experiments.column.finding"), *(verdict(outcome, test, safe=str) for test in tests)]
    questions = [t("experiments.column.question"), *_questions(outcome)]
    asked = [[Cell(each, "label")] if guided else [] for each in questions]
    rows: list[Row] = [
        [*question, Cell(row[0], "label"), Cell(row[1], "label"), *row[2:], Cell(sentence, "sentence")]
        for question, row, sentence in zip(asked, tests_rows(outcome), words, strict=True)
    ]
    with st.expander(t("experiments.statistics"), key="experiments.statistics"):
        show_table(t("experiments.tests"), rows[:1], rows[1:])
        st.markdown(t("experiments.explained", count=len(tests)))
        if guided:
            _show_means(outcome)
