"""A study's results to take away: CSV for a spreadsheet, and LaTeX for a report."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from iwdcore.exports._latex import latex_file, latex_table
from iwdcore.problem._sheets import csv_bytes
from iwdcore.solvers._task import LIMITS
from iwdcore.studies._compare import summarise
from iwdcore.studies._statistics import Contrast
from iwdcore.ui.experiments._results import means_rows, tests_rows
from iwdcore.ui.experiments._work import Outcome
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label


def _csv(table: pd.DataFrame) -> bytes:
    return csv_bytes([list(table.columns), *table.astype(object).fillna("").to_numpy().tolist()])


def _summary_rows(outcome: Outcome, summary: pd.DataFrame) -> list[list[str]]:
    instances, arms = outcome.instance_labels(), outcome.arm_labels()
    named = [t(f"experiments.column.{name}") for name in ("arm", "against")]
    return [[t("app.instance"), *named, "C*", "BRE", "ARE", "WRE", t("experiments.runs")]] + [
        [
            *(instances[row["instance"]], arms[row["arm"]], t(f"charts.reference.{row['reference_kind']}")),
            *(f"{row['reference']:.15g}", f"{row['bre']:.2f}", f"{row['are']:.2f}", f"{row['wre']:.2f}"),
            str(row["runs"]),
        ]
        for row in summary.to_dict("records")
    ]


def latex_tables(outcome: Outcome, tests: Sequence[Contrast]) -> list[str]:
    """Each caption says what was run, since a table in a report stands without the page."""
    study, summary = outcome.study, summarise(outcome.runs, ("instance", "arm"))
    tables = {"by_instance": (_summary_rows(outcome, summary), 3), "means": (means_rows(outcome), 1)}
    if tests:
        tables["tests"] = tests_rows(outcome, tests), 2
    limit = next(name for name in LIMITS if name in study.settings)
    budget = {"limit": parameter_label(limit), "amount": study.settings[limit]}
    notes = [t("experiments.save.setup", runs=study.runs, seed=study.seed, **budget)]
    if outcome.setup.kind == "sweep":
        notes.insert(0, t("experiments.save.algorithm", name=name_of(outcome.setup.design["algorithm"])))
    if outcome.partial:
        notes.append(t("experiments.partial", done=len(outcome.runs), total=study.size))
    note = " ".join(notes)
    return [
        latex_table(t("experiments.save.caption", title=t(f"experiments.{name}"), note=note), *table)
        for name, table in tables.items()
    ]


def show_exports(outcome: Outcome, tests: Sequence[Contrast]) -> None:
    runs, summary = outcome.runs, summarise(outcome.runs, ("instance", "arm"))
    heading, *rows = _summary_rows(outcome, summary)
    with st.expander(t("experiments.by_instance")):
        st.dataframe(pd.DataFrame(rows, columns=heading), hide_index=True, alt=t("experiments.by_instance"))
    latex = latex_tables(outcome, tests)
    stem = outcome.setup.kind + ("-partial" if outcome.partial else "")
    files = {
        "runs": (f"{stem}-runs.csv", lambda: _csv(runs)),
        "summary": (f"{stem}-summary.csv", lambda: _csv(summary)),
        "latex": (f"{stem}.tex", lambda: latex_file(*latex)),
    }
    with st.container(horizontal=True):
        for name, (file, content) in files.items():
            st.download_button(
                t(f"experiments.save.{name}"), content, file, on_click="ignore", icon=":material/download:"
            )
