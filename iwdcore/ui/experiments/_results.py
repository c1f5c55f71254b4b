"""The charts and tables of a study."""

import math
from collections.abc import Iterable, Mapping

import numpy as np
import streamlit as st

from iwdcore.charts._spread import curves_chart, differences, distributions, mean_bars, sweep_chart
from iwdcore.charts._style import OWN_COLOURS, algorithm_colour
from iwdcore.paper._printed import TABLE_4
from iwdcore.problem._objectives import objective_label
from iwdcore.studies._statistics import Contrast, Estimate
from iwdcore.studies._study import ABLATION
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import parameter_label

_HEIGHT = 310
PARTS = ("iwd", "blind", "soil_only", "learning")


def number(value: float, form: str) -> str:
    return "–" if math.isnan(value) else format(value, form).replace("-", "−")


def _interval(value: Estimate, form: str) -> str:
    return "–" if math.isnan(value.low) else f"[{number(value.low, form)}, {number(value.high, form)}]"


def _p(value: float) -> str:
    return "< 0.001" if value < 0.001 else number(value, ".3f")


def means_rows(outcome: Outcome) -> list[list[str]]:
    """The heading, then each arm's mean error and what its runs cost."""
    costs, errors = outcome.costs, outcome.levels.values()
    rows = zip(outcome.arm_labels().values(), errors, costs["evaluations"], costs["seconds"], strict=True)
    first, *rest = (t(f"experiments.column.{name}") for name in ("arm", "interval", "evaluations", "time"))
    return [[first, outcome.measure(), *rest]] + [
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


def _references(outcome: Outcome) -> str:
    labels, known = outcome.instance_labels(), outcome.runs.drop_duplicates("instance")
    sentences = [t("experiments.against.error", name=objective_label(outcome.setup.objective, lang()))]
    for kind, group in known.groupby("reference_kind"):
        pairs = zip(group["instance"], group["reference"], strict=True)
        names = [plain(labels[name]) + ("" if math.isnan(value) else f" ({value:.15g})") for name, value in pairs]
        sentences.append(t(f"experiments.against.{kind}", names=t("paper.comma").join(names)))
    return " ".join(sentences)


def show_where(outcome: Outcome) -> None:
    """What the means are over, since other lessons show the same methods with other figures."""
    labels, objective = outcome.instance_labels(), outcome.setup.objective
    names = t("paper.comma").join(map(plain, labels.values()))
    sentences = [t("experiments.where.runs", runs=outcome.study.runs, names=names)]
    if objective != "makespan":
        sentences.append(t("experiments.save.objective", name=objective_label(objective, lang())))
    elif set(labels) != set(TABLE_4):
        sentences.append(t("experiments.where.other"))
    if outcome.has_generated_dates:
        sentences.append(t("experiments.save.generated"))
    if not outcome.has_errors:
        sentences.append(t("experiments.where.plain"))
    st.caption(" ".join(sentences))


def _arms(outcome: Outcome) -> dict[str, tuple[str, str]]:
    """Each one's label and colour. The ablation's arms without mutation have no colour of their own."""
    labels, spare = outcome.arm_labels(), iter(OWN_COLOURS[1:])
    return {
        arm.name: (labels[arm.name], next(spare) if arm.changes else algorithm_colour(arm.algorithm))
        for arm in outcome.study.arms
    }


def show_variants(names: Iterable[str] = ABLATION) -> None:
    def yes(has_part: bool) -> str:
        return t(f"experiments.variant.{'yes' if has_part else 'no'}")

    rows: list[Row] = [
        [
            Cell(t(f"experiments.arm.{name}"), "label"),
            Cell(t(f"experiments.variant.{ABLATION[name].algorithm}"), "words"),
            yes(not ABLATION[name].changes),
        ]
        for name in names
    ]
    heading = [Cell(t("experiments.column.arm"), "label"), Cell(t("experiments.variant.choice"), "label")]
    show_table(t("experiments.variant.caption"), [[*heading, t("experiments.question.mutation")]], rows)


def show_parts(outcome: Outcome) -> None:
    arms, names = _arms(outcome), [ABLATION[part].name for part in PARTS]
    bars = [(*arms[name], outcome.levels[name].mean) for name in names]
    alt = t("paper.separator").join(f"{label} {number(mean, '.2f')}" for label, _, mean in bars)
    show_chart(mean_bars(bars, outcome.measure()).update_layout(height=230), f"{outcome.measure()}: {alt}", "parts")


def show_sweep(outcome: Outcome) -> None:
    axes = {parameter_label(name): values for name, values in outcome.setup.axes().items()}
    chart = sweep_chart(axes, list(outcome.levels.values()), outcome.measure()).update_layout(height=_HEIGHT)
    show_chart(chart, t("experiments.sweep.alt"), "sweep")
    show_where(outcome)


def _box_reading(outcome: Outcome) -> str:
    """How to read a box plot, from the chart's first box. Hazen's rule gives the quartiles that Plotly draws."""
    instance, arm = outcome.runs[["instance", "arm"]].iloc[0]
    first = outcome.runs[(outcome.runs["instance"] == instance) & (outcome.runs["arm"] == arm)]
    column, unit = ("error", "%") if outcome.has_errors else ("value", "")
    low, median, high = (f"{each:.1f}{unit}" for each in np.percentile(first[column], [25, 50, 75], method="hazen"))
    names = {"arm": outcome.arm_labels()[arm], "name": plain(outcome.instance_labels()[instance])}
    return t("experiments.box", low=low, median=median, high=high, **names)


def _questions(outcome: Outcome, tests: Iterable[str]) -> list[str]:
    if outcome.setup.kind == "ablation":
        return [t(f"experiments.question.{key}") for key in tests]
    return [outcome.arm_labels()[arm] for arm in tests]


def show_differences(outcome: Outcome, tests: Mapping[str, Contrast]) -> None:
    """Without percentages there is nothing to draw, and the verdicts stand in."""
    if not outcome.has_errors:
        st.markdown("\n".join(f"- {verdict(outcome, test)}" for test in tests.values()))
        return
    rows, arms = _questions(outcome, tests), outcome.arm_labels()
    if outcome.setup.kind == "ablation":
        rows = [
            t("experiments.effects.row", part=part, arm=arms[test.arm], baseline=arms[test.baseline])
            for part, test in zip(rows, tests.values(), strict=True)
        ]
    chart = differences(list(tests.values()), rows, lang()).update_layout(height=_HEIGHT)
    if outcome.setup.kind == "compare":
        baseline = arms[outcome.study.arms[0].name]
        chart.update_xaxes(title=t("experiments.compare.axis", baseline=baseline))
    show_chart(chart, t("experiments.difference_alt"), "differences")


def show_comparison(outcome: Outcome) -> None:
    """One chart at a time."""
    kind, arms = outcome.setup.kind, _arms(outcome)
    charts = ("runs", "differences", "curves") if kind == "compare" else ("runs", "differences")
    shown = inputs.segmented_control(
        t("experiments.shown.label"),
        charts,
        format_func={name: t(f"experiments.shown.{name}") for name in charts}.__getitem__,
        key=f"experiments.chart.{kind}",
        default="runs",
        required=True,
        label_visibility="collapsed",
        wrap=True,
    )
    if shown == "runs":
        chart = distributions(outcome.runs, arms, outcome.instance_labels(), lang())
        show_chart(chart.update_layout(height=_HEIGHT), t("experiments.spread_alt"), "runs")
        prose(_box_reading(outcome))
    elif shown == "differences" and outcome.tests:
        show_differences(outcome, outcome.tests)
        prose(t("experiments.compare.reading"))
    elif shown == "curves" and outcome.curves:
        chart = curves_chart(outcome.curves, arms, outcome.measure(), lang())
        show_chart(chart.update_layout(height=_HEIGHT), t("experiments.curves_alt"), "curves")
        prose(t("experiments.compare.curves"))
    else:
        st.markdown(t(f"experiments.shown.no_{shown}"))
    show_where(outcome)


def _show_tests(outcome: Outcome) -> None:
    guided, tests = outcome.setup.kind == "ablation", outcome.tests.values()
    words = [t("experiments.column.finding"), *(verdict(outcome, test, safe=str) for test in tests)]
    questions = [t("experiments.column.question"), *_questions(outcome, outcome.tests)]
    asked = [[Cell(each, "label")] if guided else [] for each in questions]
    rows: list[Row] = [
        [*question, Cell(row[0], "label"), Cell(row[1], "label"), *row[2:], Cell(sentence, "sentence")]
        for question, row, sentence in zip(asked, tests_rows(outcome), words, strict=True)
    ]
    show_table(t("experiments.tests"), rows[:1], rows[1:])
    st.markdown(t("experiments.explained", count=len(tests)))


def show_numbers(outcome: Outcome) -> None:
    """The means, intervals and p-values, behind a fold."""
    with st.expander(t("experiments.statistics"), key="experiments.statistics"):
        rows: list[Row] = [[Cell(row[0], "label"), *row[1:]] for row in means_rows(outcome)]
        show_table(t("experiments.means"), rows[:1], rows[1:])
        st.caption(_references(outcome))
        if outcome.tests:
            _show_tests(outcome)
