"""One side of a what-if."""

from collections.abc import Sequence

import plotly.graph_objects as go

from iwdcore.charts._gantt import gantt
from iwdcore.charts._style import NEUTRAL
from iwdcore.problem._edits import bottleneck, exact_times
from iwdcore.problem._instance import Instance


def what_if_gantt(instance: Instance, order: Sequence[int], end: float, dropped: int | None, lang: str) -> go.Figure:
    """A Gantt chart whose time axis runs to `end`, with the bottleneck shaded.

    `dropped` is where the other side has a job that this one lacks. A job of no length stands in for it, so that
    the jobs after it keep their colours.
    """
    if dropped is not None:
        times, names = exact_times(instance), list(instance.job_names)
        times.insert(dropped, [0] * instance.n_machines)
        names.insert(dropped, "")
        instance = Instance(times, job_names=names, machine_names=instance.machine_names)
        order = [dropped, *(job + (job >= dropped) for job in order)]
    figure, machine = gantt(instance, order, lang=lang), bottleneck(instance)[0]
    figure.add_hrect(machine - 0.5, machine + 0.5, fillcolor=NEUTRAL, opacity=0.3, line_width=0, layer="below")
    height = min(700, max(250, 120 + 24 * instance.n_machines))
    return figure.update_layout(height=height).update_xaxes(range=[0, 1.01 * end or 1])
