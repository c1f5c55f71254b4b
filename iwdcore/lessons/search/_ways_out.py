"""Four ways out of a local optimum. Each is a solver, put into the trap and given the same number of tries."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple

import numpy as np

from iwdcore.lessons.search._landscape import BEST, TRAP, Landscape, Spot
from iwdcore.solvers._params import Params
from iwdcore.solvers.algorithms._climb import Climb, climb
from iwdcore.solvers.algorithms._ga import (
    Breeding,
    Family,
    GaParams,
    Genetic,
    breed,
    random_cuts,
    tournament,
    worst,
)
from iwdcore.solvers.algorithms._sa import Annealing, Cooling, SaParams, acceptance_chance
from iwdcore.solvers.algorithms._tabu import Tabu, TabuParams
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy, shuffle
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._score import Score
from iwdcore.solvers.kernels._types import Rng
from iwdcore.solvers.kernels._walker import Walker, evaluate_one, try_a_move

TRIES = 1200  # evaluations; the trap itself is free
RUNS = 100
TABU_SAMPLE = 40  # over half a generation's tries, so that `tabu` makes one step in each


class Step(NamedTuple):
    """A member of the search has a new order."""

    tries: int
    member: int
    spot: Spot
    why: dict[str, Any]


class Way(ABC):
    """One run. Call either `steps` or `finish`: they give the same run, with and without a record."""

    settings: ClassVar[tuple[int, ...]]  # from exploiting to exploring
    default: ClassVar[int]

    def __init__(self, land: Landscape, setting: int, seed: int) -> None:
        self.land, self.setting = land, setting
        self.search = search = self.solver(seed)
        search.start()
        search.population[0], search.fitness[0] = land.floor(TRAP), land.depth(TRAP)
        self.score, best = search.score, search.fitness.argmin()
        self.score.order[:], self.score.makespan[0] = search.population[best], search.fitness[best]
        self.score.evaluations[0] -= 1

    @abstractmethod
    def solver(self, seed: int) -> Any: ...

    @abstractmethod
    def steps(self) -> Iterator[Step]: ...

    def finish(self) -> None:
        self.search.advance(np.empty((TRIES, 2), np.int64))

    @property
    def tries(self) -> int:
        return int(self.score.evaluations[0])

    def members(self) -> list[Spot]:
        return [self.land.spot(order) for order in self.search.population]

    def _step(self, member: int = 0, **why: Any) -> Step:
        return Step(self.tries, member, self.land.spot(self.search.population[member]), why)


@kernel
def _restart_is_due(every: int, tries: int) -> bool:
    return every > 0 and tries > 0 and tries % every == 0


@kernel
def _climb_with_restarts(walker: Walker, every: int, tries: int, score: Score, rng: Rng) -> None:
    for _ in range(tries):
        if _restart_is_due(every, score.evaluations[0]):
            shuffle(rng, walker.order)
            walker.makespan[0] = evaluate_one(score, walker.times, walker.order, walker.machine_free)
        else:
            climb(walker, 1, score, rng)


class Restart(Way):
    """`climb`, from a new random order after every so many tries; 0 is never."""

    settings, default = (0, 600, 200, 100, 30, 10, 1), 200

    def solver(self, seed: int) -> Climb:
        return Climb(self.land.instance, Params(), seed, TRIES)

    def _try(self, tries: int) -> None:
        _climb_with_restarts(self.search.walker, self.setting, tries, self.score, self.search.rng)

    def steps(self) -> Iterator[Step]:
        order = self.search.walker.order
        while self.tries < TRIES:
            before, fresh = order.tolist(), _restart_is_due(self.setting, self.tries)
            self._try(1)
            if fresh or order.tolist() != before:
                yield self._step(fresh=fresh)

    def finish(self) -> None:
        self._try(TRIES)


class AcceptWorse(Way):
    """`sa` at one temperature, in ticks."""

    settings, default = (0, 25, 50, 100, 200, 400, 1600), 50

    def __init__(self, land: Landscape, setting: int, seed: int) -> None:
        super().__init__(land, setting, seed)
        self.search.cooling = Cooling(float(setting), float(setting), 1)

    def solver(self, seed: int) -> Annealing:
        return Annealing(self.land.instance, SaParams(), seed, TRIES)

    def steps(self) -> Iterator[Step]:
        walker, rng = self.search.walker, self.search.rng
        while self.tries < TRIES:
            makespan = try_a_move(walker, self.score, rng)
            increase = makespan - int(walker.makespan[0])
            chance = acceptance_chance(float(increase), float(self.setting))
            if increase <= 0 or uniform(rng) < chance:
                walker.order[:], walker.makespan[0] = walker.trial, makespan
                yield self._step(chance=round(chance, 5))


class ForbidReturn(Way):
    """`tabu`, with this tenure."""

    settings, default = (0, 1, 2, 3, 4, 5, 6, 7), 3

    def solver(self, seed: int) -> Tabu:
        return Tabu(self.land.instance, TabuParams(neighbours=TABU_SAMPLE, tenure=self.setting), seed, TRIES)

    def steps(self) -> Iterator[Step]:
        while self.search.advance(np.empty((1, 2), np.int64)):
            yield self._step(barred=self.search.barred.tolist())


@kernel
def _have_children(family: Family, breeding: Breeding, children: int, score: Score, rng: Rng) -> int:
    """`ga` child by child, where its own loop does whole generations. Returns who was last replaced, or -1."""
    loser, replaced = worst(family.fitness), -1
    for _ in range(children):
        breed(family, breeding, rng)
        makespan = evaluate_one(score, family.times, family.child, family.machine_free)
        if makespan <= family.fitness[loser]:
            copy(family.child, family.orders[loser])
            family.fitness[loser] = makespan
            loser, replaced = worst(family.fitness), loser
    return replaced


class Population(Way):
    """`ga` with this many members, of which one is in the trap. Every child is crossed and mutated."""

    settings, default = (2, 10, 30, 60, 150, 300, 600), 30

    def solver(self, seed: int) -> Genetic:
        params = GaParams(population=self.setting, tournament_size=2, crossover_rate=1.0, mutation_rate=1.0)
        return Genetic(self.land.instance, params, seed, TRIES)

    def _try(self, children: int) -> int:
        return _have_children(self.search.family, self.search.breeding, children, self.score, self.search.rng)

    def _next_parents(self) -> list[int]:
        """The mother, the father and the cuts that `breed` is about to draw."""
        rng = self.search.rng.copy()
        parents = [tournament(rng, self.search.fitness, self.search.breeding.tournament_size) for _ in range(2)]
        uniform(rng)  # whether to cross
        return [*parents, *random_cuts(rng, self.land.instance.n_jobs)]

    def steps(self) -> Iterator[Step]:
        while self.tries < TRIES:
            parents = self._next_parents()
            if (member := self._try(1)) >= 0:
                yield self._step(member, parents=parents)

    def finish(self) -> None:
        self._try(TRIES - self.tries)


WAYS: dict[str, type[Way]] = {"restart": Restart, "worse": AcceptWorse, "tabu": ForbidReturn, "population": Population}


def record(land: Landscape, way: str, setting: int, seed: int) -> dict[str, Any]:
    """One run: where its members start, after how many tries, and its steps."""
    run = WAYS[way](land, setting, seed)
    return {"members": run.members(), "tries": run.tries, "steps": list(run.steps())}


def escapes(land: Landscape, way: str, setting: int) -> int:
    """How many runs, of the seeds 1 to RUNS, find the best order."""
    found = 0
    for seed in range(1, RUNS + 1):
        run = WAYS[way](land, setting, seed)
        run.finish()
        found += int(run.score.makespan[0] == land.depth(BEST))
    return found
