"""The best value so far, against generations or evaluations."""

from collections.abc import Iterable

import plotly.graph_objects as go

from iwdcore._errors import check_choice, check_flag, refusal
from iwdcore._texts import Message, text
from iwdcore.charts._style import DASHES, NEUTRAL, algorithm_colour, check_language, literal, new_figure
from iwdcore.problem._objectives import objective_label
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result, check_result
from iwdcore.solvers._textbook import rule_label, textbook
from iwdcore.studies._reference import reference

_LOG_RATIO = 20  # of the longest search to the shortest, from which the axis is logarithmic unless told otherwise
_LOG_ZERO = 0.5  # where generation 0 stands on a log axis


def _needs_log(runs: list[Result], by: str) -> bool:
    """A rule that ends at once has no curve to squeeze, so rules count only among themselves."""
    lengths: list[int] = [getattr(run, by) for run in [run for run in runs if run.generations] or runs]
    return max(lengths) >= _LOG_RATIO * max(min(lengths), 1)


def _make_logarithmic(figure: go.Figure, end: int, lang: str) -> None:
    for trace in figure.data:
        shown = [max(spent, _LOG_ZERO) for spent in trace.x]
        trace.update(x=shown, customdata=trace.x, hovertemplate="(%{customdata}, %{y})")
    powers = [10**power for power in range(len(str(end)))]
    labels = [f"{power:,}" if power < 10**6 else f"10<sup>{len(str(power)) - 1}</sup>" for power in powers]
    title = text("charts.log.axis", lang, axis=figure.layout.xaxis.title.text)
    figure.update_xaxes(type="log", title=title, tickvals=[_LOG_ZERO, *powers], ticktext=["0", *labels])


def convergence(
    results: Result | Iterable[Result], *, by: str = "generations", log: bool | None = None, lang: str = "en"
) -> go.Figure:
    """A curve per run on one instance, `by` "generations" or "evaluations", above the best known value.

    For an objective other than the makespan, a further line shows what the textbook's rule gives.

    `log` makes that axis logarithmic. By default it is so if one search is at least 20 times as long as another.
    """
    runs = [check_result(run) for run in (results if isinstance(results, Iterable) else [results])]
    if not runs:
        raise refusal("errors.empty_list", what=Message("errors.noun.algorithm"))
    if any(run.instance != runs[0].instance for run in runs):
        raise refusal("charts.mixed")
    instance, objective = runs[0].instance, runs[0].objective
    if any(run.objective != objective for run in runs):
        raise refusal("charts.mixed_objectives")
    by, lang = check_choice("errors.noun.axis", by, ("generations", "evaluations")), check_language(lang)
    log = _needs_log(runs, by) if log is None else check_flag("log", log)
    end = max(getattr(run, by) for run in runs)
    figure = new_figure(xaxis_title=text(f"charts.{by}", lang), yaxis_title=objective_label(objective, lang))
    algorithms = [run.algorithm for run in runs]
    for index, run in enumerate(runs):
        spent = [step.generation if by == "generations" else step.evaluations for step in run.improvements]
        dash = DASHES[list(dict.fromkeys(algorithms)).index(run.algorithm) % len(DASHES)]
        figure.add_scatter(
            x=[*spent, getattr(run, by)],
            y=[*(step.value for step in run.improvements), run.value],
            mode="lines" if run.generations else "markers",
            line={"shape": "hv", "color": algorithm_colour(run.algorithm, algorithms), "dash": dash},
            opacity=1 if algorithms.count(run.algorithm) == 1 else 0.6,
            name=literal(algorithm_label(run.algorithm, lang)),
            legendgroup=run.algorithm,
            showlegend=algorithms.index(run.algorithm) == index,
        )
    guides = []
    if (best := reference(instance, runs)).kind != "unknown":
        guides.append((text(f"charts.reference.{best.kind}", lang), best.value, "dot"))
    if objective != "makespan":
        rule = text("charts.yardstick", lang, rule=rule_label(objective, lang))
        guides.append((rule, textbook(instance, objective).value, "solid"))
    start = min(run.improvements[0].evaluations for run in runs) if log and by == "evaluations" else 0
    for label, value, dash in guides:
        line = {"color": NEUTRAL, "dash": dash, "width": 1.5}
        figure.add_scatter(x=[start, end], y=[value] * 2, mode="lines", line=line, name=f"{label} {value}")
    if log:
        _make_logarithmic(figure, end, lang)
    return figure
