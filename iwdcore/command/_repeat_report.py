"""`iwdlab repeat`: makes the runs of a student's report again, from that file alone."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path

from iwdcore._errors import refusal
from iwdcore._texts import text
from iwdcore.command._interrupt import INTERRUPTED, catching_ctrl_c, watch
from iwdcore.command._output import show
from iwdcore.command._search_file import SearchFile, warn_of_unseeded
from iwdcore.exports._own_record import Record, read_record
from iwdcore.exports._own_verdict import Verdict, label_of, race_sentence
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task
from iwdcore.studies._execution import as_they_end

DIFFERENT = 1  # the exit status
_MOST_LISTED = 5


def _read(path: Path) -> Record:
    try:
        return read_record(path.read_text(encoding="utf-8", errors="replace"), SearchFile)
    except OSError as error:
        raise refusal("command.file.unreadable", path=str(path), reason=error.strerror) from None


def _visible(words: str) -> str:
    """A terminal would obey some characters, and could so hide a line of the code."""
    return "".join(each if each.isprintable() or each in "\n\t" else ascii(each)[1:-1] for each in words)


def _run(tasks: Sequence[Task]) -> list[Result] | None:
    """None after Ctrl-C. What the code prints stays out of the verdict."""
    ended: dict[int, Result] = {}

    def work() -> None:
        for chunk in as_they_end(tasks, stopped=stop):
            ended.update(chunk)

    with catching_ctrl_c() as stop, redirect_stdout(sys.stderr):
        watch(work, stop, lambda: len(ended) / len(tasks))
        return None if stop() else [ended[index] for index in range(len(tasks))]


def _verdict(kind: str, results: Sequence[Result], lang: str) -> list[str]:
    if kind == "race":
        return [race_sentence(results, lang)]
    verdict = Verdict(results)
    return [verdict.sentence(lang), verdict.caption(lang), *(" | ".join(row) for row in verdict.rows(lang))]


def repeat(args: argparse.Namespace) -> int:
    lang, codes, tasks, recorded = _read(args.report)
    if args.show:
        show(_visible("\n".join(f"# ----- {name} -----\n{code}" for name, code in codes.items())))
        return 0
    for name, code in codes.items():
        warn_of_unseeded(name, code)
    different = []
    for kind in tasks:
        if (results := _run(tasks[kind])) is None:
            return INTERRUPTED
        show(_visible("\n".join([text(f"your_algorithm.kind.{kind}", lang), *_verdict(kind, results, lang), ""])))
        different += [(run, said) for run, said in zip(results, recorded[kind], strict=True) if run.value != said]
    total = sum(map(len, tasks.values()))
    if not different:
        show(text("your_algorithm.repeat.same", lang, total=total))
        return 0
    show(text("your_algorithm.repeat.different", lang, count=len(different), total=total))
    for run, said in different[:_MOST_LISTED]:
        values = {"who": label_of(run.algorithm, lang), "name": run.instance.name, "seed": run.seed}
        show(_visible(text("your_algorithm.repeat.run", lang, value=run.value, said=said, **values)))
    return DIFFERENT
