"""What an algorithm has to provide. `Run` adds limits, timing and recording on top."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import SUMS, unit_of
from iwdcore.solvers._params import Params
from iwdcore.solvers.kernels._cost import make_goal
from iwdcore.solvers.kernels._evaluate import make_lanes
from iwdcore.solvers.kernels._rng import seeded
from iwdcore.solvers.kernels._score import UNLIMITED, evaluate, new_score
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Times

SoilRows = Literal["junction", "position"]

HEAT_PER_JOB = 0.25  # tuned with `sa` on generated instances


def tick_type(instance: Instance) -> type:
    """The narrowest integer in which kernels can add two makespans."""
    return np.int32 if instance._ticks.sum() < 2**30 else np.int64


class Work(NamedTuple):
    """Roughly what one generation takes. A cell is a processing time added, or a path weighed."""

    evaluations: int
    cells: int
    orders: int = 1  # held at once

    @classmethod
    def of(cls, instance: Instance, evaluations: int, orders: int = 1, other_cells: int = 0) -> "Work":
        """For a generation that times whole orders."""
        return cls(evaluations, evaluations * (instance.times.size + 50) + other_cells, orders)


class Search(ABC):
    """The state of one run of one algorithm."""

    Params: ClassVar[type[Params]] = Params
    # What a row of `soil` stands for: the source and then each job, or each position in the order.
    soil_rows: ClassVar[SoilRows | None] = None
    # What `soil` holds. An ant's trail works the other way round: more of it is likelier.
    matrix: ClassVar[Literal["soil", "trail"]] = "soil"
    # An algorithm that ends by itself ignores the generation limit, and has this time limit unless given one.
    ends_by_itself: ClassVar[bool] = False
    default_time_limit: ClassVar[float | None] = None
    # If it takes no other objective: the reason, as a key under `makespan_only` in texts/objectives.toml.
    makespan_only: ClassVar[str | None] = None
    # Whether it prices insertions by Taillard's acceleration, which the other objectives must do without.
    is_accelerated: ClassVar[bool] = False

    soil: Reals | None = None
    population: Orders | None = None
    fitness: Counts | None = None  # the makespans of the population
    lower_bound: int = 0  # in ticks, if the search has proved one

    def __init__(
        self, instance: Instance, params: Any, seed: int, evaluation_limit: int = UNLIMITED, objective: str = "makespan"
    ) -> None:
        self.instance, self.params = instance, params
        self.objective, self.unit = objective, unit_of(instance, objective)
        self.times: Times = instance._ticks.astype(tick_type(instance))
        self.rng = seeded(seed)
        self.score = new_score(instance.n_jobs, evaluation_limit, make_goal(instance, objective))

    @property
    def heat(self) -> float:
        """The factor on a temperature. A move shifts many jobs, so it changes a sum over jobs more than a makespan."""
        return self.unit.per_tick * (max(1, HEAT_PER_JOB * self.instance.n_jobs) if self.objective in SUMS else 1)

    @classmethod
    def work(cls, instance: Instance, params: Any) -> Work:
        """What the app's limits go by. Override it unless one of these two cases describes the search."""
        n = instance.n_jobs
        if not hasattr(params, "population"):  # a local search that prices every job in every place
            return Work(n * n, 3 * n * n * instance.n_machines)
        size, tries = params.population, getattr(params, "mutation_tries", 0)
        return Work.of(instance, size * (1 + tries), size, size * n * n if cls.soil_rows else 0)

    @abstractmethod
    def start(self) -> None:
        """Make generation 0, so that `score` holds an order."""

    @abstractmethod
    def advance(self, log: Counts) -> int:
        """Run a generation for each row of `log`, ending each with `write_log`, and return how many were run.

        Fewer than asked for means that the search is over. How the generations are split into calls must not
        change the result. `population`, `fitness` and `soil` are changed in place, and are passed to `write_log`.
        """


class HandRule(Search):
    """A rule that writes its orders down at the start, with no chance and no search."""

    ends_by_itself = True
    makespan_only = "rule"

    @classmethod
    def work(cls, instance: Instance, params: Any) -> Work:
        return Work.of(instance, instance.n_machines)

    def keep_best(self, orders: list[Orders], *, proven: bool = False) -> None:
        """Time `orders` and keep the first best. `proven` says that no order at all is better."""
        evaluate(self.score, make_lanes(self.times), np.array(orders), np.empty(len(orders), np.int64))
        if proven:
            self.lower_bound = int(self.score.makespan[0])

    def advance(self, log: Counts) -> int:
        return 0
