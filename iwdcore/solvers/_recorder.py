"""Keeps frames of a run within a fixed number and size, however long the run turns out to be."""

import numpy as np

from iwdcore.solvers._result import Frame
from iwdcore.solvers._search import Search

MAX_FRAMES = 320
MAX_BYTES = 32 * 2**20


def take_frame(search: Search, generation: int) -> Frame:
    instance, score = search.instance, search.score
    return Frame(
        generation=generation,
        evaluations=int(score.evaluations[0]),
        order=tuple(score.order.tolist()),
        makespan=instance._to_time(score.makespan[0]),
        soil=None if search.soil is None else search.soil.copy(),
        population=None if search.population is None else search.population.astype(np.int16),
        population_makespans=None if search.fitness is None else instance._to_times(search.fitness.copy()),
    )


class Recorder:
    """Records every `stride`-th generation. When it is full, it drops every other frame and doubles the stride."""

    def __init__(self, search: Search) -> None:
        self.search = search
        first = take_frame(search, 0)
        size = sum(array.nbytes for array in (first.soil, first.population) if array is not None)
        self.capacity = min(MAX_FRAMES, max(3, MAX_BYTES // max(size, 1)))
        self.frames, self.stride = [first], 1

    def until_next(self, generation: int) -> int:
        return self.stride - generation % self.stride

    def observe(self, generation: int) -> None:
        if generation % self.stride == 0:
            self.frames.append(take_frame(self.search, generation))
            if len(self.frames) > self.capacity:
                self.frames, self.stride = self.frames[::2], self.stride * 2

    def up_to(self, generation: int) -> tuple[Frame, ...]:
        """The frames, always ending with the present one."""
        last = [] if self.frames[-1].generation == generation else [take_frame(self.search, generation)]
        return (*self.frames, *last)
