"""Keeps frames of a run within a fixed number and size, however long the run turns out to be."""

from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore.solvers._result import Frame
from iwdcore.solvers._search import Search
from iwdcore.solvers.kernels._types import Counts

MAX_FRAMES = 320
MAX_BYTES = 32 * 2**20

Arrays = dict[str, NDArray[Any]]


def _arrays(search: Search) -> Arrays:
    """The arrays of a frame, in the order in which `write_log` writes them."""
    named = {"order": search.score.order, "population": search.population, "fit": search.fitness, "soil": search.soil}
    return {name: cells for name, cells in named.items() if cells is not None}


def _frames(search: Search, last: int, scores: Counts, rows: Arrays) -> list[Frame]:
    """A frame for each row of `scores` and of the arrays in `rows`, up to generation `last`."""
    unit, count = search.unit, len(scores)
    absent = [None] * count
    return list(
        map(
            Frame,
            range(last - count + 1, last + 1),
            scores[:, 0].tolist(),
            map(tuple, rows["order"].tolist()),
            map(unit.to_value, scores[:, 1].tolist()),
            rows.get("soil", absent),
            rows["population"].astype(np.int16) if "population" in rows else absent,
            unit.to_values(rows["fit"]) if "fit" in rows else absent,
        )
    )


def _read_log(search: Search, log: Counts) -> Arrays:
    """The arrays that `write_log` has put into the rows, as copies, so that the frames do not hold the log."""
    copies, at = {}, 2
    for name, cells in _arrays(search).items():
        block = log[:, at : at + cells.size].view(np.float64 if name == "soil" else np.int64)
        copies[name] = block.astype(cells.dtype).reshape(len(log), *cells.shape)
        at += cells.size
    return copies


def take_frame(search: Search, generation: int) -> Frame:
    scores = np.stack([search.score.evaluations, search.score.makespan], axis=1)
    return _frames(search, generation, scores, {name: cells[None].copy() for name, cells in _arrays(search).items()})[0]


class Recorder:
    """Records every `stride`-th generation. When it is full, it drops every other frame and doubles the stride.

    Until then, a kernel copies small frames into its log. To stop after each would cost more than the generations do,
    and on a busy server each stop is a wait for the GIL.
    """

    def __init__(self, search: Search, has_kernel: bool) -> None:
        self.search = search
        first = take_frame(search, 0)
        size = sum(array.nbytes for array in (first.soil, first.population) if array is not None)
        self.capacity = min(MAX_FRAMES, max(3, MAX_BYTES // max(size, 1)))
        self.frames, self.stride = [first], 1
        self._columns = 2 + sum(cells.size for cells in _arrays(search).values())
        # The frames of a call are views of one block, which thinning does not free; hence the half.
        self._by_kernel = has_kernel and max(2 * size, 8 * self._columns) * MAX_FRAMES <= MAX_BYTES

    def next_log(self, generation: int, most: int) -> Counts:
        """The log for the next call of `Search.advance`, with a row for each generation that it may run."""
        if self._by_kernel and self.stride == 1:
            return np.zeros((min(most, self.capacity + 1 - len(self.frames)), self._columns), np.int64)
        return np.empty((min(most, self.stride - generation % self.stride), 2), np.int64)

    def observe(self, generation: int, written: Counts) -> None:
        """After the call, with the rows of its log that were `written`."""
        if written.shape[1] > 2:
            self.frames += _frames(self.search, generation, written, _read_log(self.search, written))
        elif generation % self.stride == 0:
            self.frames.append(take_frame(self.search, generation))
        if len(self.frames) > self.capacity:
            self.frames, self.stride = self.frames[::2], self.stride * 2

    def up_to(self, generation: int) -> tuple[Frame, ...]:
        """The frames, always ending with the present one. That is often kept alone, so it is no view of a block."""
        *earlier, last = self.frames
        if last.generation != generation:
            return (*self.frames, take_frame(self.search, generation))
        if self._by_kernel and (last := deepcopy(last)).population_makespans is not None:
            last.population_makespans.flags.writeable = False
        return (*earlier, last)
