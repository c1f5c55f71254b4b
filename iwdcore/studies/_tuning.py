"""A sweep's winner, tried on instances that it was not tuned on."""

import math
from collections.abc import Collection, Mapping, Sequence

from iwdcore.problem._catalogue import entries
from iwdcore.problem._instance import Instance
from iwdcore.solvers._registry import parameters
from iwdcore.studies._study import Arm

OTHERS = 3


def winner_and_rival(arms: Sequence[Arm], means: Mapping[str, float]) -> tuple[Arm, Arm]:
    """The best arm, and the one with the default values. If that is the best or was not tried, the second best."""
    winner, *others = sorted(arms, key=lambda arm: means[arm.name])
    specs = parameters(winner.algorithm)
    defaults = {name: specs[name].default for name in winner.changes}
    return winner, next((arm for arm in others if arm.changes == defaults), others[0])


def other_instances(tuned_on: Collection[Instance]) -> list[str]:
    """The bundled ones that are nearest in size to any of `tuned_on`."""

    def distance(name: str) -> float:
        jobs, machines = (int(entries()[name][size]) for size in ("jobs", "machines"))
        return min(abs(math.log(jobs / each.n_jobs)) + abs(math.log(machines / each.n_machines)) for each in tuned_on)

    used = {each.name for each in tuned_on}
    return sorted((name for name in entries() if name not in used), key=distance)[:OTHERS]
