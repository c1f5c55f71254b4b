"""`iwdlab compare` and `iwdlab table4`: many runs, summed up in a table."""

import argparse
import os
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

from iwdcore._errors import refusal
from iwdcore._texts import text
from iwdcore.command._arguments import settings_of
from iwdcore.command._cluster import ClusterError, check_cluster, run_on_cluster
from iwdcore.command._inputs import file_of, read_inputs, say_how_read
from iwdcore.command._interrupt import INTERRUPTED, catching_ctrl_c, watch
from iwdcore.command._output import check_target, say, show, show_table
from iwdcore.command._search_file import is_search_file, read_algorithms
from iwdcore.paper._printed import TABLE_4, beside_table4, table4_tasks
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task
from iwdcore.studies._compare import plan, runs_table, summarise
from iwdcore.studies._execution import as_they_end
from iwdcore.studies._reference import reference
from iwdcore.studies._statistics import are_unequal, budgets
from iwdcore.studies._verdicts import against, verdict_table
from iwdcore.studies._wording import in_words


def _tabulate(
    tasks: Sequence[Task],
    table_of: Callable[[pd.DataFrame], pd.DataFrame],
    target: Path | None,
    scheduler: str | None = None,
    then: Callable[[pd.DataFrame], None] = lambda runs: None,
) -> int:
    """Run `tasks` and show their table. After Ctrl-C or a cluster's fault, that is the table of the finished runs.

    `then` gets those runs, to say more about them.
    """
    ended: dict[int, Result] = {}

    def work() -> None:
        for instance in {id(task.instance): task.instance for task in tasks}.values():
            if not stop():
                reference(
                    instance, (), tasks[0].objective
                )  # may take a search, which after Ctrl-C nobody wants to wait for
        if scheduler is not None:
            run_on_cluster(scheduler, tasks, stop, ended.update)
        else:
            for chunk in as_they_end(tasks, stopped=stop):
                ended.update(chunk)

    def show_ended() -> None:
        results = [result for _, result in sorted(ended.copy().items())]
        partial = len(results) < len(tasks)
        if results:
            runs = runs_table(results)
            table = table_of(runs)
            show_table(table.assign(runs=summarise(runs).runs, partial=True) if partial else table, target)
            then(runs)
        if partial:
            say(f"partial: {text('command.partial', done=len(results), total=len(tasks))}")

    with catching_ctrl_c() as stop:
        try:
            watch(work, stop, lambda: len(ended) / len(tasks))
        except ClusterError:
            if ended:
                show_ended()
            raise
        show_ended()
        return INTERRUPTED if stop() else 0


def table4(args: argparse.Namespace) -> int:
    tasks = table4_tasks(args.seed, args.runs)
    if args.csv:
        check_target(args.csv, map(file_of, TABLE_4))
    return _tabulate(tasks, beside_table4, args.csv)


def _note_budgets(runs: pd.DataFrame) -> None:
    spent = budgets(runs.assign(arm=runs["algorithm"]))
    if are_unequal(list(spent.values())):
        listed = ", ".join(f"{name} {count:,.0f}" for name, count in spent.items())
        say(f"note: {text('verdict.command.unequal', spent=listed)}")


def _show_verdicts(runs: pd.DataFrame, names: Sequence[str]) -> None:
    """`names` are all the algorithms, since after Ctrl-C some may have no run."""
    tests = against(runs, names[0], names[1:])
    formats = {"p": lambda p: "<0.001" if p < 0.001 else f"{p:.3f}"}
    table = verdict_table(tests).to_string(index=False, float_format="{:.2f}".format, formatters=formats, na_rep="-")
    show("\n".join(["", table, "", *(" ".join(in_words(test, test.arm, test.baseline)) for test in tests)]))


def compare(args: argparse.Namespace) -> int:
    inputs = read_inputs(args.instances, args)
    given = [name for item in args.algorithms for name in ([item] if os.path.isfile(item) else item.split(",")) if name]
    algorithms = read_algorithms(given)
    tasks = plan(inputs.instances, algorithms, args.runs, args.seed, settings_of(args, algorithms))
    names = list(dict.fromkeys(task.algorithm for task in tasks))
    if args.verdict and len(names) < 2:
        raise refusal("verdict.command.alone")
    if args.csv:
        check_target(args.csv, [*map(file_of, args.instances), *filter(is_search_file, given)])
    if args.scheduler is not None:
        check_cluster(args.scheduler)
    say_how_read(inputs)  # after the checks, so that a refusal comes alone

    def judge(runs: pd.DataFrame) -> None:
        if args.verdict:
            _show_verdicts(runs, names)
        if args.time_limit is None:  # equal time is a fair budget too
            _note_budgets(runs)

    status = _tabulate(tasks, summarise, args.csv, args.scheduler, judge)
    if inputs.doubts:
        say(f"note: {text('command.table_as_read')}")
    return status
