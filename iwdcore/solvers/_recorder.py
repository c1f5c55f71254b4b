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
    named = {"order": search.score.order, "soil": search.soil, "population": search.population, "fit": search.fitness}
    return {name: cells for name, cells in named.items() if cells is not None}


def _frames(search: Search, last: int, scores: Counts, copies: Arrays) -> list[Frame]:
    """A frame for each row of `scores` and of the `copies`, up to generation `last`."""
    instance, count = search.instance, len(scores)
    rows = {name: block[:count] for name, block in copies.items()}
    absent = [None] * count
    return list(
        map(
            Frame,
            range(last - count + 1, last + 1),
            scores[:, 0].tolist(),
            map(tuple, rows["order"].tolist()),
            map(instance._to_time, scores[:, 1].tolist()),
            rows.get("soil", absent),
            rows["population"].astype(np.int16) if "population" in rows else absent,
            instance._to_times(rows["fit"]) if "fit" in rows else absent,
        )
    )


def take_frame(search: Search, generation: int) -> Frame:
    scores = np.stack([search.score.evaluations, search.score.makespan], axis=1)
    return _frames(search, generation, scores, {name: cells[None].copy() for name, cells in _arrays(search).items()})[0]


class Recorder:
    """Records every `stride`-th generation. When it is full, it drops every other frame and doubles the stride.

    Until then, a kernel copies small frames itself. To stop after each would cost more than the generations do, and
    on a busy server each stop is a wait for the GIL.
    """

    def __init__(self, search: Search, has_kernel: bool) -> None:
        self.search = search
        first = take_frame(search, 0)
        size = sum(array.nbytes for array in (first.soil, first.population) if array is not None)
        self.capacity = min(MAX_FRAMES, max(3, MAX_BYTES // max(size, 1)))
        self.frames, self.stride = [first], 1
        self._sources = _arrays(search)  # held for as long as a kernel has their addresses
        # The frames of a call are views of one block, which thinning does not free; hence the half.
        is_small = size * MAX_FRAMES <= MAX_BYTES // 2
        is_packed = all(cells.flags.c_contiguous for cells in self._sources.values())
        self._by_kernel = has_kernel and is_small and is_packed
        self._copies: Arrays = {}

    def next_log(self, generation: int, most: int) -> Counts:
        """The log for the next call of `Search.advance`, with a row for each generation that it may run."""
        if not self._by_kernel or self.stride > 1:
            self._copies = {}
            return np.empty((min(most, self.stride - generation % self.stride), 2), np.int64)
        count = min(most, self.capacity + 1 - len(self.frames))
        self._copies = {name: np.empty((count, *cells.shape), cells.dtype) for name, cells in self._sources.items()}
        first, step = [0, 0], [0, 0]
        for name, cells in self._sources.items():
            first += cells.ctypes.data, self._copies[name].ctypes.data, cells.nbytes
            step += 0, cells.nbytes, 0
        log: Counts = np.array(first, np.int64) + np.arange(count)[:, None] * np.array(step, np.int64)
        return log

    def observe(self, generation: int, written: Counts) -> None:
        """After the call, with the rows of its log that were `written`."""
        if self._copies:
            self.frames += _frames(self.search, generation, written, self._copies)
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
