"""The trace of `iwd-route`."""

from typing import Any

import numpy as np

from iwdcore.lessons.methods._learning import CURVE, Bed, flow_and_reshape
from iwdcore.lessons.methods._parts import Jobs, Part, gantt, listed, orders, paths, row, wheel
from iwdcore.lessons.methods._steps import Trace
from iwdcore.problem._tour import lost_time
from iwdcore.solvers.algorithms._iwd_route import path_weights, reshape_bed, walk
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._types import Orders, Reals


def _depths(soil: Reals, route: Jobs = ()) -> Part:
    return paths("depth", 1 - soil, route=route)


def _walk(search: Any, order: Orders) -> None:
    walk(search.soil, search.view, search.params.path_exploration, search.rng, order, search.river.weights)


def _walk_slowly(trace: Trace) -> None:
    """The first drop's walk, hop by hop."""
    search = trace.search
    soil, preview, lost = search.soil, search.rng.copy(), lost_time(search.instance)
    _walk(search, search.river.trials[0])
    route, junction = listed(search.river.trials[0]), 0
    for position, job in enumerate(route[:-1]):
        left, placed, draw = sorted(route[position:]), route[: position + 1], uniform(preview)
        candidates, weights = np.array(left, np.int32), np.empty(len(left))
        total = path_weights(soil[junction], search.view[junction], search.params.path_exploration, candidates, weights)
        chances = dict(zip(left, (weights / total).tolist(), strict=True))
        idle = [f"{time:.1f}" if each in left else "" for each, time in enumerate(lost[junction])]
        bed = paths("depth", 1 - soil, route=placed, junction=junction, idle=idle)
        building = orders("walks", row(("drop", 1), [*placed, *[None] * (len(left) - 1)], marked=[job], state="now"))
        parts = bed, building, wheel(list(chances.items()), draw), gantt("so_far", placed), CURVE
        trace.step(3, "choose", *parts, job=[job], idle=idle[job], chance=f"{chances[job]:.0%}", draw=f"{draw:.3f}")
        junction = job + 1


def route(trace: Trace) -> None:
    flow_and_reshape(trace, Bed(_depths, _walk_slowly, _walk, reshape_bed, trace.search.params.learning()))
