"""Results as rows with a header, for the screen, spreadsheets and the report."""

from collections.abc import Sequence
from typing import Any

from iwdcore._texts import text
from iwdcore.problem._objectives import objective_label
from iwdcore.problem._schedule import schedule
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result
from iwdcore.studies._reference import reference

NOTHING = "\N{EN DASH}"


def order_text(result: Result) -> str:
    """Job numbers from 1, or the jobs' own names."""
    names = result.instance.job_names
    if all(name == f"J{job + 1}" for job, name in enumerate(names)):
        return " ".join(str(job + 1) for job in result.order)
    return ", ".join(names[job] for job in result.order)


def summary_rows(results: Sequence[Result], lang: str) -> list[list[Any]]:
    """The second column is named after the objective. Where the best is 0 or unknown, there is no error to give."""
    columns = ("algorithm", "value", "error", "reference", "found", "evaluations", "milliseconds", "order")
    rows: list[list[Any]] = [[text(f"lab.column.{name}", lang) for name in columns]]
    is_mixed = len({result.objective for result in results}) > 1
    for result in results:
        best = reference(result.instance, [each for each in results if each.objective == result.objective])
        label, objective = algorithm_label(result.algorithm, lang), objective_label(result.objective, lang)
        if not is_mixed:
            rows[0][1] = objective
        rows.append(
            [
                text("lab.proved", lang, algorithm=label) if result.optimal else label,
                f"{result.value} ({objective})" if is_mixed else result.value,
                round(best.error(result.value), 2) if best.gives_error else NOTHING,
                NOTHING if best.kind == "unknown" else f"{best.value} ({text(f'charts.reference.{best.kind}', lang)})",
                f"{result.improvements[-1].generation} / {result.generations}",
                result.evaluations,
                round(result.seconds * 1000, 1),
                order_text(result),
            ]
        )
    return rows


def _counted_columns(result: Result) -> list[str]:
    """What the objective counts. A job's part of a sum stands in the row of its last machine."""
    due = "generated_due" if result.instance.due_dates_generated else "due"
    sums = {"flow_time": ["flow_time"], "tardiness": [due, "tardiness"], "no_wait": []}
    return sums.get(result.objective, ["critical"])


def schedule_rows(results: Sequence[Result], lang: str) -> list[list[Any]]:
    """A row per algorithm, job and machine. The results are of one instance and objective."""
    instance, objective, counted = results[0].instance, results[0].objective, _counted_columns(results[0])
    start_column = "start_no_wait" if objective == "no_wait" else "start"
    columns = ("algorithm", "position", "job", "machine", start_column, "finish", *counted)
    rows: list[list[Any]] = [[text(f"lab.column.{name}", lang) for name in columns]]
    due = [] if instance.due_dates is None else instance.due_dates.tolist()
    decimals = max(instance._decimals, instance._due_decimals)
    for result in results:
        plan = schedule(instance, result.order, no_wait=objective == "no_wait")
        start, finish, critical = plan.start.tolist(), plan.finish.tolist(), set(plan.critical_path)
        for i, job in enumerate(result.order):
            for k, machine in enumerate(instance.machine_names):
                parts: list[Any] = [""] * len(counted)
                if objective == "makespan":
                    parts = [int((i, k) in critical)]
                elif k == instance.n_machines - 1 and objective == "flow_time":
                    parts = [finish[i][k]]
                elif k == instance.n_machines - 1 and objective == "tardiness":
                    parts = [due[job], round(max(0, finish[i][k] - due[job]), decimals)]
                rows.append(
                    [result.algorithm, i + 1, instance.job_names[job], machine, start[i][k], finish[i][k], *parts]
                )
    return rows
