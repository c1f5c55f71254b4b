"""A study's results to take away: CSV for a spreadsheet, and LaTeX for a report."""

import pandas as pd
import streamlit as st

from iwdcore.exports._latex import escape, latex_file, latex_table
from iwdcore.problem._objectives import objective_label
from iwdcore.problem._sheets import csv_bytes
from iwdcore.solvers._task import LIMITS
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._results import means_rows, number, tests_rows
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label


def _csv(table: pd.DataFrame) -> bytes:
    return csv_bytes([list(table.columns), *table.astype(object).fillna("").to_numpy().tolist()])


def _kind_of_reference(kind: str) -> str:
    return t("experiments.unknown" if kind == "unknown" else f"charts.reference.{kind}")


def _summary_rows(outcome: Outcome) -> list[list[str]]:
    instances, arms = outcome.instance_labels(), outcome.arm_labels()
    named = [t(f"experiments.column.{name}") for name in ("arm", "against")]
    measures = ("bre", "are", "wre") if outcome.has_errors else ("best", "mean", "worst")
    headings = [name.upper() if outcome.has_errors else t(f"paper.table1.{name}") for name in measures]
    return [[t("app.instance"), *named, "C*", *headings, t("experiments.runs")]] + [
        [
            *(instances[row["instance"]], arms[row["arm"]], _kind_of_reference(row["reference_kind"])),
            *(number(row["reference"], ".15g"), *(number(row[name], ".2f") for name in measures)),
            str(row["runs"]),
        ]
        for row in outcome.summary.to_dict("records")
    ]


def _by_instance(outcome: Outcome) -> str:
    return "by_instance" if outcome.has_errors else "values_by_instance"


def latex_tables(outcome: Outcome) -> list[str]:
    """Each caption says what was run, since a table in a report stands without the page."""
    study = outcome.study
    tables = {_by_instance(outcome): (_summary_rows(outcome), 3), "means": (means_rows(outcome), 1)}
    if outcome.tests:
        tables["tests"] = tests_rows(outcome), 2
    limit = next(name for name in LIMITS if name in study.settings)
    budget = {"limit": parameter_label(limit), "amount": study.settings[limit]}
    notes = [t("experiments.save.setup", runs=study.runs, seed=study.seed, **budget)]
    notes.insert(0, t("experiments.save.objective", name=objective_label(outcome.setup.objective, lang())))
    if outcome.has_generated_dates:
        notes.append(t("experiments.save.generated"))
    if outcome.setup.kind == "sweep":
        notes.insert(0, t("experiments.save.algorithm", name=name_of(outcome.setup.design["algorithm"])))
    if outcome.partial:
        notes.append(t("experiments.partial", done=len(outcome.runs), total=study.size))
    note = " ".join(notes)
    latex = [
        latex_table(t("experiments.save.caption", title=t(f"experiments.{name}"), note=note), *table)
        for name, table in tables.items()
    ]
    # A small p beside a difference does not show that a verdict is mixed, so the words go along.
    return latex + [escape(verdict(outcome, test, safe=str)) + "\n" for test in outcome.tests.values()]


def _marked(outcome: Outcome, table: pd.DataFrame) -> pd.DataFrame:
    """Under tardiness, a column says whose due dates were generated."""
    if outcome.setup.objective != "tardiness":
        return table
    generated = {each.name: each.due_dates_generated for each in outcome.study.instances}
    return table.assign(due_dates_generated=table["instance"].map(generated))


def show_exports(outcome: Outcome) -> None:
    runs, summary, language = _marked(outcome, outcome.runs), _marked(outcome, outcome.summary), lang()
    heading, *rows = _summary_rows(outcome)
    with st.expander(title := t(f"experiments.{_by_instance(outcome)}")):
        st.dataframe(pd.DataFrame(rows, columns=heading), hide_index=True, alt=title)
    latex = latex_tables(outcome)
    stem = outcome.setup.kind + ("-partial" if outcome.partial else "")
    files = {
        "runs": (f"{stem}-runs.csv", lambda: _csv(runs)),
        "summary": (f"{stem}-summary.csv", lambda: _csv(summary)),
        "latex": (f"{stem}.tex", lambda: latex_file(*latex, lang=language)),
    }
    with st.container(horizontal=True):
        for name, (file, content) in files.items():
            st.download_button(
                t(f"experiments.save.{name}"), content, file, on_click="ignore", icon=":material/download:"
            )
