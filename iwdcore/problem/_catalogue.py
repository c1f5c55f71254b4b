"""The bundled instances: Car and Rec from CSV files, Taillard's from their seeds."""

import csv
import math
import os
import re
from functools import cache
from typing import Literal, NamedTuple

from iwdcore._errors import check_choice, refusal, shown
from iwdcore._paths import APP_ROOT
from iwdcore.problem._instance import Instance, Time


class Reference(NamedTuple):
    """The C* that errors are measured against, and what kind of value it is."""

    value: Time
    kind: Literal["optimum", "best_known", "lower_bound", "unknown"]

    @property
    def gives_error(self) -> bool:
        """A percentage of 0, or of an unknown value, means nothing."""
        return self.value > 0

    def error(self, value: float) -> float:
        """The paper's RE: (C - C*) / C* in percent; or NaN."""
        return (value - self.value) / self.value * 100 if self.gives_error else math.nan


UNKNOWN = Reference(math.nan, "unknown")


def _rows(file: str) -> list[list[str]]:
    lines = (APP_ROOT / "instances" / file).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))


@cache
def entries() -> dict[str, dict[str, str]]:
    """The rows of `instances/catalogue.csv`, by name."""
    header, *rows = _rows("catalogue.csv")
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows}


def taillard_times(seed: int, n_jobs: int, n_machines: int) -> list[list[int]]:
    """Taillard's (1993) generator: Lehmer's sequence scaled to 1..99, drawn machine by machine."""
    modulus = 2**31 - 1
    times = [[0] * n_machines for _ in range(n_jobs)]
    for machine in range(n_machines):
        for job in range(n_jobs):
            seed = seed * 16807 % modulus
            times[job][machine] = 1 + seed * 99 // modulus
    return times


@cache
def _load(name: str) -> Instance:
    entry = entries()[name]
    if entry["taillard_seed"]:
        times = taillard_times(int(entry["taillard_seed"]), int(entry["jobs"]), int(entry["machines"]))
    else:
        times = [[int(cell) for cell in row[1:]] for row in _rows(f"{name}.csv")[1:]]
    return Instance(
        times,
        name=name,
        best_known=int(entry["best_known"]),
        proven_optimal=entry["proven_optimal"] == "true",
    )


def instance_names() -> list[str]:
    """The names that `load_instance` knows."""
    return list(entries())


def load_instance(name: str) -> Instance:
    """A bundled instance by name, in any letter case."""
    listed = "car1-car8, rec01-rec41 (1, 3, 5, …), ta001-ta120"
    return _load(check_choice("errors.noun.instance", name, entries(), listed))


def as_instance(instance: Instance | str) -> Instance:
    if isinstance(instance, os.PathLike) or (isinstance(instance, str) and re.search(r"\.\w{1,5}$|[/\\]", instance)):
        raise refusal("errors.file_as_instance", value=shown(os.fsdecode(instance), 80))
    if isinstance(instance, str):
        return load_instance(instance)
    if not isinstance(instance, Instance):
        raise refusal("errors.not_instance", value=shown(instance))
    return instance


def is_bundled(instance: Instance) -> bool:
    return instance.name in entries() and instance.best_known is not None and instance == _load(instance.name)


@cache
def _other_bests() -> dict[tuple[str, str], Reference]:
    return {
        (name, objective): Reference(int(value), "optimum" if proven == "true" else "best_known")
        for name, objective, value, proven in _rows("other_objectives.csv")[1:]
    }


def best_known(instance: Instance, objective: str) -> Reference | None:
    """The published best. An instance brings its own for the makespan; the others are for bundled instances only."""
    if objective != "makespan":
        return _other_bests().get((instance.name, objective)) if is_bundled(instance) else None
    if instance.best_known is None:
        return None
    return Reference(instance.best_known, "optimum" if instance.proven_optimal else "best_known")
