"""Timing and printing, shared by the speed benchmarks."""

from collections.abc import Callable
from statistics import median
from time import perf_counter
from typing import NamedTuple


class Figure(NamedTuple):
    """A row of the report. `met` is None where there is no target."""

    what: str
    measured: str
    target: str = ""
    met: bool | None = None

    def row(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} |"


def at_least(what: str, value: float, target: float, unit: str, detail: str = "") -> Figure:
    return Figure(what, _stated(value, unit, detail), f"≥ {target:g}{unit}", bool(value >= target))


def at_most(what: str, value: float, target: float, unit: str, detail: str = "") -> Figure:
    return Figure(what, _stated(value, unit, detail), f"≤ {target:g}{unit}", bool(value <= target))


def _stated(value: float, unit: str, detail: str) -> str:
    return f"{float(f'{value:.3g}'):g}{unit}" + (f" ({detail})" if detail else "")


def seconds(work: Callable[[], object]) -> float:
    began = perf_counter()
    work()
    return perf_counter() - began


def median_seconds(work: Callable[[], object], repeats: int = 9) -> float:
    """After one call that is not counted."""
    work()
    return median(seconds(work) for _ in range(repeats))
