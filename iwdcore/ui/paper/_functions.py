"""Table 1 and Figure 2 run again, and the drops on a landscape of two variables."""

from collections.abc import Mapping, Sequence

import numpy as np
import streamlit as st

from iwdcore.charts._paper import descent
from iwdcore.paper._claims import judge_table1
from iwdcore.paper._function_runs import OUR_TRIES, landscape, table1_row
from iwdcore.paper._printed import RUNS, TABLE_1
from iwdcore.solvers.continuous._functions import FUNCTIONS
from iwdcore.solvers.continuous._minimize import Minimum
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Table, show_tables
from iwdcore.ui.paper._claims import show_method, show_verdicts
from iwdcore.ui.paper._runs import function_runs, on_pool

TRIES = ("0", "1", "30")
_FIGURES = ("best", "mean", "worst")
_FORMULAS = {
    "f1": r"f_1=\sum_i x_i^2",
    "f2": r"f_2=\sum_i |x_i|+\prod_i |x_i|",
    "f14": r"f_{14}=\Big(\frac{1}{500}+\sum_{j=1}^{25}\frac{1}{j+\sum_{i=1}^{2}(x_i-a_{ij})^6}\Big)^{-1}",
}


def _show_landscape(name: str, seed: int, tries: int) -> None:
    view = on_pool(landscape, name, seed, tries, 100)
    shade = np.sqrt((view.heights - view.heights.min()) / np.ptp(view.heights))  # the root shows the low ground
    data = {
        "name": name,
        "reach": FUNCTIONS[name].reach,
        "shades": (shade * 255).round().astype(int).tolist(),
        "points": view.points.round(3).tolist(),
        "leaders": view.values.argmin(axis=1).tolist(),
        "best": [f"{value:.3g}" for value in view.values.min(axis=1)],
    }
    mount("landscape", data, key="paper_landscape", texts=["paper.landscape"])


def functions_finding(runs: Mapping[int, Mapping[str, list[Minimum]]]) -> str:
    ours, one = (table1_row(runs[tries]["f1"])[1] for tries in (OUR_TRIES, 1))
    grade = judge_table1(runs[OUR_TRIES], runs[1])[1].grade
    means = t("paper.table1.means", tries=OUR_TRIES, ours=ours, one=one, printed=TABLE_1["f1"][1])
    return f"{t(f'paper.table1.finding.{grade}')} {means}"


def _table(caption: str, values: Mapping[str, Sequence[float]], printed: bool = False) -> Table:
    def cell(text: str) -> Cell:
        return Cell(text, "printed" if printed else "")

    heading = [Cell(t("paper.choose.function"), "label"), *(cell(t(f"paper.table1.{each}")) for each in _FIGURES)]
    rows = [[Cell(name, "label"), *(cell(f"{value:.3g}") for value in own)] for name, own in values.items()]
    return caption, [heading], rows


def introduce_functions(seed: int) -> None:
    prose(t("paper.table1.intro"))
    st.markdown(functions_finding(function_runs(seed)))


def functions_section(seed: int, name: str, tries: int) -> None:
    runs = function_runs(seed)
    left, right = st.columns([6, 5])
    with left:
        st.markdown(t(f"paper.table1.{name}", formula=f"${_FORMULAS[name]}$", reach=FUNCTIONS[name].reach))
        chart = descent(name, {count: own[name] for count, own in runs.items()}, lang()).update_layout(height=340)
        show_chart(chart, t("paper.table1.alt", name=name), "figure2")
    with right:
        _show_landscape(name, seed, tries)
    ours = [
        _table(t("paper.table1.caption", runs=RUNS, tries=count), {each: table1_row(own[each]) for each in own})
        for count, own in runs.items()
    ]
    show_tables(_table(t("paper.table1.printed"), TABLE_1, printed=True), *ours)
    show_verdicts(verdicts := judge_table1(runs[OUR_TRIES], runs[1]))
    show_method(verdicts, t("paper.table1.notes"))
