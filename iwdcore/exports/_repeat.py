"""How to make a finished run again."""

import re
from collections.abc import Sequence
from typing import Any

from iwdcore.problem._catalogue import is_bundled
from iwdcore.problem._instance import Instance
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result

_MAX_INLINE_CELLS = 600


def download_stem(instance: Instance) -> str:
    """The name, before the suffix, under which the Your data page offers `instance`.

    It is the instance's own as far as file systems allow, since a study's seeds follow from that name.
    """
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]+', "_", instance.name)[:80] or "instance"


def repeat_settings(result: Result) -> dict[str, Any]:
    """Settings that end where `result` did on any machine, even if the clock or Stop ended it."""
    settings = dict(result.settings)
    if not ALGORITHMS[result.algorithm].ends_by_itself:
        settings.pop("time_limit", None)
        return settings | {"generations": result.generations}
    if ALGORITHMS[result.algorithm].default_time_limit and not result.optimal:
        return settings | {"evaluations": result.evaluations, "time_limit": 60.0}
    return settings


def python_lines(results: Sequence[Result]) -> str:
    instance = results[0].instance
    if is_bundled(instance):
        source = f"iwd.load_instance({instance.name!r})"
    elif instance.times.size <= _MAX_INLINE_CELLS:
        due = "" if instance.due_dates is None else f", due_dates={instance.due_dates.tolist()}"
        source = f"iwd.Instance({instance.times.tolist()}{due})"
    else:
        source = f"iwd.read_instance({download_stem(instance) + '.csv'!r})  # download it on the Your data page"
    lines = ["import iwdcore as iwd", "", f"instance = {source}"]
    for result in results:
        settings = "".join(f", {name}={value!r}" for name, value in repeat_settings(result).items())
        lines.append(f"result = iwd.solve(instance, {result.algorithm!r}, seed={result.seed}{settings})")
        name = "makespan" if result.objective == "makespan" else "value"
        lines.append(f"print(result.{name}, result.order)  # {result.value}; jobs count from 0")
    return "\n".join(lines)
