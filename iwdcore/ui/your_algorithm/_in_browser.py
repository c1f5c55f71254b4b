"""Runs a student's code in Brython, inside `python_worker.js`. The server only reads this file, to send it.

It imports little, since the browser has to compile each module.
"""

import builtins
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

MODULE = "your_algorithm"
OVER, NOT_PLAIN = -1, -2  # what `evaluate` gives in place of a value


class RunOver(BaseException):
    """Ends the search. It passes through `except Exception`."""


class Output:
    def __init__(self, write: "Callable[[str], int]") -> None:
        self.write = lambda text: write(str(text))

    def flush(self) -> None:
        pass


class Problem:
    """As in `solvers/_own_call.py`."""

    def __init__(
        self,
        times: "list[list[float]]",
        due_dates: "list[float] | None",
        objective: str,
        timer: "Callable[..., object]",
    ) -> None:
        self.n_jobs, self.n_machines, self.times = len(times), len(times[0]), times
        self.objective, self.due_dates = objective, due_dates
        self.cost, self.partial_cost, self.makespan = timer(), timer(whole=False), timer(as_makespan=True)

    def __repr__(self) -> str:
        return f"<Problem: {self.n_jobs} jobs x {self.n_machines} machines>"


def _no_input(_prompt: object = "") -> str:
    raise EOFError("EOF when reading a line")  # as CPython says with no keyboard


def prepare(twister: object) -> None:
    """Once, before any code. `_library_in_browser.py` needs `twister`."""
    for name, value in {"_twister": twister, "maxsize": 2**63 - 1}.items():
        setattr(sys, name, value)
    setattr(builtins, "input", _no_input)  # noqa: B010


def _flaw(order: object, jobs: "list[object] | None", n: int) -> "tuple[object, ...]":
    """Why `jobs` is no permutation, as `problem/_schedule.py` tells it; nothing if it is one."""
    if jobs is None or any(type(job) is not int for job in jobs):
        return "not_list", repr(order)[:60]
    if len(jobs) != n:
        return "length", len(jobs), n
    for place, job in enumerate(jobs):
        if job not in range(n):
            return "range", str(job)[:40], n - 1
        if job in jobs[:place]:
            return "repeated", job, min(each for each in range(n) if each not in jobs)
    return ()


def _part_flaw(order: object, jobs: "list[object] | None", n: int) -> "tuple[object, ...]":
    if jobs is None or any(type(job) is not int or job not in range(n) for job in jobs) or len(set(jobs)) < len(jobs):
        return "part", repr(order if jobs is None else jobs)[:60], n - 1
    return ()


def _is_students(frame: "Any") -> bool:
    return bool(frame.f_globals.get("__name__") == MODULE)


def _calling_line() -> int:
    frame = sys._getframe()
    while frame.f_back and not _is_students(frame):
        frame = frame.f_back
    return frame.f_lineno


def _with_suggestion(error: "Any") -> str:
    """The message, and the name that was probably meant, as CPython prints them."""
    from difflib import get_close_matches

    step = error.__traceback__
    while step.tb_next:
        step = step.tb_next
    if isinstance(error, NameError):
        known = [*step.tb_frame.f_locals, *step.tb_frame.f_globals, *dir(builtins)]
    else:
        known = dir(getattr(error, "obj", None))
    wrong = str(getattr(error, "name", ""))
    close = get_close_matches(wrong, [each for each in known if each != wrong and each[0] != "_"], 1, 0.7)
    return f"{error}. Did you mean: '{close[0]}'?" if close else str(error)


def _described(error: BaseException) -> "tuple[object, ...]":
    name, line, step = type(error).__name__, 0, error.__traceback__
    while step is not None:  # to the innermost line of the student's code
        line = step.tb_lineno if _is_students(step.tb_frame) else line
        step = step.tb_next
    if isinstance(error, SyntaxError):
        return "syntax", error.lineno or 0, name, error.msg
    if isinstance(error, ModuleNotFoundError):
        return "import", line, name, error.name or str(error)
    if isinstance(error, RecursionError):
        return "exception", line, name, "maximum recursion depth exceeded"
    if isinstance(error, (AttributeError, NameError)):
        return "exception", line, name, _with_suggestion(error)
    return "signature" if isinstance(error, TypeError) and not line else "exception", line, name, str(error)


def run(
    code: str,
    ticks: "list[list[int]]",
    due_ticks: "list[int]",
    units: "list[int]",
    objective: str,
    random: object,
    evaluate: "Callable[[object, bool, bool], int]",
    write: "Callable[[str], int]",
    fail: "Callable[..., object]",
) -> None:
    """`units` are the ticks in one unit of the times, of the due dates, and of what `evaluate` gives.

    `fail` takes the kind of fault, its line, its name and its details.
    """
    time_unit, due_unit, unit = units

    def timer(whole: bool = True, as_makespan: bool = False) -> "Callable[[Any], float]":
        def cost(order: "Any") -> float:
            value = evaluate(order, whole, as_makespan)
            if value == NOT_PLAIN:
                jobs = list(order) if hasattr(order, "__iter__") and not isinstance(order, (str, dict, set)) else None
                if flaw := (_flaw if whole else _part_flaw)(order, jobs, len(ticks)):
                    fail("order", _calling_line(), *flaw)
                    raise RunOver
                value = evaluate(jobs, whole, as_makespan)
            if value == OVER:
                raise RunOver
            return value if unit == 1 else value / unit if value % unit else value // unit

        return cost

    sys.stdout = sys.stderr = Output(write)
    times = [[tick if time_unit == 1 else tick / time_unit for tick in row] for row in ticks]
    due_dates = [tick if due_unit == 1 else tick / due_unit for tick in due_ticks] or None
    names: dict[str, Any] = {"__name__": MODULE}
    try:
        exec(code + "\n", names)  # Brython mistranslates some code that has been through `compile` first
        if callable(names.get("search")):
            names["search"](Problem(times, due_dates, objective, timer), random)
        else:
            fail("no_search", 0)
    except (RunOver, SystemExit):
        pass
    except BaseException as error:
        fail(*_described(error))
