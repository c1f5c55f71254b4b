"""The Gantt chart of an order."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from iwdcore._texts import text
from iwdcore.charts._style import CRITICAL, INK, JOB_COLOURS, NEUTRAL, check_language, literal, new_figure
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import check_fits, check_objective, objective_label, objective_value
from iwdcore.problem._schedule import Schedule, schedule

_MAX_LABELLED_JOBS = 60
_MAX_LABELLED_MACHINES = 60
_MAX_BARS = 10_000  # each is an element of the page, and a browser takes about a second for 5,000


def _add_bars(figure: go.Figure, instance: Instance, plan: Schedule) -> None:
    m, jobs = instance.n_machines, np.array(plan.order)
    names = np.array([literal(name) for name in instance.job_names], dtype=object)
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


def _add_strips(figure: go.Figure, instance: Instance, plan: Schedule) -> None:
    """The same bars as one picture per machine: a heat map whose cells are, in turn, a job and the wait after it."""
    count = len(JOB_COLOURS)
    shades = np.full((1, 2 * instance.n_jobs - 1), np.nan, np.float32)
    shades[0, ::2] = np.array(plan.order) % count
    names = [""] * shades.size
    names[::2] = [literal(instance.job_names[job]) for job in plan.order]
    strip = {
        "type": "heatmap",
        "z": shades,
        "text": np.array([names], dtype=object),
        "zmin": -0.5,
        "zmax": count - 0.5,
        "colorscale": [((i + edge) / count, colour) for i, colour in enumerate(JOB_COLOURS) for edge in (0, 1)],
        "showscale": False,
        "hoverongaps": False,
        "hovertemplate": "%{text}<extra></extra>",
    }
    figure.update_layout(margin={"l": 70, "r": 30, "t": 50, "b": 70})  # to make room later, Plotly paints it all again
    edges = np.stack([plan.start.T, plan.finish.T], axis=-1).reshape(instance.n_machines, -1)
    figure.add_traces([strip | {"x": row, "y": [machine - 0.4, machine + 0.4]} for machine, row in enumerate(edges)])


def _underside(plan: Schedule, cells: Sequence[tuple[int, int]]) -> dict[str, list[Any]]:
    """A line along the lower edges of these (position, machine) bars."""
    return {
        "x": [edge[cell] for cell in cells for edge in (plan.start, plan.finish)],
        "y": [machine + 0.42 for _, machine in cells for _ in range(2)],
    }


def _add_red_line(figure: go.Figure, points: dict[str, list[Any]], name: str, width: float = 3) -> go.Figure:
    line = {"color": CRITICAL, "width": width}
    return figure.add_scatter(**points, mode="lines", line=line, name=name, hoverinfo="skip", showlegend=True)


def _add_staircases(figure: go.Figure, plan: Schedule, name: str, lang: str) -> None:
    """A job that never waits is one unbroken staircase. The value is the time until the last one's foot."""
    n, m = plan.finish.shape
    if n <= _MAX_LABELLED_JOBS:
        stairs = [_underside(plan, [(position, machine) for machine in range(m)]) for position in range(n)]
        points = {axis: [value for each in stairs for value in (*each[axis], None)] for axis in "xy"}
        label = text("charts.counted.no_wait.stairs", lang)
        figure.add_scatter(**points, mode="lines", line={"color": NEUTRAL, "width": 1}, name=label, hoverinfo="skip")
    _add_red_line(figure, _underside(plan, [(0, 0), *((n - 1, machine) for machine in range(m))]), name)


def _add_sum(figure: go.Figure, instance: Instance, plan: Schedule, objective: str, name: str, lang: str) -> None:
    """Below the machines, a line for each job to its end: from time 0, or from its due date if it is late."""
    n, m = plan.finish.shape
    depth = max(2.0, m / 2)
    rows, ends = m + depth * np.arange(n) / n, plan.finish[:, -1]
    starts = np.zeros(n)
    if objective == "tardiness" and instance.due_dates is not None:
        starts = instance.due_dates[list(plan.order)]
        label = text(f"charts.due_dates.{'generated' if instance.due_dates_generated else 'given'}", lang)
        marker = {"symbol": "diamond", "color": NEUTRAL, "size": 6}
        names = [literal(instance.job_names[job]) for job in plan.order]
        figure.add_scatter(x=starts, y=rows, mode="markers", marker=marker, name=label, text=names, hoverinfo="text+x")
    counted = np.flatnonzero(ends > starts)
    points = {
        "x": [value for i in counted for value in (starts[i], ends[i], None)] or [None],
        "y": [value for i in counted for value in (rows[i], rows[i], None)] or [None],
    }
    _add_red_line(figure, points, name, width=min(3, 80 / n))
    axis = figure.layout.yaxis
    axis.tickvals = [*axis.tickvals, m + depth / 2]
    axis.ticktext = [*axis.ticktext, text(f"charts.counted.{objective}.rows", lang)]
    figure.update_layout(yaxis_range=[m + depth, -0.6], height=min(900, 120 + round(28 * (m + depth))))


def gantt(
    instance: Instance | str, order: Iterable[int], *, objective: str = "makespan", lang: str = "en"
) -> go.Figure:
    """A bar per job and machine. A job keeps its colour in every order.

    What `objective` counts is red: the critical path, the finishing times, or the lateness after each due date.
    """
    instance, objective, lang = as_instance(instance), check_objective(objective), check_language(lang)
    check_fits(instance, objective)
    plan = schedule(instance, order, no_wait=objective == "no_wait")
    m = instance.n_machines
    labelled = range(0, m, math.ceil(m / _MAX_LABELLED_MACHINES))
    figure = new_figure(
        barmode="overlay",
        bargap=0.2,
        height=min(900, 120 + 28 * m),
        uniformtext={"minsize": 9, "mode": "hide"},
        xaxis={"title": text("charts.time", lang), "rangemode": "tozero"},
        yaxis={
            "tickvals": list(labelled),
            "ticktext": [literal(instance.machine_names[machine]) for machine in labelled],
            "range": [m - 0.4, -0.6],
            "zeroline": False,
            "showgrid": False,
        },
    )
    (_add_bars if instance.times.size <= _MAX_BARS else _add_strips)(figure, instance, plan)
    if objective == "makespan":
        name = text("charts.critical_path", lang, makespan=plan.makespan)
        return _add_red_line(figure, _underside(plan, plan.critical_path), name)
    value = objective_value(instance, plan.order, objective)
    name = text("charts.value", lang, objective=objective_label(objective, lang), value=value)
    if objective == "no_wait":
        _add_staircases(figure, plan, name, lang)
    else:
        _add_sum(figure, instance, plan, objective, name, lang)
    return figure
