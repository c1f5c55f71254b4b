"""A solved side's schedule as a table, to read and to save."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from iwdcore.exports._repeat import download_stem
from iwdcore.exports._tables import schedule_rows
from iwdcore.problem._edits import time_text
from iwdcore.problem._schedule import schedule
from iwdcore.problem._sheets import XLSX_MIME, csv_bytes, xlsx_bytes
from iwdcore.solvers._result import Result
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.your_data._current import short


def _file(result: Result, language: str, suffix: str) -> bytes:
    rows = schedule_rows([result], language)
    return csv_bytes(rows) if suffix == "csv" else xlsx_bytes({"schedule": rows})


def schedule_table(result: Result, side: str) -> None:
    fold = st.expander(t("your_data.schedule.title"), type="compact", key=f"your_data.plan.{side}", on_change="rerun")
    if not fold.open:
        return
    instance, plan = result.instance, schedule(result.instance, result.order, no_wait=result.objective == "no_wait")
    rows = [
        [
            instance.job_names[job],
            *(f"{time_text(start)} – {time_text(end)}" for start, end in zip(*times, strict=True)),
        ]
        for job, *times in zip(plan.order, plan.start.tolist(), plan.finish.tolist(), strict=True)
    ]
    names = (t("your_data.grid.job"), *instance.machine_names)
    headings = {str(at): st.column_config.TextColumn(short(name), pinned=not at) for at, name in enumerate(names)}
    with fold:
        frame = pd.DataFrame(rows, columns=list(headings))
        st.dataframe(frame, column_config=headings, hide_index=True, alt=t("your_data.schedule.title"))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(t("your_data.schedule.about"), width="stretch")
            for label, mime in (("CSV", "text/csv"), ("xlsx", XLSX_MIME)):
                data: Callable[[], bytes] = partial(_file, result, lang(), label.lower())
                name, key = f"{download_stem(instance)}-schedule.{label.lower()}", f"your_data.plan.{side}.{label}"
                st.download_button(label, data, name, mime, key=key, icon=":material/download:", on_click="ignore")
