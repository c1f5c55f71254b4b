"""Charts of many runs: their spread, the differences between arms, and sweeps."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from iwdcore._texts import text
from iwdcore.charts._style import DASHES, NEUTRAL, OWN_COLOURS, algorithm_colour, literal, new_figure
from iwdcore.problem._objectives import objective_label
from iwdcore.studies._curves import Curves
from iwdcore.studies._luck import Duel
from iwdcore.studies._statistics import Contrast, Estimate, judged_column

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "star")
_MAX_POINTS = 2000
_BLUE = algorithm_colour("iwd")
_VERDICT_MARKS = {
    "found": (_BLUE, "circle"),
    "not_found": (NEUTRAL, "circle-open"),
    "mixed": (OWN_COLOURS[1], "diamond-open"),
}


def _error_bars(estimates: Sequence[Estimate]) -> dict[str, object]:
    return {"array": [each.high - each.mean for each in estimates], "thickness": 2, "width": 5}


def distributions(
    runs: pd.DataFrame, arms: Mapping[str, tuple[str, str]], instances: Mapping[str, str], lang: str
) -> go.Figure:
    """A box for each arm on each instance. `arms` gives each its label and colour, and `instances` their labels.

    It shows the errors, or the plain values if an instance has no positive best.
    """
    column = judged_column(runs)
    unit = "%" if column == "error" else ""
    title = text("experiments.error", lang) if unit else objective_label(runs["objective"].iloc[0], lang)
    places = {name: place for place, name in enumerate(instances)}
    top = runs[column].max() or 1
    bottom = min(runs[column].min(), 0) - top / 25  # runs with no error stay clear of the edge
    figure = new_figure(
        boxmode="group",
        boxgap=0.3,
        boxgroupgap=0.15,
        showlegend=True,
        xaxis={"tickvals": list(places.values()), "ticktext": [literal(label[:30]) for label in instances.values()]},
        yaxis={"title": title, "range": [bottom, max(top, 0) * 1.05] if unit else None},
    )
    for index, (arm, (label, colour)) in enumerate(arms.items()):
        own = runs[runs["arm"] == arm]
        figure.add_box(
            x=own["instance"].map(places),
            y=own[column],
            name=label,
            boxpoints="all" if len(runs) <= _MAX_POINTS else False,
            pointpos=0,
            jitter=0.7,
            marker={"color": colour, "size": 4, "symbol": _SYMBOLS[index % len(_SYMBOLS)]},
            line_width=1.2,
            hovertemplate="%{y:.2f}" + unit,
            yhoverformat=".2f",
        )
    return figure


def mean_bars(bars: Sequence[tuple[str, str, float]], measure: str) -> go.Figure:
    """A bar for each (label, colour, mean), from the top down."""
    labels, colours, means = zip(*bars, strict=True)
    longest = max((mean for mean in means if mean > 0), default=1)
    figure = new_figure(
        xaxis={"title": measure, "range": [0, longest * 1.2]},
        yaxis={"autorange": "reversed", "tickvals": list(range(len(bars))), "ticktext": labels},
        margin_t=10,
    )
    return figure.add_bar(
        x=means,
        orientation="h",
        marker_color=colours,
        texttemplate="%{x:.2f}",
        textposition="outside",
        hoverinfo="skip",
    )


def curves_chart(curves: Curves, arms: Mapping[str, tuple[str, str]], measure: str, lang: str) -> go.Figure:
    """Each arm's mean against evaluations. `arms` gives each its label and colour."""
    ticks = [10**power for power in range(12)]
    axis = text("paper.figure.log_axis", lang, name=text("charts.evaluations", lang))
    figure = new_figure(
        xaxis={"title": axis, "type": "log", "tickvals": ticks, "ticktext": [f"{tick:,}" for tick in ticks]},
        yaxis={"title": measure, "rangemode": "tozero"},
        showlegend=True,
    )
    for index, (arm, (label, colour)) in enumerate(arms.items()):
        figure.add_scatter(
            x=curves.evaluations,
            y=curves.means.get(arm, []),
            mode="lines" if len(curves.evaluations) > 1 else "markers",
            line={"color": colour, "width": 2.5, "dash": DASHES[index % len(DASHES)]},
            name=label,
            hovertemplate="%{x:,}: %{y:.2f}",
        )
    return figure


