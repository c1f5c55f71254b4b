"""The report, with its fields for the student."""

from functools import partial

import streamlit as st

from iwdcore.exports._own_report import Part, own_report
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.state._store import any_text, keep
from iwdcore.ui.your_algorithm._outcome import Outcome
from iwdcore.ui.your_algorithm._results import (
    finished,
    label_of,
    race_sentence,
    test_caption,
    test_sentence,
    verdict_rows,
)
from iwdcore.ui.your_algorithm._trial import VERSIONS

_FIELDS = {"name": 100, "number": 100, "comments": 10_000}  # and their lengths


def _part(outcome: Outcome) -> Part:
    trial, labels = outcome.trial, {name: label_of(name) for name in VERSIONS}
    codes = dict(zip(labels.values(), trial.codes, strict=False))
    if trial.kind == "race":
        return Part(codes, outcome.results, labels, trial.seed, [race_sentence(outcome)], [])
    sentences = [test_sentence(outcome), test_caption(outcome), t("your_algorithm.test.reading")]
    return Part(codes, outcome.results, labels, trial.seed, sentences, verdict_rows(outcome))


def _field(name: str) -> str:
    key, most = f"own.report.{name}", _FIELDS[name]
    keep(key, lambda value: any_text(value)[:most])
    widget = st.text_area if name == "comments" else st.text_input
    return widget(t(f"your_algorithm.report.{name}"), max_chars=most, key=key, persist_state="session") or ""


def report_form() -> None:
    """It takes two presses, since a download alone could overtake the words typed last."""
    with st.container(horizontal=True):
        fields = {name: _field(name) for name in ("name", "number")}
    fields["comments"] = _field("comments")
    outcomes = finished()
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(t("your_algorithm.report.make"), disabled=not outcomes, key="own.make_report"):
            parts = {kind: _part(outcome) for kind, outcome in outcomes.items()}
            make = partial(own_report, fields, parts.get("race"), parts.get("test"), lang())
            label, icon = t("your_algorithm.report.download"), ":material/download:"
            st.download_button(label, make, "report.html", "text/html", on_click="ignore", type="primary", icon=icon)
        else:
            st.caption(t("your_algorithm.report.about"))
