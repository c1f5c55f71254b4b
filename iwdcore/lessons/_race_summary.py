"""What a race's curves and soil show, in words."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from iwdcore._texts import Message
from iwdcore.problem._instance import Time
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result
from iwdcore.studies._statistics import are_unequal

_BEYOND_CHANCE = 2.33  # standard deviations: a route that the soil knows nothing of passes once in a hundred runs

Namer = Callable[[Sequence[Result]], str]


def route_standing(result: Result) -> float | None:
    """The share of other choices that the last soil or trail ranks below the best route's. Chance gives 0.5."""
    search, order = ALGORITHMS[result.algorithm], np.array(result.order)
    if not search.soil_rows or not result.frames or result.frames[-1].soil is None or len(order) < 3:
        return None
    steps = np.arange(len(order))
    rows = np.append(0, order[:-1] + 1) if search.soil_rows == "junction" else steps
    depth = result.frames[-1].soil[rows] * (1 if search.matrix == "trail" else -1)
    others = np.ones(depth.shape, bool)
    others[steps, order] = False
    if search.soil_rows == "junction":
        others[steps[1:], order[:-1]] = False  # no path leads from a job to itself
    return float(np.sign(depth[steps, order][:, None] - depth)[others].mean() + 1) / 2


def has_channel(result: Result) -> bool:
    standing = route_standing(result)
    return standing is not None and standing - 0.5 > _BEYOND_CHANCE / math.sqrt(12 * len(result.order))


def _soil(results: Sequence[Result], names: Namer) -> list[Message]:
    kinds: dict[str, list[Result]] = {}
    for result in results:
        if route_standing(result) is not None:
            matrix = "trail" if ALGORITHMS[result.algorithm].matrix == "trail" else "soil"
            kinds.setdefault(f"{matrix}_{'marks' if has_channel(result) else 'blank'}", []).append(result)
    return [Message(f"lab.summary.{kind}", names=names(own)) for kind, own in kinds.items()]


def _outcome(results: Sequence[Result], names: Namer) -> Message:
    best = min(result.value for result in results)
    leaders = [result for result in results if result.value == best]
    if len(results) == 1:
        first = results[0].improvements[0].value
        return Message(
            f"lab.summary.{'alone' if first > best else 'flat'}", names=names(results), first=first, best=best
        )
    if len(leaders) > 1:
        return Message("lab.summary.level", names=names(leaders), best=best)
    second = min((result for result in results if result.value > best), key=lambda result: result.value)
    return Message("lab.summary.ahead", names=names(leaders), best=best, other=names([second]), next=second.value)


def _best_after(result: Result, evaluations: int) -> Time | None:
    return min((each.value for each in result.improvements if each.evaluations <= evaluations), default=None)


def _searches(results: Sequence[Result]) -> list[Result]:
    return [result for result in results if not ALGORITHMS[result.algorithm].ends_by_itself]


def is_fair(results: Sequence[Result]) -> bool:
    """By the rule of `verdicts`. A hand rule or a proof ends when it is done, and so does not count."""
    return not are_unequal([result.evaluations for result in _searches(results)])


def _effort(results: Sequence[Result], names: Namer) -> list[Message]:
    if is_fair(results):
        return []
    searches = sorted(_searches(results), key=lambda result: result.evaluations)
    least, most = searches[0], searches[-1]
    values = {"most": names([most]), "least": names([least]), "times": most.evaluations / least.evaluations}
    if "time_limit" in most.settings:
        return [Message("lab.summary.timed", **values)]
    said = [Message("lab.summary.unequal", **values)]
    if (then := _best_after(most, least.evaluations)) is not None:
        said.append(Message("lab.summary.at_equal", value=then, most=values["most"]))
    return said


def why_flat(results: Sequence[Result]) -> list[Message]:
    """For a swarm that cannot settle, and that found nothing better in the second half of its run."""
    return [
        Message("lab.summary.restless", generation=result.improvements[-1].generation, inertia=result.settings["w"])
        for result in results
        if result.algorithm == "pso"
        and result.settings["w"] >= 1
        and 2 * result.improvements[-1].generation < result.generations
    ]


def race_summary(results: Sequence[Result], names: Namer) -> list[Message]:
    """Who ends ahead, whether the effort was equal, and whether a soil has learned its best route."""
    return [_outcome(results, names), *_effort(results, names), *_soil(results, names)]