def differences(found: Sequence[Contrast], labels: Sequence[str], lang: str) -> go.Figure:
    """Each difference with its interval, against a line at 0. A difference that the test found is filled."""
    kinds = [{"better": "found", "worse": "found", "mixed": "mixed"}.get(each.finding, "not_found") for each in found]
    figure = new_figure(
        xaxis={"title": text("experiments.difference_axis", lang), "zeroline": False},
        yaxis={"autorange": "reversed", "type": "category"},
        showlegend=True,
    )
    figure.update_yaxes(categoryorder="array", categoryarray=list(labels))
    for name, (colour, symbol) in _VERDICT_MARKS.items():
        rows = [row for row, kind in enumerate(kinds) if kind == name]
        figure.add_scatter(
            x=[found[row].difference.mean for row in rows],
            y=[labels[row] for row in rows],
            error_x=_error_bars([found[row].difference for row in rows]),
            mode="markers",
            marker={"color": colour, "size": 10, "symbol": symbol},
            name=text(f"experiments.legend.{name}", lang),
            hovertemplate="%{x:+.2f}<extra></extra>",
        )
    return figure.add_vline(0, line={"color": NEUTRAL, "dash": "dot", "width": 1.5})


def duel_chart(duel: Duel, lang: str) -> go.Figure:
    """A row of dots for each side's runs, and a bar at its mean."""
    sides = [text("experiments.luck.side", lang, name=name) for name in "AB"]
    figure = new_figure(
        xaxis_title=text("experiments.error", lang),
        yaxis={"tickvals": [0, 1], "ticktext": sides, "range": [1.5, -0.5], "zeroline": False, "showgrid": False},
    )
    figure.add_scatter(
        x=[*duel.first, *duel.second],
        y=np.add.outer([0, 1], np.linspace(-0.15, 0.15, len(duel.first))).ravel(),  # equal runs stay apart
        marker={"color": _BLUE, "size": 9, "opacity": 0.75},
        name=text("experiments.luck.run", lang),
    )
    figure.add_scatter(
        x=[np.mean(duel.first), np.mean(duel.second)],
        y=[0, 1],
        marker={"symbol": "line-ns", "size": 30, "line": {"color": NEUTRAL, "width": 4}},
        name=text("experiments.luck.mean", lang),
    )
    return figure.update_traces(mode="markers", hovertemplate="%{x:.2f}%<extra></extra>")


def gaps_chart(duels: Sequence[Duel], lang: str) -> go.Figure:
    """A dot for each duel, piled up over its gap to the nearest tenth. False alarms are crosses."""
    piles, dots = Counter[float](), []
    for duel in duels:
        piles[place := round(duel.gap, 1)] += 1
        dots.append((place, piles[place], duel.false_alarm))
    reach = max(2, *map(abs, piles)) + 0.2
    figure = new_figure(
        xaxis={"title": text("experiments.luck.gap_axis", lang), "range": [-reach, reach]},
        yaxis={"visible": False, "range": [0.3, max(10, *piles.values()) + 0.7]},
        showlegend=True,
    )
    for wanted, name, colour, symbol in ((False, "quiet", NEUTRAL, "circle"), (True, "alarm", OWN_COLOURS[0], "x")):
        figure.add_scatter(
            x=[place for place, _, alarm in dots if alarm == wanted],
            y=[height for _, height, alarm in dots if alarm == wanted],
            mode="markers",
            marker={"color": colour, "size": 10, "symbol": symbol},
            name=text(f"experiments.luck.{name}", lang),
            hovertemplate="%{x:+.1f}<extra></extra>",
        )
    return figure


def sweep_chart(axes: Mapping[str, Sequence[float]], estimates: Sequence[Estimate], measure: str) -> go.Figure:
    """A curve with intervals for one parameter, a heat map for two. `axes` has each one's label and values."""
    titles, ticks = list(axes), [[f"{value:.12g}" for value in values] for values in axes.values()]
    means = [each.mean for each in estimates]
    figure = new_figure(xaxis={"title": titles[0], "type": "category"}, margin_t=10)
    if len(axes) == 1:
        figure.update_yaxes(title=measure, rangemode="tozero")
        return figure.add_scatter(
            x=ticks[0],
            y=means,
            error_y=_error_bars(estimates),
            mode="lines+markers",
            marker={"color": _BLUE, "size": 8},
            hovertemplate="%{x}: %{y:.2f}<extra></extra>",
        )
    shape = [len(each) for each in ticks]
    figure.update_yaxes(title=titles[1], type="category", showgrid=False)
    return figure.add_heatmap(
        x=ticks[0],
        y=ticks[1],
        z=np.reshape(means, shape).T,
        text=np.reshape(["" if math.isnan(mean) else f"{mean:.2f}" for mean in means], shape).T,
        texttemplate="%{text}",
        colorscale="Cividis",
        colorbar_title={"text": measure, "side": "right"},
        xgap=2,
        ygap=2,
        hovertemplate="%{x}, %{y}: %{text}<extra></extra>",
    )
