"""The runs of the lesson Other problems. Findings takes its answer from the same ones."""

from iwdcore.lessons.other_problems._races import Rematch, SoilRace
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import run_now

_SEEDS = 32


@shared(_SEEDS)
def soil_race(seed: int) -> SoilRace:
    return SoilRace(run_now(SoilRace.tasks(seed)))


@shared(_SEEDS)
def rematch(seed: int) -> Rematch:
    return Rematch(run_now(Rematch.tasks(seed)))
