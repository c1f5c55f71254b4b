"""What a run gives back."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from numpy.typing import NDArray

from iwdcore._errors import refusal, shown
from iwdcore._texts import text
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._notebook import html_table


class Improvement(NamedTuple):
    """The start of a run, or a generation that ended with a new best."""

    generation: int
    evaluations: int
    makespan: Time  # the objective's value, under the name that was released

    @property
    def value(self) -> Time:
        return self.makespan


@dataclass(frozen=True, eq=False)
class Frame:
    """A recorded run at the end of one generation. What the algorithm does not have is None."""

    generation: int
    evaluations: int
    order: tuple[int, ...]  # the best so far
    makespan: Time  # the objective's value, under the name that was released; so too for the population
    soil: NDArray[Any] | None
    population: NDArray[Any] | None  # an order per row
    population_makespans: NDArray[Any] | None

    @property
    def value(self) -> Time:
        return self.makespan

    @property
    def population_values(self) -> NDArray[Any] | None:
        return self.population_makespans


@dataclass(frozen=True, eq=False)
class Result:
    """The best order of a run, and how the run got there."""

    instance: Instance
    algorithm: str
    seed: int
    settings: dict[str, Any] = field(repr=False)  # every parameter and limit, as `solve` takes them
    order: tuple[int, ...]
    makespan: Time  # of `order` when jobs may wait, whatever the objective
    lower_bound: Time  # on `value`
    generations: int
    evaluations: int
    seconds: float
    improvements: tuple[Improvement, ...] = field(repr=False)
    frames: tuple[Frame, ...] = field(default=(), repr=False)

    @property
    def objective(self) -> str:
        return str(self.settings.get("objective", "makespan"))

    @property
    def value(self) -> Time:
        """What the run minimised."""
        return self.makespan if self.objective == "makespan" else self.improvements[-1].value

    @property
    def optimal(self) -> bool:
        """Whether this run proves that no order is better. Matching a published optimum is no proof."""
        return self.value <= self.lower_bound

    @cached_property
    def history(self) -> tuple[Time, ...]:
        """The best value so far: at the start, then after each generation."""
        history: list[Time] = []
        for generation, _, value in self.improvements:
            history += history[-1:] * (generation - len(history))
            history.append(value)
        return (*history, *history[-1:] * (self.generations + 1 - len(history)))

    def _repr_html_(self) -> str:
        if self.objective == "makespan":
            values: dict[str, Any] = {"makespan": self.makespan, "instance.best_known": self.instance.best_known}
        else:
            values = {"objective": self.objective, "value": self.value, "makespan": self.makespan}
        facts = values | {
            "lower_bound": self.lower_bound,
            "optimal": text(f"your_algorithm.notebook.{'proved' if self.optimal else 'not_proved'}"),
            "order": list(self.order),
            "generations": self.generations,
            "evaluations": self.evaluations,
            "seconds": f"{self.seconds:.3g}",
        }
        run = {"algorithm": self.algorithm, "name": self.instance.name, "seed": self.seed}
        rows = [fact for fact in facts.items() if fact[1] is not None]
        return html_table(text("your_algorithm.notebook.result", **run), rows)


def check_result(value: object) -> Result:
    if not isinstance(value, Result):
        raise refusal("errors.expected", name="result", kind="Result", value=shown(value))
    return value
