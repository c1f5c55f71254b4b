"""The result of a student's function that ran elsewhere, in a browser. Nothing that it says is taken on trust.

Each order is checked and timed again. How many evaluations and seconds it took can only be held to their bounds.
"""

from bisect import bisect_right
from typing import Any

from iwdcore._errors import check_real, check_whole
from iwdcore.problem._objectives import bound_ticks, unit_of
from iwdcore.problem._schedule import makespan
from iwdcore.solvers._own import generation_of, spent_by
from iwdcore.solvers._own_call import order_timer
from iwdcore.solvers._result import Frame, Improvement, Result
from iwdcore.solvers._task import Task

_MAX_FRAMES = 120


def reported_result(task: Task, evaluations: Any, seconds: Any, steps: Any, max_steps: int, record: bool) -> Result:
    """`steps` has [evaluations, order] for each generation that ended with a new best; the first is the start."""
    evaluations = check_whole("evaluations", evaluations, 1, task.evaluations or 0)
    check_whole("steps", len(steps), 1, max_steps)
    timed, unit = order_timer(task.instance, task.objective), unit_of(task.instance, task.objective)
    orders, improvements = list[tuple[int, ...]](), list[Improvement]()
    for spent, order in steps:
        first = improvements[-1].evaluations + 1 if orders else 1
        generation = generation_of(check_whole("evaluations", spent, first, evaluations))
        jobs, ticks = timed(order)
        value = unit.to_value(ticks)
        if orders:
            check_real(task.objective, value, 0, improvements[-1].value)
        improvements.append(Improvement(generation if orders else 0, min(spent_by(generation), evaluations), value))
        orders.append(jobs)

    def frame(generation: int) -> Frame:
        step = bisect_right(improvements, generation, key=lambda each: each.generation) - 1
        spent = max(min(spent_by(generation), evaluations), improvements[0].evaluations)
        return Frame(generation, spent, orders[step], improvements[step].value, None, None, None)

    generations = generation_of(evaluations)
    recorded = [*range(0, generations, generations // _MAX_FRAMES + 1), generations] if record else []
    return Result(
        instance=task.instance,
        algorithm=task.algorithm,
        seed=task.seed,
        settings=task.settings(),
        order=orders[-1],
        makespan=makespan(task.instance, orders[-1]),
        lower_bound=unit.to_value(bound_ticks(task.instance, task.objective)),
        generations=generations,
        evaluations=evaluations,
        seconds=check_real("seconds", seconds, 0, 1e9),
        improvements=tuple(improvements),
        frames=tuple(map(frame, recorded)),
    )
