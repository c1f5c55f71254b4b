"""The report, with its fields for the student."""

from functools import partial

import streamlit as st

from iwdcore.exports._own_record import Part
from iwdcore.exports._own_report import FILE_NAME, own_report
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import any_text, keep
from iwdcore.ui.your_algorithm._results import finished

_FIELDS = {"name": 100, "number": 100, "comments": 10_000}  # and their lengths


def _field(name: str) -> str:
    key, most = f"own.report.{name}", _FIELDS[name]
    keep(key, lambda value: any_text(value)[:most])
    widget = inputs.text_area if name == "comments" else inputs.text_input
    return widget(t(f"your_algorithm.report.{name}"), max_chars=most, key=key)


def report_form() -> None:
    with st.container(horizontal=True):
        fields = {name: _field(name) for name in ("name", "number")}
    fields["comments"] = _field("comments")
    parts = {kind: Part(each.trial.codes, each.results, each.trial.seed) for kind, each in finished().items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.download_button(
            t("your_algorithm.report.download"),
            partial(own_report, fields, parts.get("race"), parts.get("test"), lang()),
            FILE_NAME,
            "text/html",
            on_click="ignore",
            icon=":material/download:",
            disabled=not parts,
        )
        st.caption(t("your_algorithm.report.about"))
