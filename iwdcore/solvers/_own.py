"""A student's function as an algorithm. Only a callable makes one: no name, link or file ever leads here by itself."""

import weakref
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from iwdcore._errors import refusal, well_formed
from iwdcore.problem._instance import Instance
from iwdcore.solvers._own_call import Call, Function
from iwdcore.solvers._params import POPULATION, Params
from iwdcore.solvers._registry import ALGORITHMS, check_algorithm
from iwdcore.solvers._search import Search
from iwdcore.solvers.kernels._types import Counts
from iwdcore.solvers.kernels._walker import MOVES_PER_GENERATION

# A function has no generations, so its evaluations are counted off as `iwd` spends them by default.
FIRST_EVALUATIONS: int = POPULATION.default
EVALUATIONS_PER_GENERATION = MOVES_PER_GENERATION


class Own(NamedTuple):
    """A function, under a name that no built-in algorithm has."""

    name: str
    function: Function


Algorithm = str | Function | Own


def generation_of(evaluations: int) -> int:
    """The generation in which that evaluation falls."""
    return max(0, -((FIRST_EVALUATIONS - evaluations) // EVALUATIONS_PER_GENERATION))


def spent_by(generation: int) -> int:
    return FIRST_EVALUATIONS + generation * EVALUATIONS_PER_GENERATION


def _name(function: Function) -> str:
    named = function.func if isinstance(function, partial) and not hasattr(function, "__name__") else function
    name = well_formed(str(getattr(named, "__name__", type(named).__name__)))
    return f"{name} (own)" if name in ALGORITHMS else name


def as_algorithm(algorithm: object) -> str | Own:
    if isinstance(algorithm, Own):
        return algorithm
    return Own(_name(algorithm), algorithm) if callable(algorithm) else check_algorithm(algorithm)


def distinct(algorithms: Iterable[object]) -> list[str | Own]:
    """Each algorithm once. Different functions of one name are numbered."""
    found: dict[str, str | Own] = {}
    for algorithm in map(as_algorithm, algorithms):
        if isinstance(algorithm, str):
            found[algorithm] = algorithm
        elif all(isinstance(other, str) or other.function != algorithm.function for other in found.values()):
            names = [algorithm.name, *(f"{algorithm.name} ({number})" for number in range(2, len(found) + 2))]
            name = next(name for name in names if name not in found)
            found[name] = algorithm._replace(name=name)
    return list(found.values())


class OwnSearch(Search):
    """Its last generation may be a part of one: the function gets every evaluation of its budget.

    A function may time only parts at first. The start then lasts until the generation of its first whole order ends,
    and the generations up to that one all show the state at that end.
    """

    def __init__(
        self,
        own: Own,
        instance: Instance,
        seed: int,
        evaluation_limit: int,
        generations: int | None = None,
        objective: str = "makespan",
    ) -> None:
        limit = evaluation_limit if generations is None else min(evaluation_limit, spent_by(generations))
        super().__init__(instance, Params(), seed, limit, objective)
        self._first = 0  # the evaluations of the start
        self._name, self._call, self._generation = own.name, Call(own.function, instance, seed, objective), 0
        weakref.finalize(self, self._call.dismiss).atexit = False  # a run that is dropped halfway leaves no thread

    def _spend(self, generation: int, give_up: Callable[[], bool]) -> int:
        """Go on to the end of `generation`, and return the evaluations spent in all."""
        call, limit = self._call, int(self.score.limit[0])
        call.spend(min(spent_by(generation), limit), give_up)
        if call.fault:
            raise call.fault
        self.score.evaluations[0] = spent = call.evaluations
        return spent

    def _take_records(self, spent: int) -> None:
        records = self._call.records
        while records and records[0][0] <= spent:
            _, self.score.order[:], self.score.makespan[0] = records.pop(0)

    def start(self, give_up: Callable[[], bool] = bool) -> None:
        call, spent = self._call, self._spend(0, give_up)
        while not (call.records or call.over or spent == self.score.limit[0] or give_up()):
            spent = self._spend(generation_of(spent) + 1, give_up)
        if not call.records:
            call.end()
            raise refusal(f"your_algorithm.fault.{'only_parts' if spent else 'no_evaluation'}_by", name=self._name)
        self._first = spent
        self._take_records(spent)

    def advance(self, log: Counts, give_up: Callable[[], bool] = bool) -> int:
        before = self._generation
        spent = self._spend(before + len(log), give_up)
        self._generation = min(generation_of(spent), before + len(log))
        for row in range(self._generation - before):
            self._take_records(so_far := max(min(spent_by(before + row + 1), spent), self._first))
            log[row] = so_far, self.score.makespan[0]
        return self._generation - before

    def end(self) -> None:
        self._call.end()
