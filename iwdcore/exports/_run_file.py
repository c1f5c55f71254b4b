"""Run files: results on one instance as versioned JSON (docs/formats.md). Every version must stay readable."""

import json
import math
from collections.abc import Sequence
from typing import Any

from iwdcore._errors import check_real, check_whole, refusal, shown
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.problem._objectives import objective_value
from iwdcore.problem._schedule import check_order, makespan
from iwdcore.problem.reading._sheet import MAX_BYTES, MAX_MEGABYTES
from iwdcore.solvers._registry import ALGORITHMS, check_algorithm
from iwdcore.solvers._result import Improvement, Result
from iwdcore.solvers._task import check_names, make_task
from iwdcore.solvers.kernels._score import UNLIMITED

FORMAT = "iwd-lab-run"
VERSION = 2  # it adds the other objectives. Runs for the makespan are still written as version 1
MAX_RUNS = 4


def dump_runs(results: Sequence[Result], stopped: bool = False) -> bytes:
    runs = [
        {
            "algorithm": result.algorithm,
            "seed": result.seed,
            "settings": result.settings,
            "order_from_1": [job + 1 for job in result.order],
            "makespan": result.makespan,
            "lower_bound": result.lower_bound,
            "generations": result.generations,
            "evaluations": result.evaluations,
            "seconds": result.seconds,
            "improvements": result.improvements,
        }
        | ({} if result.objective == "makespan" else {"value": result.value})
        for result in results
    ]
    instance = instance_to_json(results[0].instance)
    version = VERSION if any("value" in run for run in runs) else 1
    document = {"format": FORMAT, "version": version, "stopped": stopped, "instance": instance, "runs": runs}
    return json.dumps(document).encode()


def _field(record: Any, name: str, kind: Any = object) -> Any:
    if not isinstance(record, dict) or name not in record or not isinstance(record[name], kind):
        raise refusal("lab.file.field", name=name)
    return record[name]


def _improvements(run: Any, generations: int, evaluations: int, best: float) -> tuple[Improvement, ...]:
    steps: list[Improvement] = []
    for step in _field(run, "improvements", list):
        if not isinstance(step, list) or len(step) != 3:
            raise refusal("lab.file.field", name="improvements")
        earliest, latest = (steps[-1].generation + 1, generations) if steps else (0, 0)
        check_real("improvements", step[2], best, steps[-1].value if steps else UNLIMITED)
        steps.append(
            Improvement(
                check_whole("improvements", step[0], earliest, latest),
                check_whole("improvements", step[1], 0, evaluations),
                step[2],
            )
        )
    if not steps or steps[-1].value != best:
        raise refusal("lab.file.field", name="improvements")
    return tuple(steps)


def _result(run: Any, instance: Instance) -> Result:
    algorithm, settings = check_algorithm(_field(run, "algorithm")), _field(run, "settings", dict)
    check_names([algorithm], settings)
    task = make_task(instance, algorithm, _field(run, "seed"), settings)
    order = check_order(_field(run, "order_from_1", list), instance.n_jobs, first=1)
    span, best = makespan(instance, order), objective_value(instance, order, task.objective)
    if _field(run, "makespan") != span:
        raise refusal("lab.file.makespan", algorithm=algorithm, stated=shown(run["makespan"]), actual=span)
    if task.objective != "makespan" and _field(run, "value") != best:
        wrong = {"stated": shown(run["value"]), "actual": best}
        raise refusal("objectives.wrong_value", algorithm=algorithm, objective=task.objective, **wrong)
    generations, evaluations = (
        check_whole(name, _field(run, name), 0, UNLIMITED) for name in ("generations", "evaluations")
    )
    check_real("lower_bound", _field(run, "lower_bound"), 0, best)
    return Result(
        instance=instance,
        algorithm=algorithm,
        seed=task.seed,
        settings=task.settings(),
        order=order,
        makespan=span,
        lower_bound=run["lower_bound"],
        generations=generations,
        evaluations=evaluations,
        seconds=check_real("seconds", _field(run, "seconds"), 0, 1e9),
        improvements=_improvements(run, generations, evaluations, best),
    )


def _fell_short(result: Result) -> bool:
    """Whether a search ended well before each of its limits, which only Stop can cause."""
    if ALGORITHMS[result.algorithm].ends_by_itself or result.optimal:
        return False
    # A search ends when its next generation would pass the evaluations, so allow for two more.
    ahead = result.evaluations * (1 + 2 / result.generations) if result.generations else math.inf
    reached = {"generations": result.generations, "evaluations": ahead, "time_limit": result.seconds}
    return all(spent < result.settings[limit] for limit, spent in reached.items() if limit in result.settings)


def load_runs(data: bytes) -> list[Result]:
    return load_race(data)[0]


def load_race(data: bytes) -> tuple[list[Result], bool]:
    """The saved results, each value checked against its order, and whether Stop ended them. They have no frames."""
    if len(data) > MAX_BYTES:
        raise refusal("lab.file.size", limit=MAX_MEGABYTES)
    try:
        document = json.loads(data)
    except json.JSONDecodeError as error:
        raise refusal("lab.file.broken", line=error.lineno, column=error.colno) from None
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise refusal("lab.file.foreign")
    if _field(document, "version") not in (1, VERSION):
        raise refusal("lab.file.version", version=shown(document["version"]))
    instance, runs = instance_from_json(_field(document, "instance", dict)), _field(document, "runs", list)
    if not 1 <= len(runs) <= MAX_RUNS:
        raise refusal("lab.file.field", name="runs")
    results = [_result(run, instance) for run in runs]
    if len(objectives := dict.fromkeys(result.objective for result in results)) > 1:
        raise refusal("objectives.mixed", objectives=", ".join(objectives))
    # The first releases wrote no `stopped`.
    return results, _field(document, "stopped", bool) if "stopped" in document else any(map(_fell_short, results))
