"""Asks which reading of a doubtful file is meant, with the readings side by side."""

from html import escape

import streamlit as st

from iwdcore.problem._edits import time_text
from iwdcore.problem._instance import Instance
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.your_data._current import short
from iwdcore.ui.your_data._reading import Question, accept, choose_other, discard

_ROWS, _COLUMNS, _NAME_LENGTH = 6, 5, 10


def _preview(instance: Instance) -> str:
    """The top left corner of the times, as HTML."""

    def line(name: str, cells: list[str], tag: str) -> str:
        cells += ["…"] * (instance.n_machines > _COLUMNS)
        rest = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells)
        return f"<tr><th>{escape(short(name, _NAME_LENGTH))}</th>{rest}</tr>"

    machines = [short(name, _NAME_LENGTH) for name in instance.machine_names[:_COLUMNS]]
    lines = [line(t("your_data.grid.job"), machines, "th")]
    for job, times in zip(instance.job_names, instance.times[:_ROWS, :_COLUMNS].tolist(), strict=False):
        lines.append(line(job, list(map(time_text, times)), "td"))
    if instance.n_jobs > _ROWS:
        lines.append(line("⋮", ["⋮"] * min(instance.n_machines, _COLUMNS), "td"))
    return f'<table class="your-data-preview">{"".join(lines)}</table>'


def ask(question: Question) -> None:
    readings = [(question.guess, accept)] + ([(question.other, choose_other)] if question.other else [])
    with st.container(key="your_data_question", gap="small"):
        title = t("your_data.ask.which" if question.other else "your_data.ask.whether")
        st.warning(f"**{title}**  \n{plain(question.doubt.reason)}", icon=":material/help:")
        for number, ((instance, choose), column) in enumerate(zip(readings, st.columns(2), strict=False)):
            with column, st.container(border=True, height="stretch", gap="small"):
                label = t("your_data.ask.use", jobs=instance.n_jobs, machines=instance.n_machines)
                st.button(label, key=f"your_data.ask.{number}", type="primary", on_click=choose, args=[question.doubt])
                st.html(_preview(instance))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(t("your_data.ask.discard"), on_click=discard)
            st.caption(t("your_data.ask.waiting"), width="stretch")
