"""The paper's results drawn again from our runs, with the printed values in grey."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from iwdcore._texts import text
from iwdcore.charts._convergence import convergence
from iwdcore.charts._style import DASHES, NEUTRAL, OWN_COLOURS, algorithm_colour, new_figure
from iwdcore.paper._printed import RIVALS, TABLE_1, TABLE_4
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result
from iwdcore.solvers.continuous._minimize import Minimum


def single_runs(runs: pd.DataFrame, lang: str) -> go.Figure:
    """Table 4: a mark for each of our runs, beside the printed range from BRE to WRE."""
    places = {name: place for place, name in enumerate(TABLE_4)}
    figure = new_figure(
        xaxis={"tickvals": list(places.values()), "ticktext": [name.capitalize() for name in places]},
        yaxis_title=text("experiments.error", lang),
    )
    for algorithm, shift, symbol in zip(RIVALS, (-0.22, 0.22), ("triangle-up", "circle"), strict=True):
        own = runs[runs["algorithm"] == algorithm]
        spread = own.groupby("instance").cumcount() % 5 * 0.035  # so that equal runs do not hide each other
        figure.add_scatter(
            x=own["instance"].map(places) + shift - 0.16 + spread,
            y=own["error"],
            customdata=own[["makespan", "seed"]],
            mode="markers",
            marker={"color": algorithm_colour(algorithm), "symbol": symbol, "size": 7, "opacity": 0.75},
            name=algorithm_label(algorithm, lang),
            hovertemplate=f"%{{customdata[0]}} · %{{y:.2f}}%<br>{text('app.seed', lang)} %{{customdata[1]}}",
        )
        printed = np.array([row[algorithm] for row in TABLE_4.values()])
        best, mean, worst = printed.T
        figure.add_scatter(
            x=np.arange(len(places)) + shift + 0.09,
            y=mean,
            error_y={"array": worst - mean, "arrayminus": mean - best, "width": 3, "thickness": 1.5},
            customdata=printed,
            mode="markers",
            marker={"color": NEUTRAL, "symbol": "diamond", "size": 8},
            name=text("paper.table4.printed_range", lang),
            legendgroup="printed",
            legendrank=2000,
            showlegend=algorithm == RIVALS[0],
            hovertemplate="%{customdata[0]} · %{customdata[1]} · %{customdata[2]}",
        )
    return figure


def race_curves(results: Sequence[Result], by: str, lang: str) -> go.Figure:
    """Figures 3 and 4. Most hits come early, so the axis is logarithmic; generation 0 stands at its left end."""
    figure = convergence(results, by=by, lang=lang)
    start = 0.5 if by == "generations" else min(run.improvements[0].evaluations for run in results)
    for trace in figure.data:
        trace.update(x=np.maximum(trace.x, start), customdata=trace.x, hovertemplate="%{customdata}: %{y}")
    figure.update_traces(line_width=1, opacity=0.45, selector={"legendgroup": "random"})
    figure.update_traces(opacity=0.9, selector={"legendgroup": "iwd"})
    ticks = [step * 10**power for power in range(7) for step in (1, 3)]
    return figure.update_xaxes(
        type="log",
        tickvals=[0.5, *ticks],
        ticktext=["0", *(f"{tick:,}" for tick in ticks)],
        title=text("paper.figure.log_axis", lang, name=text(f"charts.{by}", lang)),
    )


def descent(name: str, by_tries: Mapping[int, Sequence[Minimum]], lang: str) -> go.Figure:
    """Figure 2: the best value so far of each run, on a log scale, for two numbers of mutation tries."""
    figure = new_figure(
        xaxis_title=text("charts.generations", lang),
        yaxis={"title": text("paper.table1.best_value", lang, name=name), "type": "log", "exponentformat": "power"},
    )
    runs = by_tries[max(by_tries)]
    if runs[0].history[0] < 1e4 * runs[0].value:  # Plotly would label the steps between the powers as 2 and 5
        figure.update_yaxes(dtick=1)
    colours = algorithm_colour("iwd"), OWN_COLOURS[1]
    for (tries, own), colour, dash in zip(by_tries.items(), colours, DASHES, strict=False):
        for index, run in enumerate(own):
            figure.add_scatter(
                y=run.history,
                mode="lines",
                line={"color": colour, "width": 1.2, "dash": dash},
                opacity=0.7,
                name=text("paper.table1.tries", lang, tries=tries),
                legendgroup=str(tries),
                showlegend=index == 0,
            )
    return figure.add_scatter(
        x=[0, len(runs[0].history) - 1],
        y=[TABLE_1[name][1]] * 2,
        mode="lines",
        line={"color": NEUTRAL, "dash": "dot"},
        name=text("paper.table1.printed_mean", lang),
    )
