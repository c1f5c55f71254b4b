"""The trace of `iwd-learning`. `_route.py` uses the same loop with another bed."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from iwdcore.lessons.methods._parts import Jobs, Part, curve, gantt, listed, matrix, orders, row, wheel
from iwdcore.lessons.methods._steps import Trace, makespan_in_ticks
from iwdcore.solvers.algorithms._channels import silt_up
from iwdcore.solvers.algorithms._iwd import River, keep_if_no_worse, mutate
from iwdcore.solvers.algorithms._iwd_learning import Learning, reshape_bed, strength, walk
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._types import Orders, Reals

CURVE = curve("mean", "generations")


class Bed(NamedTuple):
    """What depends on the kind of soil."""

    depths: Callable[..., Part]  # the picture of the soil, and of a route on it
    walk_slowly: Callable[[Trace], None]
    walk: Callable[[Any, Orders], None]  # takes the solver's state
    reshape: Callable[[River, Learning], None]
    learning: Learning


def _weights(soil: Reals, exploration: float) -> Reals:
    """Position x job: the weights that `walk` adds up as it goes."""
    return exploration / len(soil) + (1 - soil).cumsum(axis=0)


def _depths(soil: Reals, route: Jobs = (), rows: int | None = None) -> Part:
    return matrix("depth", 1 - soil, route=route, rows=rows)


def _drops(trace: Trace, note: Callable[[int], tuple[str, int] | None] = lambda _: None) -> Part:
    river = trace.search.river
    rows = [
        row(("drop", drop + 1), order, trace.time(river.fitness[drop]), note=note(drop))
        for drop, order in enumerate(river.orders)
    ]
    return orders("drops", *rows)


def _walk(search: Any, order: Orders) -> None:
    walk(search.soil, search.params.exploration, search.rng, order, search.river.weights)


def _walk_slowly(trace: Trace) -> None:
    """The first drop's walk, position by position."""
    search = trace.search
    river, exploration, preview = search.river, search.params.exploration, search.rng.copy()
    _walk(search, river.trials[0])
    route, weights = listed(river.trials[0]), _weights(river.soil, exploration)
    jobs = sorted(route)
    for position, job in enumerate(route[:-1]):
        left, placed, draw = jobs[position:], route[: position + 1], uniform(preview)
        chances = dict(zip(left, (weights[position, left] / weights[position, left].sum()).tolist(), strict=True))
        building = orders("walks", row(("drop", 1), [*placed, *[None] * (len(left) - 1)], marked=[job], state="now"))
        parts = _depths(river.soil, placed, position + 1), building, wheel(list(chances.items()), draw)
        values = {"job": [job], "place": position + 1, "chance": f"{chances[job]:.0%}", "draw": f"{draw:.3f}"}
        trace.step(3, "choose", *parts, gantt("so_far", placed), CURVE, **values)
        jobs[jobs.index(job)], jobs[position] = jobs[position], job  # as `walk` lines up the jobs that are left


def _compare(trace: Trace, bed: Bed, line: int, says: str, title: str, before: list[int]) -> None:
    """After the drops have tried `trials` against their makespans `before`."""
    river = trace.search.river
    kept = [new <= old for new, old in zip(river.trial_fitness.tolist(), before, strict=True)]
    rows = [
        row(("drop", drop + 1), order, trace.time(river.trial_fitness[drop]), state="chosen" if kept[drop] else "out")
        | {"note": ("had", trace.time(before[drop]))}
        for drop, order in enumerate(river.trials)
    ]
    parts = bed.depths(river.soil), orders(title, *rows), gantt("best", trace.search.score.order), CURVE
    trace.step(line, says, *parts, kept=sum(kept), size=len(kept))


def _flow(trace: Trace, bed: Bed) -> None:
    search = trace.search
    river = search.river
    bed.walk_slowly(trace)
    for trial in river.trials[1:]:
        bed.walk(search, trial)
    routes = [listed(trial) for trial in river.trials]
    rows = [
        row(("drop", drop + 1), route, trace.time(makespan_in_ticks(search.times, route)))
        for drop, route in enumerate(routes)
    ]
    parts = bed.depths(river.soil, routes[0]), orders("walks", *rows), gantt("tried", routes[0]), CURVE
    trace.step(3, "walked", *parts, kinds=len(set(map(tuple, routes))), size=len(routes))
    before = river.fitness.tolist()
    keep_if_no_worse(river, search.lanes, search.score)
    _compare(trace, bed, 4, "keep", "walks", before)
    for _ in range(search.params.mutation_tries):
        before = river.fitness.tolist()
        mutate(river, search.lanes, search.score, search.rng)
        _compare(trace, bed, 5, "mutate", "mutations", before)


def _reshape(trace: Trace, bed: Bed) -> None:
    search = trace.search
    river, p, chart = search.river, bed.learning, gantt("best", search.score.order)
    silted = river.soil.copy()
    silt_up(silted, p.rate)
    trace.step(6, "silt", bed.depths(silted), _drops(trace), chart, CURVE, rate=f"{p.rate:.0%}")
    fits, mean = river.fitness.tolist(), float(river.fitness.mean())
    strengths = np.array([strength(fit, min(fits), mean, p.selectivity) for fit in fits])
    shares, first = strengths / strengths.sum(), fits.index(min(fits))
    bed.reshape(river, p)
    trace.point(mean)
    parts = (
        bed.depths(river.soil, river.orders[first]),
        _drops(trace, lambda drop: ("share", round(100 * shares[drop]))),
    )
    values = {"share": f"{shares[first]:.0%}", "depth": f"{p.rate * shares[first]:.2f}"}
    trace.step(7, "erode", *parts, chart, CURVE, drop=first + 1, makespan=trace.time(min(fits)), **values)


def flow_and_reshape(trace: Trace, bed: Bed) -> None:
    search = trace.search
    search.start()
    trace.point(search.fitness.mean())
    parts = bed.depths(search.soil), _drops(trace), gantt("best", search.score.order), CURVE
    trace.step(1, "begin", *parts, size=len(search.population), depth=f"{1 - search.soil[0, 0]:.2f}")
    for _ in range(trace.generations):
        _flow(trace, bed)
        _reshape(trace, bed)
    trace.finish(8, "end", bed.depths(search.soil, search.score.order), CURVE)


def learning(trace: Trace) -> None:
    p = trace.search.params
    rates = Learning(p.learning_rate, p.selectivity, p.exploration)
    flow_and_reshape(trace, Bed(_depths, _walk_slowly, _walk, reshape_bed, rates))
