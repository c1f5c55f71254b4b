"""Two studies: which soil suits which cost, and whether the drops' win without waiting is fair.

The instances, runs and seed were fixed before any result was seen. Every sentence follows from the runs.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

import numpy as np
import pandas as pd

from iwdcore._texts import Message
from iwdcore.problem._catalogue import load_instance
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import LIMITS, Task
from iwdcore.studies._reference import reference
from iwdcore.studies._statistics import contrasts
from iwdcore.studies._study import Arm, Study
from iwdcore.studies._wording import in_words

INSTANCES = ("rec07", "rec13", "rec19", "rec25", "rec31")  # the first of each of Reeves's sizes, 20 × 10 to 50 × 10
RUNS = 10
BUDGET = int(LIMITS["evaluations"].default)
LONG_BUDGET = 10 * BUDGET
_NAMES = {name: name.capitalize() for name in INSTANCES}
GOALS = ("makespan", "no_wait")

DROPS = {
    "none": Arm("iwd-route", {"path_learning_rate": 0, "sight": 0}),
    "none_sight": Arm("iwd-route", {"path_learning_rate": 0}),
    "position": Arm("iwd-learning", {}),
    "position_sight": Arm("iwd-learning", {"position_sight": parameters("iwd-route")["sight"].default}),
    "path": Arm("iwd-route", {"sight": 0}),
    "path_sight": Arm("iwd-route", {}),
}
RIVALS = {"drops": DROPS["path_sight"], "plain": Arm("sa", {}), "informed": Arm("sa", {"start_from_rule": 1})}
# Each is an arm and the baseline that it is held against.
QUESTIONS = {"memory": ("path", "position"), "sight": ("path_sight", "path"), "soil": ("path_sight", "none_sight")}

# The evaluations at which the runs are read: thirty to each factor of ten, with both budgets among them.
_READINGS = [round(BUDGET * 10 ** (step / 30)) for step in range(-54, 31)]


def _tasks(arms: Mapping[str, Arm], objective: str, evaluations: int, seed: int) -> list[Task]:
    """Round by round, with the arms in turn. A run's seed does not depend on its budget."""
    settings = {"objective": objective, "evaluations": evaluations}
    return Study(list(map(load_instance, INSTANCES)), list(arms.values()), RUNS, seed, settings).tasks


def _errors(result: Result, readings: Sequence[int]) -> list[float]:
    """The error of the best order so far, which is also that of the same run with a smaller budget."""
    best, spent = reference(result.instance, objective=result.objective), [s.evaluations for s in result.improvements]
    return [best.error(result.improvements[max(bisect_right(spent, at) - 1, 0)].value) for at in readings]


def _label(arm: str) -> Message:
    return Message(f"other_problems.arm.{arm}")


class _Runs:
    """Named groups of runs: their mean errors along the way, and tests between them."""

    def __init__(self, groups: Mapping[str, Sequence[Result]], budget: int) -> None:
        self.readings = [at for at in _READINGS if at <= budget]
        self._instances = {name: [run.instance.name for run in runs] for name, runs in groups.items()}
        self._errors = {name: np.array([_errors(run, self.readings) for run in runs]) for name, runs in groups.items()}
        self.curves: dict[str, list[float]] = {name: each.mean(axis=0).tolist() for name, each in self._errors.items()}

    def _table(self, group: str, budget: int, arm: str) -> pd.DataFrame:
        errors = self._errors[group][:, self.readings.index(budget)]
        return pd.DataFrame({"arm": arm, "instance": self._instances[group], "error": errors})


