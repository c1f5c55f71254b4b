"""All that repeats a student's race and test, as it stands in their report. Reports were handed in: only add to it.

Each code is a `<pre data-code="N">`, so what a marker reads is what runs. The rest is JSON in `<pre data-record>`.
"""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from html import escape, unescape
from typing import Any, NamedTuple

from iwdcore._errors import InputError, refusal
from iwdcore._texts import LANGUAGES
from iwdcore.exports._own_verdict import VERSIONS
from iwdcore.problem._catalogue import is_bundled, load_instance
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.solvers._own import Algorithm, Own
from iwdcore.solvers._own_call import Function
from iwdcore.solvers._registry import ALGORITHMS, check_algorithm
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task, make_task
from iwdcore.studies._compare import plan

KINDS = ("race", "test")
_VERSION = 2  # version 1 had no objective, and `makespans` in place of `values`


def trial_tasks(
    kind: str,
    instances: Sequence[Instance],
    algorithm: Algorithm,
    seed: int,
    evaluations: int,
    runs: int,
    objective: str = "makespan",
) -> list[Task]:
    """The same that `solve` or `compare` would make."""
    settings = {"evaluations": evaluations, "objective": objective}
    if kind == "race":
        return [make_task(instances[0], algorithm, seed, settings)]
    return plan(instances, algorithm, runs, seed, settings)


def name_or_json(instance: Instance) -> Any:
    return instance.name if is_bundled(instance) else instance_to_json(instance)


def from_name_or_json(value: Any) -> Instance:
    return load_instance(value) if isinstance(value, str) else instance_from_json(value)


class Part(NamedTuple):
    """A race or a test."""

    codes: Sequence[str]  # the student's, then any pinned one
    results: Sequence[Result]  # of those codes in turn, and then of the rivals
    seed: int


def all_codes(parts: Mapping[str, Part]) -> list[str]:
    return list(dict.fromkeys(code for part in parts.values() for code in part.codes))


def code_html(number: int, code: str) -> str:
    """A browser drops the line break that follows <pre>, so the code keeps its line numbers."""
    return f'<pre data-code="{number}">\n{escape(code)}</pre>'


def record_html(parts: Mapping[str, Part], lang: str) -> str:
    record: dict[str, Any] = {"version": _VERSION, "lang": lang}
    for kind, (codes, results, seed) in parts.items():
        instances = dict.fromkeys(each.instance for each in results)
        record[kind] = {
            "codes": list(map(all_codes(parts).index, codes)),
            "rivals": list(dict.fromkeys(each.algorithm for each in results if each.algorithm in ALGORITHMS)),
            "seed": seed,
            "evaluations": results[0].settings["evaluations"],
            "runs": sum(each.algorithm == VERSIONS[0] for each in results) // len(instances),
            "instances": list(map(name_or_json, instances)),
            "objective": results[0].objective,
            "values": [each.value for each in results],
        }
    return f"<pre data-record>{escape(json.dumps(record, ensure_ascii=False))}</pre>"


class Record(NamedTuple):
    lang: str
    codes: dict[str, str]  # by a file name, such as test/yours.py
    tasks: dict[str, list[Task]]  # of the race and of the test, where there is one
    values: dict[str, list[Time]]  # what the report says of each task


def _read(html: str, function_of: Callable[[str, str], Function]) -> Record:
    [data] = (json.loads(unescape(each)) for each in re.findall("<pre data-record>([^<]*)</pre>", html))
    if data["version"] > _VERSION:
        raise refusal("your_algorithm.repeat.newer")
    sources = {int(number): unescape(code) for number, code in re.findall('<pre data-code="(\\d)">\n([^<]*)<', html)}
    record, names = Record(LANGUAGES[LANGUAGES.index(data["lang"])], {}, {}, {}), dict[int, str]()
    for kind in filter(data.__contains__, KINDS):
        part, algorithms = data[kind], list[Algorithm]()
        for version, number in zip(VERSIONS, part["codes"], strict=False):
            name = names.setdefault(number, f"{kind}/{version}.py")
            record.codes[name] = sources[number]
            algorithms.append(Own(version, function_of(name, sources[number])))
        instances = list(map(from_name_or_json, part["instances"]))
        setup = part["seed"], part["evaluations"], part["runs"], part.get("objective", "makespan")
        record.tasks[kind] = [
            task
            for algorithm in [*algorithms, *map(check_algorithm, part["rivals"])]
            for task in trial_tasks(kind, instances, algorithm, *setup)
        ]
        record.values[kind] = list(part["values" if data["version"] > 1 else "makespans"])
        if not algorithms or len(record.values[kind]) != len(record.tasks[kind]):
            raise ValueError(kind)
    if not record.tasks:
        raise ValueError("no part")
    return record


def read_record(html: str, function_of: Callable[[str, str], Function]) -> Record:
    """`function_of(name, code)` gives the function that is to run a code. Nothing is run here."""
    try:
        return _read(html, function_of)
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, RecursionError):
        raise refusal("your_algorithm.repeat.no_record") from None
