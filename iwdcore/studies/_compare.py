"""Repeated, independent runs of several algorithms on several instances."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from iwdcore._errors import check_flag, check_whole, refusal, shown
from iwdcore._texts import Message
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance
from iwdcore.solvers._own import Algorithm, Own, distinct
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task, check_names, make_task
from iwdcore.studies._execution import as_they_end
from iwdcore.studies._reference import reference

MAX_RUNS = 100_000
_OWN = "search"  # every student's function draws its seeds under this name, so that renaming it changes no result


def run_seed(seed: int, *place: object) -> int:
    """The seed of one run. It follows from the study's seed and the run's place, never from the other runs."""
    digest = hashlib.sha256(repr((seed, *place)).encode()).digest()
    return int.from_bytes(digest[:4], "big")


def _listed(items: Any, what: str) -> list[Any]:
    listed = list(items) if np.iterable(items) and not isinstance(items, str | Own) else [items]
    if not listed:
        raise refusal("errors.empty_list", what=Message(what))
    return listed


def plan(
    instances: Iterable[Instance | str] | Instance | str,
    algorithms: Iterable[Algorithm] | Algorithm,
    runs: int,
    seed: int,
    settings: Mapping[str, Any],
    variant: str = "",
) -> list[Task]:
    """The tasks of a comparison. Plans that differ in `variant` draw independent seeds."""
    by_name: dict[str, Instance] = {}
    for instance in map(as_instance, _listed(instances, "errors.noun.instance")):
        if by_name.setdefault(instance.name, instance) != instance:
            raise refusal("errors.same_label", name=shown(instance.name))
    names = distinct(_listed(algorithms, "errors.noun.algorithm"))
    check_names(names, settings)
    runs = check_whole("runs", runs, 1, MAX_RUNS)
    return [
        replace(task, seed=run_seed(task.seed, task.instance.name, _OWN if task.own else task.algorithm, variant, run))
        for task in (make_task(instance, name, seed, settings) for instance in by_name.values() for name in names)
        for run in range(runs)
    ]


def execute(
    tasks: Sequence[Task],
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> list[Result]:
    """The results of `tasks`, in their order, from `executor` or else from a thread on each core."""
    results: dict[int, Result] = {}
    with closing(as_they_end(tasks, executor)) as chunks:
        for chunk in chunks:
            results |= chunk
            if progress:
                progress(len(results), len(tasks))
    return [results[index] for index in range(len(tasks))]


def runs_table(results: Sequence[Result]) -> pd.DataFrame:
    """A row per run. `error` is the paper's RE in percent, or NaN without a positive reference."""
    instances = {result.instance.name: result.instance for result in results}
    rows, references = [], {name: reference(instance, results) for name, instance in instances.items()}
    for result in results:
        best = references[result.instance.name]
        rows.append(
            (
                *(result.instance.name, result.algorithm, result.seed, result.makespan),
                *(best.error(result.value), best.value, best.kind),
                *(result.generations, result.evaluations, result.seconds, result.objective, result.value),
            )
        )
    columns = "instance algorithm seed makespan error reference reference_kind generations evaluations seconds"
    return pd.DataFrame(rows, columns=[*columns.split(), "objective", "value"])


def summarise(runs: pd.DataFrame, by: Sequence[str] = ("instance", "algorithm")) -> pd.DataFrame:
    """The paper's BRE, ARE and WRE (best, average and worst relative error) for each group of runs."""
    other_objective = {"objective": ("objective", "first")} if (runs["objective"] != "makespan").any() else {}
    return runs.groupby(list(by), sort=False, as_index=False).agg(
        **other_objective,
        bre=("error", "min"),
        are=("error", "mean"),
        wre=("error", "max"),
        best=("value", "min"),
        mean=("value", "mean"),
        worst=("value", "max"),
        reference=("reference", "first"),
        reference_kind=("reference_kind", "first"),
        runs=("seed", "size"),
        evaluations=("evaluations", "mean"),
        seconds=("seconds", "mean"),
    )


def compare(
    instances: Iterable[Instance | str] | Instance | str,
    algorithms: Iterable[Algorithm] | Algorithm = ("iwd", "pso"),
    *,
    runs: int = 10,
    seed: int = 1,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
    per_run: bool = False,
    objective: str = "makespan",
    **settings: Any,
) -> pd.DataFrame:
    """Run each algorithm `runs` times on each instance; return a row per pair, or per run with `per_run`.

    An algorithm is a name or a function, as for `solve`.
    `objective` and `settings` are those of `solve`; each goes to the algorithms that have it. Any `executor`
    gives the same results, unless a `time_limit` makes them depend on speed.
    `progress` is called with (runs done, runs in all).
    """
    if not (progress is None or callable(progress)):
        raise refusal("errors.expected", name="progress", kind="function", value=shown(progress))
    if not (executor is None or hasattr(executor, "submit")):
        raise refusal("errors.expected", name="executor", kind="concurrent.futures.Executor", value=shown(executor))
    per_run = check_flag("per_run", per_run)
    tasks = plan(instances, algorithms, runs, seed, settings | {"objective": objective})
    table = runs_table(execute(tasks, executor, progress))
    return table if per_run else summarise(table)
