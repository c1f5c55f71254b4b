"""The soil matrix, with the best route marked."""

import math

import numpy as np
import plotly.graph_objects as go

from iwdcore._errors import refusal
from iwdcore._texts import text
from iwdcore.charts._style import SOIL_COLOURS, TRAIL_COLOURS, check_language, new_figure
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result, check_result
from iwdcore.solvers.kernels._types import Reals

_MAX_FINE_JOBS = 500
_COARSE_CELLS = 340  # along a side; about the height of the plot in pixels


def without_loops(matrix: Reals, soil_rows: str) -> Reals:
    """A copy of one matrix or a stack, with NaN for the paths from a job to itself, which no drop can take."""
    shown = matrix.copy()
    if soil_rows == "junction":
        jobs = np.arange(shown.shape[-1])
        shown[..., jobs + 1, jobs] = np.nan
    return shown


def soil(result: Result, *, lang: str = "en") -> go.Figure:
    """The soil, or the ants' trail, at the end of a run made with `record=True`."""
    search, lang = ALGORITHMS.get(check_result(result).algorithm), check_language(lang)
    rows = search.soil_rows if search else None
    if not result.frames or rows is None or result.frames[-1].soil is None:
        raise refusal("charts.no_soil")
    matrix = without_loops(result.frames[-1].soil, rows).astype(np.float32)
    jobs = [job + 1 for job in result.order]
    first, route = (0, [0, *jobs[:-1]]) if rows == "junction" else (1, list(range(1, len(jobs) + 1)))
    figure = new_figure(
        height=440,
        xaxis={"title": text(f"charts.soil.{rows}_columns", lang), "showgrid": False},
        yaxis={
            "title": text(f"charts.soil.{rows}", lang),
            "autorange": "reversed",
            "showgrid": False,
            "zeroline": False,
        },
    )
    kind = ALGORITHMS[result.algorithm].matrix
    figure.add_heatmap(
        z=matrix,
        x0=1,
        y0=first,
        colorscale=list(TRAIL_COLOURS if kind == "trail" else SOIL_COLOURS),
        colorbar_title=text(f"charts.{kind}.title", lang),
    )
    return figure.add_scatter(
        x=jobs,
        y=route,
        mode="markers",
        marker={
            "color": "white",
            "line": {"color": "black", "width": 1},
            "size": 6 if len(route) <= 50 else 3,
        },
        name=text("charts.soil.route", lang),
        showlegend=True,
    )


def coarse_soil(result: Result, lang: str) -> go.Figure:
    """`soil`, but with the means of square blocks where there are far more cells than pixels. They take seconds."""
    figure = soil(result, lang=lang)
    heatmap = figure.data[0]
    if result.instance.n_jobs <= _MAX_FINE_JOBS:
        return figure
    side = math.ceil(result.instance.n_jobs / _COARSE_CELLS)
    padded = np.pad(heatmap.z, [(0, -length % side) for length in heatmap.z.shape], constant_values=np.nan)
    blocks = np.ma.masked_invalid(padded.reshape(len(padded) // side, side, -1, side))
    means, middle = blocks.mean(axis=(1, 3)).filled(np.nan).astype(np.float32), (side - 1) / 2
    heatmap.update(z=means, x0=heatmap.x0 + middle, y0=heatmap.y0 + middle, dx=side, dy=side)
    heatmap.colorbar.title.text += "<br>" + text("exports.block_means", lang, side=side)
    return figure
