"""Table 4 run again: the table, the single runs, and where they agree with the paper."""

from collections.abc import Callable
from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from iwdcore.charts._paper import single_runs
from iwdcore.exports._latex import latex_file, latex_table
from iwdcore.paper._claims import CLOSE, Verdict, differs, judge_table4
from iwdcore.paper._printed import MEASURES, RIVALS, RUNS, beside_table4, printed_mean
from iwdcore.problem._sheets import csv_bytes
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._chart import enlarged, show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Row, Table, show_tables
from iwdcore.ui.frame.widgets._settings import name_of
from iwdcore.ui.paper._claims import show_method, show_verdicts
from iwdcore.ui.paper._runs import SEEDS, table4_runs

SHOWN = ("are", "all")  # of the three measures
_EXAMPLE = "rec13"


def _means(table: pd.DataFrame) -> dict[str, pd.Series]:
    """Each algorithm's figures, averaged over the instances."""
    return {str(name): own.mean(numeric_only=True) for name, own in table.groupby("algorithm")}


def _rows(table: pd.DataFrame, columns: list[tuple[str, str]]) -> list[list[Cell]]:
    """A row per instance and one of means. Each (algorithm, measure) of `columns` gives our figure and the paper's."""
    groups = [(str(name).capitalize(), own) for name, own in table.groupby("instance", sort=False)]
    rows = []
    for label, own in [*groups, (t("paper.table4.mean"), table)]:
        figures = _means(own)
        row = [Cell(label, "label"), Cell("" if own is table else str(own["reference"].iloc[0]))]
        for algorithm, measure in columns:
            ours, printed = figures[algorithm][measure], figures[algorithm][f"paper_{measure}"]
            row += [Cell(f"{ours:.2f}", "marked" if differs(ours, printed) else ""), Cell(f"{printed:.2f}", "printed")]
        rows.append(row)
    return rows


def _table(table: pd.DataFrame, caption: str, columns: dict[str, tuple[str, str]]) -> Table:
    sources = [Cell(t("paper.ours")), Cell(t("paper.printed"), "printed")]
    headings: list[Row] = [
        ["", "", *(Cell(heading, span=2) for heading in columns)],
        [Cell(t("app.instance"), "label"), "C*", *sources * len(columns)],
    ]
    return caption, headings, _rows(table, list(columns.values()))


def _columns(algorithm: str) -> dict[str, tuple[str, str]]:
    return {measure.upper(): (algorithm, measure) for measure in MEASURES}


def _tables(table: pd.DataFrame, shown: str) -> list[Table]:
    """With every measure each algorithm gets a table, since one with them all would not fit a phone."""
    if shown == "are":
        columns = {name_of(algorithm): (algorithm, "are") for algorithm in RIVALS[::-1]}
        return [_table(table, t("paper.table4.are_caption", runs=RUNS), columns)]
    return [
        _table(table, t("paper.table4.caption", name=name_of(algorithm), runs=RUNS), _columns(algorithm))
        for algorithm in RIVALS[::-1]
    ]


def table4_finding(table: pd.DataFrame) -> str:
    means = {algorithm: own["are"] for algorithm, own in _means(table).items()}
    printed = {f"paper_{algorithm}": printed_mean(algorithm) for algorithm in RIVALS}
    return t("paper.table4.finding", **judge_table4(table)[0].evidence, **means, **printed)


def _example(runs: pd.DataFrame) -> str:
    """BRE, ARE and WRE, worked out for one row."""
    own = runs[(runs["instance"] == _EXAMPLE) & (runs["algorithm"] == "iwd")]
    makespans, errors = own["makespan"], own["error"]
    figures = {"best": makespans.min(), "bre": errors.min(), "are": errors.mean(), "wre": errors.max()}
    return t("paper.table4.example", name=_EXAMPLE.capitalize(), optimum=own["reference"].iloc[0], runs=RUNS, **figures)


