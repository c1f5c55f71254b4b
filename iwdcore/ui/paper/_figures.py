"""Figures 3 and 4 run again: how often, and how soon, each algorithm reaches the optimum."""

import math
from collections.abc import Mapping

import streamlit as st

from iwdcore.charts._paper import race_curves
from iwdcore.paper._claims import baseline_reproduced, judge_figure
from iwdcore.paper._printed import FIGURES, RACERS, RUNS, Hits, Race, count_hits
from iwdcore.problem._catalogue import load_instance
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import name_of
from iwdcore.ui.paper._claims import show_method, show_verdicts
from iwdcore.ui.paper._runs import figure_runs

AXES = ("generations", "evaluations")


def _row(algorithm: str, ours: Hits, race: Race) -> Row:
    return [
        Cell(name_of(algorithm), "label"),
        f"{ours.hits} / {ours.runs}",
        Cell(f"{race.hits[algorithm]} / {RUNS}" if algorithm in race.hits else "–", "printed"),
        "–" if ours.first_hit is None else f"{ours.first_hit:.1f}",
        Cell(f"≈ {race.first_hit[algorithm]}" if algorithm in race.hits else "–", "printed"),
    ]


def figure_finding(figure: str, hits: Mapping[str, Hits]) -> str:
    race, counts = FIGURES[figure], {name: own.hits for name, own in hits.items()}
    baseline = "reproduced" if baseline_reproduced(figure, hits["pso"]) else "weaker"
    chance = "random_level" if counts["random"] >= counts["pso"] else "random_behind"
    return " ".join(
        t(f"paper.figure.{part}", name=race.instance.capitalize(), runs=RUNS, printed=race.hits["pso"], **counts)
        for part in ("finding", baseline, chance)
    )


def _budget(race: Race) -> str:
    orders = math.factorial(load_instance(race.instance).n_jobs)
    evaluations = race.population * (race.generations + 1)
    return t("paper.figure.budget", name=race.instance.capitalize(), orders=orders, evaluations=evaluations)


def figure_section(figure: str, seed: int, axis: str) -> None:
    race = FIGURES[figure]
    name = race.instance.capitalize()
    results, complete = figure_runs(figure, seed)
    if not results:
        return
    hits = count_hits(results)
    if complete:
        st.markdown(figure_finding(figure, hits))
    left, right = st.columns([3, 2])
    with left:
        chart = race_curves(results, axis, lang()).update_layout(height=330)
        show_chart(chart, t("paper.figure.alt", name=name), figure)
    with right:
        sources = [Cell(t("paper.ours")), Cell(t("paper.printed"), "printed")]
        show_table(
            t("paper.figure.caption", name=name, population=race.population, generations=race.generations),
            [["", Cell(t("paper.figure.hits"), span=2), Cell(t("paper.figure.first_hit"), span=2)], ["", *sources * 2]],
            [_row(algorithm, hits[algorithm], race) for algorithm in RACERS if algorithm in hits],
        )
        prose(f"{t('paper.figure.reading')} {_budget(race)}")
    if complete:
        show_verdicts(verdicts := judge_figure(figure, hits))
        show_method(verdicts, t("paper.figure.notes"))
