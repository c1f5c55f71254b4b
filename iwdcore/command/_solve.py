"""`iwdlab solve`: one run."""

import argparse
import json
import sys
from contextlib import redirect_stdout
from typing import Any

from iwdcore._errors import check_whole
from iwdcore._texts import text
from iwdcore.command._arguments import settings_of
from iwdcore.command._inputs import Inputs, read_inputs, say_how_read
from iwdcore.command._interrupt import INTERRUPTED, catching_ctrl_c, watch
from iwdcore.command._output import say, show
from iwdcore.command._search_file import read_algorithms
from iwdcore.problem._catalogue import best_known
from iwdcore.solvers._result import Result
from iwdcore.solvers._run import Run


def _show_result(result: Result, doubts: list[str], partial: bool, as_json: bool) -> None:
    instance, order = result.instance, [job + 1 for job in result.order]
    best = best_known(instance, result.objective)
    facts: dict[str, Any] = {"instance": instance.name, "order": order, "best_known": best and best.value}
    values = ["makespan"] if result.objective == "makespan" else ["objective", "value", "makespan"]
    for name in ("algorithm", "seed", *values, "lower_bound", "optimal", "generations", "evaluations"):
        facts[name] = getattr(result, name)
    facts["seconds"] = round(result.seconds, 6)
    if as_json:
        show(json.dumps(facts | ({"warnings": doubts} if doubts else {}) | ({"partial": True} if partial else {})))
        return
    proved = text("command.proved_as_read") if doubts else "proved"
    facts |= {
        "order": " ".join(map(str, order)),
        "optimal": proved if result.optimal else "not proved",
        "partial": text("command.best_so_far") if partial else None,
    }
    show("\n".join(f"{name:12} {value}" for name, value in facts.items() if value is not None))


def solve(args: argparse.Namespace) -> int:
    found, doubts = read_inputs([args.instance], args)
    instance = found[check_whole("--pick", args.pick, 1, len(found)) - 1]
    [algorithm] = read_algorithms([args.algorithm])
    settings = settings_of(args, [algorithm])
    prints = sys.stderr if args.json else sys.stdout  # a student's own must not spoil the JSON
    with redirect_stdout(prints):
        run = Run(instance, algorithm, seed=args.seed, **settings)
    if len(found) > 1:
        say(f"note: this is instance {args.pick} of {len(found)} in the file; --pick chooses.")
    say_how_read(Inputs([instance], doubts))
    results = [run.result()]  # a run may only be asked between its slices

    def work() -> None:
        while not run.done and not stop():
            run._advance(None, 0.1, stop)
            results[0] = run.result()

    with catching_ctrl_c() as stop:
        with redirect_stdout(prints):
            watch(work, stop, lambda: run.progress)
        result, partial = results[0], stop()
        if run._long and not result.generations and result.seconds > settings.get("time_limit", float("inf")):
            say(f"note: {text('command.no_generation')}")
        _show_result(result, doubts, partial, args.json)
    return INTERRUPTED if partial else 0
