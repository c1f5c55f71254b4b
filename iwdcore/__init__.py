"""IWD Lab: the Intelligent Water Drops algorithm on the permutation flow shop.

The names in `__all__`, and those in `iwdcore.charts`, are the public interface. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from iwdcore._errors import InputError, ReadingWarning
    from iwdcore.problem._bounds import lower_bound
    from iwdcore.problem._catalogue import instance_names, load_instance
    from iwdcore.problem._instance import Instance
    from iwdcore.problem._schedule import Schedule, makespan, schedule
    from iwdcore.problem._writing import write_instance
    from iwdcore.problem.reading._files import read_instance, read_instances
    from iwdcore.solvers._registry import algorithm_names
    from iwdcore.solvers._result import Result
    from iwdcore.solvers._run import Run, solve
    from iwdcore.solvers.continuous._minimize import minimize
    from iwdcore.studies._compare import compare
    from iwdcore.studies._verdicts import verdicts

__all__ = [
    "InputError",
    "Instance",
    "ReadingWarning",
    "Result",
    "Run",
    "Schedule",
    "algorithm_names",
    "compare",
    "instance_names",
    "load_instance",
    "lower_bound",
    "makespan",
    "minimize",
    "read_instance",
    "read_instances",
    "schedule",
    "solve",
    "verdicts",
    "write_instance",
]

_MODULES = {
    "InputError": "iwdcore._errors",
    "ReadingWarning": "iwdcore._errors",
    "lower_bound": "iwdcore.problem._bounds",
    "instance_names": "iwdcore.problem._catalogue",
    "load_instance": "iwdcore.problem._catalogue",
    "Instance": "iwdcore.problem._instance",
    "Schedule": "iwdcore.problem._schedule",
    "makespan": "iwdcore.problem._schedule",
    "schedule": "iwdcore.problem._schedule",
    "write_instance": "iwdcore.problem._writing",
    "read_instance": "iwdcore.problem.reading._files",
    "read_instances": "iwdcore.problem.reading._files",
    "algorithm_names": "iwdcore.solvers._registry",
    "Result": "iwdcore.solvers._result",
    "Run": "iwdcore.solvers._run",
    "solve": "iwdcore.solvers._run",
    "minimize": "iwdcore.solvers.continuous._minimize",
    "compare": "iwdcore.studies._compare",
    "verdicts": "iwdcore.studies._verdicts",
}


def __getattr__(name: str) -> Any:
    """Names are imported on first use, so that the command can see to Ctrl-C before NumPy and Numba load."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, getattr(import_module(_MODULES[name]), name))


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
