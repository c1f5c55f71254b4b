"""A trial with its results: the browser's runs once they are checked, and the rivals' once they are made."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from uuid import uuid4

from iwdcore._texts import Message
from iwdcore.exports._own_verdict import Verdict, yardstick
from iwdcore.solvers._reported import reported_result
from iwdcore.solvers._result import Result
from iwdcore.ui.views._replay import replay_data
from iwdcore.ui.your_algorithm._trial import Trial, trial_from_json


@dataclass(eq=False)
class Outcome:
    trial: Trial
    own: list[Result]
    saved: dict[str, Any]  # what `outcome_from_json` makes it from again
    rivals: list[Result] | None = None
    id: str = field(default_factory=lambda: uuid4().hex)

    def add_rivals(self, results: list[Result]) -> None:
        """Their soil is the Lab's subject, and would only take room here."""
        bare: dict[str, Any] = {"soil": None, "population": None, "population_makespans": None}
        self.rivals = [replace(each, frames=tuple(replace(frame, **bare) for frame in each.frames)) for each in results]

    @property
    def results(self) -> list[Result]:
        return [*self.own, *(self.rivals or [])]

    @cached_property
    def replays(self) -> list[dict[str, Any]]:
        return list(map(replay_data, self.results))

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(self.results)

    @cached_property
    def yardstick(self) -> list[Message]:
        return yardstick(self.own)


def outcome_from_json(data: Any) -> Outcome:
    """From the browser's answer, fresh or stored. Raises any of the usual errors for JSON of the wrong shape."""
    trial = trial_from_json(data["trial"])
    tasks = [task for each in trial.own_tasks for task in each]
    runs = [{name: run[name] for name in ("evaluations", "seconds", "steps")} for run in data["runs"][: len(tasks) + 1]]
    own = [
        reported_result(task, **run, max_steps=trial.max_steps, record=trial.kind == "race")
        for task, run in zip(tasks, runs, strict=True)
    ]
    return Outcome(trial, own, {"trial": trial.to_json(), "runs": runs})