class SoilRace(_Runs):
    """Six kinds of drops on two goals. Curves are named `<goal>/<arm>`, and tests `(goal, question)`."""

    @staticmethod
    def tasks(seed: int) -> list[Task]:
        return [task for goal in GOALS for task in _tasks(DROPS, goal, BUDGET, seed)]

    def __init__(self, results: Sequence[Result]) -> None:
        groups = {
            f"{goal}/{arm}": [run for run in results[place :: len(DROPS)] if run.objective == goal]
            for goal in GOALS
            for place, arm in enumerate(DROPS)
        }
        super().__init__(groups, BUDGET)
        pairs = {(goal, name): (f"{goal}/{a}", f"{goal}/{b}") for goal in GOALS for name, (a, b) in QUESTIONS.items()}
        table = pd.concat([self._table(name, BUDGET, name) for name in groups], ignore_index=True)
        self.tests = dict(zip(pairs, contrasts(table, list(pairs.values())), strict=True))

    def sentences(self, goal: str, question: str) -> list[Message]:
        arm, baseline = map(_label, QUESTIONS[question])
        return in_words(self.tests[goal, question], arm, baseline, _NAMES, f"other_problems.says.{question}")

    def path_wins(self) -> tuple[str, ...]:
        """The goals on which soil by path is better than soil by position."""
        return tuple(goal for goal in GOALS if self.tests[goal, "memory"].finding == "better")

    def moral(self) -> Message:
        return Message(f"other_problems.race.moral.{'shown' if self.path_wins() == ('no_wait',) else 'not_shown'}")

    def summary(self) -> list[Message]:
        """For Findings."""
        return [Message("other_problems.race.summary"), *self.sentences("no_wait", "memory")]


class Rematch(_Runs):
    """The best-equipped drops against annealing, without waiting. Tests are named `(rival, budget)`."""

    @staticmethod
    def tasks(seed: int) -> list[Task]:
        return _tasks(RIVALS, "no_wait", LONG_BUDGET, seed)

    def __init__(self, results: Sequence[Result]) -> None:
        groups = {arm: results[place :: len(RIVALS)] for place, arm in enumerate(RIVALS)}
        super().__init__(groups, LONG_BUDGET)
        budgets = (BUDGET, LONG_BUDGET)
        pairs = {(rival, at): (f"drops/{at}", f"{rival}/{at}") for rival in ("plain", "informed") for at in budgets}
        table = pd.concat([self._table(arm, at, f"{arm}/{at}") for arm in RIVALS for at in budgets], ignore_index=True)
        self.tests = dict(zip(pairs, contrasts(table, list(pairs.values())), strict=True))
        drops, annealing = (median(run.seconds for run in groups[arm]) for arm in ("drops", "informed"))
        self.slower = drops / annealing

    def sentences(self, rival: str, budget: int) -> list[Message]:
        test, values = self.tests[rival, budget], {"budget": budget}
        return in_words(test, _label("drops"), _label(rival), _NAMES, "other_problems.says.fair", values)

    def about_lead(self) -> Message:
        """What knowledge and the larger budget, together, do to the drops' lead."""
        first, last = self.tests["plain", BUDGET], self.tests["informed", LONG_BUDGET]
        before, after = -first.difference.mean, -last.difference.mean
        if last.finding == "better" and round(after, 2) < round(before, 2):
            return Message("other_problems.fair.lead.shrinks", share=after / before)
        return Message("other_problems.fair.lead.other")

    def crossing(self, rival: str, budget: int) -> int | None:
        """The last reading within `budget` at which the two mean curves change places."""
        lower = [theirs < ours for ours, theirs in zip(self.curves["drops"], self.curves[rival], strict=True)]
        changes = [at for at, (before, now) in zip(self.readings[1:], pairwise(lower), strict=True) if before != now]
        return max((at for at in changes if at <= budget), default=None)

    def about_curves(self, rival: str, budget: int) -> list[Message]:
        """Whether they cross, and what the larger budget bought each side."""
        short, end = self.readings.index(BUDGET), self.readings.index(budget)
        ours, theirs = self.curves["drops"], self.curves[rival]
        sentences = [Message("other_problems.fair.curves.apart")]
        if crossing := self.crossing(rival, budget):
            lower = "annealing" if theirs[end] < ours[end] else "drops"
            sentences = [Message(f"other_problems.fair.curves.{lower}", count=float(f"{crossing:.2g}"))]
        if budget > BUDGET:
            gains = {"ours": ours[short], "ours_later": ours[end], "theirs": theirs[short], "theirs_later": theirs[end]}
            sentences.append(Message("other_problems.fair.curves.gains", **gains))
        return sentences

    def summary(self) -> list[Message]:
        """For Findings."""
        test = self.tests["informed", LONG_BUDGET]
        return in_words(test, _label("drops"), _label("informed"), _NAMES, "other_problems.says.summary")
