"""The Gantt chart of an order."""

from collections.abc import Iterable

import numpy as np
import plotly.graph_objects as go

from iwdcore._texts import text
from iwdcore.charts._style import CRITICAL, INK, JOB_COLOURS, check_language, literal, new_figure
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._schedule import schedule

_MAX_LABELLED_JOBS = 60


def gantt(instance: Instance | str, order: Iterable[int], *, lang: str = "en") -> go.Figure:
    """A bar per job and machine, with the critical path as a line. A job keeps its colour in every order."""
    instance, lang = as_instance(instance), check_language(lang)
    plan = schedule(instance, order)
    m, jobs = instance.n_machines, np.array(plan.order)
    names = np.array([literal(name) for name in instance.job_names], dtype=object)
    figure = new_figure(
        barmode="overlay",
        bargap=0.2,
        height=min(900, 120 + 28 * m),
        uniformtext={"minsize": 9, "mode": "hide"},
        xaxis={"title": text("charts.time", lang), "rangemode": "tozero"},
        yaxis={
            "tickvals": list(range(m)),
            "ticktext": [literal(name) for name in instance.machine_names],
            "range": [m - 0.4, -0.6],
            "zeroline": False,
            "showgrid": False,
        },
    )
    for shade, colour in enumerate(JOB_COLOURS[: instance.n_jobs]):
        rows = np.flatnonzero(jobs % len(JOB_COLOURS) == shade)
        labels = np.repeat(names[jobs[rows]], m)
        figure.add_bar(
            orientation="h",
            y=np.tile(np.arange(m), len(rows)),
            base=plan.start[rows].ravel(),
            x=instance.times[jobs[rows]].ravel(),
            text=labels if instance.n_jobs <= _MAX_LABELLED_JOBS else None,
            hovertext=labels,
            customdata=plan.finish[rows].ravel(),
            hovertemplate="%{hovertext}: %{base} → %{customdata}<extra></extra>",
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            textfont={"color": INK},
            marker={"color": colour, "line": {"color": INK, "width": 0.4 if instance.n_jobs <= 100 else 0}},
            showlegend=False,
        )
    return figure.add_scatter(
        x=[edge[cell] for cell in plan.critical_path for edge in (plan.start, plan.finish)],
        y=[machine + 0.42 for _, machine in plan.critical_path for _ in range(2)],
        mode="lines",
        line={"color": CRITICAL, "width": 3},
        name=text("charts.critical_path", lang, makespan=plan.makespan),
        hoverinfo="skip",
        showlegend=True,
    )
