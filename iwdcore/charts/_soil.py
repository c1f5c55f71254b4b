"""The soil matrix, with the best route marked."""

from collections.abc import Sequence

import plotly.graph_objects as go

from iwdcore._errors import refusal
from iwdcore._texts import text
from iwdcore.charts._style import SOIL_COLOURS, check_language, new_figure
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result


def route_rows(order: Sequence[int], soil_rows: str) -> list[int]:
    """The row of the soil matrix from which each job of `order` is reached."""
    return [0, *(job + 1 for job in order[:-1])] if soil_rows == "junction" else list(range(len(order)))


def soil(result: Result, *, lang: str = "en") -> go.Figure:
    """The soil at the end of a run made with `record=True`."""
    rows, lang = ALGORITHMS[result.algorithm].soil_rows, check_language(lang)
    if not result.frames or rows is None or result.frames[-1].soil is None:
        raise refusal("charts.no_soil")
    matrix, first = result.frames[-1].soil.astype("float32"), 0 if rows == "junction" else 1
    route = [row + first for row in route_rows(result.order, rows)]
    if rows == "junction":  # no path leads from a job to itself
        matrix[range(1, len(matrix)), range(result.instance.n_jobs)] = float("nan")
    figure = new_figure(
        height=440,
        xaxis={"title": text("charts.soil.columns", lang), "showgrid": False},
        yaxis={
            "title": text(f"charts.soil.{rows}", lang),
            "autorange": "reversed",
            "showgrid": False,
            "zeroline": False,
        },
    )
    figure.add_heatmap(
        z=matrix,
        x0=1,
        y0=first,
        colorscale=list(SOIL_COLOURS),
        colorbar_title=text("charts.soil.title", lang),
    )
    return figure.add_scatter(
        x=[job + 1 for job in result.order],
        y=route,
        mode="markers",
        marker={
            "color": "white",
            "line": {"color": "black", "width": 1},
            "size": 8 if len(route) <= 50 else 3,
        },
        name=text("charts.soil.route", lang),
        showlegend=True,
    )
