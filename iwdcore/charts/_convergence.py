"""Best makespan so far, against generations or evaluations."""

from collections.abc import Iterable

import plotly.graph_objects as go

from iwdcore._errors import check_choice, refusal
from iwdcore._texts import Message, text
from iwdcore.charts._style import DASHES, NEUTRAL, algorithm_colour, check_language, new_figure
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result, check_result
from iwdcore.studies._reference import reference


def convergence(results: Result | Iterable[Result], *, by: str = "generations", lang: str = "en") -> go.Figure:
    """A curve per run on one instance, `by` "generations" or "evaluations", above the best known value."""
    runs = [check_result(run) for run in (results if isinstance(results, Iterable) else [results])]
    if not runs:
        raise refusal("errors.empty_list", what=Message("errors.noun.algorithm"))
    if any(run.instance != runs[0].instance for run in runs):
        raise refusal("charts.mixed")
    by, lang = check_choice("errors.noun.axis", by, ("generations", "evaluations")), check_language(lang)
    figure = new_figure(xaxis_title=text(f"charts.{by}", lang), yaxis_title=text("charts.makespan", lang))
    algorithms = [run.algorithm for run in runs]
    for index, run in enumerate(runs):
        spent = [step.generation if by == "generations" else step.evaluations for step in run.improvements]
        dash = DASHES[list(dict.fromkeys(algorithms)).index(run.algorithm) % len(DASHES)]
        figure.add_scatter(
            x=[*spent, getattr(run, by)],
            y=[*(step.makespan for step in run.improvements), run.makespan],
            mode="lines" if run.generations else "markers",
            line={"shape": "hv", "color": algorithm_colour(run.algorithm), "dash": dash},
            opacity=1 if algorithms.count(run.algorithm) == 1 else 0.6,
            name=algorithm_label(run.algorithm, lang),
            legendgroup=run.algorithm,
            showlegend=algorithms.index(run.algorithm) == index,
        )
    best = reference(runs[0].instance, runs)
    return figure.add_scatter(
        x=[0, max(getattr(run, by) for run in runs)],
        y=[best.value] * 2,
        mode="lines",
        line={"color": NEUTRAL, "dash": "dot", "width": 1.5},
        name=f"{text(f'charts.reference.{best.kind}', lang)} {best.value}",
    )