def agreement(table: pd.DataFrame) -> str:
    close = {name: sum(not differs(*pair) for pair in table[[name, f"paper_{name}"]].to_numpy()) for name in MEASURES}
    cases = [
        t("paper.table4.case", label=name_of(algorithm), measure=name.upper(), ours=own[name], printed=printed)
        for algorithm, own in _means(table).items()
        for name in MEASURES
        if differs(own[name], printed := own[f"paper_{name}"])
    ]
    apart = t("paper.table4.differ", cases=t("paper.separator").join(cases)) if cases else t("paper.table4.no_differ")
    agree = t("paper.table4.agree", total=len(table), close=CLOSE, **close)
    return " ".join([agree, apart, t("paper.table4.calibration")])


def _notes(table: pd.DataFrame) -> list[str]:
    pso = table[(table["instance"] == "rec13") & (table["algorithm"] == "pso")].iloc[0]
    return [t("paper.table4.notes"), *([t("paper.table4.rec13")] if pso["are"] > pso["paper_are"] + CLOSE else [])]


def _files(table: pd.DataFrame, seed: int) -> dict[str, bytes]:
    latex = []
    for algorithm in RIVALS[::-1]:
        columns = _columns(algorithm)
        named = [label for name in columns for label in (name, t("paper.table4.printed_column", name=name))]
        rows = [[cell.text for cell in row] for row in _rows(table, list(columns.values()))]
        caption = t("paper.table4.file_caption", name=name_of(algorithm), runs=RUNS, seed=seed)
        latex.append(latex_table(caption, [[t("app.instance"), "C*", *named], *rows], 1))
    means = [["mean", name, "", *figures.drop("reference")] for name, figures in reversed(_means(table).items())]
    csv = csv_bytes([list(table.columns), *table.to_numpy().tolist(), *means])
    return {"csv": csv, "tex": latex_file(*latex, lang=lang())}


class _Section(NamedTuple):
    finding: str
    example: str
    tables: dict[str, list[Table]]  # for each of `SHOWN`
    chart: go.Figure
    agreement: str
    verdicts: list[Verdict]
    notes: list[str]
    files: dict[str, bytes]  # by their endings


@shared(SEEDS)
def _section(seed: int, language: str, present: bool) -> _Section:
    runs = table4_runs(seed)
    table = beside_table4(runs)
    chart = single_runs(runs, language).update_layout(height=400 if present else 320)
    return _Section(
        finding=table4_finding(table),
        example=_example(runs),
        tables={shown: _tables(table, shown) for shown in SHOWN},
        chart=enlarged(chart) if present else chart,
        agreement=agreement(table),
        verdicts=judge_table4(table),
        notes=_notes(table),
        files=_files(table, seed),
    )


def table4_section(seed: int, choose_shown: Callable[[], str]) -> None:
    section = _section(seed, lang(), presenting())
    words, figure = st.columns([2, 3], gap="large")
    with words:
        st.markdown(f"{section.finding} {t('paper.table4.calibration')}")
        prose(section.example)
        task(t("paper.table4.task"))
    with figure:
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            shown = choose_shown()
            with st.container(horizontal=True, width="content", gap="xsmall"):
                for ending, content in section.files.items():
                    label, file = t(f"paper.table4.save.{ending}"), f"table4-seed{seed}.{ending}"
                    st.download_button(label, content, file, on_click="ignore", icon=":material/download:")
        show_tables(*section.tables[shown])
        st.caption(t("paper.table4.underlined", close=CLOSE))


def differences_section(seed: int) -> None:
    section = _section(seed, lang(), presenting())
    words, figure = st.columns([2, 3], gap="large")
    words.markdown(section.agreement)
    with figure:
        show_chart(section.chart, t("paper.table4.alt"), "table4")
    show_verdicts(section.verdicts)
    show_method(section.verdicts, *section.notes)
